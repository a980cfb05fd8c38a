package facts

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Combination holds one row for each of the radios that may transmit together.
type Combination []*Row

// WorstOfEachRadio takes the rows of the first regulator, since each regulator has its own total.
func (e *Exhibit) WorstOfEachRadio() Combination {
	var worst Combination
	index := map[string]int{}
	var unnamed *Row
	for _, r := range e.Rows {
		if r.Regulator() != e.Rows[0].Regulator() {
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
func (e *Exhibit) SaidTogether() (Combination, filing.Sentence) {
	if len(e.Totals) > 0 || len(e.Said.NeverTogether) > 0 {
		return nil, filing.Sentence{}
	}
	for _, sentence := range e.Said.Together {
		var together Combination
		for _, radio := range rules.RadiosOf(sentence.Text) {
			var worst *Row
			for _, r := range e.Rows {
				if r.Subject.Radio() == radio && r.Regulator() == e.Rows[0].Regulator() && !r.Rule.Over() {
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

// ShareInTotal is what a row adds to a total whose limit is 1.
func (r *Row) ShareInTotal() float64 {
	if r.IsExclusion() {
		return rules.EstimatedSAR(r.Rule.MW, r.Rule.MM, r.Rule.MHz, r.Exposure) / rules.SARLimit(r.Exposure)
	}
	return r.Rule.Share
}

// Share is the total of the rows' shares.
func (c Combination) Share() float64 {
	var share float64
	for _, r := range c {
		share += r.ShareInTotal()
	}
	return share
}
