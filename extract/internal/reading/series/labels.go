package series

import (
	"slices"
	"strings"
	"unicode"

	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// labelled makes a series of records that were cut from a stream: it names them, and fills their empty cells from above.
func labelled(l *ledger.Ledger, records []Record, heading ledger.Span) Series {
	label := firstLabel(l, heading)
	s := Series{Columns: blankColumns(len(records[0].Cells)), Records: records, Heading: l.TextOf(ledger.Span{From: heading.From, To: label.From})}
	label = s.takePositions(l, label)
	end := verdictEnd(l, records[len(records)-1].To, len(l.Tokens))
	s.Claims = []ledger.Span{{From: label.From, To: end}}
	for r := range records {
		record := &records[r]
		if r > 0 {
			label = ledger.Span{From: verdictEnd(l, records[r-1].To, record.From), To: record.From}
		}
		limit := end
		if r+1 < len(records) {
			limit = records[r+1].From
		}
		if verdict := (ledger.Span{From: record.To, To: verdictEnd(l, record.To, limit)}); !verdict.Empty() {
			record.Notes = []fact.Note{{Heading: s.Heading[max(len(s.Heading)-40, 0):], Text: l.TextOf(verdict), Column: len(record.Cells) - 1}}
		}
		record.Label, record.RunsOn = labelText(l, label, record), runsOn(l, record)
		if r == 0 {
			continue
		}
		if record.Label == "" {
			record.Label = records[r-1].Label
		}
		for c, cell := range record.Cells {
			if above := records[r-1].Cells[c]; cell.Figure == None && above.Figure >= 0 {
				record.Cells[c] = Cell{above.Figure, true}
			}
		}
	}
	return s
}

// verdictEnd passes the verdicts and placeholders that close a record.
func verdictEnd(l *ledger.Ledger, from, limit int) int {
	for ; from < limit && from > 0; from++ {
		t, next := &l.Tokens[from], &l.Tokens[min(from+1, len(l.Tokens)-1)]
		fillsCell := isPlaceholder(t) && t.Line == l.Tokens[from-1].Line && !t.Is("(", "a")
		opensSentence := next.Is("sar") || t.Is("no") && next.Kind == lex.Word && !isVerdict(next) && unicode.IsLower(rune(next.Text[0]))
		if !fillsCell && (!isVerdict(t) || opensSentence) {
			break
		}
	}
	return from
}

// labelText gives the words before a record, with those among its first figures.
func labelText(l *ledger.Ledger, label ledger.Span, record *Record) string {
	words := []string{withoutVerdict(l, label)}
	for i, figures := record.From, 0; i < record.To && figures < 3; i++ {
		switch t := &l.Tokens[i]; {
		case t.IsFigure() && !l.InName(i) && !slices.Contains(record.Strays, i):
			figures++
		case t.Kind != lex.Sign && !isPlaceholder(t) && !isVerdict(t) && !t.Is("default"):
			words = append(words, t.Text)
		}
	}
	return strings.Trim(joinWords(words...), " (/-<≤:")
}

// runsOn reports whether the name of a mode has several of the record's figures before it, and several after it.
func runsOn(l *ledger.Ledger, record *Record) bool {
	figures := slices.DeleteFunc(figuresOf(record.Cells), func(figure int) bool { return figure < 0 })
	for i := 3; i+2 < len(figures); i++ {
		if between := (ledger.Span{From: figures[i-1] + 1, To: figures[i]}); !between.Empty() && vocab.NamesMode(l.TextOf(between)) {
			return true
		}
	}
	return false
}
