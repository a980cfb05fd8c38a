package account

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/expression"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/rows"
	"rfaudit/extract/internal/reading/totals"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// printed is the figures of the rows and totals, and those that follow from them, sorted so that a restatement is found quickly.
type printed struct {
	rows []rows.Row
	// byDimension is in base units. Plain has every figure as printed too, since a unit may be left out.
	byDimension map[lex.Dimension][]interval.Interval
	// peaks is the highest power of the rows at each frequency, or at none.
	peaks    []peak
	operands map[float64]bool
}

type peak struct {
	band  interval.Interval
	radio rules.Radio
	mW    float64
}

func printedIn(list []rows.Row, sums []totals.Total) *printed {
	p := &printed{rows: list, byDimension: map[lex.Dimension][]interval.Interval{}}
	for i := range list {
		p.addRow(&list[i].Row)
	}
	for i := range sums {
		p.add(&sums[i].Total, sums[i].Limit)
		for t := range sums[i].Terms {
			p.add(&sums[i].Terms[t].Value, sums[i].Terms[t].Over)
		}
	}
	p.sort()
	return p
}

func (p *printed) sort() {
	for dimension, values := range p.byDimension {
		slices.SortFunc(values, func(a, b interval.Interval) int { return cmp.Compare(a.Mid(), b.Mid()) })
		p.byDimension[dimension] = slices.Compact(values)
	}
}

func (p *printed) add(values ...*filing.Value) {
	for _, v := range values {
		if v == nil {
			continue
		}
		dimension := dimensionOf(v.Unit)
		p.byDimension[dimension] = append(p.byDimension[dimension], relation.InputOf(v))
		if v.Unit != filing.NoUnit {
			p.derive(lex.Plain, v.Number)
		}
	}
}

func (p *printed) derive(dimension lex.Dimension, numbers ...float64) {
	for _, number := range numbers {
		if !math.IsNaN(number) {
			p.byDimension[dimension] = append(p.byDimension[dimension], interval.Point(number))
		}
	}
}

func dimensionOf(unit filing.Unit) lex.Dimension {
	if dimension := lex.DimensionOf(unit); unit != filing.Percent && dimension != lex.Gain {
		return dimension
	}
	return lex.Plain
}

func (p *printed) addRow(r *filing.Row) {
	p.add(r.Frequency, r.Distance, r.Result, r.Limit, r.Ratio, r.EstimatedSAR, r.Tolerance, r.Duty, r.Loss, r.Field)
	for i := range r.Gains {
		p.add(&r.Gains[i].Value)
		p.derive(lex.Plain, r.Gains[i].Base())
	}
	top := peak{band: interval.Interval{Lo: 0, Hi: math.Inf(1)}, radio: cmp.Or(rules.RadioOf(r.Label), rules.RadioOf(r.Section))}
	mhz, mm := math.NaN(), math.NaN()
	if r.Frequency != nil {
		top.band, mhz = interval.Point(r.Frequency.Base()), r.Frequency.Base()
	} else if r.Band != nil {
		top.band, mhz = interval.Interval{Lo: r.Band.Low.Base(), Hi: r.Band.High.Base()}, r.Band.Low.Base()
	}
	if r.Distance != nil {
		mm = r.Distance.Base()
	}
	for i := range r.Powers {
		power := &r.Powers[i]
		p.add(&power.Value)
		p.derive(lex.Plain, power.Base(), power.Base()/1000)
		top.mW = max(top.mW, relation.OutputOf(&power.Value).Hi)
	}
	if at := slices.IndexFunc(p.peaks, func(other peak) bool { return other.radio == top.radio && other.band == top.band }); at >= 0 {
		p.peaks[at].mW = max(p.peaks[at].mW, top.mW)
	} else if len(p.peaks) < 500 {
		p.peaks = append(p.peaks, top)
	}
	limit := rules.Limit(r.Method, mhz, mm, r.Exposure)
	p.derive(lex.Plain, limit, mhz/1000, math.Sqrt(mhz/1000))
	switch r.Method.Outcome() {
	case rules.ThresholdOutcome:
		p.derive(lex.Power, limit)
		p.derive(lex.Plain, r.Used.Base()/limit)
	case rules.ExclusionOutcome:
		p.derive(lex.Power, rules.Limit(rules.SARExclusionPower, mhz, mm, r.Exposure), rules.Round(r.Used.Base(), 0))
		p.derive(lex.Plain, rules.RoundedExclusionValue(r.Used.Base(), mm, mhz), r.Result.Number/limit)
		p.derive(lex.Other, r.Result.Number/7.5, r.Result.Number/18.75)
	case rules.DensityOutcome:
		p.derive(lex.Density, limit, rules.Limit(r.Method, mhz, mm, rules.Exposure{Occupational: true}))
		p.derive(lex.Plain, r.Result.Base()/limit, limit*10)
		p.derive(lex.Length, mm*math.Sqrt(r.Result.Base()/limit))
		p.derive(lex.Power, r.Result.Base()*4*math.Pi*mm*mm/100)
	default:
		p.derive(lex.Density, limit)
	}
}

// restates reports whether a figure is one of those of the rows, to the digits that it has.
func (p *printed) restates(v *filing.Value) bool {
	values, own := p.byDimension[dimensionOf(v.Unit)], relation.OutputOf(v)
	if dimensionOf(v.Unit) == lex.Plain && v.Unit != filing.Percent {
		own = interval.Printed(v.Number, v.Step)
	}
	at, _ := slices.BinarySearchFunc(values, own.Mid(), func(value interval.Interval, mid float64) int { return cmp.Compare(value.Mid(), mid) })
	return slices.ContainsFunc(values[max(at-3, 0):min(at+3, len(values))], func(value interval.Interval) bool {
		return math.Abs(value.Mid()-own.Mid()) <= max(own.Width(), value.Width()/2)+0.002*math.Abs(own.Mid())
	})
}

// covers reports whether some row evaluates at least this power, in the same band.
func (p *printed) covers(mW float64, band *interval.Interval) bool {
	return slices.ContainsFunc(p.peaks, func(top peak) bool { return top.mW*1.02 >= mW && (band == nil || top.band.Widen(0.2).Overlaps(*band)) })
}

func isConstant(v *filing.Value) bool {
	return quoted.InRule(v.Number, v.Unit) || v.Unit == filing.NoUnit && quoted.InFormula(v.Number)
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// addOperands notes the operands of the formulas that hold, which a sentence may state beforehand.
func (p *printed) addOperands(l *ledger.Ledger, formulas []expression.Formula) {
	p.operands = map[float64]bool{}
	for _, formula := range formulas {
		for _, operand := range formula.Operands {
			if number := l.Tokens[operand.Token].Figure.Value; formula.Holds && !quoted.InFormula(number) {
				p.operands[number] = true
			}
		}
	}
}

// namesRadios reports whether every row says which radio it is for, so that the audit can tell one that is left out.
func (p *printed) namesRadios() bool {
	return !slices.ContainsFunc(p.peaks, func(top peak) bool { return top.radio == "" })
}
