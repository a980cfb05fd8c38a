package pdf

import (
	"cmp"
	"slices"
	"sort"
	"unicode/utf16"
)

// cmap is a ToUnicode map or an embedded encoding: it gives codes their text or their CID.
type cmap struct {
	spaces []codeSpace
	// ranges are sorted by their first code. They are never expanded, so a wide one costs nothing.
	ranges []codeRange
	// base names the predefined CMap that this one extends.
	base string
}

type codeSpace struct {
	length    int
	low, high uint32
}

type codeRange struct {
	low, high uint32
	// reach is the highest code of this range and all before it.
	reach uint32
	cid   uint32
	// text is UTF-16BE.
	text []byte
}

const (
	maxCMapRanges = 1 << 18
	maxCodeSpaces = 100
	// maxGlyphText is the most bytes of UTF-16 that one code may stand for.
	maxGlyphText = 64
)

func codeOf(data []byte) uint32 {
	var code uint32
	for _, b := range data {
		code = code<<8 | uint32(b)
	}
	return code
}

func parseCMap(data []byte) *cmap {
	m := &cmap{}
	l := &lexer{data: data}
	var previous token
	for t := l.next(); t.kind != endToken; previous, t = t, l.next() {
		if t.kind != operatorToken {
			continue
		}
		switch string(t.text) {
		case "usecmap":
			m.base = string(previous.text)
		case "begincodespacerange":
			for low := l.next(); low.kind == stringToken; low = l.next() {
				high := l.next()
				if n := len(low.text); n >= 1 && n <= 4 && len(m.spaces) < maxCodeSpaces {
					m.spaces = append(m.spaces, codeSpace{n, codeOf(low.text), codeOf(high.text)})
				}
			}
		case "beginbfchar", "begincidchar":
			for code := l.next(); code.kind == stringToken; code = l.next() {
				m.add(codeOf(code.text), codeOf(code.text), l.next())
			}
		case "beginbfrange", "begincidrange":
			for low := l.next(); low.kind == stringToken; low = l.next() {
				m.addRange(l, codeOf(low.text), codeOf(l.next().text))
			}
		}
	}
	slices.SortStableFunc(m.ranges, func(a, b codeRange) int { return cmp.Compare(a.low, b.low) })
	var reach uint32
	for i := range m.ranges {
		reach = max(reach, m.ranges[i].high)
		m.ranges[i].reach = reach
	}
	return m
}

func (m *cmap) addRange(l *lexer, low, high uint32) {
	target := l.next()
	if !target.is(bracketToken, "[") {
		m.add(low, high, target)
		return
	}
	for target = l.next(); target.kind == stringToken; target = l.next() {
		m.add(low, low, target)
		low++
	}
}

func (m *cmap) add(low, high uint32, target token) {
	if len(m.ranges) >= maxCMapRanges {
		return
	}
	switch target.kind {
	case numberToken:
		m.ranges = append(m.ranges, codeRange{low: low, high: high, cid: uint32(target.number)})
	case stringToken:
		m.ranges = append(m.ranges, codeRange{low: low, high: high, text: target.text[:min(len(target.text), maxGlyphText)]})
	}
}

func (m *cmap) find(code uint32) *codeRange {
	if m == nil {
		return nil
	}
	after := sort.Search(len(m.ranges), func(i int) bool { return m.ranges[i].low > code })
	for i := after - 1; i >= 0 && m.ranges[i].reach >= code; i-- {
		if m.ranges[i].high >= code {
			return &m.ranges[i]
		}
	}
	return nil
}

// text returns what a code stands for, or "" when the map does not say.
func (m *cmap) text(code uint32) string {
	r := m.find(code)
	if r == nil || len(r.text) == 0 {
		return ""
	}
	units := utf16Units(r.text)
	units[len(units)-1] += uint16(code - r.low)
	runes := utf16.Decode(units)
	if len(runes) == 2 && runes[0] == runes[1] && runes[0] > 0xFFFF {
		runes = runes[:1] // Word maps each letter of an equation to two of it.
	}
	if first := runes[0]; first == '\uFFFD' || first == '\uFFFF' || first < '\t' {
		return ""
	}
	return string(runes)
}

func utf16Units(data []byte) []uint16 {
	units := make([]uint16, 0, (len(data)+1)/2)
	for i := 0; i < len(data); i += 2 {
		units = append(units, uint16(codeOf(data[i:min(i+2, len(data))])))
	}
	return units
}

// codeLength returns how many bytes of data the first code takes, or 0 when no code space holds it.
func (m *cmap) codeLength(data []byte) int {
	for _, space := range m.spaces {
		shift := 8 * (space.length - 1)
		if first := uint32(data[0]); first >= space.low>>shift && first <= space.high>>shift {
			return space.length
		}
	}
	return 0
}
