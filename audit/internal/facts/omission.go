package facts

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Omission is a channel or mode that the filing lists, and that comes out higher than any row of its radio.
type Omission struct {
	Listed *Transmitter
	Power  *budget.Power
	// Highest is the highest row of the radio, and Rule what its method makes of the listed power.
	Highest *Row
	Rule    Judgement
	// Minor omissions change nothing that the rule compares, or rest on a doubtful reading.
	Minor bool
}

// anyRadio keys the rows of all radios, for declarations that name none.
const anyRadio rules.Radio = "any"

// radioKey gathers the rows that stand for one radio in one band, by one method.
type radioKey struct {
	method  rules.Method
	radio   rules.Radio
	flavour int
	zone    int
}

// highestRows holds the highest row of each radio.
type highestRows map[radioKey]*Row

func (e *Exhibit) findOmissions() []Omission {
	highest := highestRows{}
	var methods []rules.Method
	for _, r := range e.Rows {
		if !(r.Rule.MHz > 0) || !Known(r.ExactShare(r.Rule)) || r.Filed.Power == nil || r.Filed.Inferred.Power {
			continue
		}
		if !slices.Contains(methods, r.Method) {
			methods = append(methods, r.Method)
		}
		keys := []radioKey{{radio: anyRadio}, {radio: r.Subject.Radio(), flavour: r.Subject.Flavour()}}
		if len(r.Subject.Radios) > 1 {
			keys[1] = radioKey{}
		}
		for _, key := range keys {
			key.method, key.zone = r.Method, Zone(r.Rule.MHz)
			highest[key] = higherOf(highest[key], r)
		}
	}
	var omissions []Omission
	for _, t := range e.Declarations {
		band, known := t.Spectrum()
		for _, method := range either(known, methods, nil) {
			row, ofRadio := highest.standingFor(t, method, Zone(band.Mid()))
			if row == nil {
				continue
			}
			if o, found := e.weigh(t, band, row); found {
				o.Minor = o.Minor || row.ExactShare(o.Rule) <= ofRadio.ExactShare(ofRadio.Rule)
				omissions = append(omissions, o)
			}
		}
	}
	return omissions
}

// standingFor finds the highest row that may stand for a declaration, and the highest of its whole radio.
func (h highestRows) standingFor(t *Transmitter, method rules.Method, zone int) (row, ofRadio *Row) {
	find := func(radio rules.Radio, flavours ...int) (best *Row) {
		for _, flavour := range flavours {
			best = higherOf(best, h[radioKey{method, radio, flavour, zone}])
		}
		return best
	}
	radio, flavour := t.Subject.Radio(), t.Subject.Flavour()
	if radio == "" {
		return find(anyRadio, 0), find(anyRadio, 0)
	}
	ofRadio = higherOf(find(radio, 0, 1, 2), find("", 0, 1, 2))
	if flavour != 0 && find(radio, flavour) != nil {
		return higherOf(find(radio, 0, flavour), find("", 0, flavour)), ofRadio
	}
	return ofRadio, ofRadio
}

// weigh holds a declaration against the row that stands for it.
func (e *Exhibit) weigh(t *Transmitter, band interval.Interval, row *Row) (o Omission, higher bool) {
	power, own := t.Budget.Top, row.Filed.Power.Output()
	if power == nil && len(t.Measured) > 0 && e.Maxima.Len() == 0 && row.TuneUp.State == TuneUpAbsent {
		power = slices.MinFunc(t.Measured, func(x, y *budget.Power) int { return cmp.Compare(x.Right, y.Right) })
	}
	if power == nil || power.Kind != own.Kind || power.Averaged != own.Averaged || power.Shown() == nil || t.Subject.IsGSM() || t.Duty != nil {
		return o, false
	}
	mhz := row.worstEdge(band, row.Rule.MM)
	if t.Subject.HighMHz == 0 && band.Holds(row.Rule.MHz) {
		// A mode's name does not say which channels of its band the device uses.
		mhz = row.Rule.MHz
	}
	// A power that rounds to the row's is the row's.
	rise := power.Right / (own.Right * row.TuneUp.Correction)
	if own.Value != nil && rounding.Printed(own.Value).Holds(power.Exact) || math.Abs(rise-1) < LeastRise-1 {
		rise = 1
	}
	o = Omission{Listed: t, Power: power, Highest: row, Rule: row.Judge(row.Rule.MW*rise, mhz)}
	if !(row.ExactShare(o.Rule) > row.ExactShare(row.Rule)*LeastRise) || t.Subject.HighMHz == 0 && rise <= 1 {
		return o, false
	}
	sameRounded := row.IsExclusionValue() && o.Rule.Value <= row.Rule.Value
	// The edge of a range need not be a channel, and a few percent between channels change nothing.
	onlyChannel := rise <= 1 && (t.Frequency == nil || !row.IsExclusionValue() && !o.Rule.Over())
	o.Minor = sameRounded || onlyChannel || e.isDoubtful(&o)
	return o, true
}

// isDoubtful reports whether the listed power and the row's may not be comparable.
func (e *Exhibit) isDoubtful(o *Omission) bool {
	row, t := o.Highest, o.Listed
	rowInDoubt := row.Filed.Power.Ops.Has(budget.ApplyDuty) || row.Filed.Inferred.Frequency || row.TuneUp.Doubtful ||
		slices.ContainsFunc(row.Conflicts(), func(c *Conflict) bool { return c.Doubtful && c.Favourable })
	vague := t.Frequency == nil && (t.Label == "" || o.Power.Stage == filing.Unstated && t.Budget.Top == nil)
	otherPorts := o.Power.Ops.Has(budget.AddPorts) != row.Filed.Power.Ops.Has(budget.AddPorts) ||
		t.Subject.IsMIMO() != row.Subject.IsMIMO() && row.Antenna.Gain > 0
	peakAgainstAverage := t.Budget.Top == nil && e.IsPeak(t) && o.Rule.MW > 1.6*row.Rule.MW
	return rowInDoubt || vague || otherPorts || peakAgainstAverage
}

// InPlaceOfOwn is what the rule would take if the row had another power: with the row's gain and losses, where the two are of one kind.
func (r *Row) InPlaceOfOwn(power *budget.Power) float64 {
	if r.Filed.Power == nil || r.Filed.Power.Output().Kind != power.Kind {
		return power.Right
	}
	return power.Right * r.Rule.MW / (r.Filed.Power.Output().Right * r.TuneUp.Correction)
}
