// Package rows makes one consistent reading of the records: for each outcome, the inputs that it was computed from,
// its limit and its method. An outcome whose reading cannot be proved is no row, but a doubt.
package rows

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/setting"
	"rfaudit/extract/internal/reading/vocab"
)

// Exhibit is what rows are made of.
type Exhibit struct {
	Ledger *ledger.Ledger
	// Records stand in the order of the document.
	Records []fact.Record
	// Quoted are the facts of sentences that may only repeat the regulation.
	Quoted  fact.List
	Setting *setting.Setting
	Assume  filing.Assumptions
	// QuotesThresholds is set when the document reprints a table of power thresholds.
	QuotesThresholds bool
	// ForExposure is set when exposure is what the document is for.
	ForExposure bool
}

// Reading is the rows of an exhibit, and the outcomes that made none.
type Reading struct {
	Rows   []Row
	Doubts []Doubt
	// Quoted are the outcomes that turn out to be limits of some rule, such as those on output power under the radio rules.
	Quoted fact.List
}

// Row is a calculation with the facts that it is made of.
type Row struct {
	filing.Row
	Record *fact.Record
	// Accounts has the row's figures, by token.
	Accounts map[int]filing.Account
	// Token is that of the outcome, or of the power where no outcome is printed.
	Token int
}

// Doubt is an outcome that is no proved row and repeats none.
type Doubt struct {
	Record  *fact.Record
	Outcome *fact.Fact
	Reason  string
}

// Read finds the rows. Outcomes that have a power of their own come first, so that the others can be seen to repeat them.
func Read(e Exhibit) Reading {
	var reading Reading
	stated := statedIn(e.Records, e.Quoted)
	var drafts, powerless []*draft
	for from := 0; from < len(e.Records); {
		to := from + 1
		for to < len(e.Records) && e.Records[to].Table > 0 && e.Records[to].Table == e.Records[from].Table {
			to++
		}
		if isFieldTable(e.Records[from:to], e.Setting) {
			reading.Rows = append(reading.Rows, fieldRows(&e, stated, e.Records[from:to])...)
		} else {
			for _, d := range draftsOf(&e, stated, e.Records[from:to]) {
				switch {
				case d.isRadioLimit(), !e.ForExposure && d.isUnnamedThreshold():
					reading.Quoted = append(reading.Quoted, d.outcome)
				case d.record.Table > 0 && len(d.record.Facts.With(vocab.RolePower, vocab.RoleGain)) == 0 && isRuleFigure(d):
					reading.Quoted = append(reading.Quoted, d.outcome)
				case d.power.Fact != nil && !d.power.stated:
					drafts = append(drafts, d)
				default:
					powerless = append(powerless, d)
				}
			}
		}
		from = to
	}
	reading.Rows = withoutRestatedFields(reading.Rows)
	kept := newRegister()
	// A table is the calculation, and a sentence with the same figures repeats it.
	slices.SortStableFunc(drafts, func(a, b *draft) int { return a.standing() - b.standing() })
	for _, d := range append(drafts, powerless...) {
		proof, reason := d.proof(kept)
		switch {
		case kept.repeats(d):
		case reason == "":
			kept.add(d)
			reading.Rows = append(reading.Rows, d.row(&e, proof))
		case d.record.Table > 0 || d.outcome.Basis == fact.Operand || d.record.OCR:
			reading.Doubts = append(reading.Doubts, Doubt{d.record, d.outcome, reason})
		}
	}
	if len(reading.Rows) == 0 {
		if d := besideQuotedThresholds(&e, stated); d != nil {
			reading.Rows = append(reading.Rows, d.row(&e, filing.ByLabels))
		}
	}
	slices.SortStableFunc(reading.Rows, func(a, b Row) int {
		if a.Record.Table > 0 && a.Record.Table == b.Record.Table {
			return a.Record.From - b.Record.From
		}
		return a.Token - b.Token
	})
	return reading
}

// standing ranks the places where one calculation may be printed twice, the fullest first.
func (d *draft) standing() int {
	switch {
	case d.outcome.Role == vocab.RoleThreshold && d.record.Table == 0:
		return 3
	case d.record.Table > 0 && d.outcome.Role != vocab.RoleThreshold:
		return 0
	case d.outcome.Role != vocab.RoleThreshold:
		return 1
	}
	return 2
}

// isRuleFigure spots a line of a quoted table of limits: a constant of the regulations, for no radio's frequency.
func isRuleFigure(d *draft) bool {
	v, frequency := &d.outcome.Value, d.record.Facts.With(vocab.RoleFrequency).First()
	isConstant := quoted.InRule(v.Number, v.Unit) || quoted.InFormula(v.Number)
	if frequency != nil {
		return isConstant && quoted.InFormula(frequency.Value.Number)
	}
	return isConstant && d.record.Label != "" && !vocab.NamesMode(d.record.Label)
}
