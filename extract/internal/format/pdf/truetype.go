package pdf

import lib "github.com/ledongthuc/pdf"

// charactersOfProgram maps the CIDs of an embedded TrueType font to characters, by reading its cmap table backwards.
func (f *file) charactersOfProgram(descendant lib.Value) map[uint32]rune {
	stream := descendant.Key("FontDescriptor").Key("FontFile2")
	if stream.Kind() != lib.Stream {
		return nil
	}
	program, _ := f.decode(nil, stream) // A damaged program gives fewer characters.
	byGlyph := trueType(program).characters()
	glyphMap := descendant.Key("CIDToGIDMap")
	if glyphMap.Kind() != lib.Stream {
		return byGlyph
	}
	glyphs, _ := f.decode(nil, glyphMap)
	byCID := map[uint32]rune{}
	for cid := range min(len(glyphs)/2, 1<<16) {
		if r, ok := byGlyph[uint32(trueType(glyphs).uint16(2*cid))]; ok {
			byCID[uint32(cid)] = r
		}
	}
	return byCID
}

// trueType is a font program. Reading beyond its end gives 0. The subsets in PDF files lack tables
// that font libraries insist on, and one table is all that is needed.
type trueType []byte

func (t trueType) uint16(offset int) int {
	if offset < 0 || offset > len(t)-2 {
		return 0
	}
	return int(t[offset])<<8 | int(t[offset+1])
}

func (t trueType) uint32(offset int) int { return t.uint16(offset)<<16 | t.uint16(offset+2) }

// characters returns the lowest character of each glyph.
func (t trueType) characters() map[uint32]rune {
	table := t.windowsSubtable()
	if table == 0 {
		return nil
	}
	byGlyph := map[uint32]rune{}
	size, next := t.uint16(table+6), int(' ')
	for segment := 0; segment < size; segment += 2 {
		ends := table + 14 + segment
		starts := ends + size + 2
		deltas, offsets := starts+size, starts+2*size
		for r := max(next, t.uint16(starts)); r <= t.uint16(ends); r++ {
			next = r + 1
			glyph := r
			if offset := t.uint16(offsets); offset != 0 {
				if glyph = t.uint16(offsets + offset + 2*(r-t.uint16(starts))); glyph == 0 {
					continue
				}
			}
			id := uint32(uint16(glyph + t.uint16(deltas)))
			if id != 0 && byGlyph[id] == 0 {
				byGlyph[id] = rune(r)
			}
		}
	}
	return byGlyph
}

// windowsSubtable returns the offset of the format 4 map from Unicode or symbol codes, or 0.
func (t trueType) windowsSubtable() int {
	const cmapTag, windows, unicodePlane = 0x636D6170, 3, 1
	for i := range t.uint16(4) {
		if t.uint32(12+16*i) != cmapTag {
			continue
		}
		table := t.uint32(12 + 16*i + 8)
		for j := range t.uint16(table + 2) {
			record := table + 4 + 8*j
			subtable := table + t.uint32(record+4)
			if t.uint16(record) == windows && t.uint16(record+2) <= unicodePlane && t.uint16(subtable) == 4 {
				return subtable
			}
		}
		break
	}
	return 0
}
