package quoted

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
)

// The figures of 47 CFR 1.1307 and 1.1310, KDB 447498, RSS-102, 1999/519/EC, EN 62479 and the ARPANSA standards.
var (
	// edges are the frequencies at which a limit changes its formula, in whatever unit the tables print them.
	edges = []float64{0, 0.003, 0.009, 0.025, 0.065, 0.1, 0.15, 0.3, 0.8, 0.82, 1, 1.1, 1.29, 1.34, 1.5, 2, 3, 4, 1000, 6, 8, 10, 15, 20, 25, 30, 48, 65, 100, 150, 300, 400, 820,
		1500, 2000, 3000, 6000, 10000, 15000, 100000, 150000, 300000}
	limitConstants = []float64{614, 1.63, 824, 2.19, 180, 27.5, 0.073, 0.2, 1842, 4.89, 900, 61.4, 0.163, 5, 3.2, 4, 4000, 5000, 250, 6.25, 87, 0.73, 0.92, 28, 0.092, 0.095,
		1.375, 0.0037, 0.0046, 200, 61, 0.16, 32000, 40000, 104, 0.5, 1920, 3450, 3.83, 0.0128, 19.2, 2040, 3060, 83, 90, 27.46, 0.0728, 58.07, 0.25, 0.154, 8.944, 22.06, 0.05852,
		1.291, 3.142, 0.3417, 0.008335, 0.02619, 0.6834, 616000, 1.2, 0.158, 4.21e-4, 6.67e-5, 170, 193, 1.6, 129.8, 0.3444, 44.72, 49.33, 0.1309, 6.455, 15.6, 0.04138,
		0.6455, 137, 0.364, 50, 0.354, 9.4e-4, 3.33e-4, 280, 1.585, 0.0042, 27.4, 0.0729, 1.37, 0.00364, 27.7, 86.8, 0.729, 68, 1.05, 4.49, 0.6, 0.0131, 1.31, 610, 0.36, 0.45, 40, 0.08, 500}
	thresholdFrequencies = []float64{0.01, 0.05, 0.1, 1, 10, 50, 100, 150, 300, 450, 835, 900, 1500, 1900, 2450, 3500, 3600, 5200, 5400, 5800}

	ruleMHz = []float64{0.003, 0.009, 0.1, 0.3, 1, 1.34, 3, 4, 10, 20, 30, 48, 100, 300, 400, 1000, 1500, 2000, 2200, 3000, 6000, 10000, 15000, 30000, 100000, 150000, 300000}
	ruleMM  = []float64{0, 5, 10, 20, 25, 50, 200, 400}
	ruleMW  = []float64{1, 10, 20, 40, 100, 200, 474, 600, 1000, 1500, 2040, 2460, 2500, 3000, 3060, 4900, 4920, 5000, 13.1, 4490, 15000}
	// ruleDensities are in mW/cm2, and take in the reference levels printed as fields.
	ruleDensities = []float64{0.1291, 0.2, 1, 2, 4, 5, 100}
	ruleFields    = []float64{614, 307, 1.63, 0.815, 27.5, 0.073, 61.4, 0.163, 87, 28, 61, 0.16, 83, 90, 137}
	ruleSARs      = []float64{0.08, 0.4, 1, 1.2, 1.6, 2, 4, 8, 10, 20}
	ruleNumbers   = []float64{1, 3, 7.5, 18.75, 1.6, 0.4, 24, 60, 0.04, 0.1, 2.5, 5}

	// formulaConstants stand in the formulas of conversions and thresholds.
	formulaConstants = []float64{0.5, 1, 2, 3, 4, 6, 7.5, 10, 20, 30, 50, 60, 100, 106, 120, 150, 377, 1000, 1500, 3770, 1e6, 2.15, 2.14, 1.64, 0.61, 95.2, 95.23, 95.3, 95.22, 104.7, 104.77, 104.8,
		107, 474, 474.3, 0.1, 0.282, 3.14, 3.141, 3.1415, 3.1416, 3.14159, 3.141592, 3.1415926, 3.141593, 3.14159265, 12.56, 12.566, 12.57, 18.75}
)

func among(constants []float64, number float64) bool {
	return slices.ContainsFunc(constants, func(c float64) bool { return math.Abs(c-number) <= 1e-9*c })
}

func isEdge(number float64) bool { return among(edges, number) }

// InRule reports whether the regulations' own sentences print this quantity.
func InRule(number float64, unit filing.Unit) bool {
	base := unit.ToBase(number)
	switch lex.DimensionOf(unit) {
	case lex.Frequency:
		return among(ruleMHz, base) || unit == filing.Hz
	case lex.Length:
		return among(ruleMM, base)
	case lex.Power:
		return !unit.Logarithmic() && among(ruleMW, base)
	case lex.Density:
		return lex.IsPerArea(unit) && (among(ruleDensities, base) || among(limitConstants, number)) || among(ruleFields, number)
	case lex.Plain:
		return among(ruleNumbers, number)
	case lex.Gain:
		return number == 1.64 || number == 0.61 || number == 2.15
	default:
		return unit == filing.WPerKg && among(ruleSARs, number) || unit == filing.Percent && (number == 5 || number == 50 || number == 100)
	}
}

// InFormula reports whether a number is a constant of some formula of the regulations.
func InFormula(number float64) bool {
	number = math.Abs(number)
	return among(formulaConstants, number) || among(limitConstants, number) || isEdge(number)
}

// IsTableFrequency reports whether a table of thresholds has a line for this many MHz.
func IsTableFrequency(mhz float64) bool { return among(thresholdFrequencies, mhz) }

// IsClause reports whether a number is that of a section of 47 CFR or of a standard, such as 2.1093 and 15.247.
func IsClause(text string) bool {
	part, section, _ := strings.Cut(text, ".")
	switch part {
	case "1":
		return section == "1307" || section == "1310"
	case "2":
		return section == "1091" || section == "1093"
	case "15":
		return len(section) == 3 && strings.Contains("24", section[:1]) && strings.Contains("0345", section[1:2])
	}
	return text == "2772.2"
}

// IsStepOfRule reports whether a power is one from which the regulations work other thresholds out: that of 100 MHz at 50 mm.
func IsStepOfRule(number float64, unit filing.Unit) bool {
	return unit == filing.MW && 474 <= number && number < 474.4
}
