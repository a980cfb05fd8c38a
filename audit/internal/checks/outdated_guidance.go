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
		Explanation: "The filing cites an edition that has since been replaced: KDB 447498 D01 before v06, RSS-102 before Issue 6, or EN 62311 " +
			"before 2020. This is judged as of today, whatever the filing's date; the rows are recomputed under the edition cited.",
		Clause:  "KDB 447498 D01 v06; RSS-102 Issue 6; EN IEC 62311:2020",
		Example: "The filing cites KDB 447498 D01 v05r02.",
		Remedy:  "For a new application, cite and apply the current edition.",
	},
	run: func(e *facts.Exhibit, raise func(fault)) {
		if len(e.Rows) == 0 {
			return
		}
		seen := map[string]bool{}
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
	case c.Edition == 0:
	// A bare "KDB 447498 v01" is D04, whose first version is current.
	case c.Edition < 6 && (c.Document == "KDB 447498 D01" || c.Document == "KDB 447498" && c.Edition > 1):
		return fmt.Sprintf("KDB 447498 D01 v%02d", c.Edition), "KDB 447498 D01 v06"
	case c.Document == "RSS-102" && c.Edition < rules.CurrentISEDIssue:
		return fmt.Sprintf("RSS-102 Issue %d", c.Edition), fmt.Sprintf("RSS-102 Issue %d", rules.CurrentISEDIssue)
	case c.Document == "EN 62311" && c.Edition < 2019:
		return fmt.Sprintf("EN 62311:%d", c.Edition), "EN IEC 62311:2020"
	}
	return "", ""
}
