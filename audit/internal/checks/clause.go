package checks

import (
	"fmt"

	"rfaudit/audit/internal/facts"
	"rfaudit/rules"
)

// simultaneousClause is the FCC's rule for radios that transmit together.
const simultaneousClause = "KDB 447498 D01 v06, 4.3.2 and 7.2; 47 CFR 1.1307(b)(3)(ii)"

// clauseOf cites the row's method. The table of methods names no issue of RSS-102 before the fifth.
func clauseOf(r *facts.Row) string {
	if issue := r.Exposure.ISEDIssue; r.Regulator() == rules.ISED && issue > 0 && issue < 5 {
		return fmt.Sprintf("RSS-102 Issue %d", issue) + either(r.ComparesPower(), ", 2.5", "")
	}
	return r.Method.Info().Clause
}

// toleranceClause cites the rule that the maximum power is taken.
func toleranceClause(r *facts.Row) string {
	return either(r.IsFarField() && r.Regulator() == rules.FCC, "KDB 447498 D01 v06; 47 CFR 2.1091", clauseOf(r))
}

// scopeClause cites the rule that every source is evaluated.
func scopeClause(r *facts.Row) string {
	return either(r.Regulator() == rules.FCC, "47 CFR 1.1307(b)(1)", clauseOf(r))
}

// totalClause cites the rule for radios that transmit together.
func totalClause(r *facts.Row) string {
	switch {
	case r.Regulator() == rules.FCC:
		return simultaneousClause
	case r.Method == rules.ISEDSAR:
		return "RSS-102; Notice 2016-DRS001"
	}
	return clauseOf(r)
}

// restsOn is the sentence that marks a figure or a rule as unconfirmed. It starts with a space, and is empty for no subject.
func restsOn(subject string) string {
	if subject == "" {
		return ""
	}
	return " This rests on " + subject + ", which was not checked against the primary text."
}

// caveat warns of a limit whose figures are not confirmed.
func caveat(r *facts.Row) string { return restsOn(r.Method.Unconfirmed(r.Rule.MHz, r.Exposure)) }

// totalCaveat does the same for the shares of a total.
func totalCaveat(rows []*facts.Row) string {
	for _, r := range rows {
		if r.IsExclusion() {
			return restsOn("the estimated SAR of 4.3.2")
		}
		if text := caveat(r); text != "" {
			return text
		}
	}
	return ""
}
