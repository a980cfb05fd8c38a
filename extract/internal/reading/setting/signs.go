package setting

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
)

// methodSigns are the clauses, names and constants by which a text points at a method. They are written without
// spaces, but for those that must be words of their own.
var methodSigns = []struct {
	method rules.Method
	signs  []string
}{
	{rules.SARExclusionPower, []string{"d01", "4.3.1", "exclusionthreshold", "testexclusion", "sarexclusion"}},
	{rules.LowThreshold, []string{"60/f", "60/(f"}},
	{rules.Exempt1mW, []string{"(i)(a)", "1-mw", "1mwexempt", "1mwtestexempt", " option a ", "blanket", "nomorethan1mw"}},
	{rules.ExemptSAR, []string{"(i)(b)", "sar-based", "sarbased", " pth", "(pth", "erp20", " option b ", "d04"}},
	{rules.ExemptMPE, []string{"(i)(c)", "mpe-based", "mpebased", " option c ", "thresholderp", "erpth", "19.2r", "λ/2π"}},
	{rules.ISEDSAR, []string{"2.5.1", "table11", "section6.3", "clause6.3", "§6.3"}},
	{rules.ISEDEIRP, []string{"2.5.2", "0.6834", "section6.6", "clause6.6", "§6.6"}},
	{rules.EULowPower, []string{"62479", "50663", "50371"}},
	{rules.EUMPE, []string{"62311", "1999/519", "50385", "50665"}},
	{rules.AUMPE, []string{"2772", "arpansa"}},
	{rules.FieldStrength, []string{"680106", "wirelesscharg", "wirelesspower", " wpt "}},
}

var punctuationAsSpace = strings.NewReplacer(":", " ", ",", " ", "\n", " ")

// MethodsIn lists the methods that a text points at.
func MethodsIn(text string) []rules.Method {
	lower := strings.ToLower(text)
	squashed, spaced := strings.ReplaceAll(lower, " ", ""), " "+punctuationAsSpace.Replace(lower)+" "
	var methods []rules.Method
	for _, entry := range methodSigns {
		if slices.ContainsFunc(entry.signs, func(sign string) bool {
			return sign[0] == ' ' && strings.Contains(spaced, sign) || strings.Contains(squashed, sign)
		}) {
			methods = append(methods, entry.method)
		}
	}
	return methods
}

// RegulatorsIn lists the regulators whose rules a text names. An FCC ID, an IC number and a lab's registration name no rule.
func RegulatorsIn(text string, cues vocab.Cues) []rules.Regulator {
	lower := " " + strings.ToLower(text) + " "
	var found []rules.Regulator
	registers := says(lower, "registration", "accredit", "registered")
	if cues.Has(vocab.FCC) && (!registers && !says(lower, "fcc id") || says(lower, "kdb", "cfr")) || says(lower, "447498", "1.1310", "1.1307", "2.1091", "2.1093", " oet") {
		found = append(found, rules.FCC)
	}
	namesCanada := len(lower) <= 6 || says(lower, "rss", "ised", "canad", "ic limit", "ic rule", "for ic", " ic)", "(ic", " ic power", " ic mpe")
	if cues.Has(vocab.ISED) && !registers && namesCanada || says(lower, "safety code 6", "0.6834") {
		found = append(found, rules.ISED)
	}
	if cues.Has(vocab.EU) && says(lower, " eu ", "european", " ce ") || says(lower, "62479", "62311", "50663", "50665", "50385", "1999/519", "50371") {
		found = append(found, rules.EU)
	}
	if says(lower, "2772", "arpansa", " rps ", "australia", "as/nzs") && !registers {
		found = append(found, rules.ARPANSA)
	}
	return found
}
