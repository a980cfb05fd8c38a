package plain

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/running"
)

const mostMarginLines = 6

var (
	pageNumber = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\bpage\b[ .:]*(?:no[ .:]*)?\d+|\b\d+ of \d+\b`)
	})
)

// withoutMargins joins the pages, after moving their running headers and footers to the margins.
func withoutMargins(out *compose.Builder, pages [][]sourceLine) []sourceLine {
	if len(pages) == 1 {
		return pages[0]
	}
	for _, fromBottom := range []bool{false, true} {
		edges := make([][]*sourceLine, len(pages))
		keys := make([]string, len(pages))
		seen := map[string]int{}
		printed := 0
		for i, page := range pages {
			if edges[i] = edgeOf(page, fromBottom); len(edges[i]) > 0 {
				printed++
				keys[i] = marginKey(edges[i])
				seen[keys[i]]++
			}
		}
		moved := map[string]bool{}
		for i, key := range keys {
			if key == "" || seen[key] < 2 || 2*seen[key] <= printed {
				continue
			}
			for _, line := range edges[i] {
				if !moved[key] {
					out.Margin(line.text, line.place())
				}
				line.text = ""
			}
			moved[key] = true
		}
	}
	return slices.Concat(pages...)
}

// edgeOf returns the first or the last run of lines of a page, in reading order.
func edgeOf(page []sourceLine, fromBottom bool) []*sourceLine {
	var edge []*sourceLine
	for i := range page {
		line := &page[i]
		if fromBottom {
			line = &page[len(page)-1-i]
		}
		if !line.blank() {
			edge = append(edge, line)
		} else if len(edge) > 0 {
			break
		}
	}
	if fromBottom {
		slices.Reverse(edge)
	}
	return edge
}

// marginKey is equal for lines that differ only in their page number. It is empty for lines that may be content,
// such as the heading of a table that runs over several pages.
func marginKey(edge []*sourceLine) string {
	if len(edge) > mostMarginLines {
		return ""
	}
	var words []string
	for _, line := range edge {
		text := compose.CellText(line.text)
		if running.IsContent(text) {
			return ""
		}
		words = append(words, strings.Fields(strings.ToLower(text))...)
	}
	key := pageNumber().ReplaceAllString(strings.Join(words, " "), "<page>")
	if !running.IsStationery(key) {
		return ""
	}
	return key
}
