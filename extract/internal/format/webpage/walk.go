package webpage

import (
	"encoding/base64"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/flow"
	"rfaudit/extract/internal/format/limit"
)

// walker is passed by value, so that a style ends with its element.
type walker struct {
	out      *compose.Builder
	to       *flow.Writer
	style    flow.Style
	verbatim bool
	depth    int
}

func (w walker) children(parent *html.Node) {
	if w.depth++; w.depth > limit.Depth {
		w.out.Fail(limit.Exceeded(limit.Depth, "levels of nesting"))
		return
	}
	for node := range parent.ChildNodes() {
		w.node(node)
	}
}

func (w walker) node(node *html.Node) {
	switch {
	case node.Type == html.TextNode && w.verbatim:
		w.to.Write(node.Data, w.style)
	case node.Type == html.TextNode:
		w.to.Write(collapsed(node.Data), w.style)
	case node.Type == html.ElementNode && !isHidden(node):
		style := styleOf(node)
		w.style.Raised = w.style.Raised || node.Data == "sup" || strings.Contains(style, "vertical-align:super")
		w.style.Symbol = w.style.Symbol || strings.Contains(style, "font-family:symbol") ||
			strings.EqualFold(attribute(node, "face"), "symbol")
		w.element(node)
	}
}

func (w walker) element(node *html.Node) {
	switch node.Data {
	case "head", "script", "style", "template", "del", "s", "strike", "annotation", "annotation-xml", "rt":
	case "br":
		w.to.Write("\n", flow.Style{})
	case "input":
		if kind := attribute(node, "type"); kind == "" || kind == "text" || kind == "number" {
			w.to.Write(" "+attribute(node, "value")+" ", w.style)
		}
	case "img", "svg", "canvas", "object", "embed":
		w.to.Anchor(pictureOf(node))
	case "iframe", "frame":
		w.to.Anchor(flow.Item{Picture: &doc.Picture{Why: "a frame that shows another file; save the page as PDF"}})
	case "table":
		w.table(node)
	case "pre":
		w.verbatim = true
		w.block(func(w walker) { w.children(node) }, func(items []flow.Item) {
			for _, item := range items {
				item.Verbatim = true
				w.to.Add(item)
			}
		})
	case "mfrac":
		w.formula(node, "(", ")/(", ")")
	case "msqrt":
		w.formula(node, "√(", "", ")")
	case "msup":
		w.formula(node, "", "^", "")
	case "p", "div", "h1", "h2", "h3", "h4", "h5", "h6", "li", "ul", "ol", "dl", "dt", "section", "article", "header",
		"footer", "main", "aside", "nav", "blockquote", "center", "address", "figure", "figcaption", "hr", "form",
		"fieldset", "legend", "details", "summary", "caption":
		w.to.EndParagraph()
		w.children(node)
		if node.Data != "dt" {
			w.to.EndParagraph()
		}
	case "dd":
		w.to.Write(" ", flow.Style{})
		w.children(node)
		w.to.EndParagraph()
	default:
		w.children(node)
	}
}

func (w walker) block(read func(walker), use func([]flow.Item)) {
	w.to = &flow.Writer{}
	read(w)
	use(w.to.Items())
}

// formula writes a MathML element with signs around and between its parts.
func (w walker) formula(node *html.Node, before, between, after string) {
	w.depth++
	w.to.Write(before, w.style)
	sign := ""
	for part := range node.ChildNodes() {
		if part.Type == html.ElementNode {
			w.to.Write(sign, w.style)
			w.node(part)
			sign = between
		}
	}
	w.to.Write(after, w.style)
}

func (w walker) table(table *html.Node) {
	var rows, footer [][]flow.Cell
	for section := range table.ChildNodes() {
		switch {
		case section.Type != html.ElementNode || isHidden(section):
		case section.Data == "caption":
			w.node(section)
		case section.Data == "tfoot":
			footer = append(footer, w.rows(section)...)
		default:
			rows = append(rows, w.rows(section)...)
		}
	}
	if rows = append(rows, footer...); len(rows) > 0 {
		w.to.Add(flow.Item{Table: rows})
	}
}

func (w walker) rows(section *html.Node) [][]flow.Cell {
	const mostAcross, mostDown = 1000, 65534
	var rows [][]flow.Cell
	for row := range section.ChildNodes() {
		if row.Data != "tr" || isHidden(row) {
			continue
		}
		var cells []flow.Cell
		for node := range row.ChildNodes() {
			if node.Data != "td" && node.Data != "th" || isHidden(node) {
				continue
			}
			cell := flow.Cell{Across: min(number(node, "colspan"), mostAcross), Down: min(number(node, "rowspan"), mostDown)}
			if attribute(node, "rowspan") == "0" {
				cell.Down = mostDown
			}
			w.block(func(w walker) { w.children(node) }, func(items []flow.Item) { cell.Items = items })
			cells = append(cells, cell)
		}
		rows = append(rows, cells)
	}
	return rows
}

func pictureOf(node *html.Node) flow.Item {
	const pointsPerPixel = 0.75
	item := flow.Item{Picture: &doc.Picture{
		Width:  pointsPerPixel * float64(number(node, "width")),
		Height: pointsPerPixel * float64(number(node, "height")),
		Why:    "a picture that is not stored in this file as an image; save the page as PDF",
	}}
	kind, content, _ := strings.Cut(attribute(node, "src"), ",")
	if strings.HasPrefix(kind, "data:") && strings.HasSuffix(kind, ";base64") {
		item.Load = func() ([]byte, error) { return base64.StdEncoding.DecodeString(content) }
	}
	return item
}

func attribute(node *html.Node, name string) string {
	for _, a := range node.Attr {
		if a.Key == name {
			return strings.TrimSpace(a.Val)
		}
	}
	return ""
}

func number(node *html.Node, name string) int {
	n, _ := strconv.Atoi(strings.TrimSuffix(attribute(node, name), "px"))
	return max(n, 0)
}

func styleOf(node *html.Node) string {
	return strings.ToLower(strings.Join(strings.Fields(attribute(node, "style")), ""))
}

func isHidden(node *html.Node) bool {
	for _, a := range node.Attr {
		if a.Key == "hidden" {
			return true
		}
	}
	return strings.Contains(styleOf(node), "display:none")
}

// collapsed leaves one space for each run of white space, as a browser shows it.
func collapsed(text string) string {
	var out strings.Builder
	afterSpace := false
	for i := range len(text) {
		isSpace := text[i] == ' ' || text[i] >= '\t' && text[i] <= '\r'
		if !isSpace {
			out.WriteByte(text[i])
		} else if !afterSpace {
			out.WriteByte(' ')
		}
		afterSpace = isSpace
	}
	return out.String()
}
