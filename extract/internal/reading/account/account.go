// Package account is the last stage of reading. It gives every figure one account, and lists as unread those that
// have none. That is the default: a figure passes only where something is known to explain it.
package account

import (
	"cmp"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/expression"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/passage"
	"rfaudit/extract/internal/reading/rows"
	"rfaudit/extract/internal/reading/totals"
	"rfaudit/extract/internal/reading/vocab"
)

// Evidence is what the stages before have found.
type Evidence struct {
	Ledger    *ledger.Ledger
	Quoted    []bool
	Formulas  []expression.Formula
	Sentences []passage.Sentence
	Records   []fact.Record
	Totals    []totals.Total
	Reading   rows.Reading
	// Exhibit is set when exposure is what the document is for.
	Exhibit bool
}

// Accounts is what became of the figures that are no part of a row or a total.
type Accounts struct {
	Figures      []filing.Figure
	Declarations []filing.Transmitter
	Closing      []filing.ClosingFigure
	Unread       []filing.Unread
}

// entry is the account of one token.
type entry struct {
	account filing.Account
	row     int
	// reason says why an unread figure is so.
	reason string
}

// book holds the accounts while they are given.
type book struct {
	l       *ledger.Ledger
	entries []entry
	rows    *printed
	// exhibit is set when exposure is what the document is for.
	exhibit bool
}

// give sets the account of a figure, unless it has one.
func (b *book) give(token int, account filing.Account) {
	if b.entries[token].account == "" {
		b.entries[token].account = account
	}
}

func (b *book) doubt(token int, reason string) {
	if b.entries[token].account == "" {
		b.entries[token] = entry{account: filing.UnreadFigure, reason: reason}
	}
}

func (b *book) open(token int) bool { return b.entries[token].account == "" }

// Settle gives the accounts.
func Settle(e Evidence) Accounts {
	b := &book{l: e.Ledger, exhibit: e.Exhibit, entries: make([]entry, len(e.Ledger.Tokens)), rows: printedIn(e.Reading.Rows, e.Totals)}
	for i, row := range e.Reading.Rows {
		for token, account := range row.Accounts {
			if b.open(token) {
				b.entries[token] = entry{account: account, row: i + 1}
			} else {
				b.entries[token].row = 0
			}
		}
	}
	for _, total := range e.Totals {
		for _, token := range total.Tokens {
			b.give(token, filing.TotalFigure)
		}
	}
	for _, limit := range e.Reading.Quoted {
		b.give(limit.Token, filing.QuotedFigure)
	}
	for _, doubt := range e.Reading.Doubts {
		b.doubt(doubt.Outcome.Token, doubt.Reason)
	}
	for token, quoted := range e.Quoted {
		if quoted {
			b.give(token, filing.QuotedFigure)
		}
	}
	b.rows.addOperands(e.Ledger, e.Formulas)
	var accounts Accounts
	calculates := len(e.Reading.Rows) > 0 || e.Exhibit || slices.ContainsFunc(e.Records, hasInputsOfDensity)
	accounts.Declarations = b.settleTables(e.Records, calculates)
	b.doubtUnfinished(e.Records)
	declared, closing := b.settleProse(e.Sentences, calculates)
	accounts.Declarations, accounts.Closing = append(accounts.Declarations, declared...), closing
	slices.SortStableFunc(accounts.Declarations, func(a, b filing.Transmitter) int { return Compare(a.At, b.At) })
	b.settleFormulas(e.Formulas, e.Sentences)
	if calculates {
		b.settleLoose(e.Sentences)
	}
	accounts.Figures, accounts.Unread = b.close(e.Sentences, e.Records)
	if calculates {
		accounts.Unread = append(accounts.Unread, wordsForFigures(e.Ledger, accounts.Unread)...)
	}
	return accounts
}

// Compare orders two places of one document.
func Compare(a, b filing.Place) int {
	if a.Page != b.Page || a.Sheet != b.Sheet {
		return a.Page - b.Page
	}
	return cmp.Or(a.Line-b.Line, a.Table-b.Table, a.Row-b.Row, a.Offset-b.Offset)
}

// settleLoose doubts the figures with no role that stand among those of a calculation.
func (b *book) settleLoose(sentences []passage.Sentence) {
	calculating := func(s passage.Sentence) bool {
		return slices.ContainsFunc(s.Facts, func(f *fact.Fact) bool { return !f.Quoted && (f.Role == vocab.RolePower || f.Role.Outcome()) })
	}
	for i, s := range sentences {
		near := slices.ContainsFunc(sentences[max(i-3, 0):min(i+2, len(sentences))], calculating) || b.amongRows(s) || s.Cues.Has(vocab.Result|vocab.Density|vocab.Ratio|vocab.Together)
		if b.isStrayLine(s) {
			b.doubt(s.Loose[0], "a line of figures belongs to no table that was read")
		}
		for _, token := range s.Loose {
			value := b.l.Value(token)
			switch {
			case b.rows.restates(&value):
				b.give(token, filing.RestatedFigure)
			case isConstant(&value):
				b.give(token, filing.QuotedFigure)
			case near && value.Unit != filing.Percent && value.Unit != filing.DB:
				b.doubt(token, "a figure stands beside a calculation, and nothing says what it is")
			}
		}
	}
}

// close lists every figure, and the unread ones by line or sentence. What still has no account measures nothing.
func (b *book) close(sentences []passage.Sentence, records []fact.Record) ([]filing.Figure, []filing.Unread) {
	values := map[int]*fact.Fact{}
	for _, s := range sentences {
		for _, f := range s.Facts {
			values[f.Token] = f
		}
	}
	for _, record := range records {
		for _, f := range record.Facts {
			values[f.Token] = f
		}
	}
	var figures []filing.Figure
	var unread []filing.Unread
	last := -1
	for _, token := range b.l.Figures(ledger.Span{To: len(b.l.Tokens)}) {
		b.give(token, filing.IdentifierFigure)
		e, t := b.entries[token], &b.l.Tokens[token]
		figure := filing.Figure{Value: b.l.Value(token), Account: e.account, Row: e.row}
		if f := values[token]; f != nil {
			figure.Value = f.Value
		}
		figures = append(figures, figure)
		if t.High != nil {
			figures = append(figures, filing.Figure{Value: b.l.Part(token, *t.High, figure.Unit), Account: e.account, Row: e.row})
		}
		if t.Plus != nil && !t.Bare {
			figures = append(figures, filing.Figure{Value: b.l.Part(token, *t.Plus, t.PlusUnit), Account: e.account, Row: e.row})
		}
		if e.account != filing.UnreadFigure {
			continue
		}
		if last < 0 || token-last > 12 || t.Line != b.l.Tokens[last].Line && len(b.l.Lines[t.Line].At.Source) > 20 {
			unread = append(unread, filing.Unread{Reason: e.reason, Text: excerpt(b.l, token), At: figure.At})
		}
		last = token
	}
	return figures, unread
}

// excerpt gives the line of a figure, or the words around it where the line is very long or very short.
func excerpt(l *ledger.Ledger, token int) string {
	line := &l.Lines[l.Tokens[token].Line]
	if length := len(line.At.Source); length > 20 && length < 200 {
		return line.At.Source
	}
	return oneLine(l.TextOf(ledger.Span{From: max(token-10, 0), To: min(token+6, len(l.Tokens))}))
}

// amongRows reports whether a sentence stands between the rows or soon after them, where a further calculation would.
func (b *book) amongRows(s passage.Sentence) bool {
	const reach = 150
	list := b.rows.rows
	return len(list) > 0 && s.From > list[0].Token && s.From < max(list[len(list)-1].Token, list[len(list)-1].Record.To)+reach
}

// wordsForFigures lists the words that stand where a figure should: a power that is spelt out, and a spreadsheet's error.
func wordsForFigures(l *ledger.Ledger, accounted []filing.Unread) []filing.Unread {
	var unread []filing.Unread
	for i := 1; i < len(l.Tokens); i++ {
		t, before, reason := &l.Tokens[i], &l.Tokens[i-1], ""
		switch {
		case t.Is("watts", "kilowatts", "milliwatts") && before.Is("two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
			"twelve", "fifteen", "twenty", "twenty-five", "thirty", "forty", "fifty", "sixty", "eighty", "hundred", "thousand"):
			reason = "a power is given in words"
		case before.Is("#") && t.Is("ref", "div", "value", "num") && l.Gap(i) == "" && len(accounted)+len(unread) == 0:
			reason = "a cell holds a spreadsheet's error"
		default:
			continue
		}
		unread = append(unread, filing.Unread{Reason: reason, Text: excerpt(l, i), At: l.PlaceOf(ledger.Span{From: i - 1, To: i + 1})})
	}
	return unread
}

// isStrayLine spots a line of a table that has fallen among the prose: a frequency and several figures, none with a role.
// That each repeats some row's figure does not make it a repeat of any row.
func (b *book) isStrayLine(s passage.Sentence) bool {
	isChannel := func(token int) bool { return vocab.InCommonBand(b.l.Tokens[token].Figure.Value) }
	return len(s.Facts) == 0 && len(s.Loose) > 3 && s.To-s.From < 3*len(s.Loose)+6 && slices.ContainsFunc(b.l.Figures(s.Span), isChannel)
}
