package extract

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/xlsx/numfmt"
)

func workbook(t testing.TB, password string) []byte {
	t.Helper()
	book := excelize.NewFile()
	_, err := book.NewSheet("MPE")
	check(t, err)
	check(t, book.SetCellValue("Sheet1", "A1", "Cover"))
	check(t, book.SetCellValue("MPE", "A1", "Result"))
	check(t, book.MergeCell("MPE", "A1", "XFD1"))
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
	return map[string]string{
		"xl/workbook.xml": `<workbook><workbookPr date1904="1"/><sheets><sheet name="MPE" r:id="a"/><sheet name="Set up" r:id="b"/></sheets>
			<definedNames><definedName name="R_cm">1</definedName><definedName name="R_cm" localSheetId="0">'Set up'!$A$1</definedName></definedNames></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="b.xml"/></Relationships>`,
		"xl/a.xml":                   "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
		"xl/b.xml":                   "<worksheet><sheetData><row><c><f>4*5</f></c></row></sheetData></worksheet>",
		"xl/sharedStrings.xml": `<sst><si><t>102</t><rPh><t>guide</t></rPh></si>
			<si><r><t>10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r></si><si><t>a_x0020_b_x005F_x0041_</t></si></sst>`,
		"xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; cm&quot;"/></numFmts>
			<cellStyleXfs><xf numFmtId="9"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
	}
}

var sheetCases = map[string][]string{
	`<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="s"><v>2</v></c><c t="inlineStr"><is><t>BLE</t></is></c></row>`: {"102 | 10^2 | a b_x0041_ | BLE"},

	`<row><c t="b"><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c><c s="2"><v>43538</v></c><c s="2" t="d"><v>2023-03-15T00:00:00</v></c>` +
		`<c s="7"><v>2.4399999999999999</v></c></row>`: {"TRUE | #DIV/0! | 2023-03-15 | 2023-03-15 | 2.44"},

	`<row><c><v>2</v></c><c><f t="shared" si="0" ref="B1:B2">A1*$A$1</f><v/></c><c s="1"><f>R_cm</f></c></row>` +
		`<row><c><f>1+1</f><v>3</v></c><c><f t="shared" si="0"/></c><c><f t="array">SUM(A1:A2*B1:B2)</f></c></row>`: {"2 | 4 | 20.0 cm", "3 | 6 | 26"},
}

func TestSheets(t *testing.T) {
	for rows, want := range sheetCases {
		wantWording(t, documentOf(t, zipOf(t, sheetParts(rows))), append(want, "20")...)
	}
	wantRefusal(t, zipOf(t, sheetParts(`<row><c t="s"><v>3</v></c></row>`)), Options{}, "text that is missing")
	wantRefusal(t, zipOf(t, sheetParts(`<row r="1000000"><c r="Z1000000"><v>3</v></c></row>`)), Options{}, "table cells")
}

func TestFormulaWithoutValueIsUnread(t *testing.T) {
	document := documentOf(t, zipOf(t, sheetParts(`<row><c><v>1</v></c><c><f>NOSUCH(A1)</f></c><c><f>B1+1</f></c><c><f>A1+1</f></c></row>`)))
	row := tablesOf(document)[0].Rows[0]
	if len(document.Unread) != 1 || document.Unread[0].At.Cell != "B1" || row[1].Text+row[2].Text != "" || row[3].Text != "2" {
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

func TestWorkbooksReadAsInExcelize(t *testing.T) {
	for name, password := range map[string]string{
		"Book1": "", "SharedStrings": "", "MergeCell": "", "encryptAES": "password", "encryptSHA1": "password", "encryptSHA512": "password",
	} {
		data := savedByExcel(t, name)
		oracle, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{Password: password})
		check(t, err)
		document, err := readDocument(t.Context(), data, Options{NoOCR: true, Password: password})
		check(t, err)
		if len(tablesOf(document)) == 0 {
			t.Errorf("%s has no table", name)
		}
		for _, table := range tablesOf(document) {
			for _, row := range table.Rows {
				for _, cell := range row {
					want, err := oracle.GetCellValue(cell.At.Sheet, cell.At.Cell)
					if want == "" {
						want, _ = oracle.CalcCellValue(cell.At.Sheet, cell.At.Cell)
					}
					if x, err := strconv.ParseFloat(want, 64); err == nil && len(want) > 11 {
						want = numfmt.General(x)
					}
					if err != nil || cell.Text != compose.CellText(want) {
						t.Errorf("%s, %s: got %q, want %q (%v)", name, cell.At, cell.Text, want, err)
					}
				}
			}
		}
		if password != "" {
			wantRefusal(t, data, Options{Password: "wrong"}, "does not open it")
			wantRefusal(t, data[:len(data)*3/4], Options{Password: password}, "damaged")
		}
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
