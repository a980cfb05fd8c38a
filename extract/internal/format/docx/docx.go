// Package docx reads Word documents, with tracked changes as accepted.
package docx

import (
	"strconv"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/flow"
	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/office"
)

// Read adds the body of a document, then its footnotes; headers and footers go to the margins.
func Read(out *compose.Builder, archive *office.Archive) error {
	r := &reader{out: out, archive: archive}
	items, links, err := r.part(archive.MainPart())
	if err != nil {
		return err
	}
	seen := map[string]bool{}
	for _, link := range links {
		isNote, isMargin := link.Kind == "footnotes" || link.Kind == "endnotes", link.Kind == "header" || link.Kind == "footer"
		if !isNote && !isMargin || seen[link.Part] || !archive.Has(link.Part) {
			continue
		}
		seen[link.Part] = true
		more, _, err := r.part(link.Part)
		switch {
		case err != nil:
			return err
		case isNote:
			items = append(items, more...)
		default:
			out.Margin(flow.Text(more), filing.Place{})
		}
	}
	flow.Flatten(out, items)
	return nil
}

type reader struct {
	out     *compose.Builder
	archive *office.Archive
	// linked names the parts that the part being read refers to.
	linked map[string]string
	// pieces counts paragraphs, cells and pictures, which are all held until the end.
	pieces int
}

func (r *reader) part(name string) ([]flow.Item, []office.Link, error) {
	links, err := r.archive.Links(name)
	if err != nil {
		return nil, nil, err
	}
	r.linked = office.PartsByID(links)
	var body flow.Writer
	err = r.archive.Walk(name, func(root office.Element) { r.content(root, &body) })
	return body.Items(), links, err
}

func (r *reader) count(e office.Element) {
	if r.pieces++; r.pieces > limit.Cells {
		e.Stop(limit.Exceeded(limit.Cells, "paragraphs and cells"))
	}
}

func (r *reader) content(parent office.Element, to *flow.Writer) {
	for e := range parent.Children {
		r.element(e, to)
	}
}

func (r *reader) element(e office.Element, to *flow.Writer) {
	switch e.Name {
	case "del", "moveFrom", "sectPr", "sdtPr", "sdtEndPr", "background":
	case "p":
		r.paragraph(e, to)
	case "r":
		r.run(e, to, flow.Style{})
	case "tbl":
		if rows := r.rows(e); len(rows) > 0 {
			to.Add(flow.Item{Table: rows})
		}
	case "oMathPara":
		for equation := range e.Children {
			if equation.Name == "oMath" {
				to.Write("\n"+mathText(equation)+"\n", flow.Style{})
			}
		}
	case "oMath":
		to.Write(mathText(e), flow.Style{})
	case "AlternateContent":
		for choice := range e.Children {
			r.content(choice, to)
			break
		}
	case "altChunk":
		r.out.Unread("a part inserted from another file was not read; open the document in Word and save it again", filing.Place{})
	default:
		r.content(e, to)
	}
}

func (r *reader) paragraph(p office.Element, to *flow.Writer) {
	r.count(p)
	joinsNext := false
	for e := range p.Children {
		if e.Name == "pPr" {
			joinsNext = marksDeletion(e)
		} else {
			r.element(e, to)
		}
	}
	if !joinsNext {
		to.EndParagraph()
	}
}

func marksDeletion(properties office.Element) bool {
	for e := range properties.Descendants {
		if e.Name == "del" || e.Name == "moveFrom" {
			return true
		}
	}
	return false
}

func (r *reader) run(run office.Element, to *flow.Writer, style flow.Style) {
	for e := range run.Children {
		switch e.Name {
		case "rPr":
			var shown bool
			if style, shown = styleOf(e); !shown {
				return
			}
		case "t":
			to.Write(e.Text(), style)
		case "tab", "ptab":
			to.Write("\t", flow.Style{})
		case "br", "cr":
			to.Write("\n", flow.Style{})
		case "noBreakHyphen":
			to.Write("-", style)
		case "sym":
			to.Write(symbolText(e), flow.Style{Raised: style.Raised})
		case "drawing", "pict", "object":
			r.count(e)
			to.Anchor(r.drawing(e)...)
		case "AlternateContent":
			for choice := range e.Children {
				r.run(choice, to, style)
				break
			}
		}
	}
}

func styleOf(properties office.Element) (style flow.Style, shown bool) {
	shown = true
	for e := range properties.Children {
		switch e.Name {
		case "vertAlign":
			style.Raised = e.Attribute("val") == "superscript"
		case "rFonts":
			style.Symbol = e.Attribute("ascii") == "Symbol"
		case "vanish", "strike", "dstrike":
			shown = shown && !e.IsOn()
		}
	}
	return style, shown
}

func symbolText(e office.Element) string {
	code, err := strconv.ParseUint(e.Attribute("char"), 16, 16)
	low, font := byte(code), e.Attribute("font")
	switch {
	case err != nil:
		return ""
	case font == "Symbol":
		return string(doc.SymbolSign(low))
	case code > 0xff && code>>8 != 0xf0:
		return string(rune(code))
	case font == "Wingdings" && (low == 0xfe || low == 0xfd || low == 0x78 || low == 0x6e),
		font == "Wingdings 2" && low >= 0x51 && low <= 0x54:
		return "■"
	case font == "Wingdings" && (low == 0xa8 || low >= 0x6f && low <= 0x72), font == "Wingdings 2" && low == 0xa3:
		return "□"
	}
	return "•"
}
