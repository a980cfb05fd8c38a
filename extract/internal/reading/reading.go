// Package reading turns a document into a filing. It only runs the stages, each a package below this one:
//
//	scope       the blocks that deal with exposure
//	ledger      every word and figure of them, with its place
//	quoted      the figures that repeat the regulation's tables
//	expression  the worked formulas, evaluated
//	series      the tables, in every shape that they may have
//	columns     the roles of their columns, by the relations that hold among them
//	passage     the roles of the figures of prose
//	totals      the sums for simultaneous transmission
//	blocks      the facts of prose, gathered by calculation
//	rows        one proved reading of each outcome
//	account     an account for every other figure, and what is left unread
package reading

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/pictures"
	"rfaudit/extract/internal/reading/account"
	"rfaudit/extract/internal/reading/blocks"
	"rfaudit/extract/internal/reading/columns"
	"rfaudit/extract/internal/reading/expression"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/passage"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/rows"
	"rfaudit/extract/internal/reading/scope"
	"rfaudit/extract/internal/reading/series"
	"rfaudit/extract/internal/reading/setting"
	"rfaudit/extract/internal/reading/statements"
	"rfaudit/extract/internal/reading/totals"
	"rfaudit/extract/internal/reading/vocab"
)

// Filing reads a document. Assumptions supply the inputs that it prints nowhere.
func Filing(document *doc.Document, assume filing.Assumptions) *filing.Filing {
	parts := scope.Of(document)
	l := ledger.Of(parts.Blocks)
	regulation := quoted.Find(l)
	formulas := expression.Find(l, regulation.Marks)
	tables, sentences := tablesAndProse(l, regulation.Marks, formulas)
	records, sums := recordsAndTotals(l, tables, sentences)
	reading := rows.Read(rows.Exhibit{
		Ledger: l, Records: records, Setting: settingOf(sentences, document.Margins), Assume: assume, QuotesThresholds: regulation.Thresholds,
		ForExposure: parts.Exhibit, Quoted: factsOf(sentences).Where(func(f *fact.Fact) bool { return f.Quoted }),
	})
	accounts := account.Settle(account.Evidence{
		Ledger: l, Quoted: regulation.Marks, Formulas: formulas, Sentences: sentences, Records: records, Totals: sums, Reading: reading, Exhibit: parts.Exhibit,
	})

	f := &filing.Filing{Format: document.Format, Declarations: accounts.Declarations, Figures: accounts.Figures}
	rowPages := map[int]bool{}
	for _, row := range reading.Rows {
		f.Rows, rowPages[row.At.Page] = append(f.Rows, row.Row), true
	}
	for _, sum := range sums {
		// A report of measured SAR adds its measurements, which are no rows.
		if len(f.Rows) > 0 || parts.Exhibit {
			f.Sums = append(f.Sums, sum.Sum)
		}
	}
	for i, table := range tables {
		f.Tables = append(f.Tables, filing.Table{Group: i + 1, Columns: table.Columns, At: l.PlaceOf(table.Records[0].Span)})
	}
	f.Statements = statementsOf(l, sentences, document.Margins, f.Rows)
	f.Statements.Closing = accounts.Closing
	f.Unread = slices.Concat(document.Unread, accounts.Unread, pictures.Unread(document, rowPages))
	return f
}

// tablesAndProse parts the tokens between tables and sentences. The prose is read first, since it may state a table's gain or distance,
// and again where a series on offer turns out to be no table.
func tablesAndProse(l *ledger.Ledger, regulation []bool, formulas []expression.Formula) ([]columns.Table, []passage.Sentence) {
	taken := slices.Clone(regulation)
	for _, formula := range formulas {
		mark(taken, formula.Span)
	}
	offers := series.Find(l, taken)
	offered, claimed := make([]bool, len(l.Tokens)), make([]bool, len(l.Tokens))
	for _, s := range offers {
		mark(offered, s.Claims...)
	}
	sentences := passage.Read(l, offered, regulation, formulas)
	tables := columns.Read(l, offers, factsOf(sentences))
	for _, table := range tables {
		mark(claimed, table.Claims...)
	}
	if !slices.Equal(offered, claimed) {
		sentences = passage.Read(l, claimed, regulation, formulas)
	}
	return tables, sentences
}

// recordsAndTotals takes the totals out, and gives the records of tables and prose in the order of the document.
func recordsAndTotals(l *ledger.Ledger, tables []columns.Table, sentences []passage.Sentence) ([]fact.Record, []totals.Total) {
	var lines []fact.Record
	var sums []totals.Total
	var single fact.List
	for _, table := range tables {
		found, rest := totals.InTable(l, withSections(table.Records, sentences))
		lines, sums = append(lines, rest...), append(sums, found...)
		if len(rest) == 1 {
			single = append(single, rest[0].Facts...)
		}
	}
	sums = append(sums, totals.InProse(l, sentences, lines)...)
	slices.SortStableFunc(sums, func(a, b totals.Total) int { return a.Tokens[0] - b.Tokens[0] })
	inTotals := make([]bool, len(l.Tokens))
	for _, sum := range sums {
		for _, token := range sum.Tokens {
			inTotals[token] = true
		}
	}
	blocks.NameOutcomes(l, sentences, single)
	records := blocks.Of(l, sentences, inTotals)
	for len(lines) > 0 {
		end := slices.IndexFunc(lines, func(line fact.Record) bool { return line.Table != lines[0].Table })
		if end < 0 {
			end = len(lines)
		}
		at := len(records)
		for at > 0 && records[at-1].Table == 0 && records[at-1].From > lines[0].From {
			at--
		}
		records, lines = slices.Insert(records, at, lines[:end]...), lines[end:]
	}
	return records, sums
}

// withSections gives the lines of a table the section that they stand in, where the table itself names none.
func withSections(records []fact.Record, sentences []passage.Sentence) []fact.Record {
	for i := range records {
		above, _ := slices.BinarySearchFunc(sentences, records[i].From, func(s passage.Sentence, token int) int { return s.From - token })
		if above > 0 && vocab.ModeNamed(records[i].Section) == "" && (records[i].Section == "" || sentences[above-1].Section != "") {
			records[i].Section = sentences[above-1].Section
		}
	}
	return records
}

func mark(marks []bool, spans ...ledger.Span) {
	for _, span := range spans {
		for i := span.From; i < span.To; i++ {
			marks[i] = true
		}
	}
}

func factsOf(sentences []passage.Sentence) fact.List {
	var facts fact.List
	for _, s := range sentences {
		facts = append(facts, s.Facts...)
	}
	return facts
}

func settingOf(sentences []passage.Sentence, margins []doc.Line) *setting.Setting {
	passages := make([]setting.Passage, 0, len(margins)+len(sentences))
	for i := range margins {
		text := margins[i].Text() + "."
		passages = append(passages, setting.Passage{Text: text, Cues: vocab.CuesOf(text), Token: -1})
	}
	for _, s := range sentences {
		passages = append(passages, setting.Passage{Text: s.Text, Cues: s.Cues, Token: s.From})
	}
	return setting.Of(passages)
}

func statementsOf(l *ledger.Ledger, sentences []passage.Sentence, margins []doc.Line, found []filing.Row) filing.Statements {
	texts := make([]statements.Sentence, 0, len(sentences)+len(margins))
	for _, s := range sentences {
		texts = append(texts, statements.Sentence{Text: s.Text, At: l.PlaceOf(s.Span)})
	}
	for i := range margins {
		texts = append(texts, statements.Sentence{Text: margins[i].Text(), At: margins[i].At})
	}
	said := statements.Read(texts)
	statements.FitToRows(&said, found, func(a, b filing.Place) bool { return account.Compare(a, b) < 0 })
	return said
}
