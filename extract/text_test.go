package extract

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"

	"rfaudit/extract/filing"
)

func TestEncodingsAndLineEnds(t *testing.T) {
	const western, chinese = "Power 8±1 dBm\nat 1 mW/cm²", "功率 8±1 dBm\n距离 ≤ 5 mm"
	for name, c := range map[string]struct {
		encoding encoding.Encoding
		text     string
	}{
		"UTF-8 with a mark":       {unicode.UTF8BOM, chinese},
		"UTF-16":                  {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), chinese},
		"UTF-16 without a mark":   {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), western},
		"UTF-16, high byte first": {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), chinese},
		"Windows-1252":            {charmap.Windows1252, western},
		"GBK":                     {simplifiedchinese.GBK, chinese},
		"GB18030":                 {simplifiedchinese.GB18030, "8±1 dBm\nat 1 mW/cm²"},
		"GBK with signs alone":    {simplifiedchinese.GBK, "8±1 dBm\nat ≤ 5 mm"},
		"Korean":                  {korean.EUCKR, "출력 전력 8±1 dBm\n거리 ≤ 5 mm × √2.4"},
		"Korean with signs alone": {korean.EUCKR, "8±1 dBm\nat ≤ 5 mm"},
		"Shift JIS":               {japanese.ShiftJIS, "送信の出力 8±1 dBm\n距離 5 mm"},
		"Big5":                    {traditionalchinese.Big5, "輸出功率 8±1 dBm\n距離 5 mm"},
		"GBK without signs":       {simplifiedchinese.GBK, "深圳市检测有限公司\n最大输出功率 8 dBm"},
		"Windows-1252 names":      {charmap.Windows1252, "Müller Prüflabor\nSociété Générale"},
		"Mac Roman":               {charmap.Macintosh, "8±1 dBm\nat ≤ 5 mm"},
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			t.Run(fmt.Sprintf("%s %q", name, end), func(t *testing.T) {
				encoded, err := c.encoding.NewEncoder().String(strings.ReplaceAll(c.text, "\n", end))
				check(t, err)
				document := documentOf(t, encoded)
				wantWording(t, document, strings.ReplaceAll(c.text, "²", "^2"))
				if line := document.Blocks[1].Line; line.At.Line != 2 || line.Break {
					t.Errorf("second line is %+v", line)
				}
			})
		}
	}
}

func TestWordsKeepTheirColumns(t *testing.T) {
	line := documentOf(t, "title\n\n\f2402㎒  **8**\tdBm").Blocks[1].Line
	if want := (filing.Place{Page: 2, Line: 3}); line.At != want || !line.Break {
		t.Errorf("line is %+v, want a break at %+v", line, want)
	}
	var got []string
	for _, word := range line.Words {
		got = append(got, fmt.Sprintf("%s %v-%v", word.Text, word.Box.X0, word.Box.X1))
	}
	if got, want := strings.Join(got, ", "), "2402MHz 0-5, 8 7-12, dBm 16-19"; got != want {
		t.Errorf("words are %s, want %s", got, want)
	}
}

var textCases = map[string][]string{
	"## Result\n**Power:** *max* 10<sup>-3</sup> &le; P<sub>th</sub>": {"Result", "Power: max 10^-3 ≤ Pth"},
	"S = P*G*0.5 / R**2 + x**2, max_power_mw":                         {"S = P*G*0.5 / R**2 + x**2, max_power_mw"},
	"> 5 mm\n#  Mode  MHz":                                            {"> 5 mm", "# Mode MHz"},
	`$\frac{8\,\text{mW}}{5} \times \sqrt{2.48} \leq 3.0$`:            {"(8 mW)/(5) × √(2.48) ≤ 3.0"},
	"$$\nS = \\frac{PG}{4\\pi R^{2}}\n$$\ncosts $5 or $6":             {"S = (PG)/(4π R^2)", "costs $5 or $6"},
	"| Mode | Power<br>(mW) |\n|:--|--:|\n| | 2 |\n| - | - |":         {"Mode | Power (mW)", "| 2", "- | -"},
	"Mode | MHz | mW |\n---|---|---|\nBLE | 2402 |\n | 2480 | 2":      {"Mode | MHz | mW", "BLE | 2402 |", "| 2480 | 2"},
	"Results\nare\nbelow\nMode\tMHz\tmW\nBLE\t\t2":                    {"Results", "are", "below", "Mode | MHz | mW", "BLE |  | 2"},
	"Notes\n1.\tfirst\n2.\tsecond":                                    {"Notes", "1. first", "2. second"},
	"Gain:\t\t\t2 dBi\nOutput power:\t8 dBm":                          {"Gain: | 2 dBi", "Output power: | 8 dBm"},
	"# Result\n<table><tr><td>BLE<td>2402</table>\nPass":              {"Result", "BLE | 2402", "Pass"},
	`┌──────┬──────────┐
│ Mode │  Power   │
│      ├─────┬────┤
│      │ dBm │ mW │
├──────┼─────┼────┤
│ BLE  │ 3   │ 2  │
│ EDR  │ 0   │ 1  │
└──────┴─────┴────┘`: {"Mode | Power | Power", "Mode | dBm | mW", "BLE | 3 | 2", "EDR | 0 | 1"},
	`+------+-------+
| Mode | Power |
|      | (mW)  |
+======+=======+
| BLE  | 2     |
| long |       |
+------+-------+`: {"Mode | Power (mW)", "BLE long | 2"},
}

func TestMarkupAndTablesInText(t *testing.T) {
	for text, want := range textCases {
		wantWording(t, documentOf(t, text), want...)
	}
}

func TestRunningHeadersLeaveRepeatedTableHeadings(t *testing.T) {
	page := "Mode  Test report  MHz\n\nBLE %d\n\nAlder Labs Ltd.  Page %[1]d of 2\n\f"
	document := documentOf(t, fmt.Sprintf(page, 1)+fmt.Sprintf(page, 2))
	wantWording(t, document, "Mode Test report MHz", "BLE 1", "Mode Test report MHz", "BLE 2")
	if len(document.Margins) != 1 || document.Margins[0].Text() != "Alder Labs Ltd. Page 1 of 2" {
		t.Errorf("margins are %+v", document.Margins)
	}
}

var delimitedCases = map[string][]string{
	"Mode,MHz,mW\nBLE,2402,1.58\n":                      {"Mode | MHz | mW", "BLE | 2402 | 1.58"},
	"Mode;MHz;mW\nBLE;2402;1,58\nEDR;2480;2,5":          {"Mode | MHz | mW", "BLE | 2402 | 1,58", "EDR | 2480 | 2,5"},
	"Mode\tMHz\n\"a\nb\"\t2402":                         {"Mode | MHz", "a b | 2402"},
	"\"Mode\"|\"MHz\"\n\"a|b\"|\"2402\"":                {"Mode | MHz", "a|b | 2402"},
	"sep=:\nMode:MHz\nBLE:2402":                         {"Mode | MHz", "BLE | 2402"},
	"Mode, MHz, dBm, mW\nBLE, 2402, 2, 1.58":            {"Mode | MHz | dBm | mW", "BLE | 2402 | 2 | 1.58"},
	"Title\n\nMode,mW\n\"a, \"\"b\"\"\",\"1,58\"":       {"Title |", "|", "Mode | mW", `a, "b" | 1,58`},
	"Mode,MHz\n\"open,2402\nEDR,2480":                   {"Mode | MHz", `"open | 2402`, "EDR | 2480"},
	"Mode,Tolerance,MHz\n'=BLE,'+1/-2,=\"2402\"\nx,1,2": {"Mode | Tolerance | MHz", "=BLE | +1/-2 | 2402", "x | 1 | 2"},
}

func TestDelimitedText(t *testing.T) {
	for text, want := range delimitedCases {
		document := documentOf(t, text)
		if wantWording(t, document, want...); document.Format != "csv" {
			t.Errorf("%q is read as %s", text, document.Format)
		}
	}
	cell := tablesOf(documentOf(t, "\"a\nb\",c\n\nx,2\n"))[0].Rows[2][1]
	if want := (filing.Place{Line: 4, Cell: "B3"}); cell.At != want {
		t.Errorf("cell is at %+v, want %+v", cell.At, want)
	}
}

func TestProseAndDecimalCommasAreNotCSV(t *testing.T) {
	for _, text := range []string{
		"The device, a mouse, is portable.\nIts power, 2 mW, is low.\nTherefore, no test, of any kind, is due.",
		"BLE  2402  1,58  0,49\nBLE  2440  1,58  0,49\nBLE  2480  1,58  0,50",
		"Power\n1,58\n2,00\n2,51",
		"P = 2 mW, d = 5 mm, f = 2.4 GHz, so 0.6\nP = 3 mW, d = 5 mm, f = 2.4 GHz, so 0.9",
		"| Mode | MHz |\n| a,b | 2402,2480 |\n| c,d | 2402,2480 |",
	} {
		if format := documentOf(t, text).Format; format != "text" {
			t.Errorf("%q is read as %s", text, format)
		}
	}
}

func TestJSONIsNoDocument(t *testing.T) {
	const row = `{"method": "sar-exclusion", "note": "At 2462 MHz, 100 mW / 5 mm x sqrt(2.462) = 31.4"}`
	for _, data := range []string{row, "\uFEFF[\n" + row + "\n]\n", row + "\n" + row} {
		if document := documentOf(t, data); len(document.Unread) > 0 || strings.Contains(document.String(), "2462") {
			t.Errorf("%s gives %s, with unread parts %v", data, document, document.Unread)
		}
	}
	if document := documentOf(t, `{"text": "RF exposure\n2462 MHz, 100 mW"}`); len(document.Unread) != 1 {
		t.Errorf("the text in a JSON file is not listed as unread: %v", document.Unread)
	}
	wantWording(t, documentOf(t, "[1] 2462 MHz"), "[1] 2462 MHz")
}
