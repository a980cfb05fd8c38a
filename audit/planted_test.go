package audit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"rfaudit/rules"
)

// plantedRow is a row with one fault, or none, and the rest carried on faithfully.
type plantedRow struct {
	mhz, measured, nominal, tolerance, gain float64
	// The slips: dB lost from the maximum, and factors on the mW, the numeric gain and the result.
	maximumOff, mWTimes, gainTimes, resultTimes float64
}

func (p plantedRow) text(method rules.Method) string {
	maximum := p.nominal + p.tolerance - p.maximumOff
	mW, gain := rules.FromDB(maximum)*p.mWTimes, rules.FromDB(p.gain)*p.gainTimes
	inputs := fmt.Sprintf("%s | | f=%gMHz measured=%.2fdBm nominal=%gdBm tol=%gdB max=%.1fdBm max=%.3fmW", method, p.mhz, p.measured, p.nominal, p.tolerance, maximum, mW)
	if method == rules.SARExclusion {
		return fmt.Sprintf("%s gain=%.2fdBi^ d=5mm result=%.3f", inputs, p.gain, rules.ExclusionValue(mW, 5, p.mhz)*p.resultTimes)
	}
	return fmt.Sprintf("%s gain=%.2fdBi gain=%.3f d=20cm result=%.6fmW/cm2", inputs, p.gain, gain, rules.PowerDensity(mW*gain, 200)*p.resultTimes)
}

// A wrong figure can by chance be what another slip gives, so the cause is held to a rate. The fault itself must not be missed.
func TestPlantedFaultsAreNamedOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	off := func() float64 { return rules.FromDB((0.3 + 3*random.Float64()) * float64(1-2*random.IntN(2))) }
	const rounds = 500
	for _, c := range []struct {
		check  string
		method rules.Method
		plant  func(*plantedRow)
	}{
		{"missing-tolerance", rules.SARExclusion, func(p *plantedRow) { p.maximumOff = p.tolerance }},
		{"missing-tolerance", rules.MPE, func(p *plantedRow) { p.resultTimes = rules.FromDB(-p.tolerance) }},
		{"tune-up-sum", rules.MPE, func(p *plantedRow) { p.maximumOff = p.tolerance + 0.5 }},
		{"conversion-mismatch", rules.SARExclusion, func(p *plantedRow) { p.mWTimes = off() }},
		{"conversion-mismatch", rules.MPE, func(p *plantedRow) { p.mWTimes = off() }},
		{"conversion-mismatch", rules.MPE, func(p *plantedRow) { p.gainTimes = off() }},
		{"result-mismatch", rules.SARExclusion, func(p *plantedRow) { p.resultTimes = off() }},
		{"result-mismatch", rules.MPE, func(p *plantedRow) { p.resultTimes = off() }},
	} {
		var misnamed, missed []string
		for range rounds {
			p := plantedRow{
				mhz: []float64{2402, 2437, 2480, 5180}[random.IntN(4)], nominal: float64(random.IntN(9)) / 2, tolerance: float64(1+random.IntN(4)) / 2,
				gain: rules.Round(6*random.Float64()-2, 2), mWTimes: 1, gainTimes: 1, resultTimes: 1,
			}
			p.measured = p.nominal + p.tolerance*(random.Float64()-0.5)
			c.plant(&p)
			text := p.text(c.method)
			var raised []string
			for _, f := range Audit("f", parseFiling(t, text), Options{Ignore: []string{"limit-exceeded"}}).Findings {
				if f.Severity != Note {
					raised = append(raised, f.Check)
				}
			}
			if len(raised) == 0 {
				missed = append(missed, text)
			} else if !slices.Equal(raised, []string{c.check}) {
				misnamed = append(misnamed, fmt.Sprint(text, raised))
			}
		}
		t.Logf("%s in %s: %d missed and %d misnamed of %d", c.check, c.method, len(missed), len(misnamed), rounds)
		if len(missed) > rounds/100 || len(misnamed) > rounds/25 {
			t.Errorf("missed %q\nmisnamed %q", missed[:min(len(missed), 3)], misnamed[:min(len(misnamed), 3)])
		}
	}
}
