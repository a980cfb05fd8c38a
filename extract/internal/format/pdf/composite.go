package pdf

import (
	"strings"
	"sync"
	"sync/atomic"

	lib "github.com/ledongthuc/pdf"
	"golang.org/x/text/encoding"
)

// compositeFont is a Type 0 font, whose codes take one or more bytes.
type compositeFont struct {
	toUnicode *cmap
	// embedded maps codes to CIDs; it is nil for a predefined CMap.
	embedded *cmap
	charset  encoding.Encoding
	// mixed says that ASCII takes one byte in charset, and shiftJIS that half-width kana do too.
	mixed, shiftJIS bool
	identity        bool
	ordering        string
	signs           signFamily
	widths          []widthRange
	defaultWidth    float64
	// programText asks the embedded font program, which is read only when nothing else tells a glyph's character.
	programText func() map[uint32]rune

	mu    sync.Mutex
	known map[uint32]*described
	// recent has the last code of each low byte, which spares most glyphs the lock.
	recent [256]atomic.Pointer[described]
}

type described struct {
	code uint32
	character
}

type widthRange struct {
	low, high uint32
	width     float64
}

func (f *file) loadComposite(dict lib.Value, name string, toUnicode *cmap) *compositeFont {
	descendant := dict.Key("DescendantFonts").Index(0)
	c := &compositeFont{toUnicode: toUnicode, signs: signFamilyOf(name), defaultWidth: 1, known: map[uint32]*described{}}
	encodingValue := dict.Key("Encoding")
	cmapName := encodingValue.Name()
	if encodingValue.Kind() == lib.Stream {
		data, _ := f.decode(nil, encodingValue) // Codes beyond any damage show as undecoded.
		c.embedded = parseCMap(data)
		cmapName = c.embedded.base
	}
	c.identity = strings.HasPrefix(cmapName, "Identity")
	c.charset, c.mixed = charsetOf(cmapName)
	c.shiftJIS = strings.Contains(cmapName, "RKSJ")
	c.ordering = descendant.Key("CIDSystemInfo").Key("Ordering").RawString()
	if width := descendant.Key("DW"); !width.IsNull() {
		c.defaultWidth = width.Float64() / 1000
	}
	c.widths = cidWidths(descendant.Key("W"))
	c.programText = sync.OnceValue(func() map[uint32]rune { return f.charactersOfProgram(descendant) })
	return c
}

func cidWidths(list lib.Value) []widthRange {
	ranges := make([]widthRange, 0, list.Len()/2)
	for i := 0; i+1 < list.Len() && len(ranges) < maxCMapRanges; i += 2 {
		low, second := uint32(list.Index(i).Int64()), list.Index(i+1)
		if second.Kind() != lib.Array {
			ranges = append(ranges, widthRange{low, uint32(second.Int64()), list.Index(i+2).Float64() / 1000})
			i++
			continue
		}
		for j := range second.Len() {
			ranges = append(ranges, widthRange{low + uint32(j), low + uint32(j), second.Index(j).Float64() / 1000})
		}
	}
	return ranges
}

func (c *compositeFont) next(data []byte) (character, int) {
	length := 0
	if c.embedded != nil {
		length = c.embedded.codeLength(data)
	}
	switch first := data[0]; {
	case length > 0:
	case c.mixed && first < 0x80, c.shiftJIS && first >= 0xA0 && first < 0xE0:
		length = 1
	default:
		length = 2
	}
	length = min(length, len(data))
	code := codeOf(data[:length])
	found := c.recent[byte(code)].Load()
	if found == nil || found.code != code {
		found = c.lookUp(code, data[:length])
		c.recent[byte(code)].Store(found)
	}
	return found.character, length
}

func (c *compositeFont) lookUp(code uint32, data []byte) *described {
	c.mu.Lock()
	defer c.mu.Unlock()
	found := c.known[code]
	if found == nil {
		found = &described{code, c.describe(code, data)}
		if len(c.known) < maxCMapRanges {
			c.known[code] = found
		}
	}
	return found
}

func (c *compositeFont) describe(code uint32, data []byte) character {
	cid, hasCID := code, c.identity
	if r := c.embedded.find(code); r != nil {
		cid, hasCID = r.cid+code-r.low, true
	}
	text := c.toUnicode.text(code)
	if text == "" && c.charset != nil {
		text, _ = c.charset.NewDecoder().String(string(data)) // A code outside the set shows as undecoded.
	}
	if text == "" && hasCID {
		text = asciiOfCID(c.ordering, cid)
	}
	if text == "" && hasCID {
		if r, ok := c.programText()[cid]; ok {
			text = string(r)
		}
	}
	text = c.signs.resolve(text)
	switch {
	case hasCID:
		return character{text, c.width(cid, c.defaultWidth)}
	case len(data) == 1:
		return character{text, 0.5}
	case len(text) == 1:
		// Every CJK collection starts with ASCII at CID 1.
		return character{text, c.width(uint32(text[0])-' '+1, 0.5)}
	}
	return character{text, c.defaultWidth}
}

func (c *compositeFont) width(cid uint32, otherwise float64) float64 {
	for _, r := range c.widths {
		if cid >= r.low && cid <= r.high {
			return r.width
		}
	}
	return otherwise
}
