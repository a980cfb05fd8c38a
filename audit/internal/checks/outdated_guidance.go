package checks

import (
	"fmt"

	"rfaudit/audit/internal/facts"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var outdatedGuidance = Check{
	Doc: Doc{
		ID: "outdated-guidance", Title: "A superseded edition is cited", Severity: Note,
		Explanation: "The filing cites an edition that has since been replaced: KDB 447498 D01 before v06, KDB 680106 before v04, RSS-102 before " +
			"Issue 6, EN 62311 before 2020, or ARPANSA RPS 3. This is judged as of today, and the rows are recomputed under the edition cited. It is a " +
			"warning when a filing dated 15 December 2024 or later passes an earlier issue of RSS-102 and fails Issue 6.",
		Clause:  "KDB 447498 D01 v06; RSS-102 Issue 6; EN IEC 62311:2020",
		Example: "The filing cites KDB 447498 D01 v05r02.",
		Remedy:  "For a new application, cite and apply the current edition.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		if len(e.Rows) == 0 {
			return
		}
		seen := map[string]bool{}
		for _, r := range e.Rows {
			if limit, fails := failsCurrentIssue(r); fails && e.Printed.Identity.Date >= rules.ISEDIssueEnd {
				seen[isedIssue(r.Exposure.ISEDIssue)] = true
				raise(fault{cause: "fails today", grave: true, rows: []*facts.Row{r}, weight: r.Rule.Share * r.Rule.Limit / limit, describe: func() wording {
					return describeExpired(r, limit, e.Printed.Identity.Date)
				}})
			}
		}
		for _, c := range e.Said.Citations {
			cited, current := supersession(c)
			if cited == "" || seen[cited] {
				continue
			}
			seen[cited] = true
			raise(fault{cause: cited, describe: func() wording {
				return wording{message: fmt.Sprintf("The filing cites %s, which %s has superseded.", cited, current), at: c.At, clause: current}
			}})
		}
	},
}

// supersession names a citation and what replaced it; both are empty for a current one.
func supersession(c filing.Citation) (cited, current string) {
	switch {
	case c.Document == "RPS 3":
		return "ARPANSA RPS 3", "ARPANSA RPS S-1"
	case c.Edition == 0:
	// A bare "KDB 447498 v01" is D04, whose first version is current.
	case c.Edition < 6 && (c.Document == "KDB 447498 D01" || c.Document == "KDB 447498" && c.Edition > 1):
		return fmt.Sprintf("KDB 447498 D01 v%02d", c.Edition), "KDB 447498 D01 v06"
	case c.Document == "RSS-102" && c.Edition < rules.CurrentISEDIssue:
		return isedIssue(c.Edition), isedIssue(rules.CurrentISEDIssue)
	case c.Document == "KDB 680106" && c.Edition < 4:
		return fmt.Sprintf("KDB 680106 D01 v%02d", c.Edition), "KDB 680106 D01 v04"
	case c.Document == "EN 62311" && c.Edition < 2019:
		return fmt.Sprintf("EN 62311:%d", c.Edition), "EN IEC 62311:2020"
	}
	return "", ""
}

func isedIssue(issue int) string { return fmt.Sprintf("RSS-102 Issue %d", issue) }

func currentExposure(r *facts.Row) rules.Exposure {
	current := r.Exposure
	current.ISEDIssue = rules.CurrentISEDIssue
	return current
}

// failsCurrentIssue reports whether a row passes only under its own, earlier issue of RSS-102, and gives today's limit.
func failsCurrentIssue(r *facts.Row) (limit float64, fails bool) {
	if r.Regulator() != rules.ISED || isCurrentIssue(r) || r.Rule.Over() {
		return 0, false
	}
	limit = r.LimitFor(currentExposure(r), r.Rule.MHz, r.Rule.MM)
	return limit, facts.IsOver(r.Rule.Share * r.Rule.Limit / limit)
}

func describeExpired(r *facts.Row, limit float64, date string) wording {
	today := r.Rule
	today.Limit, today.Share = limit, r.Rule.Share*r.Rule.Limit/limit
	own, current := isedIssue(r.Exposure.ISEDIssue), isedIssue(rules.CurrentISEDIssue)
	message := fmt.Sprintf("the row passes %s (%s), but fails %s (%s). The filing is dated %s, and only Issue %d has been accepted since %s.",
		own, comparison(r, r.Rule), current, comparison(r, today), date, rules.CurrentISEDIssue, rules.ISEDIssueEnd)
	return wording{
		message: lead(r.Transmitter, message) + restsOn(r.Method.Unconfirmed(r.Rule.MHz, currentExposure(r))),
		steps:   []string{current + ": " + comparison(r, today)}, values: []*filing.Value{ifOwn(r.Printed.Limit), powerValue(r)}, clause: current,
	}
}
