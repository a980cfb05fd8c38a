package render

import (
	"errors"
	"image"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"rfaudit/audit"
	"rfaudit/audit/diff"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

type parsedPage struct{ root *html.Node }

func parseHTML(t *testing.T, exhibits ...Exhibit) parsedPage {
	t.Helper()
	var out strings.Builder
	return parseWritten(t, &out, HTML(&out, exhibits, "v1.2.3"))
}

func parseWritten(t *testing.T, out *strings.Builder, err error) parsedPage {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	root, err := html.Parse(strings.NewReader(out.String()))
	if err != nil {
		t.Fatal(err)
	}
	return parsedPage{root}
}

func attributeOf(node *html.Node, name string) string {
	for _, attribute := range node.Attr {
		if attribute.Key == name {
			return attribute.Val
		}
	}
	return ""
}

// texts gives the text of each element with that tag, class or ID.
func (p parsedPage) texts(name string) []string {
	var texts []string
	for node := range p.root.Descendants() {
		names := append(strings.Fields(attributeOf(node, "class")), node.Data, "#"+attributeOf(node, "id"))
		if node.Type != html.ElementNode || !slices.Contains(names, name) {
			continue
		}
		var words []string
		for inner := range node.Descendants() {
			if inner.Type == html.TextNode {
				words = append(words, strings.Fields(inner.Data)...)
			}
		}
		texts = append(texts, strings.Join(words, " "))
	}
	return texts
}

func (p parsedPage) wantText(t *testing.T, name string, wanted ...string) {
	t.Helper()
	got := strings.Join(p.texts(name), " | ")
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("%s reads %q, want %q in it", name, got, want)
		}
	}
}

// wantSelfContained also checks that every link leads somewhere, and that no ID is used twice.
func (p parsedPage) wantSelfContained(t *testing.T) {
	t.Helper()
	for node := range p.root.Descendants() {
		if node.Type == html.ElementNode && node.Data == "script" || attributeOf(node, "onerror") != "" {
			t.Errorf("the page has a script, in %s", node.Data)
		}
		target := attributeOf(node, "href") + attributeOf(node, "src")
		if target != "" && !strings.HasPrefix(target, "data:") && len(p.texts(target)) != 1 {
			t.Errorf("%q is not one place in the page", target)
		}
	}
}

func boxedAt(page int) filing.Place {
	return filing.Place{Page: page, Line: 7, Box: filing.Box{X0: 20, Y0: 40, X1: 50, Y1: 50}}
}

// reportWithFinding has a failing row, and a finding that marks its result at the given place.
func reportWithFinding(label string, at filing.Place) audit.Report {
	line := label + "  2480  3.13"
	return audit.Report{
		File: "inbox/draft.pdf", Verdict: audit.Fail,
		Rows: []audit.Row{{
			ID: "r1", Method: rules.SARExclusion, Label: label, FrequencyMHz: new(2480.0), PowerMW: new(7.94), DistanceMM: new(5.0),
			Reported: new(3.13), Recomputed: new(3.1), Limit: new(3.0), Ratio: new(3.1 / 3), Passes: new(false),
			Right: audit.Inputs{FrequencyMHz: new(2480.0), PowerMW: new(10.0), DistanceMM: new(5.0)}, At: at,
		}},
		Findings: []audit.Finding{{
			Check: "limit-exceeded", Severity: audit.Error, Rows: []string{"r1"}, Message: label + " is over the limit.",
			Steps: []string{"10 / 5 x sqrt(2.48) = 3.1"}, Clause: "KDB 447498 D01 v06, 4.3.1 a)", At: at,
			Excerpts: []audit.Excerpt{{Text: line, Marks: []audit.Mark{{Start: len(line) - 4, End: len(line), At: at}}}},
		}},
	}
}

func blankPages(drawn *[]int) PageDrawer {
	return func(page int, _ float64) (image.Image, error) {
		*drawn = append(*drawn, page)
		return image.NewGray(image.Rect(0, 0, 300, 300)), nil
	}
}

func TestHTMLShowsVerdictFindingRowsAndUnread(t *testing.T) {
	report := reportWithFinding("BLE", filing.Place{Line: 7})
	report.Assumed = []string{"distance 5 mm"}
	report.Sums = []audit.Sum{{ID: "s1", Rows: []string{"r1"}, Reported: new(0.4), Recomputed: new(0.45), Limit: new(1.0), Passes: new(true)}}
	report.Unread = []filing.Unread{{Reason: "a picture", Text: "S = PG", At: filing.Place{Page: 3}}}
	page := parseHTML(t, Exhibit{Report: report})

	page.wantSelfContained(t)
	page.wantText(t, "verdict", "Fail", "1 error", "103%", "distance 5 mm")
	page.wantText(t, "#file1-finding1", "BLE is over the limit.", "10 / 5 × √(2.48) = 3.1", "4.3.1 a)", "line 7")
	page.wantText(t, "#file1-r1", "r1 BLE 2480 7.94 rule: 10 5 3.13 3.1 3.0 103% fails")
	page.wantText(t, "footer", "v1.2.3")
	page.wantText(t, "#file1-s1", "0.4 0.45 1 45%")
	page.wantText(t, "#file1-unread1", "a picture", "S = PG", "page 3")
	if got := page.texts("mark"); !slices.Equal(got, []string{"3.13"}) {
		t.Errorf("marked %q, want the result", got)
	}
	if got := page.texts("h1"); !slices.Equal(got, []string{"draft.pdf"}) {
		t.Errorf("the title is %q, want the file without its folder", got)
	}
}

func TestHTMLKeepsMarkupAsText(t *testing.T) {
	const markup = `<script>alert(1)<\script><img src=x onerror=alert(2)>`
	report := reportWithFinding(markup, filing.Place{Sheet: markup})
	report.File, report.Identity.Lab, report.Assumed = "<b>.txt", markup, []string{markup}
	report.Unread = []filing.Unread{{Reason: markup, Text: markup}}
	page := parseHTML(t, Exhibit{Report: report}, Exhibit{Report: audit.UnreadableReport("b", errors.New(markup))})
	page.wantSelfContained(t)
	for _, part := range []string{"#file1-r1", "#file1-finding1", "#file1-unread1", "identity", "overview"} {
		page.wantText(t, part, markup)
	}
}

func TestHTMLSurvivesMarksThatDoNotFitTheirLine(t *testing.T) {
	report := reportWithFinding("BLE", filing.Place{})
	report.Findings[0].Excerpts = []audit.Excerpt{
		{Text: "8±1 dBm", Marks: []audit.Mark{{Start: -3, End: 2}, {Start: 1, End: 4}, {Start: 5, End: 99}, {Start: 9, End: 2}}}, {},
	}
	if got := parseHTML(t, Exhibit{Report: report}).texts("mark"); !slices.Equal(got, []string{"8±1", "dBm"}) {
		t.Errorf("marked %q", got)
	}
}

func TestHTMLDrawsEachPageOnce(t *testing.T) {
	report := reportWithFinding("BLE", boxedAt(4))
	report.Findings = append(report.Findings, reportWithFinding("EDR", boxedAt(2)).Findings[0], report.Findings[0])
	report.Unread = []filing.Unread{{Reason: "a picture", At: boxedAt(2)}}
	var drawn []int
	page := parseHTML(t, Exhibit{report, blankPages(&drawn)})
	page.wantSelfContained(t)
	if pictures := len(page.texts("img")); pictures != 4 || !slices.Equal(drawn, []int{2, 4}) {
		t.Errorf("%d pictures from pages %v, want 4 from pages 2 and 4", pictures, drawn)
	}
}

func TestHTMLTintsEveryRowOfAGroupedFinding(t *testing.T) {
	rowAt := func(id string, page int, top, bottom float64) audit.Row {
		return audit.Row{ID: id, At: filing.Place{Page: page, Box: filing.Box{X0: 10, Y0: top, X1: 100, Y1: bottom}}}
	}
	report := reportWithFinding("BLE", boxedAt(1))
	// On page 3 a merged cell gives a faulty row and a sound one the same box.
	report.Rows = append(report.Rows, rowAt("r2", 2, 20, 30), rowAt("r3", 2, 30, 40), rowAt("r4", 3, 20, 40), rowAt("r5", 3, 20, 40))
	report.Findings[0].Rows = []string{"r1", "r2", "r4"}
	var drawn []int
	if page := parseHTML(t, Exhibit{report, blankPages(&drawn)}); len(page.texts("img")) != 2 || !slices.Equal(drawn, []int{1, 2}) {
		t.Errorf("pictured pages %v, want 1 and 2", drawn)
	}
	if got, want := groupPlaces(report.Findings[0], report.Rows), []filing.Place{report.Rows[0].At, report.Rows[1].At}; !slices.Equal(got, want) {
		t.Errorf("tinted %v, want %v", got, want)
	}
}

func TestHTMLFallsBackToTheLineWhenPagesCannotBeDrawn(t *testing.T) {
	report := reportWithFinding("BLE", boxedAt(1))
	for page := 2; page < 9; page++ {
		report.Findings = append(report.Findings, reportWithFinding("BLE", boxedAt(page)).Findings[0])
	}
	tries := 0
	page := parseHTML(t, Exhibit{report, func(int, float64) (image.Image, error) {
		tries++
		return nil, errors.New("timed out")
	}})
	page.wantText(t, "#file1-finding8", "Page 8 could not be drawn: timed out.", "BLE 2480 3.13")
	if tries != failuresPerFile || len(page.texts("details")) > 0 {
		t.Errorf("tried %d pages, and folded away %d lines", tries, len(page.texts("details")))
	}
}

func TestHTMLOfSeveralFilesStartsWithTheirVerdicts(t *testing.T) {
	first, second := reportWithFinding("BLE", filing.Place{}), reportWithFinding("BLE", filing.Place{})
	second.File = "outbox/draft.pdf"
	broken := audit.UnreadableReport(`C:\mail\empty.pdf`, errors.New("the file is empty"))
	page := parseHTML(t, Exhibit{Report: first}, Exhibit{Report: second}, Exhibit{Report: broken})
	page.wantSelfContained(t)
	page.wantText(t, "overview", "Fail inbox/draft.pdf", "Fail outbox/draft.pdf", "Unreadable empty.pdf the file is empty")
}

func TestHTMLShowsTheRulesInputOnlyWhereItDiffers(t *testing.T) {
	row := newHTMLRow(audit.Row{
		FrequencyMHz: new(2437.0), PowerMW: new(5.8),
		Right: audit.Inputs{FrequencyMHz: new(2441.0), PowerMW: new(5.848), DistanceMM: new(200.0)},
	})
	got := []htmlInput{row.Frequency, row.Power, row.Distance}
	if want := []htmlInput{{"2437", "2441"}, {"5.8", ""}, {"", "200"}}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestShareOfLimit(t *testing.T) {
	for _, c := range []struct {
		ratio  *float64
		passes *bool
		want   htmlShare
	}{
		{new(0.00002), new(true), htmlShare{"<0.1%", "1.0", "pass"}},
		{new(0.054), new(true), htmlShare{"5.4%", "5.4", "pass"}},
		{new(0.997), new(true), htmlShare{"99.7%", "99.7", "review"}},
		{new(1.003), new(false), htmlShare{"100.3%", "100.0", "fail"}},
		{new(12.0), new(false), htmlShare{"1200%", "100.0", "fail"}},
		{nil, nil, htmlShare{Words: "unknown"}},
	} {
		if got := shareOf(c.ratio, c.passes); got != c.want {
			t.Errorf("got %v, want %v", got, c.want)
		}
	}
}

func TestDiffHTMLPicturesEachFindingFromItsOwnRevision(t *testing.T) {
	before, after := reportWithFinding("BLE", boxedAt(1)), reportWithFinding("BLE", boxedAt(2))
	after.File, after.Verdict, after.Rows[0].Reported = "revised.pdf", audit.Review, new(2.5)
	after.Findings[0].Check, after.Findings[0].Severity = "result-mismatch", audit.Warning
	result := diff.Compare(diff.Revision{Report: before, Text: "power is <script>"}, diff.Revision{Report: after, Text: "power is low"})
	var out strings.Builder
	var oldPages, newPages []int
	page := parseWritten(t, &out, DiffHTML(&out, result, blankPages(&oldPages), blankPages(&newPages), "v1.2.3"))

	page.wantSelfContained(t)
	page.wantText(t, "verdict", "1 fixed, 0 remaining, 1 new", "draft.pdf Fail", "revised.pdf Review")
	page.wantText(t, "#fixed", "limit-exceeded")
	page.wantText(t, "#new", "result-mismatch")
	page.wantText(t, "del", "3.13", "<script>")
	page.wantText(t, "ins", "2.5", "low")
	if !slices.Equal(oldPages, []int{1}) || !slices.Equal(newPages, []int{2}) {
		t.Errorf("drew pages %v of the old revision and %v of the new", oldPages, newPages)
	}
}
