package recognise

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// fact is a printed number with what its heading or label makes of it.
type fact struct {
	vocab.Meaning
	value filing.Value
	// base is the value in MHz, mW, mm, mW/cm2 or as a ratio.
	base float64
	// high is the upper end of a frequency range, and below a lower tolerance that differs.
	high, below *filing.Value
	// at is the distance that the heading of a result names.
	at    *fact
	label string
	// column orders the facts of a record.
	column int
	// shared facts stand in a merged cell of another row.
	shared bool

	// The rest is for prose.
	sentence *sentence
	subject  string
	// chain is the same for one quantity printed in several units.
	chain int
	// weak facts may be quoted regulation.
	weak bool
	// compared is set for the right-hand side of a comparison, and worked for a number in or from a formula.
	compared, worked bool
	// consumed is set once a row or a sum has taken the fact.
	consumed bool
	id       *identity
}

// record is all that a table row, a block of lines or a passage prints about one transmitter.
type record struct {
	label, section, position string
	facts                    facts
	// answers are the cells that say yes, no, pass or fail.
	answers []answer
	// stated holds the cells of columns headed "Method" or "Exposure".
	stated string
	// heading is all the words above the numbers.
	heading string
	// order is the record's place among all sentences and rows.
	order, group int
	at           filing.Place
	ocr, prose   bool
	// unaligned is set where only order ties the numbers to their words.
	unaligned bool
	// used is the power that a sentence itself puts in its formula; sources are the facts that the record copies.
	used    *fact
	sources facts
	id      *identity
}

// answer is a verdict in a cell; excess is set when it says that the limit is not met.
type answer struct {
	column int
	excess bool
}

type facts []*fact

func (fs facts) where(keep func(*fact) bool) facts {
	var kept facts
	for _, f := range fs {
		if keep(f) {
			kept = append(kept, f)
		}
	}
	return kept
}

func (fs facts) with(roles ...vocab.Role) facts {
	return fs.where(func(f *fact) bool { return slices.Contains(roles, f.Role) })
}

func (fs facts) first(role vocab.Role) *fact {
	for _, f := range fs {
		if f.Role == role {
			return f
		}
	}
	return nil
}

func (fs facts) last() *fact {
	if len(fs) == 0 {
		return nil
	}
	return fs[len(fs)-1]
}

// prefer narrows the facts to those that pass the test, unless none does.
func (fs facts) prefer(keep func(*fact) bool) facts {
	if kept := fs.where(keep); len(kept) > 0 {
		return kept
	}
	return fs
}

func (f *fact) linear() bool { return !f.value.Unit.Logarithmic() }

// printed gives the fact's value for a Filing; nil for no fact.
func (f *fact) printed() *filing.Value {
	if f == nil {
		return nil
	}
	value := f.value
	return &value
}

// as gives a copy of the fact in another role.
func (f *fact) as(role vocab.Role) *fact {
	changed := *f
	changed.Role = role
	return &changed
}

// in gives a copy of the fact in another unit.
func (f *fact) in(unit filing.Unit) *fact {
	changed := *f
	changed.Unit, changed.value.Unit, changed.base = unit, unit, unit.ToBase(f.value.Number)
	return &changed
}

func (f *fact) inherited() *fact {
	if f == nil || f.value.Origin != filing.Own {
		return f
	}
	changed := *f
	changed.value.Origin = filing.Inherited
	return &changed
}

// placer gives the place of some bytes of the text that a token came from.
type placer func(start, end int) filing.Place

func newValue(figure lex.Figure, unit filing.Unit, place placer) filing.Value {
	if unit == lex.Numeric {
		unit = filing.NoUnit
	}
	at := place(figure.Start, figure.Start+len(figure.Text))
	return filing.Value{Text: figure.Text, Number: figure.Value, Step: figure.Step, Unit: unit, At: at}
}

func newFact(meaning vocab.Meaning, value filing.Value) *fact {
	return &fact{Meaning: meaning, value: value, base: value.Unit.ToBase(value.Number)}
}

// factsOf gives the facts in one quantity: "8±1" is a nominal power and a tolerance, "7~9" a least and a highest power.
func factsOf(meaning vocab.Meaning, token *lex.Token, place placer) facts {
	if token.Bare {
		return facts{toleranceOf(token, place)}
	}
	if meaning.Role == vocab.RoleTolerance && meaning.Unit != filing.Percent {
		meaning.Unit = filing.DB
	}
	if meaning.Role == vocab.RoleGain && meaning.Unit == filing.DBi && token.Unit == filing.NoUnit && token.Figure.Value > 70 {
		meaning.Unit = lex.Numeric // no antenna has that many dBi
	}
	figure := token.Figure
	if token.Bracketed && meaning.Unit.Logarithmic() && (meaning.Role == vocab.RoleGain || meaning.Role == vocab.RolePower) {
		figure.Value = -figure.Value
	}
	main := newFact(meaning, newValue(figure, meaning.Unit, place))
	switch {
	case token.Plus != nil && meaning.Role == vocab.RolePower:
		main.Stage = filing.Nominal
		return facts{main, toleranceOf(token, place)}
	case token.High != nil && meaning.Role == vocab.RolePower:
		top := newFact(meaning, newValue(*token.High, meaning.Unit, place))
		main.Stage, top.Stage = filing.Minimum, filing.Maximum
		return facts{main, top}
	case token.High != nil && meaning.Role == vocab.RoleFrequency:
		high := newValue(*token.High, meaning.Unit, place)
		main.high = &high
	case token.High != nil && meaning.Role == vocab.RoleGain:
		main = newFact(meaning, newValue(*token.High, meaning.Unit, place))
	case token.High != nil:
		return nil
	}
	return facts{main}
}

func toleranceOf(token *lex.Token, place placer) *fact {
	unit := filing.DB
	if token.PlusUnit == filing.Percent {
		unit = filing.Percent
	}
	tolerance := newFact(vocab.Meaning{Role: vocab.RoleTolerance, Unit: unit}, newValue(*token.Plus, unit, place))
	if token.Minus != nil {
		below := newValue(*token.Minus, unit, place)
		tolerance.below = &below
	}
	return tolerance
}

// within reports whether two numbers differ by no more than a share of the larger.
func within(a, b, share float64) bool {
	return math.Abs(a-b) <= share*max(math.Abs(a), math.Abs(b))
}

// sameQuantity reports whether two facts may be one quantity, each rounded in its own unit.
func sameQuantity(a, b *fact) bool {
	return (a.matches(b.base) || b.matches(a.base)) && within(a.base, b.base, 0.35)
}

// isLowPowerLevel tells the Pmax of EN 62479 from a transmitter's maximum power, by its value.
func isLowPowerLevel(label *vocab.Label, meaning vocab.Meaning, token *lex.Token) bool {
	if meaning.Role != vocab.RolePower || label.Cues.Has(vocab.Conducted|vocab.TuneUp|vocab.Rounded) {
		return false
	}
	mW := meaning.Unit.ToBase(token.Figure.Value)
	return slices.ContainsFunc([]float64{20, 40}, func(level float64) bool { return within(mW, level, 0.003) }) && namesLowPowerLevel(label)
}

// namesLowPowerLevel spots "Pmax", and a short label such as "Exemption power" that names no power of the device.
func namesLowPowerLevel(label *vocab.Label) bool {
	if label.HasWord("pmax") {
		return true
	}
	ofLevel := label.Cues.Has(vocab.Exempt) || label.HasWord("low") && label.HasWord("level")
	return ofLevel && len(label.Terms) < 5 && !label.Cues.Has(vocab.Max|vocab.EIRP|vocab.ERP|vocab.SAR)
}
