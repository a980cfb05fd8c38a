package doc

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Clean gives one spelling to what files write in many: unit signs, full-width letters, spaces, dashes, raised
// digits and the signs of the Symbol font. It drops control characters, except that "\n" stays.
func Clean(s string) string {
	if !isPrintableASCII(s) {
		s = respell(s)
	}
	if strings.Contains(s, "/-") || strings.Contains(s, "/ -") {
		for _, spelling := range [...]string{"+/-", "+ / -", "+/ -", "+ /-"} {
			s = strings.ReplaceAll(s, spelling, "±")
		}
	}
	return s
}

func isPrintableASCII(s string) bool {
	for i := range len(s) {
		if s[i] < ' ' || s[i] > '~' {
			return false
		}
	}
	return true
}

func respell(s string) string {
	var out strings.Builder
	out.Grow(len(s))
	var previous rune
	for i, r := range s {
		switch {
		case r >= ' ' && r <= '~' || r == '\n':
			out.WriteByte(byte(r))
		case isRaised(r):
			if !isRaised(previous) && previous != '^' {
				out.WriteByte('^')
			}
			writeDecomposed(&out, r)
		case r == '½' && (previous == ')' || previous == ']'):
			out.WriteString("^0.5")
		case r >= '¼' && r <= '¾':
			if unicode.IsDigit(previous) {
				out.WriteByte(' ')
			}
			writeDecomposed(&out, r)
		case r == softHyphen:
			// Many PDF fonts name their only hyphen so; it is invisible only within a word.
			next, _ := utf8.DecodeRuneInString(s[i+utf8.RuneLen(softHyphen):])
			if !unicode.IsLetter(previous) || !unicode.IsLetter(next) {
				out.WriteByte('-')
			}
		default:
			writeRune(&out, r)
		}
		previous = r
	}
	return out.String()
}

const softHyphen = '\u00ad'

func isRaised(r rune) bool {
	return r == '¹' || r == '²' || r == '³' || r == '⁰' || r >= '⁴' && r <= 'ⁿ'
}

func writeRune(out *strings.Builder, r rune) {
	if r >= 0xf020 && r <= 0xf0ff {
		r = SymbolSign(byte(r))
	}
	if spelling, ok := spellingOf(r); ok {
		out.WriteString(spelling)
		return
	}
	switch {
	case r >= 0x4e00 && r <= 0x9fff, r >= 0xac00 && r <= 0xd7a3:
		out.WriteRune(r)
	case r == '\r':
	case unicode.IsSpace(r):
		out.WriteByte(' ')
	case unicode.IsControl(r), unicode.Is(unicode.Cf, r), unicode.Is(unicode.Variation_Selector, r):
	case r >= '①' && r <= '⓿', r == '´', r == '¨', r == '¯', r == '¸':
		// Decomposed, a circled digit would join the number beside it, and an accent would split a word.
		out.WriteRune(r)
	default:
		writeDecomposed(out, r)
	}
}

func writeDecomposed(out *strings.Builder, r rune) {
	for _, part := range norm.NFKC.String(string(r)) {
		if spelling, ok := spellingOf(part); ok {
			out.WriteString(spelling)
		} else {
			out.WriteRune(part)
		}
	}
}

func spellingOf(r rune) (string, bool) {
	switch r {
	case '‐', '‑', '‒', '–', '—', '―', '−', '﹣', '˗', '⁃', '➖':
		return "-", true
	case 'µ', 'μ':
		return "u", true
	case '≦', '⩽':
		return "≤", true
	case '≧', '⩾':
		return "≥", true
	case '∼', '〜', '˜', '⁓':
		return "~", true
	case '⋅', '∙', 'ꞏ', '・', '‧':
		return "·", true
	case '✕', '⨯', '╳':
		return "×", true
	case '∗':
		return "*", true
	case '⁄', '∕':
		return "/", true
	case 'Σ':
		return "∑", true
	case '‘', '’', '′':
		return "'", true
	case '“', '”', '″':
		return `"`, true
	case 'º', '˚':
		return "°", true
	case '☒', '☑', '⊠', '◼', '⬛':
		return "■", true
	case '☐', '◻', '⬜':
		return "□", true
	case '【', '〔':
		return "[", true
	case '】', '〕':
		return "]", true
	case '㎠':
		return "cm^2", true
	case '㎡':
		return "m^2", true
	case '㎟':
		return "mm^2", true
	}
	return "", false
}

// SymbolSign gives the character that a code of the Symbol font shows. Word keeps Wingdings in the same private
// range, so codes that exhibits use only as check boxes and bullets are given as those.
func SymbolSign(code byte) rune {
	const (
		upper = "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ"
		lower = "αβχδεφγηιϕκλμνοπθρστυϖωξψζ"
		signs = "′≤⁄∞ƒ•□♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…"
	)
	switch {
	case code >= 'A' && code <= 'Z':
		return []rune(upper)[code-'A']
	case code >= 'a' && code <= 'z':
		return []rune(lower)[code-'a']
	case code >= ' ' && code <= '~':
		return rune(code)
	case code >= 0xa2 && code <= 0xbc:
		return []rune(signs)[code-0xa2]
	}
	switch code {
	case 0xd6:
		return '√'
	case 0xd7:
		return '·'
	case 0xde:
		return '⇒'
	case 0xe5:
		return '∑'
	case 0xd2, 0xe2:
		return '®'
	case 0xd3, 0xe3:
		return '©'
	case 0xfd, 0xfe:
		return '■'
	}
	if code >= 0xe6 && code <= 0xfb {
		// Pieces of tall brackets.
		return ' '
	}
	return '•'
}
