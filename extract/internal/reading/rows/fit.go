package rows

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

const (
	// mostPowers and mostOthers bound the candidates for an input, so that a line of many columns stays quick.
	mostPowers, mostOthers = 12, 5
	// plain is the evidence at which a formula is taken to hold as it stands.
	plain = 4
)

// inputs is one choice for each input of a formula. For a safe distance, the second is a limit and no distance.
type inputs struct{ power, gain, second, frequency choice }

// fit takes the inputs whose words and arithmetic weigh most together.
func (d *draft) fit(powers, gains, seconds, frequencies []choice) {
	if d.outcome.Role != vocab.RoleResult {
		frequencies = []choice{slices.MaxFunc(frequencies, byWorth)}
	}
	if len(powers) == 0 {
		powers = []choice{{value: interval.Point(math.NaN())}}
	}
	gains, seconds, frequencies = likeliest(gains, mostOthers+1), likeliest(seconds, 2*mostOthers), likeliest(frequencies, mostOthers)
	root, most := d.record.Facts.With(vocab.RoleRoot).Last(), math.Inf(-1)
	for _, power := range likeliest(powers, mostPowers) {
		factors := d.factors(power)
		for _, gain := range gains {
			for _, second := range seconds {
				for _, frequency := range frequencies {
					if worth, bits := d.weigh(inputs{power, gain, second, frequency}, factors, root); worth > most {
						most, d.bits, d.power, d.gain, d.distance, d.frequency = worth, bits, power, gain, second, frequency
					}
				}
			}
		}
	}
	d.keepOmittedGain(gains[0])
	if d.outcome.Role == vocab.RoleSafeDistance {
		if d.distance.Fact != nil && d.bits > 0 {
			d.limit = d.distance
		}
		d.distance = choice{value: interval.Point(math.NaN())}
	}
}

// likeliest keeps the choices that words speak most for.
func likeliest(choices []choice, most int) []choice {
	if len(choices) <= most {
		return choices
	}
	return slices.SortedStableFunc(slices.Values(choices), func(a, b choice) int { return cmp.Compare(b.worth, a.worth) })[:most]
}

// weigh gives the worth of some inputs, and the evidence that the outcome follows from them.
func (d *draft) weigh(in inputs, factors []float64, root *fact.Fact) (worth float64, bits relation.Bits) {
	printed, indirect := relation.OutputOf(&d.outcome.Value), false
	for i, factor := range factors {
		values := relation.Inputs{Power: in.power.value.Mul(in.gain.value).Scale(factor), Distance: in.second.value, Limit: in.second.value, Frequency: in.frequency.value}
		if own := values.Evidence(d.outcome.Role, printed); own > bits {
			bits, indirect = own, i > 0
		}
	}
	if root != nil {
		bits = max(bits, relation.Evidence(in.power.value.Div(in.second.value).Mul(relation.InputOf(&root.Value)), printed))
	}
	worth = in.power.worth + in.gainWorth() + in.second.worth + in.frequency.worth
	if bits > 0 {
		worth += min(bits, mostBits) + min(bits, 14)/20 - 1.5*float64(tally.Of(indirect))
	}
	return worth, bits
}

// gainWorth speaks against a gain on a power that is radiated already.
func (in inputs) gainWorth() float64 {
	switch {
	case in.power.Fact == nil || in.power.Kind == filing.Conducted:
		return in.gain.worth
	case in.gain.Fact != nil:
		return -2.5
	}
	return -0.1
}

// keepOmittedGain gives a conducted power its gain though the outcome does not follow with it, so that the audit can say so.
func (d *draft) keepOmittedGain(gain choice) {
	d.omitsGain = false
	if d.gain.Fact != nil || gain.Fact == nil || d.power.Fact == nil || d.power.Kind != filing.Conducted {
		return
	}
	if d.bits < plain || d.power.Cues.Has(vocab.Conducted|vocab.TuneUp) {
		d.gain, d.omitsGain = gain, d.bits >= plain && gain.value.Mid() != 1
	}
}

// factors lists what may stand between the printed power and the formula: a duty cycle, a loss, several antennas.
func (d *draft) factors(power choice) []float64 {
	factors := []float64{1}
	if power.Fact == nil {
		return factors
	}
	if power.Kind == filing.ERP && d.outcome.Role != vocab.RoleResult {
		factors = append(factors, rules.FromDB(rules.DipoleDB))
	}
	for _, f := range d.record.Facts.With(vocab.RoleDuty, vocab.RoleLoss, vocab.RoleAntennas) {
		factor := f.Value.Base()
		if f.Value.Unit == filing.DB {
			factor = min(factor, 1/factor)
		}
		for _, earlier := range factors[:min(len(factors), 4)] {
			factors = append(factors, earlier*factor)
		}
	}
	return factors
}
