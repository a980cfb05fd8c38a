// Package generate makes exhibits whose truth is known. What an exhibit says (Content) and how it says it (Layout)
// come from seeds of their own, so that one can be changed while the other is held.
package generate

import (
	"math"
	"math/rand/v2"
	"slices"

	"rfaudit/rules"
)

// Content is the figures of an exhibit, in MHz, dBm, mW, mm and mW/cm2.
type Content struct {
	Method   rules.Method
	Exposure rules.Exposure
	Fault    Fault
	// FaultyRow is the index of the row that holds the fault.
	FaultyRow int

	lines []line
	// printed lists the quantities that the exhibit prints, in their natural order.
	printed []quantity
	// carriesPrinted is set when the lab works on from each rounded figure, and not from the exact one.
	carriesPrinted bool
	// roundsByRule is set when the lab rounds power and result as KDB 447498 prescribes.
	roundsByRule bool
	digits       int
}

type quantity int

const (
	frequency quantity = iota
	measured
	nominal
	tolerance
	maximumDBm
	maximumMW
	gainDBi
	gainNumeric
	radiatedDBm
	radiatedMW
	distance
	result
	limit
	quantities
)

// figure is a number as it is printed.
type figure struct {
	value    float64
	decimals int
}

func fixed(x float64, decimals int) figure { return figure{rules.Round(x, decimals), decimals} }

func significant(x float64, digits int) figure {
	return fixed(x, max(1, digits-1-int(math.Floor(math.Log10(x)))))
}

// line is one row of the exhibit.
type line struct {
	mode    string
	figures [quantities]figure
}

type mode struct {
	name     string
	channels []float64
}

func modes() []mode {
	return []mode{
		{"Bluetooth", []float64{2402, 2441, 2480}}, {"BLE", []float64{2402, 2440, 2480}},
		{"802.11b", []float64{2412, 2437, 2462}}, {"802.11g", []float64{2412, 2437, 2462}},
		{"802.11n HT40", []float64{2422, 2437, 2452}}, {"802.11a", []float64{5180, 5200, 5240}},
		{"802.11ac VHT20", []float64{5745, 5785, 5825}}, {"Zigbee", []float64{2405, 2440, 2480}},
		{"LoRa", []float64{903, 915, 927}}, {"LTE Band 2", []float64{1855, 1880, 1905}},
	}
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func chance(random *rand.Rand, percent int) bool { return random.IntN(100) < percent }

// NewContent makes the figures of an exhibit that is right in every way but for the fault, if one is given.
func NewContent(seed uint64, fault Fault) Content {
	random := rand.New(rand.NewPCG(seed, 1))
	// A measured field has no arithmetic to make up.
	methods := slices.DeleteFunc(fault.methods(), func(m rules.Method) bool { return m.Outcome() == rules.FieldOutcome })
	c := Content{Method: pick(random, methods...), Fault: fault, carriesPrinted: chance(random, 50), digits: pick(random, 3, 4, 5)}
	switch c.Method {
	case rules.SARExclusion:
		c.Exposure.Extremity = chance(random, 15)
		c.roundsByRule = fault == NoFault && chance(random, 30)
	case rules.MPE, rules.MPEDistance:
		c.Exposure.Occupational = chance(random, 15)
	case rules.ISEDSAR, rules.ISEDEIRP, rules.ISEDMPE:
		c.Exposure.ISEDIssue = pick(random, 5, 6)
	}
	if fault == WrongFrequency {
		// Neighbouring channels differ in the third digit, so it takes more to tell which was used.
		c.digits = 5
	}
	c.choosePrinted(random)

	separation := pick(random, separations(c.Method)...)
	allChannels := fault == WrongFrequency || chance(random, 60)
	known := modes()
	var inputs []transmitter
	for _, i := range random.Perm(len(known))[:1+random.IntN(4)] {
		inputs = append(inputs, c.transmitters(random, known[i], separation, allChannels)...)
	}
	c.FaultyRow = random.IntN(len(inputs))
	for i, in := range inputs {
		planted := NoFault
		if i == c.FaultyRow || fault == DistanceFloor || fault == OutOfScope {
			planted = fault
		}
		c.lines = append(c.lines, c.work(in, planted))
	}
	return c
}

func separations(method rules.Method) []float64 {
	switch method {
	case rules.SARExclusion, rules.ExemptSAR, rules.ISEDSAR:
		return []float64{5, 5, 10, 15, 25}
	case rules.SARExclusionPower:
		return []float64{5, 20, 60, 100}
	case rules.LowThreshold, rules.Exempt1mW, rules.EULowPower:
		return []float64{5}
	default:
		return []float64{200, 200, 250, 300}
	}
}

// kind says how a method takes its power.
type kind struct {
	// density methods multiply the power by the gain; the others compare a power with a threshold.
	density bool
	// radiated is "EIRP" or "ERP" where that is compared, alone or as the higher of it and the conducted power.
	radiated string
	higher   bool
}

func kindOf(method rules.Method) kind {
	if outcome := method.Outcome(); outcome == rules.DensityOutcome || outcome == rules.DistanceOutcome {
		return kind{density: true}
	}
	switch method.Basis() {
	case rules.EIRPBasis:
		return kind{radiated: "EIRP"}
	case rules.ERPBasis:
		return kind{radiated: "ERP"}
	case rules.HigherOfERPBasis:
		return kind{radiated: "ERP", higher: true}
	case rules.HigherOfEIRPBasis, rules.EitherBasis:
		return kind{radiated: "EIRP", higher: true}
	default:
		return kind{}
	}
}

func (c *Content) choosePrinted(random *rand.Rand) {
	how := kindOf(c.Method)
	tuneUp := c.Fault == MissingTolerance || c.Fault == TuneUpSum || chance(random, 60)
	inDBm := c.Fault == TuneUpSum || c.Fault == Conversion || c.Fault != MissingTolerance && chance(random, 80)
	distanceless := []rules.Method{rules.LowThreshold, rules.Exempt1mW, rules.EULowPower, rules.MPEDistance}
	for q, prints := range [quantities]bool{
		frequency:   true,
		measured:    c.Fault == MeasuredAbove || chance(random, 40),
		nominal:     tuneUp,
		tolerance:   tuneUp,
		maximumDBm:  inDBm,
		maximumMW:   !inDBm || c.Fault == Conversion || how == kind{} || how.higher || chance(random, 60),
		gainDBi:     how != kind{},
		gainNumeric: how.density && chance(random, 50),
		radiatedDBm: how.radiated != "" && c.Fault != Conversion && chance(random, 50),
		radiatedMW:  how.radiated != "",
		distance:    !slices.Contains(distanceless, c.Method),
		result:      how.density || c.Method == rules.SARExclusion,
		limit:       true,
	} {
		if prints {
			c.printed = append(c.printed, quantity(q))
		}
	}
}

func (c *Content) prints(q quantity) bool { return slices.Contains(c.printed, q) }

// transmitter is the truth behind one row.
type transmitter struct {
	mode                                           string
	frequency, otherChannel                        float64
	measured, nominal, tolerance, gain, separation float64
	// headroom is how many dB the maximum power is below the limit.
	headroom float64
}

func (c *Content) transmitters(random *rand.Rand, m mode, separation float64, allChannels bool) []transmitter {
	in := transmitter{mode: m.name, separation: separation, tolerance: pick(random, 0.5, 1, 1, 1.5, 2), gain: float64(random.IntN(500)-80) / 100}
	highest := math.Inf(1)
	for _, f := range m.channels {
		highest = min(highest, c.highestDBm(f, separation, in.gain))
	}
	// 4 dB leave room for every planted fault but the one that is meant to pass the limit.
	maximum := math.Floor(2*min(highest-4-6*random.Float64(), 28)) / 2
	in.nominal = maximum - in.tolerance
	channels := m.channels
	if !allChannels {
		channels = []float64{pick(random, channels...)}
	}
	var list []transmitter
	for _, f := range channels {
		in.frequency, in.otherChannel = f, m.channels[(slices.Index(m.channels, f)+1)%len(m.channels)]
		in.measured = in.nominal + in.tolerance*(1.6*random.Float64()-0.8)
		in.headroom = c.highestDBm(f, separation, in.gain) - maximum
		list = append(list, in)
	}
	return list
}

// highestDBm is the conducted power that just meets the limit.
func (c *Content) highestDBm(f, separation, gain float64) float64 {
	how, bound := kindOf(c.Method), rules.Limit(c.Method, f, separation, c.Exposure)
	switch {
	case c.Method == rules.SARExclusion:
		return rules.ToDB(bound * separation / math.Sqrt(f/1000))
	case c.Method == rules.MPEDistance:
		return rules.ToDB(bound*4*math.Pi*manualCM*manualCM) - gain
	case how.density:
		return rules.ToDB(bound*4*math.Pi*separation*separation/100) - gain
	case how.radiated == "":
		return rules.ToDB(bound)
	case how.higher:
		return rules.ToDB(bound) - max(0, how.radiatedGain(gain))
	default:
		return rules.ToDB(bound) - how.radiatedGain(gain)
	}
}

// manualCM is the separation that the user's manual prescribes beside safe distances.
const manualCM = 20

func (k kind) radiatedGain(dBi float64) float64 {
	if k.radiated == "ERP" {
		return dBi - 2.15
	}
	return dBi
}

// Row is what a reader must find for one row. A value that the exhibit does not print is NaN.
type Row struct {
	FrequencyMHz, DistanceMM, Reported float64
	// PowersMW holds the power that was used, and where the exhibit leaves that open, each that it may have been.
	PowersMW []float64
}

// Rows gives the truth of each row, in order.
func (c Content) Rows() []Row {
	how := kindOf(c.Method)
	var rows []Row
	for _, l := range c.lines {
		f := l.figures
		row := Row{f[frequency].value, math.NaN(), f[limit].value, nil}
		if c.prints(distance) {
			row.DistanceMM = f[distance].value
		}
		if c.prints(result) {
			row.Reported = f[result].value
		}
		if how.radiated == "" || how.higher {
			row.PowersMW = append(row.PowersMW, f[maximumMW].value)
		}
		if how.radiated != "" {
			row.PowersMW = append(row.PowersMW, f[radiatedMW].value)
		}
		rows = append(rows, row)
	}
	return rows
}
