package recognise

import (
	"math"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// The arithmetic here only tells which number is which. It is lenient, and judges nothing.

// readingSlack is the share by which a computed number may miss a printed one and still be taken for it.
const readingSlack = 0.006

// matches reports whether a computed number, in base units, reads as the printed one.
func (f *fact) matches(base float64) bool { return f.overlaps(base, base) }

func (f *fact) overlaps(low, high float64) bool {
	v := &f.value
	low, high = v.Unit.FromBase(low), v.Unit.FromBase(high)
	slack := 0.6*v.Step + readingSlack*math.Abs(v.Number)
	if v.Unit.Logarithmic() {
		slack = min(0.6*v.Step, 0.06) + 0.03
	}
	return v.Number >= low-slack && v.Number <= high+slack
}

// span gives what a linear number may stand for. Decibels are taken as printed: 5 dBm is seldom a rounded 5.4.
func (f *fact) span() (low, high float64) {
	if !f.linear() || f.value.Step >= 1 {
		return f.base, f.base
	}
	return f.value.Interval()
}

// inputs are the candidates for each input of a calculation.
type inputs struct {
	powers, gains          facts
	frequencies, distances []float64
	// factors are what a power may be multiplied by on its way into a formula; the first is 1.
	factors   []float64
	tolerance *fact
}

func inputsOf(fs facts) inputs {
	in := inputs{factors: []float64{1}}
	factor := func(by float64) {
		if len(in.factors) <= 8 && by > 0 && by != 1 {
			for _, before := range in.factors {
				in.factors = append(in.factors, before*by)
			}
		}
	}
	for _, f := range fs {
		switch f.Role {
		case vocab.RolePower:
			in.powers = append(in.powers, f)
		case vocab.RoleGain:
			in.gains = append(in.gains, f)
		case vocab.RoleFrequency:
			in.frequencies = append(in.frequencies, f.edges()...)
		case vocab.RoleRoot:
			in.frequencies = append(in.frequencies, 1000*f.base*f.base)
		case vocab.RoleDistance:
			in.distances = append(in.distances, f.base)
		case vocab.RoleTolerance:
			in.tolerance = f
			factor(f.toleranceFactor())
		case vocab.RoleDuty:
			factor(f.base)
			if !f.linear() {
				factor(1 / f.base)
			}
		case vocab.RoleLoss:
			factor(min(f.base, 1/f.base))
		case vocab.RoleAntennas:
			factor(f.base)
		default:
		}
	}
	return in
}

func (f *fact) toleranceFactor() float64 {
	if f.value.Unit == filing.Percent {
		return 1 + f.base
	}
	return f.base
}

func (f *fact) edges() []float64 {
	if f.high == nil {
		return []float64{f.base}
	}
	return []float64{f.base, f.high.Base(), (f.base + f.high.Base()) / 2}
}

// gives reports whether a result follows from this power and some of the other inputs.
func (in *inputs) gives(result, power *fact, limits facts) bool {
	low, high := power.span()
	for _, factor := range in.factors {
		if result.Role == vocab.RoleResult && in.givesExclusion(result, low*factor, high*factor, power.base*factor) {
			return true
		}
		if result.Role == vocab.RoleResult {
			continue
		}
		radiated := power.Kind == filing.EIRP || power.Kind == filing.ERP
		if (radiated || len(in.gains) == 0) && in.givesFromEIRP(result, low*factor, high*factor, limits) {
			return true
		}
		if power.Kind == filing.ERP && in.givesFromEIRP(result, 1.64*low*factor, 1.64*high*factor, limits) {
			return true
		}
		for _, gain := range in.gains {
			if least, most := gain.span(); power.Kind != filing.EIRP && in.givesFromEIRP(result, low*least*factor, high*most*factor, limits) {
				return true
			}
		}
	}
	return false
}

func (in *inputs) givesExclusion(result *fact, low, high, mW float64) bool {
	for _, mm := range in.distances {
		for _, mhz := range in.frequencies {
			for _, used := range [...]float64{mm, max(math.Round(mm), rules.MinDistanceMM)} {
				perMW := rules.ExclusionValue(1, used, mhz)
				if result.overlaps(low*perMW, high*perMW) || result.value.Step >= 0.01 && result.matches(rules.Round(mW, 0)*perMW) {
					return true
				}
			}
		}
	}
	return false
}

func (in *inputs) givesFromEIRP(result *fact, low, high float64, limits facts) bool {
	if result.Role == vocab.RoleDensity {
		distances := in.distances
		if result.at != nil {
			distances = []float64{result.at.base}
		}
		for _, mm := range distances {
			if result.overlaps(rules.PowerDensity(low, mm), rules.PowerDensity(high, mm)) {
				return true
			}
		}
		return false
	}
	densities := []float64{1}
	for _, limit := range limits {
		densities = append(densities, limit.base)
	}
	for _, mhz := range in.frequencies {
		densities = append(densities, rules.Limit(rules.MPE, mhz, 0, rules.Exposure{}), rules.Limit(rules.MPE, mhz, 0, rules.Exposure{Occupational: true}))
	}
	for _, density := range densities {
		// Safe distances are often rounded up.
		if result.overlaps(rules.SafeDistance(low, density), rules.SafeDistance(high, density)+0.4*result.value.Unit.ToBase(result.value.Step)) {
			return true
		}
	}
	return false
}

// source gives the first power from which a result follows.
func (in *inputs) source(result *fact, limits facts) *fact {
	for _, power := range in.powers {
		if in.gives(result, power, limits) {
			return power
		}
	}
	return nil
}

// derives reports whether a power follows from the others: in another unit, or with a gain, a tolerance or a duty cycle.
// Unless anyOrder is set, only those printed before it count.
func (in *inputs) derives(power *fact, anyOrder bool) bool {
	total := 0.0
	for _, other := range in.powers {
		if other.column == power.column {
			continue
		}
		if other.Port > 0 {
			total += other.base
		}
		if (anyOrder || other.column < power.column) && other.linear() != power.linear() && sameQuantity(power, other) {
			return true
		}
		if other.column > power.column && !anyOrder || other.value.Number == 0 && power.Kind == filing.Conducted && power.Stage != filing.Maximum {
			continue
		}
		if power.value.Step == 1 && !other.linear() && power.base > 0 && power.base == rules.Round(other.base, 0) || power.linear() && other.linear() && (power.Kind == filing.Higher && power.base == other.base || power.Cues.Has(vocab.Rounded) && power.base == rules.Round(other.base, 0)) {
			return true
		}
		for i, factor := range in.factors {
			if i > 0 && power.matches(other.base*factor) || other.Kind != filing.ERP && in.radiates(power, other.base*factor) {
				return true
			}
		}
		if power.Kind == filing.ERP && other.Kind == filing.EIRP && power.matches(other.base/1.64) {
			return true
		}
	}
	return power.Port == 0 && total > 0 && power.matches(total)
}

func (in *inputs) radiates(power *fact, conducted float64) bool {
	for _, gain := range in.gains {
		eirp := conducted * gain.base
		if power.Kind != filing.Conducted && (power.Kind != filing.ERP && power.matches(eirp) || power.Kind != filing.EIRP && power.matches(eirp/1.64)) {
			return true
		}
	}
	return false
}

var (
	densityMethods   = []rules.Method{rules.MPE, rules.ISEDMPE, rules.EUMPE}
	thresholdMethods = []rules.Method{rules.SARExclusionPower, rules.ExemptSAR, rules.ExemptMPE, rules.ISEDSAR, rules.ISEDEIRP,
		rules.EULowPower, rules.LowThreshold, rules.Exempt1mW}
	exposures = []rules.Exposure{{}, {ISEDIssue: 5}, {Extremity: true}, {Occupational: true}, {Extremity: true, ISEDIssue: 5}}
)

// isLimitOf reports whether a printed limit is the method's, for some of the inputs.
func (in *inputs) isLimitOf(limit *fact, method rules.Method, exposure rules.Exposure) bool {
	frequencies, distances := in.frequencies, in.distances
	if limit.at != nil {
		distances = []float64{limit.at.base}
	}
	if len(frequencies) == 0 {
		frequencies = []float64{2402, 2450, 2480}
	}
	if len(distances) == 0 {
		distances = []float64{rules.MinDistanceMM, 200}
	}
	for _, mhz := range frequencies {
		if method == rules.EUMPE && limit.value.Unit == filing.VPerM && limit.matches(filing.VPerM.ToBase(rules.EUFieldLimit(mhz))) {
			return true
		}
		for _, mm := range distances {
			if wanted := rules.Limit(method, mhz, mm, exposure); within(limit.base, wanted, 0.15) && limit.matches(wanted) {
				return true
			}
		}
	}
	return false
}

// isSomeLimit reports whether a printed limit or threshold is that of any method.
func (in *inputs) isSomeLimit(limit *fact) bool {
	methods := thresholdMethods
	if limit.Role == vocab.RoleLimit {
		if limit.value.Unit == filing.NoUnit || limit.value.Unit == filing.WPerKg {
			return limit.base == 3 || limit.base == 7.5
		}
		methods = densityMethods
	}
	for _, method := range methods {
		for _, exposure := range exposures {
			if (exposure.ISEDIssue == 0 || method == rules.ISEDSAR) && in.isLimitOf(limit, method, exposure) {
				return true
			}
		}
	}
	return false
}

// significance is how much a match with this number proves: little for one digit, all for three.
func (f *fact) significance() float64 {
	if !f.linear() {
		return min(1, 0.55-0.25*math.Log10(f.value.Step))
	}
	return max(0.1, min(1, 0.25+0.4*math.Log10(math.Abs(f.value.Number)/f.value.Step)))
}
