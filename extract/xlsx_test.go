package extract

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func workbook(t testing.TB, password string) []byte {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("MPE")
	check(t, err)
	check(t, book.SetCellValue("Sheet1", "A1", "Cover"))
	check(t, book.SetCellValue("MPE", "A1", "Result"))
	check(t, book.MergeCell("MPE", "A1", "Z1"))
	check(t, book.SetSheetRow("MPE", "A2", &[]float64{0.125, 2.675, 2.0 / 3, 0.1 + 0.2}))
	check(t, book.SetCellFormula("MPE", "A3", "A2*3"))
	twoDecimals, err := book.NewStyle(&excelize.Style{NumFmt: 2})
	check(t, err)
	check(t, book.SetCellStyle("MPE", "A2", "B3", twoDecimals))
	check(t, book.SetCellRichText("MPE", "B3", []excelize.RichTextRun{
		{Text: "2x10"}, {Text: "-3", Font: &excelize.Font{VertAlign: "superscript"}}}))
	accounting, err := book.NewStyle(&excelize.Style{NumFmt: 39})
	check(t, err)
	check(t, book.SetSheetRow("MPE", "C3", &[]float64{-1.24}))
	check(t, book.SetCellStyle("MPE", "C3", "C3", accounting))
	check(t, book.SetCellValue("MPE", "D3", "(1)"))
	check(t, book.AddShape("MPE", &excelize.Shape{Cell: "F7", Type: "rect", Paragraph: []excelize.RichTextRun{{Text: "at 20 cm"}}}))
	var file bytes.Buffer
	check(t, book.Write(&file, excelize.Options{Password: password}))
	return file.Bytes()
}

func TestXLSX(t *testing.T) {
	document := documentOf(t, workbook(t, ""))
	wantWording(t, document, "Cover", "Result | Result | Result | Result", "0.13 | 2.68 | 0.666666667 | 0.3", "0.38 | 2x10^-3 | -1.24 | (1)", "at 20 cm")
	if at := tablesOf(document)[1].Rows[1][2].At.String(); at != "sheet MPE, cell C2" {
		t.Errorf("cell is at %s", at)
	}
}

func TestLockedWorkbook(t *testing.T) {
	locked := workbook(t, "sesame")
	wantRefusal(t, locked, Options{}, "--password")
	wantRefusal(t, locked, Options{Password: "wrong"}, "does not open it")
	if text, err := Text(t.Context(), locked, Options{Password: "sesame"}); !strings.Contains(text, "Cover") {
		t.Errorf("text %q, error %v", text, err)
	}
}

// sheetParts is a workbook whose first sheet has these rows.
func sheetParts(rows string) map[string]string {
	const spaces = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"`
	const links = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	return map[string]string{
		"_rels/.rels": links + `<Relationship Target="xl/workbook.xml" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/></Relationships>`,
		"xl/workbook.xml": `<workbook ` + spaces + `><workbookPr date1904="1"/><sheets><sheet name="MPE" r:id="a"/><sheet name="Set up" r:id="b"/></sheets>
			<definedNames><definedName name="R_cm">1</definedName><definedName name="R_cm" localSheetId="0">'Set up'!$A$1</definedName></definedNames></workbook>`,
		"xl/_rels/workbook.xml.rels": links + `<Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="b.xml"/></Relationships>`,
		"xl/a.xml":                   "<worksheet " + spaces + "><sheetData>" + rows + "</sheetData></worksheet>",
		"xl/b.xml":                   "<worksheet " + spaces + "><sheetData><row><c><f>4*5</f></c></row></sheetData></worksheet>",
		"xl/sharedStrings.xml": `<sst ` + spaces + `><si><t>102</t><rPh><t>guide</t></rPh></si>
			<si><r><t>10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r></si><si><t>a_x0020_b_x005F_x0041_</t></si></sst>`,
		"xl/styles.xml": `<styleSheet ` + spaces + `><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; cm&quot;"/></numFmts>
			<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
	}
}

var sheetCases = map[string][]string{
	`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c t="inlineStr"><is><t>BLE</t></is></c></row>`: {"102 | 10^2 | a b_x0041_ | BLE"},

	`<row><c t="b"><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c s="2"><v>43538</v></c>` +
		`<c s="7"><v>2.4399999999999999</v></c></row>`: {"TRUE | #DIV/0! | 2023-03-15 | 2.44"},

	`<row><c><v>2</v></c><c><f t="shared" si="0" ref="B1:B2">A1*$A$1</f><v/></c><c s="1"><f>R_cm</f></c></row>` +
		`<row><c><f>1+2</f><v>3</v></c><c><f t="shared" si="0"/></c><c><f>SUMPRODUCT(A1:A2,B1:B2)</f></c></row>`: {"2 | 4 | 20.0 cm", "3 | 6 | 26"},
}

func TestSheets(t *testing.T) {
	for rows, want := range sheetCases {
		wantWording(t, documentOf(t, zipOf(t, sheetParts(rows))), append(want, "20")...)
	}
	wantRefusal(t, zipOf(t, sheetParts(`<row><c t="s"><v>3</v></c></row>`)), Options{}, "damaged")
	wantRefusal(t, zipOf(t, sheetParts(strings.Repeat(`<row><c r="XFD1"/></row>`, 200))), Options{}, "table cells")
}

func TestFormulaWithoutValueIsUnread(t *testing.T) {
	document := documentOf(t, zipOf(t, sheetParts(`<row><c><v>1</v></c><c><f>NOSUCH(A1)</f></c><c><f>B1+1</f></c></row>`)))
	row := tablesOf(document)[0].Rows[0]
	if len(document.Unread) == 0 || document.Unread[0].At.Cell != "B1" || row[1].Text+row[2].Text != "" {
		t.Errorf("unread %+v in %s", document.Unread, document)
	}
}

// savedByExcel loads one of the workbooks that come with excelize's source.
func savedByExcel(t testing.TB, name string) []byte {
	t.Helper()
	folder, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/xuri/excelize/v2").Output()
	check(t, err)
	data, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "test", name+".xlsx"))
	check(t, err)
	return data
}

func TestWorkbooksSavedByExcel(t *testing.T) {
	for name, c := range map[string]struct{ password, want string }{
		"Book1": {"", "Monitor"}, "MergeCell": {"", "A1 | A1"},
		"encryptAES": {"password", "SECRET"}, "encryptSHA1": {"password", "SECRET"}, "encryptSHA512": {"password", "SECRET"},
	} {
		data := savedByExcel(t, name)
		if text, err := Text(t.Context(), data, Options{NoOCR: true, Password: c.password}); !strings.Contains(text, c.want) {
			t.Errorf("%s: text %q, error %v", name, text, err)
		}
		if c.password != "" {
			wantRefusal(t, data, Options{Password: "wrong"}, "does not open it")
			wantRefusal(t, data[:len(data)*3/4], Options{Password: c.password}, "damaged")
		}
	}
}

func TestNumbersAsShown(t *testing.T) {
	for _, c := range []struct {
		id         int
		code, want string
		x          float64
	}{
		{x: 2.0 / 3, want: "0.666666667"}, {x: 0.1 + 0.2, want: "0.3"}, {x: 24e9, want: "24000000000"}, {x: 0.00002, want: "0.00002"},
		{code: `General" mm"`, x: 5, want: "5 mm"}, {code: "0.000E+00", x: 0.000123456, want: "1.235E-04"},
		{code: `[<0.001]"<0.001";0.000`, x: 0.25, want: "0.25"}, {code: ";;;", x: 5, want: "5"}, {code: "0.0%", x: 0.125, want: "12.5%"},
		{code: `0.00_);[Red]\(0.00\)`, x: -1.24, want: "-1.24"}, {code: `0.00\ "mW/cm²"`, x: 0.126, want: "0.13 mW/cm^2"},
		{id: 14, x: 45356, want: "2024-03-05"}, {id: 31, x: 45356, want: "2024年3月5日"}, {code: `yyyy"年"m"月"d"日";@`, x: 45356, want: "2024年3月5日"},
		{code: "m/d/yyyy", x: 45356, want: "2024-03-05"}, {code: `[$-407]dd\.mm\.yy;@`, x: 45356, want: "2024-03-05"}, {code: "m/d", x: 45356, want: "3/5"},
	} {
		book, style := excelize.NewFile(), excelize.Style{NumFmt: c.id}
		if c.code != "" {
			style.CustomNumFmt = &c.code
		}
		id, err := book.NewStyle(&style)
		check(t, errors.Join(err, book.SetCellValue("Sheet1", "A1", c.x), book.SetCellStyle("Sheet1", "A1", "A1", id)))
		file, err := book.WriteToBuffer()
		check(t, err)
		wantWording(t, documentOf(t, file.Bytes()), c.want)
	}
}

func TestFormulasAreWorkedOut(t *testing.T) {
	for formula, want := range map[string]string{
		"10^(-A1/10)": "0.501187234", "10^-A1": "0.001", "A1/5*SQRT(2480/1000)": "0.944880945", "A1*2/(4*PI()*20^2)": "0.00119366207", "10*LOG10(A1)": "4.771212547",
		"ROUND(A1/7,1)": "0.4", `IF(A1&lt;=3,"Pass","Fail")`: "Pass", "POWER(10,A1/10)": "1.995262315", "A1*50%": "1.5", "MAX(A1:A1,2)": "3", "A1/0": "#DIV/0!",
		"-A1^2": "9", "2*-A1": "-6", "1-A1-1": "-3", "A1/2/3": "0.5",
	} {
		wantWording(t, documentOf(t, zipOf(t, sheetParts("<row><c><v>3</v></c><c><f>"+formula+"</f></c></row>"))), "3 | "+want, "20")
	}
}

func TestPlaceholdersAreNotTrusted(t *testing.T) {
	for formula, want := range map[string]string{"<f>A1*2": "6", "<f>NOSUCH(A1)": "", `<f t="array">SUM(A1:A2*A1:A2)`: ""} {
		parts := sheetParts("<row><c><v>3</v></c><c>" + formula + "</f><v>0</v></c></row>")
		parts["xl/workbook.xml"] = strings.Replace(parts["xl/workbook.xml"], "</workbook>", `<calcPr fullCalcOnLoad="1"/></workbook>`, 1)
		document := documentOf(t, zipOf(t, parts))
		if got := tablesOf(document)[0].Rows[0][1].Text; got != want || (len(document.Unread) > 0) != (want == "") {
			t.Errorf("%s gives %q, with unread parts %v", formula, got, document.Unread)
		}
	}
}

func TestStrayCell(t *testing.T) {
	document := documentOf(t, zipOf(t, sheetParts(`<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>3</v></c></row>`)))
	cells := slices.Concat(tablesOf(document)[0].Rows...)
	if last := cells[len(cells)-1]; cells[0].Text != "1" || last.Text != "3" || last.At.Cell != "XFD1048576" {
		t.Errorf("the table ends in %+v", last)
	}
}

func TestMergesOfWholeRowsAndColumns(t *testing.T) {
	for area, want := range map[string][]string{
		"1:1": {"7 | 7", "8 | 15"}, "A1:XFD1": {"7 | 7", "8 | 15"}, "A:A": {"7 | 1", "7 | 15"}, "nowhere": {"7 | 1", "8 | 15"},
	} {
		parts := sheetParts(`<row><c><v>7</v></c><c><v>1</v></c></row><row><c><v>8</v></c><c><f>A1+A2*B1</f></c></row>`)
		parts["xl/a.xml"] = strings.Replace(parts["xl/a.xml"], "</sheetData>", `</sheetData><mergeCells count="1"><mergeCell ref="`+area+`"/></mergeCells>`, 1)
		wantWording(t, documentOf(t, zipOf(t, parts)), append(want, "20")...)
	}
}

func FuzzXLSX(f *testing.F) {
	fuzz(f, sheetCases, func(t *testing.T, rows string) []byte { return zipOf(t, sheetParts(rows)) })
}

func FuzzLocked(f *testing.F) {
	f.Add(savedByExcel(f, "encryptSHA1"))
	f.Add(workbook(f, "VelvetSweatshop"))
	f.Fuzz(wantSound)
}
