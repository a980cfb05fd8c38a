package render

import (
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
)

// excerptColumns is the most that is shown of a source line; a paragraph of a DOCX file is one line.
const excerptColumns = 116

// underline gives the source line, cut down to the part around its marks, and a line with carets under those.
func underline(excerpt audit.Excerpt) (line, carets string) {
	type character struct {
		text   string
		marked bool
	}
	var characters []character
	firstMarked := -1
	for offset, r := range excerpt.Text {
		marked := isMarked(excerpt, offset)
		if marked && firstMarked < 0 {
			firstMarked = len(characters)
		}
		characters = append(characters, character{term.Printable(string(r)), marked})
	}

	const lead = 30
	if start := min(firstMarked-lead, len(characters)-excerptColumns+len("...")); start > len("...") {
		characters = append([]character{{text: "..."}}, characters[start:]...)
	}
	var text, under strings.Builder
	for _, c := range characters {
		if under.Len() >= excerptColumns {
			text.WriteString("...")
			break
		}
		sign := " "
		if c.marked {
			sign = "^"
		}
		text.WriteString(c.text)
		under.WriteString(strings.Repeat(sign, term.Width(c.text)))
	}
	return strings.TrimRight(text.String(), " "), strings.TrimRight(under.String(), " ")
}
