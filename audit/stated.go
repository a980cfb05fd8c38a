package audit

import (
	"math"
	"slices"

	"rfaudit/audit/internal/chain"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// compareGain holds the gain that the row prints against the antenna table.
func (a *analysis) compareGain(l *line) {
	own := l.chain.Gain()
	if l.power != nil && l.power.Gain != nil {
		own = l.power.Gain
		l.gain = own.Right
	}
	// A gain that the row took from elsewhere cannot contradict the filing.
	if l.chain.Gain() == nil || l.chain.Gain().Value.Origin != filing.Own || l.chain.SeveralAntennas || slices.Equal(l.wantedKinds(), []filing.PowerKind{filing.Conducted}) {
		return
	}
	ties := a.gains.Find(&l.subject, tie.SameBand)
	var lowest *chain.Gain
	for _, s := range either(ties.SameLabel, ties.Best, ties.Possible) {
		for i := range s.chain.Gains {
			stated := &s.chain.Gains[i]
			afterLoss := s.Loss != nil && chain.Point(stated.Right/s.Loss.Base()).Widen(0.012).Holds(own.Right)
			if own.Agrees(stated) || afterLoss {
				return
			}
			if slices.Contains(ties.Best, s) && (lowest == nil || stated.Right < lowest.Right) {
				lowest = stated
			}
		}
	}
	if lowest == nil || own.Right > lowest.Right && (l.subject.IsMIMO() || len(ties.Best) > 1 || l.Gains[0].Directional) {
		return
	}
	if !ties.Named && a.someRow(func(r *line) bool {
		return r.chain.Gain() != nil && r.chain.Gain().Value.Origin == filing.Own && r.chain.Gain().Agrees(lowest)
	}) {
		// The description gives the highest of several antennas.
		return
	}
	c := conflict{quantity: "gain", own: own.Value, stated: lowest.Value, statedText: shownGain(lowest.Value), favourable: own.Right < lowest.Right}
	if own.Value.Number == lowest.Value.Number && lowest.Value.Unit == filing.DBi && own.Value.Unit == filing.NoUnit {
		// The figure in dBi was copied in as the numeric gain.
		l.chain.Slips = append(l.chain.Slips, chain.GainSlip(lowest, own))
	} else {
		c.doubtful = !a.certain(ties)
		l.conflicts = append(l.conflicts, c)
	}
	if c.favourable && !c.doubtful && l.gain > 0 {
		l.tuneUp.correction *= lowest.Right / l.gain
		l.gain = lowest.Right
	}
}

// compareDistance holds the distance that the row prints against the product description.
func (a *analysis) compareDistance(l *line) {
	if l.Distance == nil || l.Distance.Origin != filing.Own || !l.needsDistance() {
		return
	}
	floor := either(l.hasFloor(), rules.MinDistanceMM, 0.0)
	ties := a.distances.Find(&l.subject, tie.SameBand)
	var farthest *filing.Value
	for _, s := range ties.Possible {
		mm := s.Distance.Base()
		// 20 cm is also what sets mobile devices apart from portable ones, and is quoted as such.
		if math.Abs(max(mm, floor)-max(l.mm, floor)) <= 0.5 || mm == 200 && l.mm < 200 || s.Distance.Bound == "<" && l.mm < mm {
			return
		}
		if farthest == nil || mm > farthest.Base() {
			farthest = s.Distance
		}
	}
	// Where the stated distance is evaluated too, this one is a further position.
	if farthest == nil || a.someRow(func(r *line) bool {
		return r.Distance != nil && max(r.Distance.Base(), floor) == max(farthest.Base(), floor)
	}) {
		return
	}
	if farthest.Base() > 10*max(l.mm, floor) {
		// So long a distance is that of a measurement, or of another kind of use.
		return
	}
	c := conflict{quantity: "distance", own: l.Distance, stated: farthest, statedText: shown(farthest), favourable: l.mm > farthest.Base()}
	c.doubtful = farthest.Bound == ">" || farthest.Base() == 200 || (farthest.Base() < 200) != (l.mm < 200)
	l.conflicts = append(l.conflicts, c)
	if c.favourable && !c.doubtful {
		l.mm = farthest.Base()
	}
}

// maxSearched bounds the lines that are looked at for each row, which keeps an audit linear.
const maxSearched = 200

func (a *analysis) someRow(wanted func(*line) bool) bool {
	return slices.ContainsFunc(a.lines[:min(len(a.lines), maxSearched)], wanted)
}
