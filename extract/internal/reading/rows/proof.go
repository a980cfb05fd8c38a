package rows

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// enough is the evidence at which a row's own arithmetic proves a reading that no label supports.
const enough = 7

// mostMW is a gigawatt, which is more than the strongest radar radiates on average.
const mostMW = 1e12

// proof says how the draft's reading is proved, or else why it is in doubt.
func (d *draft) proof(kept *register) (filing.Proof, string) {
	switch {
	case d.power.Fact == nil:
		return "", "a result is printed without the power that it was computed from"
	case d.power.value.Hi <= 0:
		return "", "a power of zero is printed"
	case d.power.value.Lo > mostMW:
		return "", "a figure under the heading of a power is higher than any radio's"
	case d.record.Damaged && d.record.Unaligned:
		return "", "the lines of a table cannot be told apart"
	case d.record.OCR && !d.confirmsItself():
		return "", "this row was read from a picture, and its own arithmetic does not confirm the digits"
	case d.outcome.Role == vocab.RoleThreshold:
		return d.proofOfComparison(kept)
	case d.power.stated && d.record.Table == 0 && d.outcome.Basis != fact.Operand && kept.hasInputsOf(d):
		return "", "a result is given again, and not as its row prints it"
	case d.outcome.Role == vocab.RoleSafeDistance && d.record.Table == 0 && d.outcome.Basis != fact.Operand && d.bits < enough && d.isPrescribed():
		return "", "a distance is prescribed, and not computed"
	case d.omitsGain && d.power.stated && d.record.Table > 0 && !d.isNamedLike(d.power.from):
		return "", "a result follows from a power elsewhere only if the gain is left out"
	case d.record.Unaligned && d.bits < enough && d.distance.Fact == nil && d.outcome.Role == vocab.RoleResult && d.wouldFail():
		return "", "no formula holds among these figures beyond chance"
	case d.bits == 0 && d.record.Table == 0 && d.power.stated && d.power.from.Unaligned:
		return "", "a result is printed without the power that it was computed from"
	case d.bits >= enough || d.bits > 0 && d.outcome.Basis >= fact.Labelled && (!d.power.stated || d.bits >= 4 || !kept.uses(d.power.Fact)):
		return filing.ByArithmetic, ""
	case d.power.Borrowed && d.siblings < 0.5, d.record.Unaligned && d.borrowsInput():
		return "", "a row has an empty cell, and its neighbour's figure does not give its result"
	case d.power.stated && (kept.uses(d.power.Fact) && d.record.Table == 0 || d.record.Table > 0 && !d.isTied()):
		return "", "a result is printed without the power that it was computed from"
	case d.outcome.Role == vocab.RoleSafeDistance && d.record.Table == 0 && d.outcome.Basis != fact.Operand && len(kept.rows) > 0 && d.power.stated:
		return "", "a distance is prescribed, and not computed"
	case d.outcome.Basis == fact.Operand && d.power.Basis == fact.Operand:
		return filing.ByEquation, ""
	case d.record.Unaligned && d.outcome.Role != vocab.RoleSafeDistance && d.outcome.Value.Base() > d.ruleLimit() && d.given() <= d.ruleLimit():
		return "", "a result is over the limit, and does not follow from the figures beside it"
	case d.record.Table > 0 && (d.outcome.Basis == fact.Fitted || d.siblings >= 0.5):
		return filing.BySiblings, ""
	case d.record.Unaligned && d.outcome.Role != vocab.RoleSafeDistance && (d.isFarOff() || d.wouldFail()):
	case d.outcome.Basis >= fact.Labelled && d.power.Basis >= fact.Labelled && (d.record.Table > 0 || d.outcome.Value.Step < 1 && (d.power.Token < d.outcome.Token || !d.power.stated)):
		return filing.ByLabels, ""
	}
	return "", "no formula holds among these figures, and their headings do not say which is which"
}

// isTied reports whether a power from another table is surely this line's: by its name and frequency, or by the lines around it.
func (d *draft) isTied() bool {
	from := d.power.from
	return d.siblings >= 0.5 || from.Table == 0 && d.outcome.Basis >= fact.Labelled && d.record.Label == "" ||
		d.subject.kinship(subjectOf(from.Label, "", from.Facts.With(vocab.RoleFrequency).Last())) >= 5+4*float64(tally.Of(d.outcome.Role != vocab.RoleThreshold))
}

// isPrescribed spots the round distance that a manual tells people to keep.
func (d *draft) isPrescribed() bool {
	v := &d.outcome.Value
	return v.Base() == mobileMM || v.Bound != "" || v.Step >= 1 && math.Mod(v.Number, 5) == 0 || v.Number < 10*v.Step
}

func (d *draft) proofOfComparison(kept *register) (filing.Proof, string) {
	mW, threshold := d.power.value.Mid(), d.outcome.Value.Base()
	apart := math.Abs(math.Log10(threshold / rules.Limit(d.method, d.frequency.value.Mid(), d.distance.value.Mid(), d.exposure)))
	isRecited := quoted.InRule(d.outcome.Value.Number, d.outcome.Value.Unit) && !d.outcome.Cues.Has(vocab.Compared)
	switch {
	case d.record.Table == 0 && agree(&d.power.Value, &d.outcome.Value) && !d.limitFits:
		return "", "a power is compared with itself"
	case d.power.stated && d.record.Table == 0 && (kept.compares(d.power.Fact, d.method) || isRecited && len(kept.rows) > 0):
		return "", "a threshold is printed without a power to compare"
	case d.power.stated && d.record.Table > 0 && !d.isTied() && kept.compares(d.power.Fact, d.method):
		return "", "a threshold is printed without a power to compare"
	case d.power.Basis == fact.Guessed && d.record.Table > 0 && (mW > threshold || !d.limitFits):
		return "", "the headings do not say which figure is the power"
	case !d.named && (!d.limitFits || mW > threshold && !d.method.Needs(rules.FrequencyInput)):
		return "", "a power is compared with a threshold that belongs to no known method"
	case d.limitFits:
		return filing.ByArithmetic, ""
	case d.outcome.Basis == fact.Fitted:
		return filing.BySiblings, ""
	case d.outcome.Basis == fact.Guessed || apart > 1.2 || apart > 0.8 && d.method.Info().Regulator == rules.FCC && !slices.Contains(d.words.Methods, d.method) && d.record.Table == 0:
		return "", "a power is compared with a threshold that belongs to no known method"
	}
	return filing.ByLabels, ""
}

// confirmsItself reports whether every digit that matters is vouched for by the row's own arithmetic.
func (d *draft) confirmsItself() bool {
	twins := d.record.Facts.With(vocab.RolePower).Where(func(f *fact.Fact) bool {
		return f.Linear() != d.power.Linear() && f.Kind == d.power.Kind && f.Stage == d.power.Stage
	})
	agrees := slices.ContainsFunc(twins, func(f *fact.Fact) bool { return agree(&f.Value, &d.power.Value) })
	if d.outcome.Role == vocab.RoleThreshold {
		return d.limitFits && (agrees || len(twins) == 0 && d.followsFromOtherPower())
	}
	return d.bits >= 4 && (agrees || len(twins) == 0)
}

// given is what the chosen inputs come to, in base units.
func (d *draft) given() float64 {
	in := relation.Inputs{Power: d.power.value.Mul(d.gain.value), Distance: d.distance.value, Frequency: d.frequency.value}
	return in.Gives(d.outcome.Role)[0].Mid()
}

// isFarOff reports whether the inputs give a result of quite another size, which is more often a misreading than a lab's slip.
func (d *draft) isFarOff() bool { return math.Abs(math.Log10(d.given()/d.outcome.Value.Base())) > 2.1 }

// wouldFail reports whether the inputs are over the limit. Headings whose layout is lost are too little to fail a device on.
func (d *draft) wouldFail() bool { return d.given() > d.ruleLimit() }

func (d *draft) ruleLimit() float64 {
	return rules.Limit(d.method, d.frequency.value.Mid(), d.distance.value.Mid(), d.exposure)
}

// followsFromOtherPower reports whether the compared power is another of the line's, as it stands or with the line's gain.
func (d *draft) followsFromOtherPower() bool {
	factors := []interval.Interval{interval.Point(1)}
	for _, gain := range d.record.Facts.With(vocab.RoleGain) {
		value := relation.InputOf(&gain.Value)
		factors = append(factors, value, value.Scale(rules.FromDB(-rules.DipoleDB)))
	}
	return slices.ContainsFunc(d.record.Facts.With(vocab.RolePower), func(other *fact.Fact) bool {
		return other != d.power.Fact && slices.ContainsFunc(factors, func(factor interval.Interval) bool {
			return relation.Evidence(relation.InputOf(&other.Value).Mul(factor), relation.OutputOf(&d.power.Value)) >= 4
		})
	})
}

func (d *draft) borrowsInput() bool {
	return slices.ContainsFunc([]choice{d.power, d.gain, d.distance}, func(c choice) bool { return c.Fact != nil && c.Borrowed })
}

func (d *draft) isNamedLike(other *fact.Record) bool {
	return d.record.Label != "" && d.record.Label == other.Label
}
