package recognise

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// dropRepeats keeps one row of a calculation that is printed twice.
func (r *reader) dropRepeats() {
	type key struct {
		regulator vocab.Cues
		mW        float32
	}
	keyOf := func(c *calculation) key {
		return key{regulatorOf(c.Method), float32(rules.Round(rules.ToDB(c.used.base), 0))}
	}
	slices.SortStableFunc(r.rows, func(a, b *calculation) int { return a.firmness() - b.firmness() })
	seen := map[key][]*calculation{}
	r.rows = slices.DeleteFunc(r.rows, func(c *calculation) bool {
		k := keyOf(c)
		for _, near := range []float32{0, -1, 1} {
			others := seen[key{k.regulator, k.mW + near}]
			if slices.ContainsFunc(others[:min(len(others), 200)], c.repeats) {
				return true
			}
		}
		seen[k] = append(seen[k], c)
		return false
	})
}

// firmness orders rows so that the fuller print of a calculation is the one kept.
func (c *calculation) firmness() int {
	return 4*boolRank(c.tentative) + 2*boolRank(c.Method == rules.SARExclusionPower || c.Method == rules.MPEDistance) + boolRank(c.record.prose || c.used.value.Origin == filing.Inherited)
}

func (c *calculation) repeats(other *calculation) bool {
	if statedMethod(c.record.stated) != "" {
		// A list that names each row's method has each row once.
		return false
	}
	if c.record == other.record || !c.record.prose && c.record.group == other.record.group || !sameQuantity(c.used, other.used) {
		return false
	}
	agree := func(a, b *filing.Value) bool {
		return a == nil || b == nil || sameValue(a, b) || a.Origin != b.Origin && c.record.prose
	}
	if !agree(c.Frequency, other.Frequency) || kinship(c.record.identity(), other.record.identity()) < 0 {
		return false
	}
	switch {
	case c.Method == rules.SARExclusionPower && other.Method == rules.SARExclusion:
		return agree(c.Distance, other.Distance) || c.tentative
	case c.Method == rules.MPEDistance && other.Method == rules.MPE:
		return true
	case c.tentative && !other.tentative:
		return c.Method == other.Method || !c.holds || c.record.order-c.used.sentence.order > 6
	case c.tentative && c.Method == other.Method && c.Frequency != nil && c.Frequency.Origin != filing.Own && c.record.label == "":
		return true
	case c.Method != other.Method || !agree(c.Distance, other.Distance):
		return false
	case c.record.prose:
		sameName := c.record.label == "" || other.record.label == "" || kinship(c.record.identity(), other.record.identity()) >= 2*len(c.record.identity().words)
		return (sameQuantity(c.outcome, other.outcome) || c.Result == nil && within(c.outcome.base, other.outcome.base, 0.06)) && sameName &&
			(!other.record.prose || c.record.name() == other.record.name() || c.record.label == "" && c.record.section == other.record.section)
	}
	// A second table repeats the first only if it is of another kind, such as a summary or a table of sums.
	ours, theirs := strings.Fields(strings.ToLower(c.record.heading)), strings.Fields(strings.ToLower(other.record.heading))
	otherLimit := c.Limit != nil && other.Limit != nil && c.Limit.Unit != other.Limit.Unit && !within(c.Limit.Base(), other.Limit.Base(), 0.02)
	return !slices.Equal(ours, theirs) && sameQuantity(c.outcome, other.outcome) && !otherLimit && (c.record.label == "" || kinship(c.record.identity(), other.record.identity()) > 0)
}

// restates reports whether two outcomes of one record are the same calculation: in another unit, for 1 g and 10 g,
// or as a value and as a threshold.
func (c *calculation) restates(other *calculation) bool {
	if familyOf(c.Method) != familyOf(other.Method) || !sameValue(c.Distance, other.Distance) && c.Distance != nil && other.Distance != nil {
		return false
	}
	if c.Method == rules.MPEDistance {
		return c.Exposure == other.Exposure && (c.Result.Unit != other.Result.Unit || c.outcome == other.outcome)
	}
	repeated := c.outcome != other.outcome && c.outcome.Role == other.outcome.Role && c.outcome.value.Unit == other.outcome.value.Unit && c.Exposure == other.Exposure
	return !repeated || c.Distance != nil && other.Distance != nil && c.Distance.At == other.Distance.At && c.used == other.used && c.outcome.base == other.outcome.base
}

func (c *calculation) isBetterThan(other *calculation, onLimb bool) bool {
	switch {
	case c.Method != other.Method:
		return c.Method == rules.SARExclusion
	case c.Exposure.Extremity != other.Exposure.Extremity:
		return c.Exposure.Extremity == onLimb
	case c.Exposure.Occupational != other.Exposure.Occupational:
		return !c.Exposure.Occupational
	}
	ownLimit := func(row *calculation) bool {
		return row.Limit != nil && row.Result != nil && row.Limit.Unit == row.Result.Unit
	}
	return ownLimit(c) && !ownLimit(other) || c.Result == nil && c.outcome.linear() && !other.outcome.linear()
}

func sameValue(a, b *filing.Value) bool {
	if a == nil || b == nil {
		return a == b
	}
	return within(a.Base(), b.Base(), 1e-9)
}
