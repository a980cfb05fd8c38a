package audit

import (
	"math"

	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/phrase"
	"rfaudit/extract/filing"
)

// unjudged lists the rows and totals on which the rule gave no verdict, so that the filing cannot pass.
// One that a warning or an error already sends back is not listed again, unless it could not even be recomputed.
func unjudged(e *facts.Exhibit, findings []Finding) []filing.Unread {
	sentBack := map[string]bool{}
	for _, f := range findings {
		for _, id := range f.Rows {
			sentBack[id] = sentBack[id] || f.Severity != Note
		}
	}
	var unread []filing.Unread
	list := func(reason string, at filing.Place) {
		unread = append(unread, filing.Unread{Reason: reason, Text: at.Source, At: at})
	}
	for _, r := range e.Rows {
		if _, judged := r.Passes(); !facts.Known(r.Rule.Value) {
			list("row "+r.ID+" could not be recomputed: "+whyUnjudged(r), r.At)
		} else if !judged && !sentBack[r.ID] {
			list("row "+r.ID+" could not be judged: "+whyUnjudged(r), r.At)
		}
	}
	for _, s := range e.Totals {
		switch {
		case len(e.Rows) == 0:
			list("a total was read, but none of the rows behind it", s.At)
		case facts.Known(s.Share) || e.LacksSpacing(s.Combination()) && sentBack[s.Rows()[0].ID]:
		case len(s.Addends) == 0:
			list("total "+s.ID+" could not be judged: it prints no terms, and no rows add up to it", s.At)
		case s.Guessed:
			list("total "+s.ID+" could not be judged: all the radios together are over the limit, and it does not say which of them it adds", s.At)
		default:
			list("total "+s.ID+" could not be judged: its limit is neither printed nor implied by its terms", s.At)
		}
	}
	return unread
}

func whyUnjudged(r *facts.Row) string {
	switch {
	case r.IsField() && !facts.Known(r.Rule.Value):
		return "its field was not found in V/m, A/m or uT"
	case math.IsNaN(r.Rule.MW) && !r.IsField():
		return "its power was not found"
	case r.NeedsDistance() && !(r.Rule.MM > 0):
		return "its distance was not found"
	case r.IsSafeDistance() && facts.Known(r.Rule.Value) && r.InScope():
		return "by the rule the safe distance is " + phrase.Figure(r.Rule.Value) + " cm, which the row does not confirm, and no separation is prescribed"
	case math.IsNaN(r.Rule.MHz):
		return "its frequency was not found"
	case facts.Known(r.Rule.Limit):
		return "its method does not apply at its frequency and distance"
	}
	return "the rule has no limit for its frequency and distance"
}
