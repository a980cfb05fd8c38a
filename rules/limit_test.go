package rules

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// TestMain seeds the property tests, so that a run can be repeated. -rapid.seed gives another.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// wantPrinted compares at the precision of the printed figure.
func wantPrinted(t *testing.T, what string, got float64, printed string) {
	t.Helper()
	_, decimals, _ := strings.Cut(printed, ".")
	if want, err := strconv.ParseFloat(printed, 64); err != nil || Round(got, len(decimals)) != want {
		t.Errorf("%s = %v, want %s", what, got, printed)
	}
}

func TestPublishedThresholds(t *testing.T) {
	data, err := os.ReadFile("testdata/thresholds.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		var method, printed string
		var mhz, mm float64
		if _, err := fmt.Sscan(line, &method, &mhz, &mm, &printed); err != nil {
			t.Fatal(line, err)
		}
		wantPrinted(t, strings.TrimSpace(line), Limit(Method(method), mhz, mm, Exposure{}), printed)
	}
}

func TestLimits(t *testing.T) {
	public, limbs, workers, issue5 := Exposure{}, Exposure{Extremity: true}, Exposure{Occupational: true}, Exposure{ISEDIssue: 5}
	issue4 := Exposure{ISEDIssue: 4}
	for _, c := range []struct {
		method  Method
		mhz, mm float64
		e       Exposure
		want    string
	}{
		{SARExclusion, 2450, 5, limbs, "7.5"},
		{SARExclusionPower, 2450, 100, public, "595.8"}, {SARExclusionPower, 835, 100, public, "442.5"},
		{SARExclusionPower, 13.56, 5, public, "443.0"}, {SARExclusionPower, 2480, 0, public, "9.525"},
		{LowThreshold, 2412, 5, public, "24.88"},
		{MPE, 1, 200, public, "100"}, {MPE, 10, 200, public, "1.8"}, {MPE, 150, 200, public, "0.2"},
		{MPE, 824.7, 200, public, "0.5498"}, {MPE, 2405, 200, public, "1.0"}, {MPE, 1.34, 200, public, "100.0"},
		{MPE, 2, 200, workers, "100"}, {MPE, 10, 200, workers, "9.0"}, {MPE, 150, 200, workers, "1.0"},
		{MPE, 450, 200, workers, "1.5"}, {MPE, 2405, 200, workers, "5.0"},
		{ExemptSAR, 2480, 3, public, "2.717"}, {ExemptSAR, 2480, 5, limbs, "6.793"}, {ExemptSAR, 824.7, 250, public, "1682.4"},
		{ExemptMPE, 2450, 200, public, "768.0"},
		{ISEDSAR, 2402, 5, issue5, "4.26"}, {ISEDSAR, 2480, 9, issue5, "3.94"}, {ISEDSAR, 100, 80, issue5, "345"},
		{ISEDSAR, 2450, 5, public, "3.0"}, {ISEDSAR, 2450, 7.5, public, "5.0"}, {ISEDSAR, 5825, 5, limbs, "2.5"},
		{ISEDEIRP, 2402, 200, public, "2676"}, {ISEDEIRP, 100, 200, public, "600"}, {ISEDMPE, 2402, 200, public, "0.5351"},
		{ISEDSAR, 2480, 5, issue4, "20"}, {ISEDSAR, 1000, 40, issue4, "200"}, {ISEDSAR, 5180, 5, issue4, "10"},
		{ISEDEIRP, 915, 200, issue4, "2500"}, {ISEDEIRP, 2437, 200, issue4, "5000"}, {ISEDMPE, 2437, 200, issue4, "1.0"},
		{ISEDSAR, 2450, 5, Exposure{Extremity: true, Occupational: true}, "15"},
		{AUMPE, 900, 200, public, "0.45"}, {AUMPE, 2450, 200, workers, "5.0"}, {FieldStrength, 0.128, 200, public, "614"},
		{EULowPower, 2450, 5, limbs, "40"}, {EUMPE, 868, 200, public, "0.434"}, {EUMPE, 2450, 200, public, "1.0"},
	} {
		wantPrinted(t, fmt.Sprint(c), Limit(c.method, c.mhz, c.mm, c.e), c.want)
	}
	wantPrinted(t, "EU field limit", EUFieldLimit(868.3), "40.52")
	wantPrinted(t, "RPS 3", FieldLimit(AUMPE, ElectricField, 2450, Exposure{RPS3: true}), "61.4")
	wantPrinted(t, "RPS S-1", FieldLimit(AUMPE, ElectricField, 100, public), "27.7")
	wantPrinted(t, "NFC", FieldLimit(FieldStrength, MagneticField, 13.56, public), "0.1615")
	wantPrinted(t, "under 100 kHz", FieldLimit(FieldStrength, MagneticField, 0.085, public), "90")
	for _, mhz := range []float64{0, 0.125, math.NaN()} {
		if got := Limit(MPE, mhz, 200, public); !math.IsNaN(got) {
			t.Errorf("MPE limit at %v MHz = %v, want none", mhz, got)
		}
	}
}

func TestScope(t *testing.T) {
	for _, c := range []struct {
		method  Method
		mhz, mm float64
		want    bool
	}{
		{SARExclusion, 100, 50, true}, {SARExclusion, 13.56, 5, false}, {SARExclusion, 2450, 51, false}, {SARExclusion, 6500, 5, false},
		{SARExclusionPower, 13.56, 200, false}, {SARExclusionPower, 2450, 148, true},
		{MPE, 2450, 200, true}, {MPE, 2450, 199, false}, {MPE, 60000, 50, true}, {MPE, math.NaN(), 50, true},
		{ExemptSAR, 2450, 3, true}, {ExemptSAR, 2450, 401, false}, {ExemptMPE, 13.56, 200, false}, {ExemptMPE, 915, 200, true},
		{ISEDSAR, 2450, 200, true}, {ISEDEIRP, 2450, 200, true}, {ISEDEIRP, 2450, 50, false}, {EULowPower, 0.125, 5, false},
	} {
		if got := InScope(c.method, c.mhz, c.mm); got != c.want {
			t.Errorf("%v: in scope is %v", c, got)
		}
	}
}

func TestFormulas(t *testing.T) {
	wantPrinted(t, "exclusion value", ExclusionValue(FromDB(9), 5, 2412), "2.467")
	wantPrinted(t, "exclusion value", ExclusionValue(4.375, 5, 2480), "1.378")
	wantPrinted(t, "rounding up flips", RoundedExclusionValue(9.5, 5, 2450), "3.10")
	wantPrinted(t, "under half a mW", RoundedExclusionValue(0.49, 5, 2450), "0.00")
	wantPrinted(t, "under the floor", RoundedExclusionValue(3, 0, 2480), "0.90")
	wantPrinted(t, "estimated SAR", EstimatedSAR(8, 5, 2462, Exposure{}), "0.335")
	wantPrinted(t, "estimated SAR far off", EstimatedSAR(8, 60, 2462, Exposure{Extremity: true}), "1.00")
	wantPrinted(t, "density", PowerDensity(108.8930093*FromDB(2), 200), "0.034334")
	wantPrinted(t, "density", PowerDensity(248.31, 200), "0.0494")
	wantPrinted(t, "field", FieldToEIRP(96.72, 3), "1.41")
	wantPrinted(t, "field", ToDB(FieldToEIRP(54, 3)), "-41.2")
	wantPrinted(t, "uncorrelated", UncorrelatedGain(2.66, 2.76), "2.71")
	wantPrinted(t, "correlated", CorrelatedGain(2.66, 2.76), "5.72")
}

func TestDecimalTiesRoundUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n, decimals := rapid.IntRange(0, 1_000_000).Draw(t, "n"), rapid.IntRange(0, 5).Draw(t, "decimals")
		tie := float64(10*n+5) / math.Pow10(decimals+1)
		if got, want := Round(tie, decimals), float64(n+1)/math.Pow10(decimals); got != want {
			t.Fatalf("Round(%v) = %v, want %v", tie, got, want)
		}
	})
}

func TestLimitsArePositiveAndNeverStricterForLimbsOrWorkers(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := rapid.SampledFrom(Methods()).Draw(t, "method").Method
		mhz, mm := math.Exp(rapid.Float64Range(-1, 11.5).Draw(t, "log MHz")), rapid.Float64Range(1, 2000).Draw(t, "mm")
		if !InScope(m, mhz, mm) {
			return
		}
		// Neighbouring lines of a table differ by up to 0.3% at their edge.
		public := Limit(m, mhz, mm, Exposure{}) * 0.997
		if !(public > 0 && Limit(m, mhz, mm, Exposure{Extremity: true}) >= public && Limit(m, mhz, mm, Exposure{Occupational: true}) >= public) {
			t.Fatalf("public limit %v", public)
		}
	})
}

func TestFormulasAndTheirInversesAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		mW, mhz, mm := rapid.Float64Range(0.001, 1e5).Draw(t, "mW"), rapid.Float64Range(100, 6000).Draw(t, "MHz"), rapid.Float64Range(5, 50).Draw(t, "mm")
		for name, ratio := range map[string]float64{
			"decibels":      FromDB(ToDB(mW)) / mW,
			"safe distance": SafeDistance(mW, PowerDensity(mW, mm)) / mm,
			"step a)":       ExclusionValue(Limit(SARExclusionPower, mhz, mm, Exposure{}), mm, mhz) / 3,
		} {
			if math.Abs(ratio-1) > 1e-12 {
				t.Fatalf("%s is off by a factor of %v", name, ratio)
			}
		}
	})
}
