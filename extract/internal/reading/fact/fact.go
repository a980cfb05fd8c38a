// Package fact holds the types that pass between the stages of reading: figures that have a role, and the records that they make up.
package fact

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// Basis says why a figure is believed to have its role.
type Basis uint8

// The bases, the weakest first.
const (
	// Guessed roles rest on the size of a number, or on a heading that may be another column's.
	Guessed Basis = iota
	// Labelled figures stand beside their own label, or under their own heading.
	Labelled
	// Operand figures stand in their place in a printed formula.
	Operand
	// Fitted figures are in a column whose relation to others holds, beyond accident.
	Fitted
)

// Fact is a figure with its role.
type Fact struct {
	// Token is the figure's index in the ledger.
	Token int
	Value filing.Value
	// High is the upper end of a range. Plus and Minus are the tolerances printed with a power.
	High, Plus, Minus *filing.Value
	Role              vocab.Role
	Cues              vocab.Cues
	Kind              filing.PowerKind
	Stage             filing.PowerStage
	// Port counts antenna ports from 1.
	Port int
	// Label is the heading, or the words that introduce the figure.
	Label string
	// Subject is the radio or mode that the words around the figure name.
	Subject string
	// Column is the figure's column in a table. In prose, figures that restate one another in other units share one.
	Column int
	Basis  Basis
	// Borrowed is set where a row's cell is empty, and the figure is that of a neighbouring row.
	Borrowed bool
	// Quoted figures stand in a sentence that may only repeat the regulation.
	Quoted bool
}

// New makes a fact of a figure. The meaning's unit is the real one; printed is the unit that its label gives.
func New(l *ledger.Ledger, token int, meaning vocab.Meaning, printed filing.Unit) *Fact {
	t := &l.Tokens[token]
	f := &Fact{Token: token, Value: l.Value(token), Role: meaning.Role, Cues: meaning.Cues, Kind: meaning.Kind, Stage: meaning.Stage, Port: meaning.Port}
	if t.Unit != filing.NoUnit {
		printed = t.Unit
	}
	f.Value.Unit = Shown(meaning.Unit)
	if printed = Shown(printed); printed != f.Value.Unit && lex.DimensionOf(printed) == lex.DimensionOf(f.Value.Unit) {
		f.Value.Misprint = printed
	}
	if t.Bracketed && !f.Linear() {
		f.Value.Number = -f.Value.Number
	}
	part := func(figure *lex.Figure, unit filing.Unit) *filing.Value {
		if figure == nil || t.Bare {
			return nil
		}
		value := l.Part(token, *figure, unit)
		return &value
	}
	tolerance := filing.DB
	if t.PlusUnit == filing.Percent {
		tolerance = filing.Percent
	}
	if f.Role == vocab.RoleTolerance && f.Value.Unit != filing.Percent {
		f.Value.Unit, f.Value.Misprint = filing.DB, filing.NoUnit
	}
	f.High, f.Plus, f.Minus = part(t.High, f.Value.Unit), part(t.Plus, tolerance), part(t.Minus, tolerance)
	if t.Bare && t.Minus != nil {
		below := l.Part(token, *t.Minus, tolerance)
		f.Minus = &below
	}
	if f.Role == vocab.RolePower {
		if f.Kind == "" {
			f.Kind = filing.Conducted
		}
		if f.Plus != nil {
			f.Stage = filing.Nominal
		}
	}
	return f
}

// Shown gives a unit as a filing holds it, which has none for a numeric gain.
func Shown(unit filing.Unit) filing.Unit {
	if unit == lex.Numeric || unit == lex.Foreign {
		return filing.NoUnit
	}
	return unit
}

// Linear reports whether the figure is in a unit other than decibels.
func (f *Fact) Linear() bool { return !f.Value.Unit.Logarithmic() }

// List is some facts in printed order.
type List []*Fact

// With gives the facts that have one of the roles.
func (list List) With(roles ...vocab.Role) List {
	return list.Where(func(f *Fact) bool { return slices.Contains(roles, f.Role) })
}

// Where gives the facts that pass a test.
func (list List) Where(test func(*Fact) bool) List {
	var kept List
	for _, f := range list {
		if test(f) {
			kept = append(kept, f)
		}
	}
	return kept
}

// Outcomes gives the facts that make a calculation of those beside them.
func (list List) Outcomes() List { return list.Where(func(f *Fact) bool { return f.Role.Outcome() }) }

// First gives the first fact, or nil.
func (list List) First() *Fact {
	if len(list) == 0 {
		return nil
	}
	return list[0]
}

// Last gives the last fact, or nil.
func (list List) Last() *Fact {
	if len(list) == 0 {
		return nil
	}
	return list[len(list)-1]
}

// Record is the facts of one line of a table, or of one block of prose.
type Record struct {
	ledger.Span
	Label, Section string
	// Position is "low", "mid" or "high" where a heading names the channel so.
	Position string
	Facts    List
	// Strays are the figures of a table's line that have no role.
	Strays []int
	Notes  []Note
	// Table counts the tables from 1. It is 0 for prose.
	Table int
	// Heading is all the words above a table.
	Heading string
	// Unaligned is set where the file does not show which heading a figure stands under.
	Unaligned bool
	// Damaged is set where a line of a table lacks the result that its siblings have.
	Damaged bool
	OCR     bool
}

// Note is a cell of words beside a line's figures, such as its verdict.
type Note struct {
	Heading, Text string
	// Column is that of the figure before it.
	Column int
}
