package view

import (
	"cmp"
	"slices"

	"rfaudit/audit"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// Tint is how a figure is shown. One that has none lies outside the parts that deal with exposure.
type Tint string

// The tints.
const (
	// Confirmed figures went into the audit, and no error or warning points at them.
	Confirmed Tint = "confirmed"
	Wrong     Tint = "wrong"
	Unread    Tint = "unread"
	// Other figures are known to need no check: quoted regulation, dates, clauses.
	Other Tint = "other"
)

// Figure is a printed number. Its Text and Unit are as the reviewer has corrected them.
type Figure struct {
	corrections.Figure
	Unit      filing.Unit    `json:"unit,omitempty"`
	Role      string         `json:"role,omitempty"`
	Account   filing.Account `json:"account,omitempty"`
	Tint      Tint           `json:"tint,omitempty"`
	Corrected bool           `json:"corrected,omitempty"`
	Rows      []string       `json:"rows,omitempty"`
	// Findings are the indexes of those that point at the figure.
	Findings []int `json:"findings,omitempty"`
	// Group is the table that the figure's line was read as a part of. With Left and Right, the edges of its cell,
	// and Nth, its order there, it tells the figure's column.
	Group *int    `json:"group,omitempty"`
	Left  float64 `json:"left"`
	Right float64 `json:"right"`
	Nth   int     `json:"nth"`

	line  filing.Place
	bound bool
}

// spot is where a figure stands, whatever it has been corrected to.
type spot struct {
	line   filing.Place
	offset int
}

func spotOf(at filing.Place) spot { return spot{corrections.LineOf(at), at.Offset} }

type figures struct {
	all    []*Figure
	bySpot map[spot]int
	byLine map[filing.Place][]int
	// asRead has what was made of each figure before any correction.
	asRead map[spot]reading
}

type reading struct {
	text, role string
	unit       filing.Unit
}

// use is a value that the audit takes.
type use struct {
	corrections.Held
	account filing.Account
	// row is an index among the filing's rows, or -1.
	row int
}

func usesOf(f *filing.Filing) []use {
	var uses []use
	for i := range f.Rows {
		for _, held := range corrections.ValuesOf(&f.Rows[i]) {
			account := map[string]filing.Account{"result": filing.ResultFigure, "ratio": filing.ResultFigure, "limit": filing.LimitFigure}[held.Role]
			uses = append(uses, use{held, cmp.Or(account, filing.InputFigure), i})
		}
	}
	for i := range f.Declarations {
		for _, held := range corrections.Declared(&f.Declarations[i]) {
			uses = append(uses, use{held, filing.DeclaredFigure, -1})
		}
	}
	add := func(account filing.Account, values ...*filing.Value) {
		for _, v := range values {
			if v != nil {
				uses = append(uses, use{corrections.Held{Value: *v}, account, -1})
			}
		}
	}
	for _, sum := range f.Sums {
		add(filing.TotalFigure, &sum.Total, sum.Limit)
		for _, term := range sum.Terms {
			add(filing.TotalFigure, &term.Value, term.Over)
		}
	}
	for _, closing := range f.Statements.Closing {
		add(filing.RestatedFigure, &closing.Value)
	}
	return slices.DeleteFunc(uses, func(u use) bool {
		return u.Origin == filing.Assumed || u.Origin == filing.Derived || u.At == filing.Place{}
	})
}

func newFigures(read *filing.Filing) *figures {
	list := &figures{all: []*Figure{}, bySpot: map[spot]int{}, byLine: map[filing.Place][]int{}, asRead: map[spot]reading{}}
	for _, u := range usesOf(read) {
		list.add(u.Value)
		if _, known := list.asRead[spotOf(u.At)]; !known {
			list.asRead[spotOf(u.At)] = reading{u.Text, u.Role, u.Unit}
		}
	}
	for _, figure := range read.Figures {
		list.add(figure.Value)
	}
	return list
}

func (l *figures) add(v filing.Value) int {
	at := spotOf(v.At)
	if i, known := l.bySpot[at]; known {
		return i
	}
	l.bySpot[at], l.byLine[at.line] = len(l.all), append(l.byLine[at.line], len(l.all))
	l.all = append(l.all, &Figure{
		Figure: corrections.FigureOf(v), Unit: v.Unit, Left: v.At.Box.X0, Right: v.At.Box.X1, line: at.line,
	})
	return len(l.all) - 1
}

// bind ties the numbers of a cell to the figures that were read there, and adds those that were not.
func (l *figures) bind(cell extract.OutlineCell) Cell {
	shown, nth := Cell{Left: cell.Left, Right: cell.Right, Merged: cell.Merged, Pieces: []Piece{}}, 0
	for _, piece := range cell.Pieces {
		part := Piece{Text: piece.Text}
		if i := l.find(piece.Figure); i >= 0 {
			figure := l.all[i]
			figure.Left, figure.Right, figure.Nth, figure.bound = cell.Left, cell.Right, nth, true
			part.Figure = &i
			nth++
		}
		shown.Pieces = append(shown.Pieces, part)
	}
	return shown
}

func (l *figures) find(v *filing.Value) int {
	if v == nil {
		return -1
	}
	at := spotOf(v.At)
	if i, known := l.bySpot[at]; known && l.all[i].Text == v.Text && !l.all[i].bound {
		return i
	}
	// A reader may have spaced the line in another way, so a like number that is near will do.
	const near = 24
	for _, i := range l.byLine[at.line] {
		figure := l.all[i]
		samePlace := figure.At.Cell == v.At.Cell && (figure.At.Box == v.At.Box || figure.At.Box.X0 < v.At.Box.X1 && v.At.Box.X0 < figure.At.Box.X1)
		if !figure.bound && figure.Text == v.Text && samePlace && figure.At.Source != v.At.Source && max(figure.Offset-at.offset, at.offset-figure.Offset) < near+at.offset {
			return i
		}
	}
	if _, taken := l.bySpot[at]; taken || len(l.all) >= mostFigures {
		return -1
	}
	return l.add(*v)
}

func (l *figures) at(place filing.Place) *Figure {
	if i, known := l.bySpot[spotOf(place)]; known {
		return l.all[i]
	}
	return &Figure{}
}

// account gives each figure its part in the audit.
func (l *figures) account(f *filing.Filing, report audit.Report) {
	ids, judged := map[int]string{}, map[int]bool{-1: true}
	indexes := report.RowsIn(f)
	for _, row := range report.Rows {
		ids[indexes[row.ID]], judged[indexes[row.ID]] = row.ID, row.Recomputed != nil
	}
	use := func(figure *Figure, row int) {
		if id := ids[row]; id != "" && !slices.Contains(figure.Rows, id) {
			figure.Rows = append(figure.Rows, id)
		}
		if figure.Tint != Confirmed {
			figure.Tint = map[bool]Tint{true: Confirmed, false: Unread}[judged[row]]
		}
	}
	for _, listed := range f.Figures {
		figure := l.at(listed.At)
		switch figure.Account = listed.Account; listed.Account {
		case filing.UnreadFigure:
			figure.Tint = Other
			if len(report.Unread) > 0 {
				figure.Tint = Unread
			}
		case filing.QuotedFigure, filing.IdentifierFigure:
			figure.Tint = Other
		default:
			use(figure, listed.Row-1)
		}
	}
	used := map[*Figure]bool{}
	for _, u := range usesOf(f) {
		if u.row >= 0 && u.At == f.Rows[u.row].At && l.at(u.At).Text != u.Text && l.asRead[spotOf(u.At)].role != u.Role {
			continue // typed in, and printed nowhere
		}
		figure := l.at(u.At)
		if use(figure, u.row); !used[figure] {
			figure.Figure, figure.Unit, figure.Role, figure.Account = corrections.FigureOf(u.Value), u.Unit, u.Role, cmp.Or(figure.Account, u.account)
			figure.Corrected, used[figure] = l.asRead[spotOf(u.At)] != reading{u.Text, u.Role, u.Unit}, true
		}
	}
	for at := range l.asRead {
		if figure := l.all[l.bySpot[at]]; !used[figure] {
			figure.Tint, figure.Corrected = Other, true
		}
	}
	l.mark(report)
	l.group(f)
}

func (l *figures) mark(report audit.Report) {
	for _, part := range report.Unread {
		for _, i := range l.byLine[corrections.LineOf(part.At)] {
			l.all[i].Tint = cmp.Or(l.all[i].Tint, Unread)
		}
	}
	for n, finding := range report.Findings {
		for _, excerpt := range finding.Excerpts {
			for _, mark := range excerpt.Marks {
				figure := l.at(mark.At)
				figure.Findings = append(figure.Findings, n)
			}
		}
		if finding.Severity != audit.Note && slices.Contains(l.at(finding.At).Findings, n) {
			// The other marks are the evidence against this one.
			l.at(finding.At).Tint = Wrong
			l.spread(finding, n)
		}
	}
}

// spread marks in a finding's other rows the figure that it marks in the one that it is worded for.
func (l *figures) spread(finding audit.Finding, n int) {
	lead, rows := l.at(finding.At), map[string]bool{}
	for _, id := range finding.Rows {
		rows[id] = true
	}
	if len(rows) < 2 || lead.Role == "" {
		return
	}
	for _, figure := range l.all {
		alike := figure.Role == lead.Role && figure.Unit == lead.Unit && len(figure.Rows) > 0 && !slices.Contains(figure.Findings, n)
		if alike && !slices.ContainsFunc(figure.Rows, func(id string) bool { return !rows[id] }) {
			figure.Tint, figure.Findings = Wrong, append(figure.Findings, n)
		}
	}
}

func (l *figures) group(f *filing.Filing) {
	add := func(t *filing.Transmitter) {
		for _, i := range l.byLine[corrections.LineOf(t.At)] {
			l.all[i].Group = &t.Group
		}
	}
	for i := range f.Declarations {
		add(&f.Declarations[i])
	}
	for i := range f.Rows {
		add(&f.Rows[i].Transmitter)
	}
}
