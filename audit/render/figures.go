package render

import (
	"fmt"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/rules"
)

// Significant digits of what a filing prints, and of what is worked out.
const (
	printedDigits  = 6
	computedDigits = 4
)

func optional(x *float64, digits int) string {
	if x == nil {
		return ""
	}
	return term.Number(*x, digits)
}

// ruleFigure keeps the one decimal of an exclusion value, which is part of the rule.
func ruleFigure(row audit.Row, x *float64) string {
	if x != nil && row.Method == rules.SARExclusion && row.Unit == "" {
		return fmt.Sprintf("%.1f", *x)
	}
	return optional(x, computedDigits)
}

func rowName(row audit.Row) string {
	if row.FrequencyMHz == nil {
		return row.Label
	}
	return joinPresent(" at ", row.Label, optional(row.FrequencyMHz, printedDigits+1)+" MHz")
}

func passWord(passes *bool) string {
	switch {
	case passes == nil:
		return "unknown"
	case *passes:
		return "passes"
	default:
		return "FAILS"
	}
}

func orDash(s string) string {
	if s == "" {
		return "-"
	}
	return s
}
