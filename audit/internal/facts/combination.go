package facts

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Combination holds one row for each of the radios that may transmit together.
type Combination []*Row

// Regulators lists the regulators of the rows. Each has its own total.
func (e *Exhibit) Regulators() []rules.Regulator {
	var regulators []rules.Regulator
	for _, r := range e.Rows {
		if !slices.Contains(regulators, r.Regulator()) {
			regulators = append(regulators, r.Regulator())
		}
	}
	return regulators
}

// WorstOfEachRadio picks among the rows of one regulator.
func (e *Exhibit) WorstOfEachRadio(regulator rules.Regulator) Combination {
	var worst Combination
	index := map[string]int{}
	var unnamed *Row
	for _, r := range e.Rows {
		if r.Regulator() != regulator {
			continue
		}
		name := r.RadioName()
		if name == "" {
			unnamed = higherOf(unnamed, r)
			continue
		}
		if i, seen := index[name]; seen {
			worst[i] = higherOf(worst[i], r)
		} else if len(worst) < MaxDistinct {
			index[name], worst = len(worst), append(worst, r)
		}
	}
	// A row that names no radio is one more, if no named one shares its band or it has a name of its own.
	sharesBand := slices.ContainsFunc(worst, func(r *Row) bool { return r.Rule.MHz >= 2400 && r.Rule.MHz <= 2500 })
	if unnamed != nil && unnamed.Rule.MHz > 0 && (!sharesBand || unnamed.hasNameOfItsOwn() && worst[0].Subject.InLabel) {
		worst = append(worst, unnamed)
	}
	return worst
}

// hasNameOfItsOwn reports whether the label is more than a modulation or a channel, which any radio may have.
func (r *Row) hasNameOfItsOwn() bool {
	label := strings.ToLower(r.Label)
	has := func(word string) bool { return strings.Contains(label, word) }
	return label != "" && (has("srd") || !slices.ContainsFunc([]string{"fsk", "psk", "ofdm", "dsss", "bps", "ch", "low", "mid", "high"}, has))
}

// SaidTogether is the rows of the radios that a sentence says transmit together, where the filing prints no total.
func (e *Exhibit) SaidTogether(regulator rules.Regulator) (Combination, filing.Sentence) {
	if len(e.Totals) > 0 || len(e.Said.NeverTogether) > 0 {
		return nil, filing.Sentence{}
	}
	for _, sentence := range e.Said.Together {
		var together Combination
		for _, radio := range e.radiosMeantBy(sentence) {
			var worst *Row
			for _, r := range e.Rows {
				if r.Subject.Radio() == radio && r.Regulator() == regulator && !r.Rule.Over() {
					worst = higherOf(worst, r)
				}
			}
			if worst != nil {
				together = append(together, worst)
			}
		}
		if len(together) > 1 {
			return together, sentence
		}
	}
	return nil, filing.Sentence{}
}

// radiosMeantBy lists the radios that a sentence names, or those of the rows where it says "both" of just two.
func (e *Exhibit) radiosMeantBy(sentence filing.Sentence) []rules.Radio {
	named := rules.RadiosOf(sentence.Text)
	if len(named) > 0 || !slices.Contains(strings.Fields(strings.ToLower(sentence.Text)), "both") {
		return named
	}
	for _, r := range e.Rows {
		if radio := r.Subject.Radio(); !slices.Contains(named, radio) {
			named = append(named, radio)
		}
	}
	if len(named) != 2 {
		return nil
	}
	return named
}

// ShareInTotal is what a row adds to a total whose limit is 1.
func (r *Row) ShareInTotal() float64 {
	switch {
	case r.IsExclusion():
		return rules.EstimatedSAR(r.Rule.MW, r.Rule.MM, r.Rule.MHz, r.Exposure) / rules.SARLimit(r.Exposure)
	case r.Method == rules.ISEDSAR:
		return r.Rule.Share * rules.ISEDExemptShare
	}
	return r.Rule.Share
}

func (c Combination) all(wanted func(*Row) bool) bool {
	return !slices.ContainsFunc(c, func(r *Row) bool { return !wanted(r) })
}

// IsOfMilliwattSources reports whether every row claims the 1 mW exemption.
func (c Combination) IsOfMilliwattSources() bool {
	return len(c) > 0 && c.all(func(r *Row) bool { return r.Method == rules.Exempt1mW })
}

// Shares lists what each row adds to the total. Beside a stronger source, one of 1 mW counts by its Pth.
func (c Combination) Shares() []float64 {
	shares := make([]float64, len(c))
	for i, r := range c {
		shares[i] = r.ShareInTotal()
		mm := orElse(r.Rule.MM, rules.MinDistanceMM)
		if r.Method == rules.Exempt1mW && !c.IsOfMilliwattSources() && Known(r.Rule.MHz) && rules.InScope(rules.ExemptSAR, r.Rule.MHz, mm) {
			shares[i] = r.Rule.MW / rules.Limit(rules.ExemptSAR, r.Rule.MHz, mm, r.Exposure)
		}
	}
	return shares
}

// Sum adds the shares up.
func (c Combination) Sum() float64 {
	var sum float64
	for _, share := range c.Shares() {
		sum += share
	}
	return sum
}

// ShareOf is how much of the limit some radios take together. Sources of 1 mW that are 2 cm apart are not added,
// so where their spacing decides and is not printed, it is NaN.
func (e *Exhibit) ShareOf(c Combination) float64 {
	spacing := e.Said.AntennaSeparation
	switch {
	case e.LacksSpacing(c):
		return math.NaN()
	case c.IsOfMilliwattSources() && spacing != nil && spacing.Base() >= rules.SeparateSourcesMM:
		return slices.Max(c.Shares())
	}
	return c.Sum()
}

// LacksSpacing reports whether sources of 1 mW are exempt only if their antennas are apart, which the filing does not say.
func (e *Exhibit) LacksSpacing(c Combination) bool {
	return c.IsOfMilliwattSources() && e.Said.AntennaSeparation == nil && IsOver(c.Sum())
}
