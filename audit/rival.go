package audit

import (
	"math"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// rival is a channel or mode that the filing lists, and that comes out higher than any row of its radio.
type rival struct {
	*source
	power *chain.Power
	// row is the highest row of the radio; mW, mhz, value and share are the rival's by that row's method.
	row                   *line
	mW, mhz, value, share float64
	// minor rivals change nothing that the rule compares, or rest on a doubtful reading.
	minor bool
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

// zoneOf numbers the stretches of spectrum within which one antenna gain holds.
func zoneOf(mhz float64) int {
	edges := []float64{600, 760, 800, 860, 1000, 1800, 2200, 2390, 2495, 3000, 5100, 5400, 5724, 5900, 7200}
	if mhz < edges[0] {
		return int(math.Floor(math.Log2(mhz/edges[0]) * 2))
	}
	zone, _ := slices.BinarySearch(edges, mhz)
	return zone
}

// bands lists where a declaration transmits.
func (s *source) bands() []chain.Span {
	if s.subject.HighMHz > 0 {
		return []chain.Span{{Low: s.subject.LowMHz, High: s.subject.HighMHz}}
	}
	if len(s.subject.Bands) == 1 {
		return []chain.Span{{Low: s.subject.Bands[0].LowMHz, High: s.subject.Bands[0].HighMHz}}
	}
	return nil
}

func (a *analysis) findRivals() {
	highest := map[radioKey]*line{}
	var methods []rules.Method
	for _, l := range a.lines {
		if !(l.mhz > 0) || !isNumber(l.exactShare(l.mW, l.mhz)) || l.inferred.power {
			continue
		}
		if !slices.Contains(methods, l.method) {
			methods = append(methods, l.method)
		}
		keys := []radioKey{{radio: anyRadio}, {radio: l.subject.Radio(), flavour: l.subject.Flavour()}}
		if len(l.subject.Radios) > 1 {
			keys[1] = radioKey{}
		}
		for _, key := range keys {
			key.method, key.zone = l.method, zoneOf(l.mhz)
			if other := highest[key]; other == nil || l.exactShare(l.mW, l.mhz) > other.exactShare(other.mW, other.mhz) {
				highest[key] = l
			}
		}
	}
	for _, s := range a.declarations {
		for _, band := range s.bands() {
			for _, method := range methods {
				a.weigh(s, band, method, highest)
			}
		}
	}
}

// weigh holds a declaration against the highest row that may stand for it.
func (a *analysis) weigh(s *source, band chain.Span, method rules.Method, highest map[radioKey]*line) {
	find := func(radio rules.Radio, flavours ...int) (best *line) {
		for _, flavour := range flavours {
			best = higherOf(best, highest[radioKey{method, radio, flavour, zoneOf(band.Mid())}])
		}
		return best
	}
	radio := s.subject.Radio()
	ofRadio := higherOf(find(radio, 0, 1, 2), find("", 0, 1, 2))
	if radio == "" {
		ofRadio = find(anyRadio, 0)
	}
	row := ofRadio
	if flavour := s.subject.Flavour(); radio != "" && flavour != 0 && find(radio, flavour) != nil {
		row = higherOf(find(radio, 0, flavour), find("", 0, flavour))
	}
	if row == nil {
		return
	}
	power, own := s.chain.Top, row.power.Source()
	if power == nil && len(s.measured) > 0 && (a.maxima.Len() == 0 && row.tuneUp.state == tuneUpAbsent) {
		power = slices.MinFunc(s.measured, func(x, y *chain.Power) int { return sign(x.Right - y.Right) })
	}
	if power == nil || power.Kind != own.Kind || power.Averaged != own.Averaged || power.Shown() == nil || s.subject.IsGSM() || s.Duty != nil {
		return
	}
	r := rival{source: s, power: power, row: row, mhz: row.worstEdge(band)}
	if s.subject.HighMHz == 0 && band.Holds(row.mhz) {
		// A mode's name does not say which channels of its band the device uses.
		r.mhz = row.mhz
	}
	// A power that rounds to the row's is the row's.
	ownMW := own.Right * row.powerCorrection()
	rise := power.Right / ownMW
	if shown := own.Shown(); shown == own && chain.Printed(own.Value).Holds(power.Exact) || math.Abs(rise-1) < 0.003 {
		rise = 1
	}
	r.mW = row.mW * rise
	r.value, _, r.share = row.apply(r.mW, r.mhz)
	rivalShare := row.exactShare(r.mW, r.mhz)
	if !(rivalShare > row.exactShare(row.mW, row.mhz)*1.003) || s.subject.HighMHz == 0 && rise <= 1 {
		return
	}
	r.minor = rivalShare <= ofRadio.exactShare(ofRadio.mW, ofRadio.mhz) || a.isDoubtful(&r)
	if row.method == rules.SARExclusion {
		r.minor = r.minor || r.value <= row.recomputed
	}
	// The edge of a range need not be a channel, and a few percent between channels change nothing.
	if rise <= 1 && (s.Frequency == nil || row.method != rules.SARExclusion && !isOver(r.share)) {
		r.minor = true
	}
	a.rivals = append(a.rivals, r)
}

// isDoubtful reports whether the rival's power and the row's may not be comparable.
func (a *analysis) isDoubtful(r *rival) bool {
	row := r.row
	rowInDoubt := row.power.Ops.Has(chain.ApplyDuty) || row.inferred.frequency || row.tuneUp.doubtful ||
		slices.ContainsFunc(row.conflicts, func(c conflict) bool { return c.doubtful && c.favourable })
	vague := r.Frequency == nil && (r.Label == "" || r.power.Stage == filing.Unstated && r.chain.Top == nil)
	otherPorts := r.power.Ops.Has(chain.AddPorts) != row.power.Ops.Has(chain.AddPorts) || r.subject.IsMIMO() != row.subject.IsMIMO() && row.gain > 0
	return rowInDoubt || vague || otherPorts || r.chain.Top == nil && a.isPeak(r.source) && r.mW > 1.6*row.mW
}

// powerCorrection is the part of the row's correction that is of its power and not of its gain.
func (l *line) powerCorrection() float64 {
	if l.gain > 0 {
		return l.tuneUp.correction * l.power.Gain.Right / l.gain
	}
	return l.tuneUp.correction
}

func higherOf(x, y *line) *line {
	if x == nil || y != nil && y.exactShare(y.mW, y.mhz) > x.exactShare(x.mW, x.mhz) {
		return y
	}
	return x
}
