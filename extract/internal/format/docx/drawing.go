package docx

import (
	"strconv"
	"strings"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/flow"
	"rfaudit/extract/internal/format/office"
)

// drawing gives the content of the text boxes in a drawing, and its pictures and embedded objects.
func (r *reader) drawing(drawing office.Element) []flow.Item {
	var boxes flow.Writer
	var picture doc.Picture
	var pictures []flow.Item
	add := func(id string) {
		shown := picture
		shown.Why = "a linked picture or an embedded object; save the document as PDF"
		item := flow.Item{Picture: &shown}
		if part := r.linked[id]; part != "" {
			item.Load = func() ([]byte, error) { return r.archive.Bytes(part) }
		}
		pictures = append(pictures, item)
	}
	for e := range drawing.Descendants {
		switch e.Name {
		case "extent":
			picture.Width, picture.Height = office.Points(e.Number("cx")), office.Points(e.Number("cy"))
		case "shape", "rect":
			picture.Width, picture.Height = length(e.Attribute("style"), "width"), length(e.Attribute("style"), "height")
		case "txbxContent":
			r.content(e, &boxes)
		case "blip":
			add(e.Attribute("embed"))
		case "imagedata":
			add(e.Attribute("id"))
		case "OLEObject", "objectEmbed", "relIds":
			if len(pictures) == 0 {
				add("")
			}
		}
	}
	return append(boxes.Items(), pictures...)
}

// length reads a size in points from a style such as "width:120pt;height:0.5in".
func length(style, name string) float64 {
	for declaration := range strings.SplitSeq(style, ";") {
		value, ok := strings.CutPrefix(strings.TrimSpace(declaration), name+":")
		if !ok {
			continue
		}
		for unit, points := range map[string]float64{"pt": 1, "in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "px": 0.75} {
			if number, ok := strings.CutSuffix(value, unit); ok {
				if n, err := strconv.ParseFloat(number, 64); err == nil && n > 0 && n < 1e6 {
					return n * points
				}
			}
		}
	}
	return 0
}
