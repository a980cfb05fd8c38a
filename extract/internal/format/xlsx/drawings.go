package xlsx

import (
	"strconv"
	"strings"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/office"
)

// addDrawings adds the text boxes, pictures and embedded objects that lie on a sheet.
func (s *sheet) addDrawings(out *compose.Builder, archive *office.Archive) error {
	links, err := archive.Links(s.part)
	if err != nil {
		return err
	}
	for _, link := range links {
		switch link.Kind {
		case "oleObject", "package":
			out.Picture(doc.Picture{Why: "an embedded object; save the workbook as PDF", At: s.place(0, 0)}, nil)
		case "drawing":
			images, err := archive.Links(link.Part)
			if err != nil {
				return err
			}
			parts := office.PartsByID(images)
			if err := archive.Walk(link.Part, func(root office.Element) {
				for anchor := range root.Children {
					s.addAnchored(out, archive, anchor, parts)
				}
			}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *sheet) addAnchored(out *compose.Builder, archive *office.Archive, anchor office.Element, parts map[string]string) {
	var corner slot
	var text strings.Builder
	var images []string
	picture := doc.Picture{Why: "a linked picture; save the workbook as PDF"}
	for e := range anchor.Descendants {
		switch e.Name {
		case "from":
			for part := range e.Children {
				if n, _ := strconv.Atoi(part.Text()); part.Name == "row" {
					corner.row = max(n, 0)
				} else if part.Name == "col" {
					corner.column = max(n, 0)
				}
			}
		case "ext":
			if e.Number("cx") > 0 && picture.Width == 0 {
				picture.Width, picture.Height = office.Points(e.Number("cx")), office.Points(e.Number("cy"))
			}
		case "blip":
			images = append(images, parts[e.Attribute("embed")])
		case "p", "br":
			text.WriteByte('\n')
		case "t":
			text.WriteString(e.Text())
		case "oMath":
			// The plain form of an equation follows it, for older versions of Excel.
			e.Text()
		}
	}
	picture.At = s.place(corner.row, corner.column)
	out.Paragraph(text.String(), picture.At)
	for _, part := range images {
		if part == "" {
			out.Picture(picture, nil)
		} else {
			out.Picture(picture, func() ([]byte, error) { return archive.Bytes(part) })
		}
	}
}
