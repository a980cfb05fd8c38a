// Package charset turns the bytes of a text file into UTF-8 with "\n" line ends.
package charset

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary is the error for bytes that are no text.
var ErrBinary = errors.New("the file is binary data in no supported format (PDF, Word, Excel, OpenDocument, RTF, HTML, CSV, text, PNG, JPEG, TIFF)")

// Decode reads UTF-8, UTF-16, UTF-32 or a Western, Chinese, Korean or Japanese code page. The declared encoding,
// which may be nil, counts only for bytes that are not Unicode.
func Decode(data []byte, declared encoding.Encoding) (string, error) {
	source := wideEncoding(data)
	if source == nil {
		if isBinary(data) {
			return "", ErrBinary
		}
		if !isUTF8(data) {
			if source = declared; source == nil {
				source = legacyEncoding(data)
			}
		}
	}
	if source != nil {
		var err error
		if data, err = source.NewDecoder().Bytes(data); err != nil || isBinary(data) {
			return "", ErrBinary
		}
	}
	text := strings.TrimLeft(strings.ToValidUTF8(string(data), "\ufffd"), "\ufeff")
	for _, end := range [...]string{"\r\r\n", "\r\n", "\r", "\u0085", "\u2028", "\u2029"} {
		text = strings.ReplaceAll(text, end, "\n")
	}
	return text, nil
}

const sampleBytes = 64 << 10

func sample(data []byte) []byte { return data[:min(len(data), sampleBytes)] }

func wideEncoding(data []byte) encoding.Encoding {
	var zeros [2]int
	for i, b := range sample(data) {
		if b == 0 {
			zeros[i%2]++
		}
	}
	many := len(sample(data)) / 4
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeros[1] > many && zeros[0] < many/8+1:
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeros[0] > many && zeros[1] < many/8+1:
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

// isBinary allows the few control characters that text extractors leave for signs that they cannot name.
func isBinary(data []byte) bool {
	head := sample(data)
	if text := bytes.TrimRight(head, "\x00"); len(text) > 0 {
		head = text
	}
	controls := 0
	for _, b := range head {
		if b < ' ' && (b < '\t' || b > '\r') && b != 0x1b {
			controls++
		}
	}
	return 25*controls > len(head)
}

// isUTF8 bears with a file that is cut within a character or has a stray byte.
func isUTF8(data []byte) bool {
	if utf8.Valid(data) || bytes.HasPrefix(data, []byte("\ufeff")) {
		return true
	}
	good, bad := 0, 0
	for len(data) > 0 && utf8.FullRune(data) {
		r, size := utf8.DecodeRune(data)
		if size > 1 {
			good++
		} else if r == utf8.RuneError {
			bad++
		}
		data = data[size:]
	}
	return good > 3*bad
}

// legacyEncoding takes the code page in which the text makes most sense. The choice matters for the signs: they have
// other codes in each.
func legacyEncoding(data []byte) encoding.Encoding {
	var best encoding.Encoding = charmap.Windows1252
	if isMacRoman(data) {
		best = charmap.Macintosh
	}
	head := sample(data[max(0, slices.IndexFunc(data, func(b byte) bool { return b >= 0x80 })-1):])
	bestSense := sense(head, best)
	for _, other := range []encoding.Encoding{simplifiedchinese.GB18030, korean.EUCKR, japanese.ShiftJIS, traditionalchinese.Big5} {
		if s := sense(head, other); s > bestSense {
			best, bestSense = other, s
		}
	}
	return best
}

// sense scores a decoding by the signs of the trade and the words that it gives, against the debris.
func sense(data []byte, source encoding.Encoding) (score int) {
	decoded, _ := source.NewDecoder().Bytes(data)
	var previous rune
	for _, r := range string(decoded) {
		switch {
		case r < utf8.RuneSelf:
		case r == utf8.RuneError:
			score -= 10
		case strings.ContainsRune("±×≤≥≦≧√π§²µμ°·℃㎒㎓㎑㎽㎼㏈㎜㎝㎠㎡", r):
			if previous < utf8.RuneSelf || previous > unicode.MaxLatin1 {
				score += 8
			}
		case strings.ContainsRune("–—‘’“”•\u00a0\u3000，。、：；（）～", r):
			score += 2
		case r >= '가' && r <= '힣', r >= 'ぁ' && r <= 'ヿ':
			if previous > 'ぁ' {
				score += 3
			}
		case unicode.Is(unicode.Han, r) && source != korean.EUCKR:
			if previous > 'ぁ' {
				score += 2
			}
		case unicode.Is(unicode.Latin, r) && previous < utf8.RuneSelf:
			score++
		default:
			score -= 2
		}
		previous = r
	}
	return score
}

// isMacRoman looks for ≤ and ≥ between a space and a number, where Windows-1252 would have a raised digit.
func isMacRoman(data []byte) bool {
	for i := 1; i+2 < len(data); i++ {
		if (data[i] == 0xb2 || data[i] == 0xb3) && data[i-1] == ' ' &&
			(unicode.IsDigit(rune(data[i+1])) || data[i+1] == ' ' && unicode.IsDigit(rune(data[i+2]))) {
			return true
		}
	}
	return false
}
