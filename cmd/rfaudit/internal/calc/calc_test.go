package calc

import (
	"fmt"
	"math"
	"slices"
	"strings"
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

// Whatever is offered passes when it is typed in as it is shown, and a little more does not.
func TestBoundsPassAndAreTight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mhz := math.Pow(10, rapid.Float64Range(-1, 5).Draw(t, "frequency"))
		request := Request{
			Frequency: fmt.Sprintf("%.3fMHz", mhz),
			Power:     fmt.Sprintf("%.1f%s", rapid.Float64Range(-40, 50).Draw(t, "power"), rapid.SampledFrom([]string{"dBm", "dBuV/m"}).Draw(t, "unit")),
			Gain:      fmt.Sprintf("%ddBi", rapid.IntRange(-5, 20).Draw(t, "gain")),
			Distance:  fmt.Sprintf("%dmm", rapid.IntRange(0, 1000).Draw(t, "distance")),
			Tolerance: rapid.SampledFrom([]string{"", "1.5dB", "10%"}).Draw(t, "tolerance"),
			Duty:      rapid.SampledFrom([]string{"", "12.5%"}).Draw(t, "duty"),
			Exposure:  rapid.SampledFrom([]string{"", "extremity", "occupational,issue5"}).Draw(t, "exposure"),
		}
		if rapid.Bool().Draw(t, "range") {
			request.Frequency = fmt.Sprintf("%.3f-%.3fMHz", mhz, mhz*1.03)
		}
		answer, err := Calculate(request)
		if err != nil {
			t.Fatal(err)
		}
		for _, result := range answer.Results {
			passes := func(field, typed string) bool {
				changed, _ := request.With(field + "=" + typed)
				r, faults := changed.radio(0)
				method := result.Method
				if method == rules.SARExclusionPower && r.takes(rules.SARExclusion) {
					method = rules.SARExclusion
				}
				return faults == nil && r.takes(method) && r.passes(method)
			}
			words := answer.WordsOf(result)
			offers := [][2]string{{"power", words.Level}, {"power", words.Power}, {"gain", words.Gain}, {"distance", words.Distance}}
			for _, offer := range offers {
				isFigure := strings.ContainsAny(offer[1], "0123456789") && !strings.Contains(offer[1], "EIRP")
				if isFigure && !passes(offer[0], offer[1]) {
					t.Fatalf("%s: the %s %s does not pass", result.Method, offer[0], offer[1])
				}
			}
			least, gain := result.MinDistanceMM, result.MaxGainDBi
			switch {
			case !answer.parsed.isField && passes("power", fmt.Sprintf("%.9fmW", result.MaxGivenPowerMW*1.002+1e-9)),
				gain != nil && passes("gain", fmt.Sprintf("%.2fdBi", *gain+0.02)),
				least == nil && result.Passes, least != nil && *least > 6 && passes("distance", fmt.Sprintf("%.3fmm", *least*0.998-0.6)):
				t.Fatalf("%s: a bound is not tight in %+v", result.Method, words)
			}
		}
	})
}

// The threshold gives 5.231 mm, but there the rounded formula is the rule, and fails.
func TestTheLeastDistanceFollowsTheRuleThatHoldsThere(t *testing.T) {
	if got := resultOf(t, Request{Frequency: "2462MHz", Power: "10mW", Distance: "60mm"}, rules.SARExclusionPower); *got.MinDistanceMM != 6 {
		t.Errorf("got %v mm", *got.MinDistanceMM)
	}
}

func TestPowersAndRangesAsEngineersWriteThem(t *testing.T) {
	for power, want := range map[string]float64{"9±1dBm": 10, "9 dBm +/- 1 dB": 10, "8mW±25%": 10, "95.2dBuV/m": 0.9934, "95.2 dBµV/m": 0.9934} {
		got := resultOf(t, Request{Frequency: "2402-2480 MHz", Power: power, Distance: "5mm"}, rules.SARExclusion)
		if math.Abs(got.PowerMW-want) > 1e-4 || got.FrequencyMHz != 2480 {
			t.Errorf("%s: got %v mW at %v MHz", power, got.PowerMW, got.FrequencyMHz)
		}
	}
	_, err := Calculate(Request{Frequency: "2,402MHz", Power: "9 1dBm", Distance: "5mm"})
	if faults, _ := err.(Faults); len(faults) != 2 || !strings.Contains(faults[0].Message, "2402MHz") || faults[1].Field != "power" {
		t.Errorf("got %v", err)
	}
}

func TestADeviceIsAddedUp(t *testing.T) {
	// 2 W / (4 pi (20 cm)^2) is 0.398 mW/cm2: 0.398 of the limit at 2450 MHz, and 0.663 at 900 MHz.
	wifi, lora := Request{Frequency: "2450MHz", Power: "2W", Distance: "20cm"}, Request{Frequency: "900MHz", Power: "2W", Distance: "20cm"}
	answer, err := Calculate(wifi, lora)
	if total := answer.Totals[0]; err != nil || total.Passes || math.Abs(total.Sum-1.061) > 0.001 || answer.Conclusions[0].Passes {
		t.Fatalf("got %+v, %v", total, err)
	}
	wifi.Gain = gainWords(answer.Totals[0].Terms[0].MaxGainDBi, false)
	if answer, _ = Calculate(wifi, lora); wifi.Gain != "-0.73 dBi" || !answer.Totals[0].Passes || !answer.Conclusions[0].Passes {
		t.Errorf("with %s: got %+v", wifi.Gain, answer.Totals[0])
	}

	small := Request{Frequency: "2450MHz", Power: "2mW", Distance: "5mm"}
	answer, _ = Calculate(small, small)
	if ised := answer.Totals[2]; ised.Regulator != rules.ISED || math.Abs(ised.Sum-1.0/3) > 1e-9 {
		t.Errorf("got %+v", ised)
	}
}

func TestWhetherASARTestIsNeeded(t *testing.T) {
	for _, c := range []struct {
		power, distance string
		passes, test    bool
	}{{"8mW", "5mm", true, false}, {"20mW", "5mm", false, true}, {"1W", "20cm", true, false}, {"10W", "20cm", false, false}} {
		answer, _ := Calculate(Request{Frequency: "2450MHz", Power: c.power, Distance: c.distance})
		if fcc := answer.Conclusions[0]; fcc.Passes != c.passes || fcc.NeedsSARTest != c.test {
			t.Errorf("%s at %s: %s", c.power, c.distance, fcc.Text)
		}
	}
}
