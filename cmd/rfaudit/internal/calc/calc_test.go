package calc

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"rfaudit/rules"
)

func resultOf(t *testing.T, request Request, method rules.Method) Result {
	t.Helper()
	answer, err := Calculate(request)
	if err != nil {
		t.Fatal(err)
	}
	i := slices.IndexFunc(answer.Results, func(r Result) bool { return r.Method == method })
	if i < 0 {
		t.Fatalf("no result for %s", method)
	}
	return answer.Results[i]
}

func TestRoundingDecidesTheExclusion(t *testing.T) {
	got := resultOf(t, Request{Frequency: "2450MHz", Power: "9.5mW", Distance: "5mm"}, rules.SARExclusion)
	if got.Recomputed != 3.1 || got.Passes || got.MaxPowerMW != 9.499 || *got.MinDistanceMM != 6 {
		t.Errorf("got %+v, least distance %v", got, *got.MinDistanceMM)
	}
}

func TestEachMethodTakesItsOwnKindOfPower(t *testing.T) {
	request := Request{Frequency: "2450MHz", Power: "20mW", Duty: "50%", Tolerance: "10%", Gain: "5.15dBi", Distance: "30mm"}
	for method, want := range map[rules.Method]float64{
		rules.SARExclusion: 11, rules.ExemptSAR: 21.95, rules.ExemptMPE: 21.95, rules.ISEDSAR: 36.01,
	} {
		if got := resultOf(t, request, method).PowerMW; math.Abs(got-want) > 0.005 {
			t.Errorf("%s takes %v mW, want %v", method, got, want)
		}
	}
}

func TestBoundsPassAndAreTight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		answer, err := Calculate(Request{
			Frequency: fmt.Sprintf("%.3fMHz", math.Pow(10, rapid.Float64Range(-1, 5).Draw(t, "frequency"))),
			Power:     fmt.Sprintf("%ddBm", rapid.IntRange(-40, 50).Draw(t, "power")),
			Gain:      fmt.Sprintf("%ddBi", rapid.IntRange(-5, 20).Draw(t, "gain")),
			Distance:  fmt.Sprintf("%dmm", rapid.IntRange(0, 1000).Draw(t, "distance")),
		})
		if err != nil || len(answer.Results) == 0 {
			t.Fatalf("%+v, %v", answer, err)
		}
		for _, result := range answer.Results {
			passes := func(mW, mm float64) bool {
				in := answer.Input
				in.PowerMW, in.DistanceMM = mW, mm
				return usable(result.Method, in) && Evaluate(result.Method, in).Passes
			}
			mW, mm := answer.Input.PowerMW, answer.Input.DistanceMM
			if !passes(result.MaxPowerMW, mm) || passes(result.MaxPowerMW*1.002, mm) {
				t.Fatalf("%s: %v mW is not the highest power", result.Method, result.MaxPowerMW)
			}
			least := result.MinDistanceMM
			if least == nil && result.Passes || least != nil && (!passes(mW, *least) || *least > 5 && passes(mW, *least*0.998-0.6)) {
				t.Fatalf("%s: the least distance is wrong in %+v", result.Method, result)
			}
		}
	})
}
