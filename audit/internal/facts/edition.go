package facts

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// isedIssue picks the issue of RSS-102: the one cited, or else the one that gives the printed limit.
func (c *Calculation) isedIssue(citations []filing.Citation) int {
	issue := 0
	for _, cited := range citations {
		if cited.Document == "RSS-102" {
			issue = max(issue, cited.Edition)
		}
	}
	if issue != 0 || c.Method != rules.ISEDSAR || c.Printed.Limit == nil {
		return issue
	}
	gap := func(issue int) float64 {
		e := c.Exposure
		e.ISEDIssue = issue
		return math.Abs(rules.Limit(c.Method, orElse(c.Subject.HighMHz, 2450), orElse(c.printedMM(), rules.MinDistanceMM), e) - c.Printed.Limit.Base())
	}
	return either(gap(5) < gap(rules.CurrentISEDIssue), 5, 0)
}

// isFlatISEDTable reports whether the row is exempted under an issue whose thresholds hold at any distance.
func (c *Calculation) isFlatISEDTable() bool {
	return c.Method == rules.ISEDSAR && c.Exposure.ISEDIssue != 0 && c.Exposure.ISEDIssue < 5
}

// isUnderRPS3 picks ARPANSA's edition: the one cited, or else the one that gives the printed limit.
func (c *Calculation) isUnderRPS3(citations []filing.Citation) bool {
	cites := func(document string) bool {
		return slices.ContainsFunc(citations, func(cited filing.Citation) bool { return cited.Document == document })
	}
	if older := cites("RPS 3"); older != cites("RPS S-1") || c.Printed.Limit == nil {
		return older && !cites("RPS S-1")
	}
	gap := func(rps3 bool) float64 {
		e := c.Exposure
		e.RPS3 = rps3
		return math.Abs(c.LimitFor(e, orElse(c.Subject.HighMHz, 2450), c.printedMM()) - c.Printed.Limit.Base())
	}
	return gap(true) < gap(false)
}
