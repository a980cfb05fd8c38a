package recognise

import (
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"slices"
	"strings"
)

// readAsChannels reads three like columns under a loose heading that names a low, a middle and a high channel.
func (s *sheet) readAsChannels() {
	whole, columns := vocab.Parse(s.Loose), numberColumns(s.Table)
	if !whole.Cues.All(vocab.Lower|vocab.Middle|vocab.Upper) || s.hasOutcome() || s.hasRole(vocab.RoleFrequency) && whole.Cues.Has(vocab.Frequency) || len(columns) < 3 {
		return
	}
	all := phrases(s.Loose, false)
	power := slices.IndexFunc(all, func(l vocab.Label) bool { return l.Unit == filing.DBm })
	if power < 0 || len(columns) > 4 {
		return
	}
	for i, position := range []string{"Low", "Middle", "High"} {
		c := columns[i].index
		s.headings[c] = vocab.Parse(position + " channel " + all[power].Text)
		s.readings[c] = &option{Meaning: powerMeaning(&all[power], filing.DBm), label: all[power].Text}
	}
	if len(columns) == 4 && whole.Cues.Has(vocab.Tolerance) {
		c := columns[3].index
		s.headings[c], s.readings[c] = vocab.Parse("Tolerance"), &option{Meaning: vocab.Meaning{Role: vocab.RoleTolerance, Unit: filing.DB}}
	}
}

// readAsTotals reads a table of ratios and their sum whose heading has lost its columns: the sum is last, or before its limit.
func (s *sheet) readAsTotals() {
	whole, columns := vocab.Parse(s.Loose), numberColumns(s.Table)
	if !whole.Cues.Has(vocab.Total) && !whole.Cues.All(vocab.Together|vocab.Ratio) || hasUnitOf(&whole, lex.Power) || hasUnitOf(&whole, lex.Frequency) || len(columns) < 3 {
		return
	}
	part, unit := vocab.RoleRatio, filing.NoUnit
	if whole.Unit == filing.WPerKg {
		part, unit = vocab.RoleEstimate, filing.WPerKg
	}
	roles := append(slices.Repeat([]vocab.Role{part}, len(columns)-1), vocab.RoleSum)
	if last := columns[len(columns)-1]; len(columns) > 3 && (last.between(1, 1) || last.between(1.6, 1.6)) {
		roles = append(roles[1:], vocab.RoleLimit)
	}
	for i, column := range columns {
		s.readings[column.index] = &option{Meaning: vocab.Meaning{Role: roles[i], Unit: unit}}
	}
}

// namesEveryColumn reports whether a loose heading has words and a unit in brackets for each of three or more columns.
func (s *sheet) namesEveryColumn() bool {
	named := 0
	for _, o := range s.readings {
		if o != nil && (o.phrase == 0 || o.isGuess || o.Cues == 0) {
			return false
		}
		named += boolRank(o != nil)
	}
	return named > 2 && strings.Count(s.Loose, "(")+strings.Count(s.Loose, "[") >= named
}

// isLooseGuess spots a numeric gain or a rough frequency that no heading names, in a table with no result to prove it.
func (s *sheet) isLooseGuess(f *fact) bool {
	rough := f.Role == vocab.RoleFrequency && f.Unit == filing.GHz && f.value.Step > 0.005
	return (f.Role == vocab.RoleGain && f.linear() || rough) && s.readings[f.column] != nil && s.readings[f.column].isGuess
}

// partPowerFromEIRP mends one phrase that was two headings: where two neighbouring EIRPs differ and the first repeats a conducted power, it is one.
func partPowerFromEIRP(chosen []*option) {
	isPower := func(o *option, kind filing.PowerKind) bool {
		return o.Role == vocab.RolePower && o.Kind == kind && len(o.samples[0]) == 1
	}
	for i, o := range chosen[:max(len(chosen)-1, 0)] {
		if next := chosen[i+1]; !isPower(o, filing.EIRP) || !isPower(next, filing.EIRP) || sameQuantity(o.samples[0][0], next.samples[0][0]) {
			continue
		}
		if slices.ContainsFunc(chosen[:i], func(earlier *option) bool {
			return isPower(earlier, filing.Conducted) && sameQuantity(earlier.samples[0][0], o.samples[0][0])
		}) {
			o.Kind = filing.Conducted
		}
	}
}
