package numfmt

import (
	"fmt"
	"math"
	"strings"
	"time"
)

const (
	daysTo1904    = 1462
	daysTo10000   = 2958466
	secondsPerDay = 24 * 60 * 60
)

// dayZero lies two days before 1900, because spreadsheets count from 1 and take that year for a leap year.
func dayZero() time.Time { return time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC) }

// Serial is the number that stands for a time in this format's workbook.
func (f *Format) Serial(t time.Time) float64 {
	return float64(t.Unix()-dayZero().Unix())/secondsPerDay - f.epoch
}

// date shows a count of days. Months and weekdays have their English names.
func (f *Format) date(tokens []token, days float64) (string, bool) {
	decimals := len(patternOf(tokens).places[decimalPart])
	if days < 0 || days >= daysTo10000 || decimals > 3 {
		return "", false
	}
	ticks := math.Round(days * secondsPerDay * math.Pow10(decimals))
	seconds := int64(ticks / math.Pow10(decimals))
	moment := time.Unix(dayZero().Unix()+seconds, 0).UTC().AddDate(0, 0, int(f.epoch))
	if days+f.epoch < 60 {
		moment = moment.AddDate(0, 0, 1)
	}
	var shown strings.Builder
	for i, t := range tokens {
		text, ok := t.literal(), true
		switch t.kind {
		case dateCode:
			text, ok = datePart(tokens, i, moment)
		case elapsedCode:
			text, ok = elapsed(t.text, seconds)
		case point, comma:
			text = t.text
		case placeholders:
			text = fmt.Sprintf("%0*.0f", decimals, math.Mod(ticks, math.Pow10(decimals)))
			ok = i > 0 && tokens[i-1].kind == point && nearestCode(tokens, i, -1) == 's'
		}
		if !ok {
			return "", false
		}
		shown.WriteString(text)
	}
	return shown.String(), true
}

func datePart(tokens []token, i int, moment time.Time) (string, bool) {
	code := strings.ToLower(tokens[i].text)
	number := func(n int) (string, bool) { return fmt.Sprintf("%0*d", min(len(code), 2), n), true }
	if morning, afternoon, ok := strings.Cut(strings.ToUpper(code), "/"); ok {
		return [...]string{morning, afternoon}[moment.Hour()/12], true
	}
	switch code {
	case "y", "yy":
		return moment.Format("06"), true
	case "yyy", "yyyy", "e":
		return moment.Format("2006"), true
	case "m", "mm":
		if nearestCode(tokens, i, -1) == 'h' || nearestCode(tokens, i, +1) == 's' {
			return number(moment.Minute())
		}
		return number(int(moment.Month()))
	case "mmm":
		return moment.Format("Jan"), true
	case "mmmm":
		return moment.Format("January"), true
	case "mmmmm":
		return moment.Format("Jan")[:1], true
	case "d", "dd":
		return number(moment.Day())
	case "ddd", "aaa":
		return moment.Format("Mon"), true
	case "dddd", "aaaa":
		return moment.Format("Monday"), true
	case "h", "hh":
		if hasHalfDays(tokens) {
			return number((moment.Hour()+11)%12 + 1)
		}
		return number(moment.Hour())
	case "s", "ss":
		return number(moment.Second())
	}
	return "", false
}

func elapsed(code string, seconds int64) (string, bool) {
	unit := strings.IndexByte("smh", firstLetter(code))
	if unit < 0 {
		return "", false
	}
	return fmt.Sprintf("%0*d", len(code), seconds/[...]int64{1, 60, 3600}[unit]), true
}

// nearestCode gives the letter of the next part of a date in a direction. It tells minutes from months.
func nearestCode(tokens []token, i, step int) byte {
	for i += step; i >= 0 && i < len(tokens); i += step {
		if has(tokens[i:i+1], dateCode, elapsedCode) {
			return firstLetter(tokens[i].text)
		}
	}
	return 0
}

func firstLetter(code string) byte { return strings.ToLower(code + " ")[0] }

func hasHalfDays(tokens []token) bool {
	for _, t := range tokens {
		if t.kind == dateCode && strings.Contains(t.text, "/") {
			return true
		}
	}
	return false
}
