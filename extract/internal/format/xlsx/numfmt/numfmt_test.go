package numfmt

import (
	"math"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

var numberCodes = []string{
	"0", "0.0", "0.00", "0.000", "0.00000", "0.00_ ", "0.00_);[Red]\\(0.00\\)", "0.0_ ;[Red]\\-0.0\\ ", "#.00",
	"000", "#,##0", "#,##0.000", "0%", "0.0%", "0.000E+00", `0.0" dBm"`, `0.00\ "mW/cm²"`, `"±"0.0`, `\+0.0;\-0.0;0.0`, "+0.0;-0.0",
	`0\ \c\m`, `"< "0.000`, "[Blue]0.00", "[$-409]0.00", "[$€-407]0.00", `0.00;\-0.00;"-"`,
	`_(* #,##0.00_);_(* \(#,##0.00\);_(* "-"??_);_(@_)`, `_-* #,##0.0_-;\-* #,##0.0_-;_-* "-"??_-;_-@_-`, ".00", "0.0,",
}

var dateCodes = []string{
	"yyyy-mm-dd", "yyyy/m/d", "yyyy\\-mm\\-dd;@", "dd.mm.yyyy", "m/d/yy", "d-mmm-yy", "mmmm d, yyyy", "[$-409]mmm\\.\\ dd\\,\\ yyyy;@", "dddd, d mmmm",
	`yyyy"年"m"月"d"日"`, "h:mm AM/PM", "hh:mm:ss", "yyyy-mm-dd h:mm:ss", "[h]:mm:ss", "mm:ss", "YYYY-MM-DD", "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy",
}

func spaced(text string) string { return strings.Join(strings.Fields(text), " ") }

func wantAsExcelize(t *testing.T, style excelize.Style, code string, values ...float64) {
	t.Helper()
	book := excelize.NewFile(excelize.Options{ShortDatePattern: "yyyy-mm-dd"})
	id, err := book.NewStyle(&style)
	if err != nil {
		t.Fatal(err)
	}
	for _, x := range values {
		_ = book.SetCellValue("Sheet1", "A1", x)
		_ = book.SetCellStyle("Sheet1", "A1", "A1", id)
		want, err := book.GetCellValue("Sheet1", "A1")
		if got, _ := Parse(code, false).Number(x); err != nil || spaced(got) != spaced(want) {
			t.Errorf("%v as %s: got %q, want %q (%v)", x, code, got, want, err)
		}
	}
}

func TestAgreesWithExcelize(t *testing.T) {
	numbers := []float64{0, 1, 0.125, 2.675, -1.24, 2402, 5785.5, 1234567.891, 2.0 / 3, 0.1 + 0.2, 0.000123456, 1e-5 / 3, -0.001, 0.9996, 99.995}
	dates := []float64{45000, 45351.75, 36526.5208333333, 61}
	for _, code := range numberCodes {
		wantAsExcelize(t, excelize.Style{CustomNumFmt: &code}, code, numbers...)
	}
	for _, code := range dateCodes {
		wantAsExcelize(t, excelize.Style{CustomNumFmt: &code}, code, dates...)
	}
	for id := range 50 {
		if code := BuiltIn(id); code == "" || strings.ContainsAny(code, "E?") {
			continue
		}
		values := numbers
		if id >= 14 && id <= 22 || id >= 45 && id <= 47 {
			values = dates
		}
		wantAsExcelize(t, excelize.Style{NumFmt: id}, BuiltIn(id), values...)
	}
}

// These are the formats that excelize shows otherwise than a spreadsheet does.
func TestNumbers(t *testing.T) {
	for _, c := range []struct {
		code string
		x    float64
		want string
	}{
		{"General", 2.0 / 3, "0.666666667"}, {"", 0.1 + 0.2, "0.3"}, {"@", -1e-5 / 3, "-3.33333E-06"}, {"", 0.00002, "0.00002"},
		{"", 24000000000, "24000000000"}, {`General" mm"`, 5, "5 mm"}, {"0.0 dBm", 1.25, "1.25"},
		{"0.0#", 0.9996, "1.0"}, {"0.###", 2402, "2402"}, {"0.0?", 0.125, "0.13"},
		{"0.00E+00", 2.675, "2.68E+00"}, {"0.0E+0", 0.000999, "1.0E-3"}, {"##0.0E+0", 0.000123456, "123.5E-6"},
		{"# ?/?", 0.125, "1/8"}, {"# ??/??", 2.3, "2 3/10"}, {"?/8", 0.5, "4/8"}, {"# ?/?", 0.9996, "1"},
		{`[<0.001]"<0.001";0.000`, 0.0002, "<0.001"}, {`[<0.001]"<0.001";0.000`, 0.25, "0.250"}, {"[>=100]0;[>=10]0.0;0.00", 1.234, "1.23"},
		{`0.0" @20cm; 10 g"`, 1.25, "1.3 @20cm; 10 g"}, {"[Color10]0.0,,", 2402e6, "2402.0"}, {"0.00E-00", 2402, "2.40E03"}, {";;;", 5, "5"},
		{"yyyy-mm-dd", -1, "-1"}, {"mm:ss.00", 61.25 / secondsPerDay, "01:01.25"},
	} {
		if got, _ := Parse(c.code, false).Number(c.x); got != c.want {
			t.Errorf("%v as %s: got %q, want %q", c.x, c.code, got, c.want)
		}
	}
	if got, _ := Parse("yyyy-mm-dd", true).Number(43538); got != "2023-03-15" {
		t.Errorf("counted from 1904: %s", got)
	}
	if got := Parse(`0;0;0;@" dBm"`, false).Text("8±1"); got != "8±1 dBm" {
		t.Errorf("text: %s", got)
	}
}

func FuzzFormat(f *testing.F) {
	for _, code := range append(append(numberCodes, dateCodes...), "# ??/??", "mm:ss.00", "##0.0E+0", "[<1]0.0#;General") {
		f.Add(code, -2.675)
		f.Add(code, 45000.5)
	}
	f.Fuzz(func(t *testing.T, code string, x float64) {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return
		}
		format := Parse(code, x > 1000)
		if shown, understood := format.Number(x); !understood && shown != General(x) {
			t.Errorf("%v as %q gives %q, which is not General", x, code, shown)
		}
		if shown := format.Text("BLE"); !strings.Contains(shown, "BLE") {
			t.Errorf("%q loses the text: %q", code, shown)
		}
	})
}
