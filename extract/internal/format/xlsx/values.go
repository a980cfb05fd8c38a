package xlsx

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/xuri/excelize/v2"

	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/flow"
)

// values gives the cells of a workbook as a spreadsheet program shows them.
type values struct {
	book *excelize.File
	// isStale says that the workbook asks to be recalculated: the program that wrote it did not work out its formulas.
	isStale bool
	// canCalculate says that every formula can be worked out. If one cannot, excelize takes it for 0 in the others.
	canCalculate func() bool
	// codes holds the number format of each style that has been met; it is empty for those built in.
	codes map[int]string
}

var asStored = excelize.Options{RawCellValue: true}

func (c cell) name() string { return compose.CellName(c.row, c.column) }

func (v *values) calculatesAll(sheets []*sheet) bool {
	for _, s := range sheets {
		for _, c := range s.cells {
			if !c.hasFormula {
				continue
			}
			if _, err := v.book.CalcCellValue(s.name, c.name(), asStored); c.isArray || err != nil && err.Error() != "#DIV/0!" {
				return false
			}
		}
	}
	return true
}

// shown gives the text of a cell. known is false for a formula that has no value to trust.
func (v *values) shown(sheet string, c cell) (text string, known bool, err error) {
	if c.isText && !c.hasFormula {
		text, err = v.text(sheet, c)
		return text, true, err
	}
	get := v.book.GetCellValue
	stored, err := get(sheet, c.name(), asStored)
	if err != nil {
		return "", false, err
	}
	if c.hasFormula && (!c.hasValue || v.isStale) {
		if v.canCalculate() {
			get, c.isNumber = v.book.CalcCellValue, true
			if stored, err = get(sheet, c.name(), asStored); err != nil {
				return err.Error(), true, nil
			}
		} else if !c.hasValue || stored == "0" {
			return "", false, nil
		}
	}
	if text, err = get(sheet, c.name()); err != nil {
		return "", false, err
	}
	text = compose.CellText(text)
	if x, notNumber := strconv.ParseFloat(stored, 64); c.isNumber && notNumber == nil {
		text = v.number(sheet, c, text, x)
	}
	return text, true, nil
}

// number mends the numbers that excelize shows otherwise than a reader of the sheet would take them.
func (v *values) number(sheet string, c cell, shown string, x float64) string {
	const generalWidth = 11
	code := ""
	if id, err := v.book.GetCellStyle(sheet, c.name()); err == nil && id != 0 {
		code = v.codeOf(id)
	}
	asNumber, notNumber := strconv.ParseFloat(shown, 64)
	switch {
	case shown == "" || strings.Contains(code, "[<") || strings.Contains(code, "[>"):
		// Excelize does not test a format's conditions.
		return general(x)
	case dayAndMonthFirst().MatchString(code):
		// 3/5/2024 leaves a reader in doubt of the month, and the cell does not.
		return v.date(x, shown)
	case strings.HasPrefix(code, "General") && notNumber == nil:
		// Nor does it show a unit that follows the word General.
		unit, _, _ := strings.Cut(code[len("General"):], ";")
		return compose.CellText(general(x) + strings.NewReplacer(`"`, "", `\`, "", "_)", "", "_", "").Replace(unit))
	case notNumber == nil && len(shown) > generalWidth && math.Abs(asNumber-x) <= 1e-9*math.Abs(x) && !strings.Contains(code, "0.0"):
		return general(x)
	case x < 0 && strings.HasPrefix(shown, "(") && strings.Trim(shown, "()0123456789.,") == "":
		// An accounting format shows a negative number in brackets.
		return "-" + strings.Trim(shown, "()")
	}
	return shown
}

var dayAndMonthFirst = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(\[[^]]*\])?(mm?\\?[-/.]dd?|dd?\\?[-/.]mm?)\\?[-/.]y+(;@)?$`)
})

// date writes the day that a number stands for with the year first.
func (v *values) date(x float64, shown string) string {
	properties, err := v.book.GetWorkbookProps()
	day, notDate := excelize.ExcelDateToTime(x, properties.Date1904 != nil && *properties.Date1904)
	if err != nil || notDate != nil {
		return shown
	}
	return day.Format(time.DateOnly)
}

func (v *values) codeOf(style int) string {
	code, isKnown := v.codes[style]
	if !isKnown {
		if s, err := v.book.GetStyle(style); err == nil && s.CustomNumFmt != nil {
			code = *s.CustomNumFmt
		}
		v.codes[style] = code
	}
	return code
}

// general writes a number to the nine or ten digits that a cell without a format shows.
func general(x float64) string {
	digits := 10
	if math.Abs(x) < 1 {
		digits = 9
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// text spells out superscripts and the letters of the Symbol font.
func (v *values) text(sheet string, c cell) (string, error) {
	plain, err := v.book.GetCellValue(sheet, c.name())
	if err != nil {
		return "", err
	}
	runs, err := v.book.GetCellRichText(sheet, c.name())
	var marked flow.Writer
	isStyled := false
	for _, run := range runs {
		var style flow.Style
		if run.Font != nil {
			style = flow.Style{Raised: run.Font.VertAlign == "superscript", Symbol: run.Font.Family == "Symbol"}
		}
		marked.Write(run.Text, style)
		isStyled = isStyled || style != flow.Style{}
	}
	if isStyled {
		plain = flow.Text(marked.Items())
	}
	return compose.CellText(plain), err
}
