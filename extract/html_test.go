package extract

import (
	"strings"
	"testing"

	"rfaudit/extract/internal/format/limit"
)

var htmlCases = map[string][]string{
	`<html><head><title>x</title><style>p{}</style></head><p>mW/cm<sup>2</sup>  P<sub>th</sub>
	<del>8</del><span style="display: none">7</span>9 <font face=Symbol>p</font><br>next</p>`: {"mW/cm^2 Pth 9 π", "next"},
	`<table><caption>BLE</caption><tr><th rowspan=2>Mode<th colspan=2>Power<tr><th>dBm<th>mW<tr><td>LE<td>3</table>`: {
		"BLE", "Mode | Power | Power", "Mode | dBm | mW", "LE | 3 |"},
	`<table><tr><td>menu<td><p>Result<table><tr><td>MHz<td>mW<tr><td>2402<td>2</table></table>`: {
		"menu", "Result", "MHz | mW", "2402 | 2"},
	`<table><tr><td>BLE<td><table><tr><td>8<td>dBm</table></table>`: {"BLE | 8 dBm"},
	"<body><pre>Mode | MHz\nBLE | 2402</pre>":                       {"Mode | MHz", "BLE | 2402"},
	`<p><math><mfrac><mn>2</mn><mn>5</mn></mfrac><msqrt><mn>2.4</mn></msqrt></math><img src=a.png></p>`: {
		"(2)/(5)√(2.4)", "[picture]"},
	"<html><meta charset=\"shift_jis\"><p>8\x81\x7d1</p>": {"8±1"},
}

func TestHTML(t *testing.T) {
	for page, want := range htmlCases {
		document := documentOf(t, page)
		if wantWording(t, document, want...); document.Format != "html" {
			t.Errorf("%q is read as %s", page, document.Format)
		}
	}
}

func TestMergedCellIsOneCellWithItsPlace(t *testing.T) {
	rows := tablesOf(documentOf(t, `<table><tr><td>a<td>b</table><table><tr><td>c<td rowspan=9>d<tr><td>e</table>`))[1].Rows
	if len(rows) != 2 || rows[0][1] != rows[1][1] || rows[1][0].At.String() != "table 2, row 2" {
		t.Errorf("rows are %+v", rows)
	}
}

func TestHTMLPastTheLimits(t *testing.T) {
	wantRefusal(t, []byte("<html>"+strings.Repeat("<div>", limit.Depth+1)), Options{}, "levels of nesting")
	wantRefusal(t, []byte("<html><table>"+strings.Repeat("<tr><td colspan=1000 rowspan=0><td>", 3000)), Options{}, "table cells")
}
