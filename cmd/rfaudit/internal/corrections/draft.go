package corrections

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"rfaudit/audit"
	"rfaudit/extract/filing"
)

// draft is a copy of a filing, under correction. A value in it is replaced and never changed, since the
// original shares it.
type draft struct {
	*filing.Filing
	// ids are those of the rows; a row that was too doubtful to be judged has none.
	ids       []string
	lastID    int
	corrected []audit.Corrected
	// settled are the places of the unread parts that the reviewer has dealt with.
	settled []filing.Place
	parts   []unreadPart
	// unjudged are the rows that the first audit could not judge.
	unjudged map[string]bool
}

func newDraft(read *filing.Filing) *draft {
	f := *read
	f.Rows, f.Declarations, f.Sums = slices.Clone(f.Rows), slices.Clone(f.Declarations), slices.Clone(f.Sums)
	f.Unread, f.Figures = slices.Clone(f.Unread), slices.Clone(f.Figures)
	f.Statements.Closing = slices.Clone(f.Statements.Closing)
	for i := range f.Rows {
		f.Rows[i].Transmitter = cloneTransmitter(f.Rows[i].Transmitter)
	}
	for i := range f.Declarations {
		f.Declarations[i] = cloneTransmitter(f.Declarations[i])
	}
	for i := range f.Sums {
		f.Sums[i].Terms = slices.Clone(f.Sums[i].Terms)
	}
	first := audit.Audit("", read, audit.Options{})
	d := &draft{Filing: &f, ids: make([]string, len(f.Rows)), lastID: len(first.Rows), parts: unreadParts(read), unjudged: map[string]bool{"": true}}
	for id, i := range first.RowsIn(read) {
		d.ids[i] = id
	}
	for _, row := range first.Rows {
		isThere := func(part filing.Unread) bool { return part.At == row.At }
		d.unjudged[row.ID] = row.Recomputed == nil || slices.ContainsFunc(first.Unread, isThere) && !slices.ContainsFunc(read.Unread, isThere)
	}
	return d
}

func cloneTransmitter(t filing.Transmitter) filing.Transmitter {
	t.Powers, t.Gains = slices.Clone(t.Powers), slices.Clone(t.Gains)
	return t
}

func (d *draft) apply(c Correction) error {
	if err := c.vet(); err != nil {
		return err
	}
	switch {
	case len(c.Set) > 0:
		return d.setRow(c)
	case c.Remove:
		return d.removeRow(c)
	case len(c.Figures) > 0:
		return d.changeFigures(c)
	case len(c.Add) > 0:
		return d.addRow(c)
	case c.NoCalculation != nil:
		return d.markNoCalculation(c)
	}
	return nil
}

func (d *draft) record(at filing.Place, rows []string, message, reason string) {
	if reason != "" {
		message += " (" + reason + ")"
	}
	d.corrected = append(d.corrected, audit.Corrected{Message: message, Rows: append([]string{}, rows...), At: at})
}

func (d *draft) find(id string) (int, error) {
	i := slices.Index(d.ids, strings.ToLower(id))
	if i < 0 {
		return 0, fmt.Errorf("there is no row %q among the %d of the report", id, len(slices.DeleteFunc(slices.Clone(d.ids), isEmpty)))
	}
	return i, nil
}

func isEmpty(text string) bool { return text == "" }

func (d *draft) idOf(i int) string {
	if d.ids[i] == "" {
		d.lastID++
		d.ids[i] = "r" + strconv.Itoa(d.lastID)
	}
	return d.ids[i]
}

func (d *draft) removeRow(c Correction) error {
	i, err := d.find(c.Row)
	if err != nil {
		return err
	}
	d.record(d.Rows[i].At, nil, strings.TrimSpace(d.ids[i]+" "+d.Rows[i].Label)+" is no calculation, and was left out", c.Reason)
	d.deleteRow(i)
	return nil
}

func (d *draft) deleteRow(i int) {
	d.Rows, d.ids = slices.Delete(d.Rows, i, i+1), slices.Delete(d.ids, i, i+1)
	for j := range d.Figures {
		switch figure := &d.Figures[j]; {
		case figure.Row == i+1:
			figure.Row, figure.Account = 0, filing.IdentifierFigure
		case figure.Row > i+1:
			figure.Row--
		}
	}
}

// keepIDs gives the rows the IDs that they had, so that later corrections and the reviewer's notes still fit.
func (d *draft) keepIDs(report *audit.Report) {
	indexes, kept := report.RowsIn(d.Filing), map[string]string{}
	for _, row := range report.Rows {
		kept[row.ID] = d.idOf(indexes[row.ID])
	}
	rename(report, func(id string) string { return kept[id] })
}

var rowID = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\br[1-9]\d*\b`) })

// rename changes the IDs of a report's rows, wherever they stand.
func rename(report *audit.Report, to func(id string) string) {
	names := map[string]string{}
	for i, row := range report.Rows {
		names[row.ID] = to(row.ID)
		report.Rows[i].ID = names[row.ID]
	}
	inWords := func(text string) string {
		return rowID().ReplaceAllStringFunc(text, func(id string) string {
			if name, isRow := names[id]; isRow {
				return name
			}
			return id
		})
	}
	inList := func(list []string) {
		for i := range list {
			list[i] = inWords(list[i])
		}
	}
	for _, sum := range report.Sums {
		inList(sum.Rows)
	}
	for i := range report.Findings {
		finding := &report.Findings[i]
		finding.Message = inWords(finding.Message)
		inList(finding.Rows)
		inList(finding.Steps)
	}
	for i := range report.Unread {
		report.Unread[i].Reason = inWords(report.Unread[i].Reason)
	}
}
