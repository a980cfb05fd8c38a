package facts

import (
	"cmp"
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Conflict is an input that the filing states otherwise elsewhere.
type Conflict struct {
	Own, Stated *filing.Value
	// StatedIn and StatedPower are set for a power.
	StatedIn    *Transmitter
	StatedPower *budget.Power
	// Favourable conflicts make the row look safer. Doubtful ones rest on an uncertain tie.
	Favourable, Doubtful bool
}

// Conflicts lists the row's conflicts of power, gain and distance, as far as it has any.
func (r *Row) Conflicts() []*Conflict {
	all := []*Conflict{r.TuneUp.Conflict, r.Antenna.Conflict, r.Separation.Conflict}
	return slices.DeleteFunc(all, func(c *Conflict) bool { return c == nil })
}

// Antenna is how a row's gain stands to the antenna table.
type Antenna struct {
	// Gain is the right numeric gain, or 0 where the row's power has none in it.
	Gain float64
	// Correction is what the row's gain is multiplied by to be right.
	Correction float64
	Conflict   *Conflict
	// Unconverted is set where the stated figure in dBi was copied in as the numeric gain.
	Unconverted *budget.Slip
}

func (e *Exhibit) antennaOf(r *Row) Antenna {
	antenna, own := Antenna{Correction: 1}, r.Budget.Gain()
	if p := r.Filed.Power; p != nil && p.Gain != nil {
		own, antenna.Gain = p.Gain, p.Gain.Right
	}
	// A gain that the row took from elsewhere cannot contradict the filing.
	if !r.printsGain() || r.Budget.SeveralAntennas || r.Method.Basis() == rules.ConductedBasis {
		return antenna
	}
	stated, certain := e.otherGain(r, own)
	if stated == nil {
		return antenna
	}
	c := Conflict{Own: own.Value, Stated: stated.Value, Favourable: own.Right < stated.Right}
	if own.Value.Number == stated.Value.Number && stated.Value.Unit == filing.DBi && own.Value.Unit == filing.NoUnit {
		antenna.Unconverted = new(budget.GainSlip(stated, own))
	} else {
		c.Doubtful, antenna.Conflict = !certain, &c
	}
	if c.Favourable && !c.Doubtful && antenna.Gain > 0 {
		antenna.Gain, antenna.Correction = stated.Right, stated.Right/antenna.Gain
	}
	return antenna
}

// withStatedGain gives a far-field row that has neither a gain nor a radiated power the lowest gain that is stated for its radio.
func (e *Exhibit) withStatedGain(row *filing.Row, modes modeCache) *filing.Transmitter {
	radiated := func(p filing.Power) bool { return p.Kind != filing.Conducted }
	farField := row.Method.Outcome() == rules.DensityOutcome || row.Method.Outcome() == rules.DistanceOutcome
	if !farField || len(row.Gains) > 0 || len(row.Powers) == 0 || row.Field != nil || slices.ContainsFunc(row.Powers, radiated) {
		return &row.Transmitter
	}
	stated := e.statedGains.Find(new(tie.NewSubject(&row.Transmitter, modes.of(&row.Transmitter))), tie.SameBand).Best
	if len(stated) == 0 {
		return &row.Transmitter
	}
	lowest := slices.MinFunc(stated, func(x, y *Transmitter) int { return cmp.Compare(x.Budget.Gain().Right, y.Budget.Gain().Right) })
	t := row.Transmitter
	t.Gains = []filing.Gain{{Value: *lowest.Budget.Gain().Value}}
	t.Gains[0].Origin = filing.Inherited
	return &t
}

func (r *Row) printsGain() bool {
	return r.Budget.Gain() != nil && r.Budget.Gain().Value.Origin == filing.Own
}

// otherGain finds the lowest gain that the filing states for the row's radio, unless one of them is the row's.
func (e *Exhibit) otherGain(r *Row, own *budget.Gain) (lowest *budget.Gain, certain bool) {
	ties := e.statedGains.Find(&r.Subject, tie.SameBand)
	for _, t := range either(ties.SameLabel, ties.Best, ties.Possible) {
		for i := range t.Budget.Gains {
			stated := &t.Budget.Gains[i]
			afterLoss := t.Loss != nil && interval.Point(stated.Right/t.Loss.Base()).Widen(0.012).Holds(own.Right)
			if own.Agrees(stated) || afterLoss {
				return nil, false
			}
			if slices.Contains(ties.Best, t) && (lowest == nil || stated.Right < lowest.Right) {
				lowest = stated
			}
		}
	}
	if lowest == nil || own.Right > lowest.Right && (r.Subject.IsMIMO() || len(ties.Best) > 1 || r.Gains[0].Directional) {
		return nil, false
	}
	// The description gives the highest of several antennas.
	if !ties.Named && e.SomeRow(func(other *Row) bool { return other.printsGain() && other.Budget.Gain().Agrees(lowest) }) {
		return nil, false
	}
	return lowest, e.IsCertain(ties)
}

// Separation is how a row's distance stands to the product description.
type Separation struct {
	// MM is the right distance. For a safe distance it is the separation that the filing prescribes.
	MM       float64
	Conflict *Conflict
}

func (e *Exhibit) separationOf(r *Row) Separation {
	if prescribed := e.Said.UserDistance; r.IsSafeDistance() && prescribed != nil && (r.Distance == nil || r.Distance.Origin == filing.Inherited) {
		return Separation{MM: prescribed.Base()}
	}
	mm, stated := r.Filed.MM, e.otherDistance(r)
	if stated == nil {
		return Separation{MM: mm}
	}
	c := &Conflict{Own: r.Distance, Stated: stated, Favourable: mm > stated.Base()}
	c.Doubtful = stated.Bound == ">" || stated.Base() == rules.MobileMM || (stated.Base() < rules.MobileMM) != (mm < rules.MobileMM)
	return Separation{either(c.Favourable && !c.Doubtful, stated.Base(), mm), c}
}

// otherDistance finds the farthest distance that the filing states for the row's radio, unless one of them is the row's.
func (e *Exhibit) otherDistance(r *Row) *filing.Value {
	if r.Distance == nil || r.Distance.Origin != filing.Own || !r.NeedsDistance() {
		return nil
	}
	own, floor := r.Filed.MM, r.FloorMM()
	var farthest *filing.Value
	for _, t := range e.statedDistances.Find(&r.Subject, tie.SameBand).Possible {
		mm := t.Distance.Base()
		same := math.Abs(max(mm, floor)-max(own, floor)) <= 0.5
		quotesDefinition := mm == rules.MobileMM && own < rules.MobileMM
		withinBound := t.Distance.Bound == "<" && own < mm
		if same || quotesDefinition || withinBound {
			return nil
		}
		if farthest == nil || mm > farthest.Base() {
			farthest = t.Distance
		}
	}
	// A far longer distance is that of a measurement, or of another kind of use.
	if farthest == nil || farthest.Base() > 10*max(own, floor) {
		return nil
	}
	// Where the stated distance is evaluated too, this one is a further position.
	if e.SomeRow(func(other *Row) bool {
		return other.Distance != nil && max(other.Distance.Base(), floor) == max(farthest.Base(), floor)
	}) {
		return nil
	}
	return farthest
}
