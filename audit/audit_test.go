package audit

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// TestMain seeds the property tests, so that a run can be repeated. -rapid.seed gives another.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

const faultyRow = "sar-exclusion | EDR | f=2.441GHz nominal=2dBm tol=1dB max=2.00mW d=5mm result=0.62296"

func TestVerdicts(t *testing.T) {
	unread := []filing.Unread{{Reason: "a picture"}}
	for _, c := range []struct {
		text   string
		unread []filing.Unread
		ignore []string
		want   Verdict
	}{
		{"", nil, nil, NoCalculation},
		{"", unread, nil, Incomplete},
		{"sum | | 0.1 0.2 total=0.3", nil, nil, Incomplete},
		{faultyRow, nil, nil, Review},
		{faultyRow, unread, nil, Incomplete},
		{faultyRow, nil, []string{"wrong-frequency"}, Pass},
		{"sar-exclusion | | f=2480MHz max=20mW d=5mm result=6.3", unread, nil, Fail},
		{"mpe | | d=20cm", nil, []string{"missing-input"}, Incomplete},
	} {
		f := parseFiling(t, c.text)
		f.Unread = c.unread
		if got := Audit("f", f, Options{Ignore: c.ignore}).Verdict; got != c.want {
			t.Errorf("%q, %d unread, ignoring %v: %s, want %s", c.text, len(c.unread), c.ignore, got, c.want)
		}
	}
	if r := UnreadableReport("f", errors.New("locked")); r.Verdict != Unreadable || r.Error != "locked" || r.Rows == nil {
		t.Errorf("unreadable report: %+v", r)
	}
}

func TestOneCauseMakesOneFindingWithItsValuesMarked(t *testing.T) {
	finding := Audit("f", parseFiling(t, faultyRow+"\n"+faultyRow), Options{}).Findings[0]
	if !slices.Equal(finding.Rows, []string{"r1", "r2"}) || finding.At.Line != 1 {
		t.Errorf("rows %v at line %d", finding.Rows, finding.At.Line)
	}
	var marked []string
	for _, mark := range finding.Excerpts[0].Marks {
		marked = append(marked, finding.Excerpts[0].Text[mark.Start:mark.End])
	}
	if !slices.Equal(marked, []string{"2.441", "0.62296"}) {
		t.Errorf("marked %q", marked)
	}
}

func TestAssumedInputsAreListedAndUsed(t *testing.T) {
	f := parseFiling(t, "sar-exclusion | | f=2480MHz p=8dBm tol=2dB d=5mm result=1.99")
	f.Rows[0].Tolerance.Origin = filing.Assumed
	report := Audit("f", f, Options{})
	if !slices.Equal(report.Assumed, []string{"tolerance 2 dB"}) || *report.Rows[0].Recomputed != 3.1 {
		t.Errorf("assumed %q, recomputed %v", report.Assumed, *report.Rows[0].Recomputed)
	}
}

// A lab may round at each step or not, and print as many decimals as it likes.
func TestHonestChainsRaiseNoWarning(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		carry := func(x float64, decimals int) (string, float64) {
			if rapid.Bool().Draw(rt, "printed value carried") {
				return phrase.Fixed(x, decimals), rules.Round(x, decimals)
			}
			return phrase.Fixed(x, decimals), x
		}
		mhz := rapid.SampledFrom([]float64{433.92, 915, 2402, 2437, 2480, 5180, 5825}).Draw(rt, "MHz")
		nominal, tolerance := float64(rapid.IntRange(-16, 8).Draw(rt, "nominal"))/2, float64(rapid.IntRange(1, 4).Draw(rt, "tolerance"))/2
		gainDB := float64(rapid.IntRange(-300, 600).Draw(rt, "gain")) / 100
		power, mW := carry(rules.FromDB(nominal+tolerance), rapid.IntRange(2, 4).Draw(rt, "decimals"))
		gain, numeric := carry(rules.FromDB(gainDB), 2)
		inputs := fmt.Sprintf("| | f=%gMHz nominal=%gdBm tol=%gdB max=%.1fdBm max=%smW", mhz, nominal, tolerance, nominal+tolerance, power)
		decimals := rapid.IntRange(1, 5).Draw(rt, "decimals of the result")
		eirp, eirpMW := carry(mW*numeric, 2)
		for _, text := range []string{
			fmt.Sprintf("sar-exclusion %s d=5mm result=%s limit=3.0", inputs, phrase.Fixed(rules.ExclusionValue(mW, 5, mhz), decimals)),
			fmt.Sprintf("mpe %s gain=%.2fdBi gain=%s d=20cm result=%smW/cm2", inputs, gainDB, gain, phrase.Fixed(rules.PowerDensity(mW*numeric, 200), decimals+2)),
			fmt.Sprintf("ised-mpe %s gain=%.2fdBi gain=%s eirp=%smW d=20cm result=%sW/m2", inputs, gainDB, gain, eirp, phrase.Fixed(10*rules.PowerDensity(eirpMW, 200), decimals+1)),
		} {
			for _, f := range Audit("f", parseFiling(t, text), Options{}).Findings {
				if f.Check != "unrounded-comparison" {
					rt.Fatalf("%s\n%s: %s", text, f.Check, f.Message)
				}
			}
		}
	})
}

func TestTheOrderOfColumnsChangesNoFinding(t *testing.T) {
	for want, powers := range map[string]string{
		"":                    "measured=8.71dBm nominal=9dBm max=10.0dBm max=10.00mW eirp=11.52dBm eirp=14.19mW*",
		"tune-up-sum":         "measured=8.71dBm nominal=9dBm max=9.5dBm max=8.91mW eirp=11.02dBm eirp=12.65mW*",
		"conversion-mismatch": "measured=8.71dBm nominal=9dBm max=10.0dBm max=10.00mW eirp=11.52dBm eirp=12.65mW*",
	} {
		rapid.Check(t, func(rt *rapid.T) {
			shuffled := rapid.Permutation(strings.Fields(powers)).Draw(rt, "order")
			text := "ised-eirp | | f=2412MHz tol=1dB gain=1.52dBi d=20cm limit=2.684W " + strings.Join(shuffled, " ")
			var got []string
			for _, f := range Audit("f", parseFiling(t, text), Options{}).Findings {
				got = append(got, f.Check)
			}
			if strings.Join(got, " ") != want {
				rt.Fatalf("%s gives %q, want %q", text, got, want)
			}
		})
	}
}

// The reader may drop, mistake or zero any field. That must cost neither a crash nor the report's JSON.
func TestDamagedFilingsGiveSoundReports(t *testing.T) {
	examples := readExamples(t)
	rapid.Check(t, func(rt *rapid.T) {
		var lines []string
		for _, e := range rapid.SliceOfN(rapid.SampledFrom(examples), 1, 4).Draw(rt, "examples") {
			for line := range strings.SplitSeq(e.filing, "\n") {
				lines = append(lines, damage(rt, line))
			}
		}
		text := strings.Join(lines, "\n")
		f := parseFiling(t, text)
		report := Audit("f", f, Options{})
		if !reflect.DeepEqual(f, parseFiling(t, text)) {
			rt.Fatalf("the filing was changed:\n%s", text)
		}
		if _, err := json.Marshal(report); err != nil {
			rt.Fatalf("%v:\n%s", err, text)
		}
		if report.Verdict == Pass && slices.ContainsFunc(report.Rows, func(r Row) bool { return r.Recomputed == nil || r.Passes == nil }) ||
			report.Verdict == Pass && slices.ContainsFunc(report.Sums, func(s Sum) bool { return s.Passes == nil }) {
			rt.Fatalf("passed with a row or a total that was not judged:\n%s", text)
		}
	})
}

func damage(rt *rapid.T, line string) string {
	parts := strings.SplitN(line, "|", 3)
	kind := strings.TrimSpace(parts[0])
	if kind == "says" || kind == "cites" {
		return line
	}
	if rules.Method(kind).Info().Title != "" && rapid.Bool().Draw(rt, "other method") {
		parts[0] = string(rapid.SampledFrom(rules.Methods()).Draw(rt, "method").Method)
	}
	var fields []string
	for field := range strings.FieldsSeq(parts[2]) {
		name, value, _ := strings.Cut(field, "=")
		switch harm := rapid.IntRange(0, 12).Draw(rt, "harm"); {
		case value == "" || name == "band" || harm < 9:
		case harm == 9:
			continue
		case harm == 10:
			field = strings.TrimRight(field, "^*") + "^"
		default:
			field = name + "=" + rapid.SampledFrom([]string{"0", "-1", "9999", "0.000"}).Draw(rt, "number") + strings.TrimLeft(value, "-0123456789.e")
		}
		fields = append(fields, field)
	}
	return parts[0] + "|" + parts[1] + "| " + strings.Join(fields, " ")
}

// BenchmarkAudit shows that the time per row stays level as a table and its tune-up table grow.
func BenchmarkAudit(b *testing.B) {
	for _, rows := range []int{50, 500, 5000, 50000} {
		var text strings.Builder
		for i := range rows {
			fmt.Fprintf(&text, "declared | 802.11n mode %d | f=%dMHz measured=7.%02ddBm nominal=8dBm tol=1dB\n", i/11, 2412+5*(i%11), i%100)
			fmt.Fprintf(&text, "sar-exclusion | 802.11n mode %d | f=%dMHz max=9dBm max=7.94mW d=5mm result=2.467\n", i/11, 2412+5*(i%11))
		}
		f := parseFiling(b, text.String())
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			for b.Loop() {
				Audit("f", f, Options{})
			}
			b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*rows), "us/row")
		})
	}
}
