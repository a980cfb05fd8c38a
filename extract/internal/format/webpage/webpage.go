// Package webpage reads HTML, and the HTML tables that text extractors put in Markdown.
package webpage

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"golang.org/x/net/html"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/flow"
	"rfaudit/extract/internal/format/limit"
)

const mostTags = 1_000_000

func lazy(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var (
	pageTag       = lazy(`(?i)<(?:!doctype html|html|head|body)[\s>]`)
	blockTag      = lazy(`(?i)<(?:table|p|div|h[1-6]|pre)[\s>]`)
	tableTag      = lazy(`(?i)<(/?)table(?:\s[^<>]*)?>`)
	metaCharset   = lazy(`(?i)<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)`)
	markdownStart = lazy(`(?m)^(?:#{1,6} |\|.*\|$)`)
)

// DeclaredEncoding gives the legacy encoding that a page names, or nil.
func DeclaredEncoding(data []byte) encoding.Encoding {
	head := string(data[:min(len(data), 4096)])
	if !strings.Contains(head, "<") {
		return nil
	}
	match := metaCharset().FindStringSubmatch(head)
	if match == nil || strings.HasPrefix(strings.ToLower(match[1]), "utf") {
		return nil
	}
	declared, _ := htmlindex.Get(match[1])
	return declared
}

// IsPage reports whether decoded text is HTML.
func IsPage(text string) bool {
	text = strings.TrimSpace(text)
	head := text[:min(len(text), 4096)]
	if !strings.HasPrefix(head, "<") {
		return false
	}
	return pageTag().MatchString(head) ||
		blockTag().MatchString(head) && strings.HasSuffix(text, ">") && !markdownStart().MatchString(head)
}

// Read adds a page to a document.
func Read(out *compose.Builder, text string) {
	var body flow.Writer
	readInto(out, &body, text)
	flow.Flatten(out, body.Items())
}

// HasTable reports whether text that is no page holds an HTML table.
func HasTable(text string) bool {
	return (strings.Contains(text, "<t") || strings.Contains(text, "<T")) && tableTag().MatchString(text)
}

// ReadTables adds plain text, in which tables are written in HTML, to a document.
func ReadTables(out *compose.Builder, text string) {
	var body flow.Writer
	done, depth := 0, 0
	take := func(end int, isTable bool) {
		if isTable {
			readInto(out, &body, text[done:end])
		} else {
			body.Add(flow.Item{Text: text[done:end], Verbatim: true})
		}
		done = end
	}
	for _, tag := range tableTag().FindAllStringSubmatchIndex(text, mostTags) {
		if opens := tag[2] == tag[3]; opens {
			if depth++; depth == 1 {
				take(tag[0], false)
			}
		} else if depth > 0 {
			if depth--; depth == 0 {
				take(tag[1], true)
			}
		}
	}
	take(len(text), depth > 0)
	flow.Flatten(out, body.Items())
}

func readInto(out *compose.Builder, body *flow.Writer, text string) {
	if strings.Count(text, "<") > mostTags {
		out.Fail(limit.Exceeded(mostTags, "tags"))
		return
	}
	root, err := html.ParseWithOptions(strings.NewReader(text), html.ParseOptionEnableScripting(false))
	if err != nil {
		out.Fail(fmt.Errorf("the HTML is damaged or nested too deeply (%w)", err))
		return
	}
	walker{out: out, to: body}.children(root)
}
