package audit

import (
	"math"
	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"slices"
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

// withoutMisread gives a copy of the filing in which the distrusted lines are unread; nil if there are none.
func (a *analysis) withoutMisread() *filing.Filing {
	distrusted := a.distrusted()
	if len(distrusted) == 0 {
		return nil
	}
	f := *a.Filing
	f.Rows, f.Declarations, f.Unread = nil, nil, slices.Clone(f.Unread)
	listed := map[int]bool{}
	for s := range a.sources {
		switch {
		case distrusted[s] && (s.line != nil || !listed[s.Group]):
			listed[s.Group] = true
			f.Unread = append(f.Unread, filing.Unread{
				Reason: "the figures, as read, contradict each other in too many ways: their columns may have been mistaken", Text: s.At.Source, At: s.At,
			})
		case s.line != nil:
			f.Rows = append(f.Rows, *s.line.row)
		case !s.Unaligned && !distrusted[s]:
			f.Declarations = append(f.Declarations, *s.Transmitter)
		}
	}
	return &f
}

// distrusted finds the lines with too much doubt. Where over a third of an unaligned table shows two signs, one is enough;
// and where half of it is distrusted, so is the rest, whose columns were read in the same way.
func (a *analysis) distrusted() map[*source]bool {
	found, doubts := map[*source]bool{}, map[*source]int{}
	lead := map[int]int{}
	for s := range a.sources {
		doubts[s] = a.doubtOf(s)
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
func (a *analysis) doubtOf(s *source) int {
	const beyondAnyRadio = 1e13
	if slices.ContainsFunc(s.chain.Powers, func(p *chain.Power) bool { return p.Exact > either(s.Unaligned, 1e8, beyondAnyRadio) }) {
		return doubtOfAligned
	}
	doubt := 0
	for _, slip := range s.chain.Slips {
		if unconverted := slip.From != nil && slip.From.Number == slip.To.Number; !slip.Minor && !slip.Inherited {
			doubt += either(unconverted || isPowerOfTen(slip.To.Base()/slip.Expected), 1, doubtOfGap(slip.To.Base(), slip.Expected))
		}
	}
	if s.line != nil {
		doubt += a.doubtOfRow(s.line)
	}
	return doubt
}

func (a *analysis) doubtOfRow(l *line) int {
	doubt := 0
	unfollowed := l.follow.checked && l.follow.fit == chain.NoFit && l.power != nil
	if unfollowed {
		result := func(mW float64) float64 { return l.formula(mW, l.mhz, l.filedX()) }
		cause, _ := l.nameCause(l.power.Range().Map(result), nil)
		doubt += either(cause == "", doubtOfGap(l.result.Base(), result(l.power.Exact)), 1)
	}
	strangeLimit := l.limitFault != nil && !l.limitFault.minor && l.limitFault.cause == "" && isSure(l.Frequency, a.allFrequencies)
	if strangeLimit {
		doubt += doubtOfGap(l.row.Limit.Base(), l.limitFault.right)
	}
	unproved := unfollowed || strangeLimit || l.inferred.frequency && l.inferred.distance
	for _, sign := range []bool{
		!l.inScope(),
		l.Frequency != nil && outsideBand(l) != nil,
		l.inferred.frequency || l.inferred.distance || l.inferred.gain,
		l.overAsFiled() && !l.row.AdmitsExcess,
	} {
		doubt += either(sign && unproved, 1, 0)
	}
	if l.inferred.frequency && l.mhz > 3e5 {
		doubt += doubtOfAligned
	}
	if share, known := l.filedShare(); known && share.Low > farOff && !l.row.AdmitsExcess {
		doubt += doubtOfUnaligned
	}
	if l.follow.checked && l.follow.fit == chain.TightFit && chain.Digits(l.result) > 1 {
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
