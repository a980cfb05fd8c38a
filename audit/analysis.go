package audit

import (
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit/internal/chain"
	"rfaudit/audit/internal/tie"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// analysis is a filing with everything worked out that the checks look at.
type analysis struct {
	*filing.Filing
	lines        []*line
	declarations []*source
	sums         []*total
	rivals       []rival

	// The declarations that state a maximum power, a measured power, a gain and a distance.
	maxima, measurements, gains, distances tie.Pool[*source]
	// The distinct frequencies, band edges, gains and distances that stand anywhere in the filing.
	allFrequencies, allEdges, allGains, allDistances distinct
	radios                                           []rules.Radio
	showsTolerance                                   bool
	modes                                            map[[2]string]*tie.Mode
	tables                                           map[int]*filing.Table
}

// source is a row or a declaration with its powers traced.
type source struct {
	*filing.Transmitter
	subject tie.Subject
	chain   *chain.Chain
	// measured are the powers that were, or may have been, measured.
	measured []*chain.Power
	// line is nil for a declaration.
	line *line
}

// distinct holds the first few different values of one quantity.
type distinct []*filing.Value

const maxDistinct = 64

func (d *distinct) add(v *filing.Value, sameWithin float64) {
	if v == nil || len(*d) == maxDistinct || !(v.Base() > 0) {
		return
	}
	around := chain.Point(v.Base()).Widen(sameWithin)
	if !slices.ContainsFunc(*d, func(seen *filing.Value) bool { return around.Holds(seen.Base()) }) {
		*d = append(*d, v)
	}
}

func analyse(f *filing.Filing) *analysis {
	a := &analysis{Filing: f, modes: map[[2]string]*tie.Mode{}}
	for i := range f.Declarations {
		a.declare(a.newSource(&f.Declarations[i]))
	}
	for i := range f.Rows {
		a.lines = append(a.lines, newLine("r"+strconv.Itoa(i+1), &f.Rows[i], a.newSource(&f.Rows[i].Transmitter)))
	}
	for _, l := range a.lines {
		a.settleEdition(l)
		a.followResult(l)
		l.judgeLimit()
		a.traceTuneUp(l)
		a.compareGain(l)
		a.compareDistance(l)
		a.choosePower(l)
		a.settleSeparation(l)
		l.recompute()
	}
	a.findRivals()
	a.addUpSums()
	return a
}

func (a *analysis) newSource(t *filing.Transmitter) *source {
	key := [2]string{t.Label, t.Section}
	mode := a.modes[key]
	if mode == nil {
		mode = tie.ParseMode(t.Label, t.Section)
		a.modes[key] = mode
	}
	s := &source{Transmitter: t, subject: tie.NewSubject(t, mode)}
	s.chain = chain.New(t, chain.Options{Slotted: s.maybeSlotted(), MIMO: mode.IsMIMO()})
	s.findMeasured()

	a.allFrequencies.add(t.Frequency, 0)
	if t.Band != nil {
		a.allEdges.add(&t.Band.Low, 0)
		a.allEdges.add(&t.Band.High, 0)
	}
	a.allDistances.add(t.Distance, 0)
	for _, gain := range s.chain.Gains[:min(len(s.chain.Gains), len(t.Gains))] {
		a.allGains.add(gain.Value, 0.012)
	}
	for _, radio := range mode.Radios {
		if !slices.Contains(a.radios, radio) {
			a.radios = append(a.radios, radio)
		}
	}
	a.showsTolerance = a.showsTolerance || t.Tolerance != nil
	return s
}

// maybeSlotted reports whether the transmitter is GSM by its name, or by its band and power.
func (s *source) maybeSlotted() bool {
	mhz := s.subject.LowMHz
	inBand := mhz >= 824 && mhz <= 915 || mhz >= 1710 && mhz <= 1910
	return s.subject.IsGSM() || inBand && len(s.subject.Radios) == 0 && len(s.Powers) > 0 && s.Powers[0].Base() > 700
}

// findMeasured takes an unlabelled power for a measured one when it stands before the declared range and does not lead to it.
func (s *source) findMeasured() {
	var declared *chain.Power
	if s.chain.Top != nil {
		declared = s.chain.Top.Root()
	}
	before := true
	for _, p := range s.chain.Powers {
		before = before && p != declared
		starts := p.Parent == nil || p.Parent.Value == nil && !p.Ops.Has(chain.AddTolerance|chain.Declare)
		if p.Value != nil && starts && (p.Stage == filing.Measured || p.Stage == filing.Unstated && before) {
			s.measured = append(s.measured, p)
		}
	}
}

func (a *analysis) declare(s *source) {
	a.declarations = append(a.declarations, s)
	if s.chain.Top != nil {
		a.maxima.Add(&s.subject, s)
	}
	if len(s.measured) > 0 {
		a.measurements.Add(&s.subject, s)
	}
	if s.chain.Gain() != nil {
		a.gains.Add(&s.subject, s)
	}
	if s.Distance != nil {
		a.distances.Add(&s.subject, s)
	}
}

// sources yields the declarations, then the rows.
func (a *analysis) sources(yield func(*source) bool) {
	for _, s := range a.declarations {
		if !yield(s) {
			return
		}
	}
	for _, l := range a.lines {
		if !yield(l.source) {
			return
		}
	}
}

// certain reports whether a tie is firm enough to warn on: by name, or because there is nothing to confuse it with.
func (a *analysis) certain(ties tie.Ties[*source]) bool {
	if ties.Named {
		return true
	}
	unnamed := func(s *source) bool { return s.Label == "" || len(a.lines) == 1 }
	return len(a.radios) <= 1 && !slices.ContainsFunc(ties.Best, func(s *source) bool { return !unnamed(s) })
}

// isSure reports whether an input is the row's own, or the only one of its kind that it could have inherited.
func isSure(v *filing.Value, all distinct) bool {
	return v == nil || v.Origin != filing.Inherited || len(all) <= 1
}

// tableOf finds the table that a line stands in, or nil.
func (a *analysis) tableOf(s *source) *filing.Table {
	if a.tables == nil {
		a.tables = map[int]*filing.Table{}
		for i := range a.Tables {
			a.tables[a.Tables[i].Group] = &a.Tables[i]
		}
	}
	return a.tables[s.Group]
}

// citation finds the first citation of a document whose name starts so.
func (a *analysis) citation(document string) *filing.Citation {
	for i := range a.Statements.Citations {
		if c := &a.Statements.Citations[i]; strings.HasPrefix(c.Document, document) {
			return c
		}
	}
	return nil
}
