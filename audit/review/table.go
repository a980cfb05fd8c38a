package review

import (
	"slices"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// cells makes the table's figures, and marks those that a finding points at.
type cells struct{ findings []Finding }

func (c cells) of(s *source, f application.Figure, value float64, unit filing.Unit, what string) Cell {
	cell := Cell{Value: rules.Round(value, 3), Unit: unit, Quantity: what, File: s.File, Kind: s.Kind, At: f.At, Line: f.Line}
	for i, finding := range c.findings {
		if slices.Contains(finding.Evidence, s.evidence(f)) && finding.Check != exhibitMissing.ID {
			cell.Findings = append(cell.Findings, i+1)
		}
	}
	return cell
}

func (c cells) power(s *source, p *application.Power) Cell {
	if p.Kind == application.FieldStrength {
		return c.of(s, p.Figure, p.Number, filing.DBuVPerM, quantity(p))
	}
	return c.of(s, p.Figure, decibels(p.Value), filing.DBm, quantity(p))
}

func (d *device) table(findings []Finding) []Radio {
	c := cells{findings}
	table := []Radio{}
	for _, r := range d.radios {
		line := Radio{Name: r.Name(), Evaluated: len(r.rows)+len(r.excused) > 0, Exhibit: []Cell{}, Measured: []Cell{}, Granted: []Cell{}, TuneUp: []Cell{}, Gains: []Cell{}}
		line.LowMHz, line.HighMHz = r.span()
		for _, m := range r.mentions {
			line.Modes = append(line.Modes, m.figure.Modes...)
		}
		line.Modes = slices.Compact(slices.Sorted(slices.Values(line.Modes)))
		for _, e := range r.exhibits() {
			conducted, radiated, gain := e.highest()
			var own []Cell
			for _, power := range []*application.Power{conducted, radiated} {
				if power != nil {
					own = append(own, c.power(e.source, power))
				}
			}
			if gain != nil {
				own = append(own, c.of(e.source, *gain, decibels(gain.Value), filing.DBi, "gain"))
			}
			line.Exhibit = appendNew(line.Exhibit, own...)
		}
		for _, p := range r.powers {
			switch cell := c.power(p.source, &p.figure); {
			case p.source.Kind == application.Grant:
				line.Granted = appendNew(line.Granted, cell)
			case p.figure.Stage == filing.Maximum:
				line.TuneUp = appendNew(line.TuneUp, cell)
			default:
				line.Measured = appendNew(line.Measured, cell)
			}
		}
		for _, g := range r.gains {
			cell := c.of(g.source, g.figure.Figure, decibels(g.figure.Value), filing.DBi, "gain")
			// Of a sweep, the peak is enough, unless a finding is about another point.
			switch i := slices.IndexFunc(line.Gains, func(o Cell) bool { return o.File == cell.File }); {
			case i < 0:
				line.Gains = append(line.Gains, cell)
			case len(cell.Findings) > 0 || len(line.Gains[i].Findings) == 0 && cell.Value > line.Gains[i].Value:
				line.Gains[i] = cell
			}
		}
		table = append(table, line)
	}
	return table
}

// appendNew leaves out what a document gives twice.
func appendNew(list []Cell, more ...Cell) []Cell {
	for _, cell := range more {
		i := slices.IndexFunc(list, func(o Cell) bool { return o.File == cell.File && o.Value == cell.Value && o.Quantity == cell.Quantity })
		if i < 0 {
			list = append(list, cell)
		} else if len(cell.Findings) > 0 {
			list[i] = cell
		}
	}
	return list
}

func (d *device) separationCells(findings []Finding) []Cell {
	c := cells{findings}
	list := []Cell{}
	for _, r := range d.rows {
		if mm := r.distance(); mm > 0 && r.in.Distance != nil {
			list = appendNew(list, c.of(r.source, *r.in.Distance, mm, filing.MM, "evaluated"))
		}
	}
	for _, s := range d.sources {
		for _, stated := range s.Separations {
			list = appendNew(list, c.of(s, stated.Figure, stated.Base(), filing.MM, map[bool]string{true: "measured", false: "prescribed"}[s.Kind == application.SARReport]))
		}
	}
	return list
}
