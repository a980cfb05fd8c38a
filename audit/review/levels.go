package review

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// slackDB allows for a figure that was converted from a rounded one.
const slackDB = 0.03

// level gives a power in dBm: conducted, or else as e.i.r.p.
func level(p *application.Power) float64 {
	switch p.Kind {
	case application.FieldStrength:
		return rules.ToDB(rules.FieldToEIRP(p.Number, max(p.Metres, 1)))
	case filing.ERP:
		return decibels(p.Value) + rules.DipoleDB
	}
	return decibels(p.Value)
}

// decibels gives a power in dBm, or a gain in dBi.
func decibels(v filing.Value) float64 {
	if v.Unit == filing.DBm || v.Unit == filing.DBi {
		return v.Number
	}
	return rules.ToDB(max(v.Base(), 1e-12))
}

// rounding is how far, in dB, the true figure may lie below and above the printed one.
// A whole number of decibels is a declared figure, not a rounded one.
func rounding(v filing.Value) (below, above float64) {
	if v.Unit.Logarithmic() {
		return min(v.Step, 0.1) / 2, min(v.Step, 0.1) / 2
	}
	if v.Unit == filing.NoUnit {
		v.Step = min(v.Step, 0.1)
	}
	low, high := v.Interval()
	return decibels(v) - rules.ToDB(max(low, 1e-12)), rules.ToDB(high) - decibels(v)
}

// exceeds reports whether a gap in dB between a higher and a lower figure is more than their rounding.
func exceeds(gap float64, higher, lower filing.Value) bool {
	below, _ := rounding(higher)
	_, above := rounding(lower)
	if higher.Unit == filing.DBuVPerM {
		below += 0.08 // labs convert with 95.2, 95.23 or 95.3
	}
	return gap > below+above+slackDB
}

func isRadiated(p *application.Power) bool {
	return p.Kind != filing.Conducted && p.Kind != filing.Higher && p.Kind != ""
}

func derived(n float64, unit filing.Unit, at filing.Place) filing.Value {
	n = rules.Round(n, 2)
	return filing.Value{Text: number(n), Number: n, Step: 0.01, Unit: unit, Origin: filing.Derived, At: at}
}

// number writes at most two decimals.
func number(n float64) string { return strconv.FormatFloat(math.Round(n*100)/100+0, 'f', -1, 64) }

// significant writes three digits.
func significant(n float64) string {
	switch {
	case math.IsNaN(n) || math.IsInf(n, 0):
		return "unknown"
	case n == 0:
		return "0"
	}
	return strconv.FormatFloat(rules.Round(n, max(0, 2-int(math.Floor(math.Log10(math.Abs(n)))))), 'f', -1, 64)
}

// quantity words the kind of a power: "peak conducted", "e.i.r.p.".
func quantity(p *application.Power) string {
	kind := "conducted"
	switch p.Kind {
	case filing.EIRP:
		kind = "e.i.r.p."
	case filing.ERP:
		kind = "ERP"
	case application.FieldStrength:
		kind = "at " + number(p.Metres) + " m"
	}
	return strings.TrimSpace(string(p.Detector) + " " + kind)
}

// powerWords gives a power as printed, and in dBm where it is not: "0.0541 W (17.33 dBm) conducted".
func powerWords(p *application.Power) string {
	text := p.Text + " " + string(p.Unit)
	switch {
	case p.Kind == application.FieldStrength:
		return text + " " + quantity(p) + " (" + number(level(p)) + " dBm e.i.r.p.)"
	case p.Unit != filing.DBm:
		text += " (" + number(decibels(p.Value)) + " dBm)"
	}
	return text + " " + quantity(p)
}

func gainWords(v filing.Value) string {
	if v.Unit == filing.DBi || v.Unit == filing.DB {
		return v.Text + " dBi"
	}
	return strings.TrimSpace(v.Text+" "+string(v.Unit)) + " (" + number(decibels(v)) + " dBi)"
}

func distanceWords(mm float64) string {
	if mm >= 100 {
		return number(mm/10) + " cm"
	}
	return number(mm) + " mm"
}

var kindNames = map[application.Kind]string{
	application.Exposure: "exhibit", application.TestReport: "test report", application.SARReport: "SAR report", application.Grant: "grant",
	application.TuneUp: "tune-up letter", application.Antenna: "antenna sheet", application.Manual: "manual", application.Other: "document",
}

// where words a place as a sentence names it: "the test report (b.pdf, page 31)".
func (s *source) where(at filing.Place) string {
	name, place := kindNames[s.Kind], s.name
	if s.module {
		name = "module's " + name
	}
	if at.Page > 0 {
		at = filing.Place{Page: at.Page}
	}
	if at.String() != "" {
		place += ", " + at.String()
	}
	return "the " + name + " (" + place + ")"
}

// shortName gives a document's file name, with its folders as far as another document has the same.
func shortName(documents []Document, i int) string {
	path := documents[i].File
	for end := len(path); ; {
		end = strings.LastIndexAny(path[:end], `/\`)
		isAlike := func(d Document) bool {
			return d.File != path && (strings.HasSuffix(d.File, path[end:]) || d.File == path[end+1:])
		}
		if end < 0 || !slices.ContainsFunc(documents, isAlike) {
			return path[end+1:]
		}
	}
}

func capital(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

func (s *source) evidence(f application.Figure) Evidence {
	text := f.Text
	// A sum such as that of 14±1 is not in the line, where its digits could mark another figure.
	if start := f.At.Offset; f.Origin == filing.Derived && f.Line == f.At.Source && start >= 0 && start < len(f.Line) {
		if words := strings.Fields(f.Line[start:]); len(words) > 0 && strings.ContainsAny(words[0][:1], "+-0123456789") {
			text = words[0]
		}
	}
	return Evidence{File: s.File, At: f.At, Line: f.Line, Text: text}
}

func (r *row) evidence() Evidence { return Evidence{File: r.source.File, At: r.At, Line: r.in.Line} }
