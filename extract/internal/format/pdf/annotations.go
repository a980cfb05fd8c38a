package pdf

import (
	"errors"
	"strings"
	"unicode/utf8"

	lib "github.com/ledongthuc/pdf"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/ruled"
)

// drawAnnotation draws form fields, typed-in text and stamps, which a reader sees as part of the page.
func (p *painter) drawAnnotation(annotation lib.Value, res *resources) {
	const hiddenFlags = 2 | 32
	subtype := annotation.Key("Subtype").Name()
	if subtype != "Widget" && subtype != "FreeText" && subtype != "Stamp" || annotation.Key("F").Int64()&hiddenFlags != 0 {
		return
	}
	rect, placed := boxOf(annotation.Key("Rect"))
	if !placed || inherited(annotation, "FT").Name() == "Sig" || p.file.layers.hide(annotation.Key("OC")) {
		return
	}
	shown, before := p.ctm.bounds(rect), len(p.page.Glyphs)
	value := valueOf(annotation)
	if value.RawString() == "" || subtype != "Widget" || !p.file.redrawsFields {
		p.drawAppearance(annotation, rect, res)
	}
	if len(p.page.Glyphs) > before || value.RawString() == "" {
		return
	}
	if p.file.cipher.key != nil {
		panic(errors.New("the text of a form field is encrypted"))
	}
	p.typeInto(shown, textOf(value), annotation.Key("Q").Int64())
}

func (p *painter) drawAppearance(annotation lib.Value, rect filing.Box, res *resources) {
	appearance := annotation.Key("AP").Key("N")
	if appearance.Kind() == lib.Dict {
		appearance = appearance.Key(annotation.Key("AS").Name())
	}
	if appearance.Kind() != lib.Stream {
		return
	}
	form := p.file.loadObject("", appearance)
	if !form.bounded {
		return
	}
	from := form.matrix.bounds(form.box)
	scaleX, scaleY := (rect.X1-rect.X0)/(from.X1-from.X0), (rect.Y1-rect.Y0)/(from.Y1-from.Y0)
	p.ctm = matrix{scaleX, 0, 0, scaleY, rect.X0 - from.X0*scaleX, rect.Y0 - from.Y0*scaleY}.then(p.ctm)
	p.drawObject(form, res)
}

// inherited looks for an entry in a field and in the fields that hold it.
func inherited(field lib.Value, key string) lib.Value {
	for depth := 0; field.Key(key).IsNull() && field.Kind() == lib.Dict && depth < maxTreeDepth; depth++ {
		field = field.Key("Parent")
	}
	return field.Key(key)
}

// valueOf gives the text that a viewer shows in an annotation that has no drawing of its own.
func valueOf(annotation lib.Value) lib.Value {
	const passwordFlag = 1 << 13
	switch kind := inherited(annotation, "FT").Name(); {
	case annotation.Key("Subtype").Name() == "FreeText":
		return annotation.Key("Contents")
	case kind != "Tx" && kind != "Ch" || inherited(annotation, "Ff").Int64()&passwordFlag != 0:
		return lib.Value{}
	}
	value := inherited(annotation, "V")
	if value.Kind() == lib.Array {
		return value.Index(0)
	}
	return value
}

// typeInto sets text in a box, squeezed to fit. The alignment is 0 for left, 1 for centred and 2 for right.
func (p *painter) typeInto(box filing.Box, text string, alignment int64) {
	const padding, largest, leading = 2, 10, 1.15
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\r' || r == '\n' })
	size := min(largest, (box.Y1-box.Y0)/leading/float64(len(lines)))
	room := box.X1 - box.X0 - 2*padding
	if size <= 0 || room <= 0 {
		return
	}
	top := (box.Y0 + box.Y1 - size*leading*float64(len(lines))) / 2
	for i, line := range lines {
		letters := float64(utf8.RuneCountInString(line))
		glyph := ruled.Glyph{Y: top + size*(leading*float64(i)+0.85), Width: min(size/2, room/letters), Size: size}
		glyph.X = box.X0 + padding + (room-letters*glyph.Width)*float64(min(max(alignment, 0), 2))/2
		for _, r := range line + " " {
			glyph.Text = string(r)
			p.page.Glyphs = append(p.page.Glyphs, glyph)
			glyph.X += glyph.Width
		}
		if len(p.page.Glyphs) > maxPageItems {
			panic(limitError("page %d has more than %d characters", p.page.Number, maxPageItems))
		}
	}
}

// textOf decodes a string, which PDF 2.0 may also give in UTF-8.
func textOf(value lib.Value) string {
	if text, isUTF8 := strings.CutPrefix(value.RawString(), "\ufeff"); isUTF8 {
		return text
	}
	return value.Text()
}
