package pdf

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
)

var (
	symbolRunes   = sync.OnceValue(func() []rune { return []rune(symbolCodes) })
	standardRunes = sync.OnceValue(func() []rune { return []rune(standardCodes) })
	namedGlyphs   = sync.OnceValue(func() map[string]string {
		named := make(map[string]string, 400)
		for entry := range strings.FieldsSeq(glyphNames) {
			_, size := utf8.DecodeLastRuneInString(entry)
			named[entry[:len(entry)-size]] = entry[len(entry)-size:]
		}
		named["space"], named["nbspace"], named["nonbreakingspace"], named["sfthyphen"] = " ", " ", " ", "-"
		return named
	})
)

// textOfName returns what a glyph name stands for, or "".
func textOfName(name string) string {
	name, _, _ = strings.Cut(name, ".")
	if len(name) == 1 {
		return name
	}
	if text, ok := namedGlyphs()[name]; ok {
		return text
	}
	if first, rest, ligature := strings.Cut(name, "_"); ligature {
		return textOfName(first) + textOfName(rest)
	}
	if digits := strings.TrimPrefix(strings.TrimPrefix(name, "u"), "ni"); digits != name && len(digits) >= 4 {
		if code, err := strconv.ParseUint(digits, 16, 21); err == nil {
			return string(rune(code))
		}
	}
	return ""
}

// textOfCode returns what a code stands for in one of the named encodings of simple fonts, or "".
func textOfCode(encodingName string, code byte) string {
	switch {
	case code < ' ':
		return ""
	case code < 127:
		return string(rune(code))
	case encodingName == "MacRomanEncoding":
		return string(charmap.Macintosh.DecodeByte(code))
	case encodingName == "StandardEncoding" && code >= 160:
		return string(standardRunes()[code-160])
	}
	if r := charmap.Windows1252.DecodeByte(code); r >= 160 && r != utf8.RuneError {
		return string(r)
	}
	return "•"
}

// signFamily is a font whose codes stand for signs and not for letters.
type signFamily uint8

const (
	noSigns signFamily = iota
	symbolSigns
	wingdingsSigns
	wingdings2Signs
	dingbatSigns
	otherSigns
)

// signFamilyOf takes a font's name in lower case, without spaces or a subset's prefix.
func signFamilyOf(name string) signFamily {
	switch {
	case strings.HasPrefix(name, "symbol"), strings.HasPrefix(name, "standardsym"):
		return symbolSigns
	case strings.HasPrefix(name, "wingdings2"):
		return wingdings2Signs
	case strings.HasPrefix(name, "wingdings3"), strings.HasPrefix(name, "webdings"), strings.HasPrefix(name, "mtextra"):
		return otherSigns
	case strings.HasPrefix(name, "wingdings"):
		return wingdingsSigns
	case strings.Contains(name, "dingbats"):
		return dingbatSigns
	}
	return noSigns
}

// text keeps apart the signs that carry meaning in a form, empty and ticked boxes; the rest are bullets.
func (f signFamily) text(code byte) string {
	var empty, filled, ticks string
	switch {
	case code <= ' ':
		return " "
	case f == symbolSigns:
		return string(symbolRunes()[code-' '])
	case f == wingdingsSigns:
		empty, filled, ticks = "\x6f\x70\x71\x72\xa8", "\x6e\x78\xfd\xfe", "\xfc"
	case f == wingdings2Signs:
		empty, filled, ticks = "\x2a\x30\xa3", "\x51\x52\x53\x54\xa2", "\x50"
	case f == dingbatSigns:
		empty, filled, ticks = "\x6f\x70\x71\x72", "\x6e", "\x33\x34"
	}
	switch {
	case strings.IndexByte(empty, code) >= 0:
		return "□"
	case strings.IndexByte(filled, code) >= 0:
		return "■"
	case strings.IndexByte(ticks, code) >= 0:
		return "√"
	}
	return "•"
}

// charsetOf returns the character set whose codes a predefined CMap takes, or nil.
// It also reports whether ASCII takes one byte there.
func charsetOf(cmapName string) (charset encoding.Encoding, mixed bool) {
	switch {
	case strings.Contains(cmapName, "UCS2"), strings.Contains(cmapName, "UTF16"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), false
	case strings.HasPrefix(cmapName, "GBK"), strings.HasPrefix(cmapName, "GB") && strings.Contains(cmapName, "EUC"):
		return simplifiedchinese.GBK, true
	case strings.Contains(cmapName, "B5"):
		return traditionalchinese.Big5, true
	case strings.Contains(cmapName, "RKSJ"):
		return japanese.ShiftJIS, true
	case strings.HasPrefix(cmapName, "KSCms"), strings.HasPrefix(cmapName, "KSC-EUC"):
		return korean.EUCKR, true
	}
	return nil, false
}

// asciiOfCID covers the Latin letters of Adobe's Chinese, Japanese and Korean collections, proportional and half-width.
func asciiOfCID(ordering string, cid uint32) string {
	var halfWidthSpace uint32
	switch ordering {
	case "GB1":
		halfWidthSpace = 813
	case "CNS1":
		halfWidthSpace = 13648
	case "Japan1":
		halfWidthSpace = 231
	case "Korea1":
		halfWidthSpace = 8094
	default:
		return ""
	}
	for _, space := range []uint32{1, halfWidthSpace} {
		if cid >= space && cid < space+95 {
			return string(rune(cid - space + ' '))
		}
	}
	return ""
}
