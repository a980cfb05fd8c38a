package recognise

import (
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"slices"
	"strings"
)

// isQuoted reports whether the table reprints the regulation: limits by frequency, with no device's power.
func (s *sheet) isQuoted() bool {
	formulas := 0
	for _, line := range s.Lines {
		formulas += strings.Count(strings.ReplaceAll(line.Text, "60/f", ""), "/f")
		formulas += 2 * boolRank(containsAny(line.Text, "f/300", "f/1500") && containsAny(strings.ReplaceAll(line.Text, " ", ""), "300-1,500", "300-1500"))
		formulas += boolRank(containsAny(line.Text, "100,000", "100000", "100 000"))
	}
	// Pth is quoted in two lines, of 2040 f and of 3060.
	definesPth := slices.ContainsFunc(s.Lines, func(l *layout.Line) bool { return strings.Contains(l.Text, "2040") && strings.Contains(l.Text, "f") })
	if surely := formulas > 2 || !s.confirmed && (definesPth || s.isExcerptOfLookup() || len(s.Rows) > 4 && s.isLookup() && !s.hasRole(vocab.RoleThreshold)); surely || s.confirmed {
		return surely
	}
	distances, wide := map[float64]bool{}, false
	for _, token := range vocab.Parse(s.heading).Quantities {
		if lex.DimensionOf(token.Unit) == lex.Length {
			distances[token.Figure.Value] = true
		}
	}
	for _, row := range s.Rows {
		for _, cell := range row.Cells {
			wide = wide || len(cell.Figures) > 0 && cell.Figures[0].High != nil && cell.Figures[0].High.Value > 2*cell.Figures[0].Figure.Value && cell.Figures[0].High.Value > 25
		}
	}
	named := slices.ContainsFunc(s.readings, func(o *option) bool {
		return o != nil && o.Role == vocab.RolePower && o.Cues.Has(vocab.Power|vocab.TuneUp|vocab.Nominal|vocab.Measured) && !o.Cues.Has(vocab.Limit)
	})
	return !named && (wide || len(distances) > 2 || s.isLookup())
}

// isLookup spots a table of thresholds by frequency and distance: whole numbers that rise along every row.
func (s *sheet) isLookup() bool {
	for _, row := range s.Rows {
		rising, last := 0, 0.0
		for _, cell := range row.Cells {
			if len(cell.Figures) == 1 && cell.Figures[0].Figure.Step == 1 {
				if cell.Figures[0].Figure.Value > last {
					rising++
				}
				last = cell.Figures[0].Figure.Value
			}
		}
		if rising < 4 {
			return false
		}
	}
	return true
}

// isExcerptOfLookup spots a few rows of a published table of thresholds: whole numbers only, at the table's own frequencies.
func (s *sheet) isExcerptOfLookup() bool {
	frequencies := map[float64]bool{}
	for _, row := range s.Rows {
		var figures []lex.Token
		for _, cell := range row.Cells {
			figures = append(figures, cell.Figures...)
		}
		if len(figures) < 2 || !isTableFrequency(figures[0].Figure.Value) || slices.ContainsFunc(figures, func(t lex.Token) bool { return t.Figure.Step < 1 }) {
			return false
		}
		frequencies[figures[0].Figure.Value] = true
	}
	return len(frequencies) > 1 && !s.hasRole(vocab.RoleGain) && !vocab.CuesOf(s.heading).Has(vocab.TuneUp|vocab.Conducted|vocab.EIRP|vocab.ERP|vocab.Max)
}

// isTableFrequency knows the frequencies for which RSS-102 and the KDB publications tabulate thresholds.
func isTableFrequency(mhz float64) bool {
	return slices.Contains([]float64{150, 300, 450, 835, 900, 1500, 1900, 2450, 3500, 3600, 5200, 5400, 5800}, mhz)
}

// isOutputPowerLimit knows the limits of the radio tests: 125 mW, 250 mW, 1 W, 4 W and round numbers of dBm.
func isOutputPowerLimit(threshold *fact) bool {
	if threshold.value.Unit == filing.DBm && threshold.value.Number >= 17 && threshold.value.Number == float64(int(threshold.value.Number)) {
		return true
	}
	return slices.ContainsFunc([]float64{125, 250, 1000, 4000}, func(mW float64) bool { return within(threshold.base, mW, 0.002) }) || threshold.value.Unit == filing.DBm && threshold.base > 100 && threshold.base < 1000 && !threshold.Cues.Has(vocab.ERP|vocab.EIRP) && !strings.Contains(strings.ToLower(threshold.label), "thresh")
}

// isEmissionLimit knows the limit of an unwanted emission: no exposure threshold is under 1 mW.
func isEmissionLimit(threshold *fact) bool { return threshold != nil && threshold.value.Number < 0 }
