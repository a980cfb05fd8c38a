package render

import (
	"image"
	"strconv"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
)

// PageDrawer draws a page, counted from 1, of the file that a report is about, at dpi pixels an inch.
type PageDrawer func(page int, dpi float64) (image.Image, error)

// Audited is a report with what else is known of its file. All but the report may be left out.
type Audited struct {
	Report audit.Report
	// Draw lets findings show the page, and not only its lines.
	Draw      PageDrawer
	Decisions audit.Decisions
	// Filing is what the report was made from. It gives figures in their printed units, and the headings of columns.
	Filing *filing.Filing
}

// Batch is written as its reports alone would be, and with what the reviewer decided.
type Batch []Audited

func batchOf(reports []audit.Report) Batch {
	exhibits := make(Batch, len(reports))
	for i, report := range reports {
		exhibits[i].Report = report
	}
	return exhibits
}

// Reports gives the reports alone.
func (b Batch) Reports() []audit.Report {
	reports := make([]audit.Report, len(b))
	for i := range b {
		reports[i] = b[i].Report
	}
	return reports
}

// shortNames leaves out the reviewer's folders, which are nobody else's business, unless they tell two files apart.
// Files that even so have one name are numbered.
func shortNames(files []string) []string {
	uses, alike := map[string]int{}, map[string]int{}
	for _, file := range files {
		uses[baseName(file)]++
	}
	names := make([]string, len(files))
	for i, file := range files {
		if names[i] = file; uses[baseName(file)] == 1 && baseName(file) != "" {
			names[i] = baseName(file)
		}
		if alike[file]++; alike[file] > 1 {
			names[i] += " (" + strconv.Itoa(alike[file]) + ")"
		}
	}
	return names
}

// correctedWords gives one correction with its rows and place.
func correctedWords(c audit.Corrected) string {
	return joinPresent(": ", joinPresent(", ", rowRanges(c.Rows), c.At.String()), c.Message)
}

func dismissedWords(d audit.Dismissed) string {
	where := joinPresent(", ", rowRanges(d.Rows), d.At.String())
	if where != "" {
		where = "(" + where + ")"
	}
	return joinPresent(" ", string(d.Severity), d.Check, where) + ": " + reasonWords(d.Reason)
}

func reasonWords(reason string) string {
	if strings.TrimSpace(reason) == "" {
		return "no reason was given"
	}
	return reason
}

// decisionWords says how much the reviewer changed: "2 corrections, 1 dismissed finding".
func decisionWords(d audit.Decisions) string {
	return joinPresent(", ", some(len(d.Corrected), "correction"), some(len(d.Dismissed), "dismissed finding"))
}

func some(n int, noun string) string {
	if n == 0 {
		return ""
	}
	return term.Count(n, noun)
}

// shownRow is a row with its figures in the unit that the filing prints them in.
type shownRow struct {
	audit.Row
	printed string
	// band is the range in MHz of a row that prints no single frequency.
	band string
	// margin is in dB of power.
	margin string
}

func (a Audited) shownRows() []shownRow {
	indexes := a.Report.RowsIn(a.Filing)
	rows := make([]shownRow, len(a.Report.Rows))
	for i, row := range a.Report.Rows {
		rows[i] = shownRow{Row: row, printed: orDash(optional(row.Reported, printedDigits)), margin: marginWords(row)}
		if index, known := indexes[row.ID]; known {
			rows[i].convertTo(&a.Filing.Rows[index])
			if band := a.Filing.Rows[index].Band; band != nil && row.FrequencyMHz == nil {
				rows[i].band = term.Number(band.Low.Base(), printedDigits+1) + "-" + term.Number(band.High.Base(), printedDigits+1)
			}
		}
	}
	return rows
}

func (r *shownRow) convertTo(read *filing.Row) {
	printed := read.Result
	if r.Unit == string(filing.MW) {
		printed = read.Limit
	}
	if printed == nil || r.Reported == nil || r.Unit == "" || printed.Unit == filing.NoUnit || string(printed.Unit) == r.Unit {
		return
	}
	if r.Unit != string(filing.MWPerCM2) {
		r.printed = printed.Text + " " + string(printed.Unit)
		return
	}
	convert := func(density *float64) *float64 {
		if density == nil {
			return nil
		}
		return new(printed.Unit.FromBase(*density))
	}
	r.printed, r.Unit, r.LimitUnit = printed.Text, string(printed.Unit), string(printed.Unit)
	r.Recomputed, r.Limit = convert(r.Recomputed), convert(r.Limit)
}
