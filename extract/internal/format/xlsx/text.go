package xlsx

import (
	"strconv"
	"strings"

	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/flow"
	"rfaudit/extract/internal/format/office"
)

// text is flat as formulas see it, and shown cleaned and with its superscripts and Symbol letters spelt out.
type text struct{ flat, shown string }

func plainText(flat string) text { return text{flat, compose.CellText(flat)} }

func readText(element office.Element) text {
	var flat strings.Builder
	var marked flow.Writer
	var style flow.Style
	styled := false
	for e := range element.Descendants {
		switch e.Name {
		case "r":
			style = flow.Style{}
		case "rPh":
			// A guide to pronunciation is not shown.
			e.Text()
		case "vertAlign":
			style.Raised = e.Attribute("val") == "superscript"
		case "rFont":
			style.Symbol = e.Attribute("val") == "Symbol"
		case "t":
			part := unescaped(e.Text())
			flat.WriteString(part)
			marked.Write(part, style)
			styled = styled || style != flow.Style{}
		}
	}
	if !styled {
		return plainText(flat.String())
	}
	return text{flat.String(), compose.CellText(flow.Text(marked.Items()))}
}

// unescaped reads the characters that a workbook writes as _x000D_.
func unescaped(stored string) string {
	const rest = len("000D_")
	if !strings.Contains(stored, "_x") {
		return stored
	}
	var plain strings.Builder
	for {
		before, after, found := strings.Cut(stored, "_x")
		if plain.WriteString(before); !found {
			return plain.String()
		}
		code, err := strconv.ParseUint(after[:min(len(after), rest-1)], 16, 16)
		if stored = after; err != nil || len(after) < rest || after[rest-1] != '_' {
			plain.WriteString("_x")
			continue
		}
		plain.WriteRune(rune(code))
		stored = after[rest:]
	}
}
