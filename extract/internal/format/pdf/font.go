package pdf

import (
	"strconv"
	"strings"
	"unicode/utf8"

	lib "github.com/ledongthuc/pdf"
	"golang.org/x/text/encoding/charmap"
)

// undecoded stands for a glyph whose character the font does not tell.
const undecoded = "\uFFFD"

// character is what a code draws. Its width is in ems.
type character struct {
	text  string
	width float64
}

// font turns the codes of a string into characters. It has one of simple and composite.
type font struct {
	simple    *[256]character
	composite *compositeFont
	// scale is the size of the letters at a font size of 1; it differs from 1 in some Type 3 fonts.
	scale float64
	// arbitrary says that codes are numbered at will, so that any reader could only guess at the undecoded ones.
	arbitrary bool
}

// next returns the first character of a string and the number of bytes that it takes.
func (f *font) next(data []byte) (character, int) {
	if f.simple != nil {
		return f.simple[data[0]], 1
	}
	return f.composite.next(data)
}

// missingFont keeps the text that is shown in a font that the file lacks, as undecoded.
func missingFont() *font {
	f := &font{simple: new([256]character), scale: 1}
	for code := range f.simple {
		f.simple[code] = character{undecoded, 0.5}
	}
	return f
}

func (f *file) loadFont(dict lib.Value) *font {
	if dict.Kind() != lib.Dict {
		return missingFont()
	}
	name := dict.Key("BaseFont").Name()
	if len(name) > 7 && name[6] == '+' {
		name = name[7:]
	}
	name = strings.ToLower(strings.NewReplacer(" ", "", "-", "").Replace(name))
	var toUnicode *cmap
	if stream := dict.Key("ToUnicode"); stream.Kind() == lib.Stream {
		data, _ := f.decode(nil, stream) // Codes beyond any damage show as undecoded.
		toUnicode = parseCMap(data)
	}
	if dict.Key("Subtype").Name() == "Type0" {
		return &font{composite: f.loadComposite(dict, name, toUnicode), scale: 1}
	}
	loaded := &font{simple: new([256]character), scale: 1}
	loaded.setTexts(dict, signFamilyOf(name), toUnicode)
	loaded.setWidths(dict, name)
	return loaded
}

func (f *font) setTexts(dict lib.Value, signs signFamily, toUnicode *cmap) {
	encoding := dict.Key("Encoding")
	base := encoding.Name() + encoding.Key("BaseEncoding").Name()
	subtype := dict.Key("Subtype").Name()
	// A subset that numbers its glyphs in order of use has no encoding to fall back on.
	first := dict.Key("FirstChar")
	renumbered := base == "" && subtype != "Type1" && first.Kind() == lib.Integer && first.Int64() < ' ' && dict.Key("LastChar").Int64() < 255
	if base == "" && subtype == "Type1" {
		base = "StandardEncoding"
	}
	asciiOnly := base == "" && subtype == "TrueType" && countsOnFrom128(dict)
	f.arbitrary = asciiOnly && signs == noSigns
	names := differences(encoding.Key("Differences"))
	for code := range f.simple {
		text := toUnicode.text(uint32(code))
		switch name := names[code]; {
		case text != "":
		case name != "":
			text = textOfName(name)
			if text == "" && name[1:] == strconv.Itoa(code) && code < 127 && !renumbered {
				text = textOfCode(base, byte(code)) // Bitmap fonts name their glyphs after their codes.
			}
		case renumbered:
		case signs != noSigns:
			text = signs.text(byte(code))
		case asciiOnly && code > '~':
		case code == '\t' || code == '\n' || code == '\r':
			text = " "
		default:
			text = textOfCode(base, byte(code))
		}
		f.simple[code].text = signs.resolve(text)
	}
}

// countsOnFrom128 tells a subset that keeps ASCII in place and numbers its other glyphs in order of use.
// In a subset that keeps WinAnsi's codes, 128 would be the euro sign.
func countsOnFrom128(dict lib.Value) bool {
	width := dict.Key("Widths").Index(int(128 - dict.Key("FirstChar").Int64()))
	return width.Float64() > 0 && dict.Key("LastChar").Int64() < 255
}

func differences(list lib.Value) (names [256]string) {
	var code int64
	for i := range list.Len() {
		item := list.Index(i)
		if item.Kind() != lib.Name {
			code = item.Int64()
			continue
		}
		if code >= 0 && code < 256 {
			names[code] = item.Name()
		}
		code++
	}
	return names
}

// resolve gives private-use characters their meaning in the family, and marks missing text.
func (f signFamily) resolve(text string) string {
	r, _ := utf8.DecodeRuneInString(text)
	switch {
	case f != noSigns && r >= 0xF000 && r <= 0xF0FF:
		return f.text(byte(r))
	case f > symbolSigns && text == "":
		return "•"
	case f > symbolSigns && r < 0x100 && r != 0xA0:
		return f.text(byte(r))
	case text == "":
		return undecoded
	case r == '\u00AD':
		return "-" // A soft hyphen that is drawn is a hyphen, or a minus sign.
	case r >= 0x80 && r < 0xA0:
		return textOfCode("WinAnsiEncoding", byte(r))
	case r < ' ' || r == 0xA0 || r == 0x3000 || r >= 0x2000 && r <= 0x200A:
		return " "
	}
	return text
}

func (f *font) setWidths(dict lib.Value, name string) {
	widths := dict.Key("Widths")
	if widths.Len() == 0 {
		for code := range f.simple {
			f.simple[code].width = standardWidth(name, byte(code), f.simple[code].text)
		}
		return
	}
	unit, type3 := 0.001, dict.Key("Subtype").Name() == "Type3"
	if type3 {
		unit = dict.Key("FontMatrix").Index(0).Float64()
	}
	first := dict.Key("FirstChar").Int64()
	var sum, count float64
	for code := range f.simple {
		index := int64(code) - first
		if index < 0 || index >= int64(widths.Len()) {
			f.simple[code].width = standardWidth(name, byte(code), f.simple[code].text)
			continue
		}
		width := widths.Index(int(index)).Float64() * unit
		f.simple[code].width = width
		if width > 0 {
			sum, count = sum+width, count+1
		}
	}
	if mean := sum / count; type3 && (mean < 0.2 || mean > 1.2) {
		f.scale = 2 * mean
	}
}

// standardWidth returns the width in the standard font that is most like the named one.
func standardWidth(name string, code byte, text string) float64 {
	bold := strings.Contains(name, "bold")
	italic := strings.Contains(name, "italic")
	times := strings.Contains(name, "times")
	table := &helveticaWidths
	switch {
	case strings.Contains(name, "courier"):
		return 0.6
	case strings.Contains(name, "dingbats"):
		return 0.76
	case strings.HasPrefix(name, "symbol"):
		return float64(symbolWidths[max(code, ' ')-' ']) / 1000
	case times && bold && italic:
		table = &timesBoldItalicWidths
	case times && bold:
		table = &timesBoldWidths
	case times && italic:
		table = &timesItalicWidths
	case times:
		table = &timesWidths
	case bold:
		table = &helveticaBoldWidths
	}
	r, _ := utf8.DecodeRuneInString(text)
	if winAnsi, ok := charmap.Windows1252.EncodeRune(r); ok && winAnsi >= ' ' {
		return float64(table[winAnsi-' ']) / 1000
	}
	return 0.55
}
