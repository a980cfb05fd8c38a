package formula

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"rfaudit/extract/internal/format/xlsx/numfmt"
)

// sheets hold numbers, texts, and formulas after an equals sign.
var sheets = map[string][]string{
	"Sheet1":     {"BLE|2402|3.5|=10^(C1/10)", "Wi-Fi|2437|17|=10^(C2/10)", "BLE|5785|-1.25|=10^(C3/10)", "note||7"},
	"Lab's data": {"300|0.2", "1500|1", "100000|5"},
}

var names = map[string]string{"Distance": "Sheet1!$C$4", "Powers": "Sheet1!$D$1:$D$3"}

func eachCell(visit func(sheet string, at Slot, content string)) {
	for sheet, rows := range sheets {
		for r, row := range rows {
			for c, content := range strings.Split(row, "|") {
				if content != "" {
					visit(sheet, Slot{r, c}, content)
				}
			}
		}
	}
}

func sampleBook() (*Book, *Sheet) {
	book := NewBook()
	added := map[string]*Sheet{}
	for name := range sheets {
		added[name] = book.AddSheet(name)
	}
	eachCell(func(sheet string, at Slot, content string) {
		cell := &Cell{Value: Text(content)}
		if x, ok := parseNumber(content); ok {
			cell.Value = Number(x)
		} else if content[0] == '=' {
			cell = &Cell{Formula: &Formula{Text: content, At: at}}
		}
		added[sheet].Set(at, cell)
	})
	for name, text := range names {
		book.Define(nil, name, text)
	}
	book.Define(nil, "Loop", "Loop+1")
	book.Define(nil, "Beside", "Sheet1!B1")
	return book, added["Sheet1"]
}

const unknown = "unknown"

func shown(value Value, known bool) string {
	switch {
	case !known:
		return unknown
	case value.Kind == IsNumber:
		return numfmt.General(value.Number)
	}
	return value.Text
}

// result works out a formula in H9.
func result(text string) string {
	book, sheet := sampleBook()
	at := Slot{8, 7}
	sheet.Set(at, &Cell{Formula: &Formula{Text: text, At: at}})
	return shown(book.Value(sheet, at))
}

var ordinary = []string{
	"1+2*3-4/8", "(1+2)*3", "2^3^2", "50%*B1", "1.5E-3*2", "- C3", "C1 + C2", "$B$1/1000", "B4+1", `"2.5"*2`, "sheet1!b1",
	"D1/Distance*SQRT(B1/1000)", "D2*10^(2/10)/(4*PI()*20^2)", "'Lab''s data'!B1*2", "10*LOG10(D1)", "LOG(8,2)", "LOG(1000)", "LN(2)+EXP(1)",
	"POWER(B1/1000,0.6834)*0.0131", "ABS(C3)", "SIGN(C3)", "INT(C3)", "MOD(B1,5)", "MOD(-7,5)", "DEGREES(ATAN(1))", "SIN(RADIANS(30))+COS(0)+TAN(1)",
	"ASIN(0.5)+ACOS(0.5)", "ROUND(D1,2)", "ROUND(C3,1)", "ROUND(B3,-1)", "ROUNDUP(D1,1)", "ROUNDDOWN(D2,0)", "TRUNC(C3)",
	"CEILING(D1,0.5)", "FLOOR(D2,0.5)", "MROUND(D2,0.25)", "SUM(D1:D3)", "SUM(A1:C4,5)", "SUM(C:C)", "SUM(Powers)", "MAX(C1:C4)", "MIN(B1:B4,3000)",
	"AVERAGE(B1:B4)", "MEDIAN(C1:C4)", "PRODUCT(C1:C2,2)", "SUMSQ(C1:C2)", "COUNT(A1:C4)", "COUNTA(A1:C4)", "LARGE(C1:C4,2)", "SMALL(C1:C4,1)",
	"SUMPRODUCT(B1:B3,C1:C3)", `SUMIF(A1:A3,"BLE",C1:C3)`, `SUMIF(C1:C4,">5")`, `COUNTIF(A1:A4,"ble")`, `AVERAGEIF(A1:A3,"BLE",B1:B3)`,
	`COUNTIFS(A1:A3,"BLE",B1:B3,"<3000")`, `SUMIFS(C1:C3,A1:A3,"<>BLE")`, `_xlfn.MAXIFS(C1:C3,A1:A3,"BLE")`, `_xlfn.MINIFS(C1:C3,A1:A3,"BLE")`,
	`IF(D1<=3,"Pass","Fail")`, "IF(B1>1500,1,B1/1500)", "IF(C3>0,1)", `IF(AND(B1>=300,B1<1500),"a",IF(OR(C1=1,C2<>1),"b","c"))`, "NOT(C1>C2)",
	`_xlfn.IFS(B1<1500,"low",TRUE,"high")`, `IFERROR(SQRT(-1),"n/a")`, `CHOOSE(2,"a","b")`, "ISNUMBER(B1)", "ISBLANK(B4)", "ISTEXT(A1)",
	`VLOOKUP("Wi-Fi",A1:C3,3,FALSE)`, "VLOOKUP(B1,'Lab''s data'!A1:B3,2)", "HLOOKUP(2402,B1:C3,2,0)", "LOOKUP(2440,B1:B3,C1:C3)",
	"INDEX(A1:A3,MATCH(MAX(C1:C3),C1:C3,0))", "INDEX(A1:C3,2,2)", "MATCH(3000,B1:B3)", "_xlfn.XLOOKUP(2437,B1:B3,A1:A3)",
	`C1&"±1"`, `CONCATENATE(A1," ",B1," ""MHz""")`, "_xlfn.CONCAT(A1:A2)", `TEXT(D1,"0.00")&" mW"`, `VALUE(LEFT("8±1",FIND("±","8±1")-1))`,
	"RIGHT(A2,2)", "MID(A2,2,3)", "LEN(A2)", "UPPER(A2)&LOWER(A1)", `TRIM(" a b ")`,
}

func TestAgreesWithExcelize(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	oracle := excelize.NewFile()
	eachCell(func(sheet string, at Slot, content string) {
		_, err := oracle.NewSheet(sheet)
		must(err)
		cell := fmt.Sprintf("%c%d", 'A'+at.Column, at.Row+1)
		if x, ok := parseNumber(content); ok {
			must(oracle.SetCellValue(sheet, cell, x))
		} else if content[0] == '=' {
			must(oracle.SetCellFormula(sheet, cell, content[1:]))
		} else {
			must(oracle.SetCellValue(sheet, cell, content))
		}
	})
	for name, text := range names {
		must(oracle.SetDefinedName(&excelize.DefinedName{Name: name, RefersTo: text}))
	}
	for _, text := range ordinary {
		must(oracle.SetCellFormula("Sheet1", "H9", text))
		want, err := oracle.CalcCellValue("Sheet1", "H9")
		if x, err := strconv.ParseFloat(want, 64); err == nil {
			want = numfmt.General(x)
		}
		if got := result(text); got != want || err != nil {
			t.Errorf("%s: got %s, want %s (%v)", text, got, want, err)
		}
	}
}

var exact = map[string]string{
	"-2^2": "4", "2^-1": "0.5", "ROUND(2.675,2)": "2.68", "ROUNDUP(0.1+0.2,1)": "0.3", "0.1+0.2=0.3": "TRUE", "0.1+0.2-0.3": "0", "ROUND(-0.01,0)": "0",
	"B4": "0", `B4=""`: "TRUE", `A1>5`: "TRUE", "IF(TRUE,1,NOSUCH())": "1", "IF(FALSE,1,)": "0", "ISERROR(1/0)": "TRUE", "IFERROR(A1*2,-1)": "-1",
	"SUMPRODUCT(C1:C2/B1:B2)": "0.008432909", `SUMPRODUCT((A1:A3="BLE")*10^(C1:C3/10))`: "2.988615348", "SUM(1:1)": "2407.738721",
	`IFERROR(VLOOKUP("LTE",A:C,2,0),"none")`: "none",
}

func TestFollowsTheSpreadsheetsRules(t *testing.T) {
	for text, want := range exact {
		if got := result(text); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

var notToBeGuessed = []string{
	"", "1+", "(1", "1)", `"open`, "SUM(1,2", "1 2", "NOSUCH(1)", "TODAY()", "SQRT(1,2)", "NoName", "Nowhere!A1", "[1]Sheet1!A1", "Table1[Power]", "{1,2}", "#REF!+1",
	"1/0", "SQRT(-1)", "10^400", "LOG(5,0)", "H9+1", "SUM(H:H)", "Loop", "Beside", "B1:B3*2", "SUM(B1:B3*2)", "SUM(A1:XFD1048576)",
	"IFERROR(NOSUCH(),0)", "IFERROR(H9,0)", "ISNUMBER(NOSUCH())", `IFERROR("50%"*2,0)`, `"a"<"b"`, "MATCH(5,C1:C4)", `COUNTIF(A1:A3,"B*")`, `TEXT(B1,"yyyy")`,
	strings.Repeat("(", longestFormula),
}

func TestNothingIsGuessed(t *testing.T) {
	for _, text := range notToBeGuessed {
		if got := result(text); got != unknown {
			t.Errorf("%.40s gives %s", text, got)
		}
	}
}

// filled puts a formula in A1 and copies it down, above a last cell that holds 1.
func filled(text string, rows int) (*Book, *Sheet) {
	book := NewBook()
	sheet, shared := book.AddSheet("Sheet1"), &Formula{Text: text}
	for row := range rows {
		sheet.Set(Slot{Row: row}, &Cell{Formula: shared})
	}
	sheet.Set(Slot{Row: rows}, &Cell{Value: Number(1)})
	return book, sheet
}

func TestWorkIsBounded(t *testing.T) {
	for _, c := range []struct {
		text string
		rows int
		want string
	}{
		{"A2+1", 1000, "1001"}, {"(A2+A2)/2", 200, "1"}, {"A2+1", deepest, unknown}, {"A2&A2", 100, unknown}, {"A2+SUM($B$1:$C$1000000)", 100, unknown},
	} {
		book, sheet := filled(c.text, c.rows)
		if got := shown(book.Value(sheet, Slot{})); got != c.want || book.steps > mostSteps+longestText {
			t.Errorf("%s over %d rows: got %.20s in %d steps, want %s", c.text, c.rows, got, book.steps, c.want)
		}
	}
}

func FuzzFormula(f *testing.F) {
	for _, text := range append(ordinary, notToBeGuessed...) {
		f.Add(text)
	}
	for text := range exact {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		book, sheet := sampleBook()
		book.steps = mostSteps - 100_000
		at := Slot{8, 7}
		sheet.Set(at, &Cell{Formula: &Formula{Text: text, At: at, OverRanges: len(text)%2 == 0}})
		value, known := book.Value(sheet, at)
		if known && (value.Kind < IsNumber || value.Kind > IsTruth || Number(value.Number).Kind != IsNumber || len(value.Text) > 2*longestText) {
			t.Errorf("%q gives %+v", text, value)
		}
	})
}
