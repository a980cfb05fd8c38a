package checks

import (
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/facts"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
)

// A lab slips in one step of a row. Figures that contradict each other in several, or beyond any slip,
// were more likely taken from the wrong columns. Such a row is listed as unread and raises nothing.

// How much doubt it takes to distrust a line, with and without headings that stand over their numbers.
const (
	doubtOfAligned   = 7
	doubtOfUnaligned = 3
)

// farOff is the factor beyond which a mismatch of no known cause is doubt enough.
const farOff = 4

// WithoutMisread gives a copy of the filing in which the distrusted lines are unread; nil if there are none.
func WithoutMisread(e *facts.Exhibit) *filing.Filing {
	distrusted := distrusted(e)
	if len(distrusted) == 0 {
		return nil
	}
	f := *e.Printed
	f.Rows, f.Declarations, f.Unread = nil, nil, slices.Clone(f.Unread)
	listed := map[int]bool{}
	for s := range e.Transmitters {
		switch {
		case distrusted[s] && (s.Row != nil || !listed[s.Group]):
			listed[s.Group] = true
			f.Unread = append(f.Unread, filing.Unread{
				Reason: "the figures, as read, contradict each other in too many ways: their columns may have been mistaken", Text: s.At.Source, At: s.At,
			})
		case s.Row != nil:
			f.Rows = append(f.Rows, *s.Row.Printed)
		case !s.Unaligned && !distrusted[s]:
			f.Declarations = append(f.Declarations, *s.Transmitter)
		}
	}
	return &f
}

// distrusted finds the lines with too much doubt. Where over a third of an unaligned table shows two signs, one is enough;
// and where half of it is distrusted, so is the rest, whose columns were read in the same way.
func distrusted(e *facts.Exhibit) map[*facts.Transmitter]bool {
	found, doubts := map[*facts.Transmitter]bool{}, map[*facts.Transmitter]int{}
	lead := map[int]int{}
	for s := range e.Transmitters {
		doubts[s] = doubtOf(e, s)
		if doubts[s] >= either(s.Unaligned, doubtOfUnaligned, doubtOfAligned) {
			found[s] = true
		}
		lead[s.Group] += either(doubts[s] > 1, 2, -1)
	}
	for s, doubt := range doubts {
		if s.Unaligned && doubt > 0 && lead[s.Group] > 2 {
			found[s] = true
		}
	}
	majority := map[int]int{}
	for s := range doubts {
		majority[s.Group] += either(found[s], 1, -1)
	}
	for s := range doubts {
		if s.Unaligned && majority[s.Group] >= 0 {
			found[s] = true
		}
	}
	return found
}

// doubtOf adds up the signs that a line was misread.
func doubtOf(e *facts.Exhibit, s *facts.Transmitter) int {
	const beyondAnyRadio = 1e13
	if slices.ContainsFunc(s.Budget.Powers, func(p *budget.Power) bool { return p.Exact > either(s.Unaligned, 1e8, beyondAnyRadio) }) {
		return doubtOfAligned
	}
	doubt := 0
	for _, slip := range s.Budget.Slips {
		if unconverted := slip.From != nil && slip.From.Number == slip.To.Number; !slip.Minor && !slip.Inherited {
			doubt += either(unconverted || isPowerOfTen(slip.To.Base()/slip.Expected), 1, doubtOfGap(slip.To.Base(), slip.Expected))
		}
	}
	if s.Row != nil {
		doubt += doubtOfRow(e, s.Row)
	}
	return doubt
}

func doubtOfRow(e *facts.Exhibit, r *facts.Row) int {
	doubt := 0
	unfollowed := r.Filed.Checked && r.Filed.Fit == budget.NoFit && r.Filed.Power != nil
	if unfollowed {
		result := func(mW float64) float64 { return r.Method.Result(mW, r.Rule.MHz, r.FiledX()) }
		cause, _ := nameCause(r, r.Filed.Power.Range().Map(result), nil)
		doubt += either(cause == "", doubtOfGap(r.Result.Base(), result(r.Filed.Power.Exact)), 1)
	}
	strangeLimit := false
	if r.Filed.OtherLimit && e.Frequencies.IsSure(r.Frequency) {
		if f := explainLimit(r); !f.minor && f.cause == "" {
			strangeLimit = true
			doubt += doubtOfGap(r.Printed.Limit.Base(), f.right)
		}
	}
	unproved := unfollowed || strangeLimit || r.Filed.Inferred.Frequency && r.Filed.Inferred.Distance
	for _, sign := range []bool{
		!r.InScope(),
		r.Frequency != nil && outsideBand(r) != nil,
		r.Filed.Inferred.Frequency || r.Filed.Inferred.Distance || r.Filed.Inferred.Gain,
		r.OverAsFiled() && !r.Printed.AdmitsExcess,
	} {
		doubt += either(sign && unproved, 1, 0)
	}
	if r.Filed.Inferred.Frequency && r.Rule.MHz > 3e5 {
		doubt += doubtOfAligned
	}
	if share, known := r.FiledShare(); known && share.Lo > farOff && !r.Printed.AdmitsExcess {
		doubt += doubtOfUnaligned
	}
	if r.Filed.Checked && r.Filed.Fit == budget.TightFit && rounding.Digits(r.Result) > 1 {
		doubt--
	}
	return doubt
}

func doubtOfGap(printed, expected float64) int {
	return either(printed > farOff*expected || expected > farOff*printed, doubtOfUnaligned, 1)
}

func isPowerOfTen(ratio float64) bool {
	return math.Abs(math.Remainder(math.Log10(ratio), 1)) < 0.01
}
