package pdf

import "bytes"

type tokenKind uint8

const (
	endToken tokenKind = iota
	numberToken
	nameToken
	stringToken
	operatorToken
	// bracketToken is one of [ ] << >> { }.
	bracketToken
)

type token struct {
	kind   tokenKind
	number float64
	text   []byte
}

func (t token) is(kind tokenKind, text string) bool { return t.kind == kind && string(t.text) == text }

// lexer splits content streams and CMaps into tokens. It never fails and always advances.
type lexer struct {
	data []byte
	pos  int
	// decoded backs the strings that had escapes, until release.
	decoded []byte
}

// release lets the lexer reuse the memory of the tokens read so far.
func (l *lexer) release() { l.decoded = l.decoded[:0] }

// isBlank takes in all control characters, which covers the padding that AES leaves on a stream.
func isBlank(c byte) bool { return c <= ' ' }

var delimiters = [256]bool{'(': true, ')': true, '<': true, '>': true, '[': true, ']': true, '{': true, '}': true, '/': true, '%': true}

func (l *lexer) next() (t token) {
	l.read(&t)
	return t
}

// read fills in a token where it is to stay: copying tokens would be most of the cost of a page.
func (l *lexer) read(t *token) {
	for l.pos < len(l.data) {
		c := l.data[l.pos]
		switch {
		case isBlank(c):
			l.pos++
		case c >= '0' && c <= '9' || c == '-' || c == '.' || c == '+':
			t.kind, t.number, t.text = numberToken, l.number(), nil
			return
		case !delimiters[c]:
			t.kind, t.number, t.text = operatorToken, 0, l.word()
			return
		case c == '/':
			l.pos++
			t.kind, t.number, t.text = nameToken, 0, l.name()
			return
		case c == '(':
			t.kind, t.number, t.text = stringToken, 0, l.literal()
			return
		case c == '%':
			for l.pos < len(l.data) && l.data[l.pos] != '\n' && l.data[l.pos] != '\r' {
				l.pos++
			}
		case (c == '<' || c == '>') && l.pos+1 < len(l.data) && l.data[l.pos+1] == c:
			l.pos += 2
			t.kind, t.number, t.text = bracketToken, 0, l.data[l.pos-2:l.pos]
			return
		case c == '<':
			t.kind, t.number, t.text = stringToken, 0, l.hex()
			return
		default:
			l.pos++
			t.kind, t.number, t.text = bracketToken, 0, l.data[l.pos-1:l.pos]
			return
		}
	}
	*t = token{}
}

func (l *lexer) word() []byte {
	data, end := l.data, l.pos
	for end < len(data) && !isBlank(data[end]) && !delimiters[data[end]] {
		end++
	}
	word := data[l.pos:end]
	l.pos = end
	return word
}

func (l *lexer) number() float64 {
	data, i := l.data, l.pos
	negative := data[i] == '-'
	for i < len(data) && (data[i] == '-' || data[i] == '+') {
		i++
	}
	// Whole numbers add up faster than floats. One with more digits than they hold is beyond every limit anyway.
	const mostDigits, finest = 1e17, 1e12
	digits, divisor := int64(0), int64(1)
	for ; i < len(data) && data[i]-'0' <= 9; i++ {
		if digits < mostDigits {
			digits = digits*10 + int64(data[i]-'0')
		}
	}
	value := float64(digits)
	if i < len(data) && data[i] == '.' {
		for i++; i < len(data) && data[i]-'0' <= 9; i++ {
			if divisor < finest && digits < mostDigits {
				digits, divisor = digits*10+int64(data[i]-'0'), divisor*10
			}
		}
		value = float64(digits) / float64(divisor)
	}
	l.pos = i
	if negative {
		return -value
	}
	return value
}

func (l *lexer) name() []byte {
	raw := l.word()
	if bytes.IndexByte(raw, '#') < 0 {
		return raw
	}
	start := len(l.decoded)
	for i := 0; i < len(raw); i++ {
		c := raw[i]
		if c == '#' && i+2 < len(raw) && hexDigit(raw[i+1]) >= 0 && hexDigit(raw[i+2]) >= 0 {
			c = byte(hexDigit(raw[i+1])<<4 | hexDigit(raw[i+2]))
			i += 2
		}
		l.decoded = append(l.decoded, c)
	}
	return l.decoded[start:]
}

func hexDigit(c byte) int {
	switch {
	case c-'0' <= 9:
		return int(c - '0')
	case (c|0x20)-'a' <= 5:
		return int((c|0x20)-'a') + 10
	}
	return -1
}

func (l *lexer) hex() []byte {
	start, half := len(l.decoded), false
	for l.pos++; l.pos < len(l.data); {
		c := l.data[l.pos]
		l.pos++
		if c == '>' {
			break
		}
		digit := hexDigit(c)
		if digit < 0 {
			continue
		}
		if half {
			l.decoded[len(l.decoded)-1] |= byte(digit)
		} else {
			l.decoded = append(l.decoded, byte(digit<<4))
		}
		half = !half
	}
	return l.decoded[start:]
}

func (l *lexer) literal() []byte {
	start, depth := len(l.decoded), 1
	for l.pos++; l.pos < len(l.data); {
		c := l.data[l.pos]
		l.pos++
		switch c {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return l.decoded[start:]
			}
		case '\\':
			l.escape()
			continue
		}
		l.decoded = append(l.decoded, c)
	}
	return l.decoded[start:]
}

func (l *lexer) escape() {
	if l.pos >= len(l.data) {
		return
	}
	c := l.data[l.pos]
	l.pos++
	switch c {
	case 'n':
		c = '\n'
	case 'r':
		c = '\r'
	case 't':
		c = '\t'
	case 'b':
		c = '\b'
	case 'f':
		c = '\f'
	case '\r':
		if l.pos < len(l.data) && l.data[l.pos] == '\n' {
			l.pos++
		}
		return
	case '\n':
		return
	case '0', '1', '2', '3', '4', '5', '6', '7':
		c -= '0'
		for n := 0; n < 2 && l.pos < len(l.data) && l.data[l.pos]-'0' <= 7; n++ {
			c = c<<3 | (l.data[l.pos] - '0')
			l.pos++
		}
	}
	l.decoded = append(l.decoded, c)
}

// skipInlineImage moves from the BI operator to the end of the image, and reports whether it has one.
func (l *lexer) skipInlineImage() bool {
	for t := l.next(); !t.is(operatorToken, "ID"); t = l.next() {
		if t.kind == endToken {
			return false
		}
	}
	for {
		i := bytes.Index(l.data[l.pos:], []byte("EI"))
		if i < 0 {
			l.pos = len(l.data)
			return false
		}
		l.pos += i + 2
		if looksLikeOperators(l.data[l.pos:min(l.pos+12, len(l.data))]) {
			return true
		}
	}
}

// looksLikeOperators tells what follows a true EI from image data that happens to hold those letters.
func looksLikeOperators(data []byte) bool {
	for i, c := range data {
		space := c == ' ' || c == '\n' || c == '\r' || c == '\t'
		if !space && (i == 0 || c < ' ' || c > '~') {
			return false
		}
	}
	ahead := lexer{data: data}
	first := ahead.next()
	return first.kind != operatorToken || len(first.text) <= 3
}
