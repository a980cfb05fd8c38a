package facts

import (
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

// Transmitter is a row or a declaration, with its powers traced.
type Transmitter struct {
	*filing.Transmitter
	Subject tie.Subject
	Budget  *budget.Budget
	// Measured are the powers that were, or may have been, measured.
	Measured []*budget.Power
	// Row is nil for a declaration.
	Row *Row
}

// modeCache holds the modes by label and section, since a long table repeats them.
type modeCache map[[2]string]*tie.Mode

func (modes modeCache) of(t *filing.Transmitter) *tie.Mode {
	key := [2]string{t.Label, t.Section}
	if modes[key] == nil {
		modes[key] = tie.ParseMode(t.Label, t.Section)
	}
	return modes[key]
}

func newTransmitter(printed *filing.Transmitter, modes modeCache, byLabel bool) *Transmitter {
	mode := modes.of(printed)
	t := &Transmitter{Transmitter: printed, Subject: tie.NewSubject(printed, mode)}
	t.Budget = budget.New(printed, budget.Options{Slotted: t.maybeSlotted(), MIMO: mode.IsMIMO(), ByLabel: byLabel})
	t.Measured = measuredPowers(t.Budget)
	return t
}

// rowsByLabel marks the rows that print a radiated power ahead of the declared one, where rows with the same columns show that
// it comes from it. Read as printed, a row in which the two disagree would pass for a measurement beside a declaration.
func rowsByLabel(rows []filing.Row) []bool {
	columns, lead := make([]string, len(rows)), map[string]int{}
	for i := range rows {
		powers := rows[i].Powers
		radiated := slices.IndexFunc(powers, func(p filing.Power) bool { return p.Kind != filing.Conducted && p.Stage == filing.Unstated })
		declared := func(p filing.Power) bool { return p.Kind == filing.Conducted && p.Stage == filing.Maximum }
		if radiated < 0 || !slices.ContainsFunc(powers[radiated:], declared) {
			continue
		}
		for _, p := range powers {
			columns[i] += string(p.Kind) + string(p.Stage) + string(p.Unit)
		}
		lead[columns[i]] += either(budget.New(&rows[i].Transmitter, budget.Options{ByLabel: true}).RadiatesDeclared(), 1, -1)
	}
	marked := make([]bool, len(rows))
	for i := range rows {
		marked[i] = columns[i] != "" && lead[columns[i]] >= 0
	}
	return marked
}

// maybeSlotted reports whether the transmitter is GSM by its name, or by its band and power.
func (t *Transmitter) maybeSlotted() bool {
	mhz := t.Subject.LowMHz
	inBand := mhz >= 824 && mhz <= 915 || mhz >= 1710 && mhz <= 1910
	return t.Subject.IsGSM() || inBand && len(t.Subject.Radios) == 0 && len(t.Powers) > 0 && t.Powers[0].Base() > 700
}

// measuredPowers takes an unlabelled power for a measured one when it stands before the declared range and does not lead to it.
func measuredPowers(b *budget.Budget) []*budget.Power {
	var declared *budget.Power
	if b.Top != nil {
		declared = b.Top.Root()
	}
	var measured []*budget.Power
	before := true
	for _, p := range b.Powers {
		before = before && p != declared
		starts := p.Parent == nil || p.Parent.Value == nil && !p.Ops.Has(budget.AddTolerance|budget.Declare)
		if p.Value != nil && starts && (p.Stage == filing.Measured || p.Stage == filing.Unstated && before) {
			measured = append(measured, p)
		}
	}
	return measured
}

// SamePower is the ratio within which two printings of one power may differ: 0.05 dB.
const SamePower = 1.012

// LeastRise is the ratio by which a power or a share must grow to count as higher: 0.013 dB.
const LeastRise = 1.003

// Takes reports whether any power of the transmitter is a stated one.
func (t *Transmitter) Takes(stated *budget.Power) bool {
	return slices.ContainsFunc(t.Budget.Powers, func(p *budget.Power) bool {
		return p.Kind == stated.Kind && interval.Point(p.Exact).Widen(SamePower-1).Holds(stated.Exact)
	})
}

// Spectrum is where the transmitter sends, by its frequency, its range or the one band of its mode.
func (t *Transmitter) Spectrum() (mhz interval.Interval, known bool) {
	switch s := &t.Subject; {
	case s.HighMHz > 0:
		return interval.Interval{Lo: s.LowMHz, Hi: s.HighMHz}, true
	case len(s.Bands) == 1:
		return interval.Interval{Lo: s.Bands[0].LowMHz, Hi: s.Bands[0].HighMHz}, true
	}
	return interval.Interval{}, false
}

// Zone numbers the stretches of spectrum within which one antenna gain holds.
func Zone(mhz float64) int {
	edges := []float64{600, 760, 800, 860, 1000, 1800, 2200, 2390, 2495, 3000, 5100, 5400, 5724, 5900, 7200}
	if mhz < edges[0] {
		return int(math.Floor(math.Log2(mhz/edges[0]) * 2))
	}
	zone, _ := slices.BinarySearch(edges, mhz)
	return zone
}

// RadioName tells radios apart, and the bands of Wi-Fi, which often have a transmitter each. It is empty when nothing tells.
func (t *Transmitter) RadioName() string {
	radio, mhz := t.Subject.Radio(), t.Subject.HighMHz
	if t.Row != nil {
		mhz = orElse(mhz, t.Row.Rule.MHz)
	}
	if spectrum, known := t.Spectrum(); known {
		mhz = orElse(mhz, spectrum.Hi)
	}
	if radio == "" && slices.Contains(UsualChannels(rules.WiFi), mhz) && mhz != 2442 {
		radio = rules.WiFi
	}
	switch {
	case radio == rules.WiFi && mhz >= 5900:
		return "6 GHz Wi-Fi"
	case radio == rules.WiFi && mhz >= 3000:
		return "5 GHz Wi-Fi"
	case radio == rules.WiFi && mhz > 0:
		return "2.4 GHz Wi-Fi"
	case radio != "" || !(mhz > 0):
		return string(radio)
	case mhz < 1:
		return "a source under 1 MHz"
	case mhz >= 2400 && mhz <= 2500:
		return ""
	}
	return "a radio near " + phrase.Significant(rules.Round(mhz, either(mhz > 300, -2, 0)), 2) + " MHz"
}

// UsualChannels are the frequencies that labs test and calculate at.
func UsualChannels(radio rules.Radio) []float64 {
	bluetooth := []float64{2480, 2402, 2441, 2440, 2442}
	wifi := []float64{2462, 2412, 2437, 2422, 2452, 2442, 2472, 5180, 5200, 5240, 5260, 5320, 5500, 5700, 5745, 5785, 5825}
	switch radio {
	case rules.Bluetooth:
		return bluetooth
	case rules.WiFi:
		return wifi
	}
	return slices.Concat([]float64{2450}, bluetooth, wifi, []float64{2400, 2483.5, 2500, 5250, 5800, 5850, 915, 902, 928, 433.92, 315})
}
