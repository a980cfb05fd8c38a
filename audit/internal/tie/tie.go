// Package tie finds the lines of a filing that speak of the same transmitter, in whatever words.
package tie

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Subject is what a line speaks of.
type Subject struct {
	*Mode
	// LowMHz and HighMHz are the printed frequency or range; 0 when there is none.
	LowMHz, HighMHz float64

	position string
	channel  *filing.Value
}

// NewSubject describes a transmitter of a mode.
func NewSubject(t *filing.Transmitter, m *Mode) Subject {
	s := Subject{Mode: m, position: t.Position, channel: t.Channel}
	switch {
	case t.Frequency != nil && t.Frequency.Unit.ToBase(t.Frequency.Step) >= 100:
		// "2.4 GHz" names a band.
		step := t.Frequency.Unit.ToBase(t.Frequency.Step)
		s.LowMHz, s.HighMHz = t.Frequency.Base()-0.75*step, t.Frequency.Base()+step
	case t.Frequency != nil:
		s.LowMHz, s.HighMHz = t.Frequency.Base(), t.Frequency.Base()
	case t.Band != nil:
		s.LowMHz, s.HighMHz = min(t.Band.Low.Base(), t.Band.High.Base()), max(t.Band.Low.Base(), t.Band.High.Base())
	}
	if s.position == "" && s.LowMHz == s.HighMHz {
		s.position = positionOf(s.LowMHz)
	}
	return s
}

// positionOf names the 2.4 GHz test channels, which tune-up tables often give by name alone.
func positionOf(mhz float64) string {
	switch mhz {
	case 2402, 2412, 2422:
		return "low"
	case 2437, 2440, 2441, 2442:
		return "mid"
	case 2452, 2462, 2472, 2480:
		return "high"
	}
	return ""
}

// Reach says how near in frequency two lines must be.
type Reach float64

// The reaches, as shares of the frequency.
const (
	// SameChannel allows for the middle channel being 2440 MHz in one table and 2441 in another.
	SameChannel Reach = 0.0005
	// SameBand holds the channels of one band together.
	SameBand Reach = 0.035
)

func (s *Subject) likeness(other *Subject, reach Reach) int {
	if reach == SameChannel && (s.HighMHz == 0 || other.HighMHz == 0 || s.LowMHz != s.HighMHz || other.LowMHz != other.HighMHz) {
		if s.position != "" && other.position != "" && s.position != other.position ||
			s.channel != nil && other.channel != nil && s.channel.Number != other.channel.Number {
			return -1
		}
	}
	if !s.overlaps(other, reach) {
		return -1
	}
	return s.Mode.likeness(other.Mode)
}

func (s *Subject) overlaps(other *Subject, reach Reach) bool {
	if s.HighMHz == 0 && len(s.Bands) == 0 || other.HighMHz == 0 && len(other.Bands) == 0 {
		return true
	}
	near := func(low, high, otherLow, otherHigh float64) bool {
		return low <= otherHigh*(1+float64(reach)) && otherLow <= high*(1+float64(reach))
	}
	if s.HighMHz != 0 && other.HighMHz != 0 {
		return near(s.LowMHz, s.HighMHz, other.LowMHz, other.HighMHz)
	}
	if other.HighMHz != 0 {
		s, other = other, s
	}
	// A named band is as wide as it gets already, but for the edges that labs calculate at.
	reach = 0.006
	return slices.ContainsFunc(other.Bands, func(b rules.Band) bool {
		if s.HighMHz != 0 {
			return near(s.LowMHz, s.HighMHz, b.LowMHz, b.HighMHz)
		}
		return slices.ContainsFunc(s.Bands, func(own rules.Band) bool { return own.LowMHz < b.HighMHz && b.LowMHz < own.HighMHz })
	})
}

// scanLimit is the most lines that one look-up compares, which keeps an audit linear in its rows.
const scanLimit = 400

// Pool holds lines to be looked up.
type Pool[T any] struct {
	all     []entry[T]
	byLabel map[poolKey][]entry[T]
}

type entry[T any] struct {
	subject *Subject
	line    T
}

type poolKey struct {
	label string
	mhz   float64
}

func keyOf(s *Subject) poolKey { return poolKey{s.key, math.Round(s.HighMHz)} }

// Add puts a line in the pool.
func (p *Pool[T]) Add(s *Subject, line T) {
	if p.byLabel == nil {
		p.byLabel = map[poolKey][]entry[T]{}
	}
	e := entry[T]{s, line}
	p.all, p.byLabel[keyOf(s)] = append(p.all, e), append(p.byLabel[keyOf(s)], e)
}

// Len is the number of lines in the pool.
func (p *Pool[T]) Len() int { return len(p.all) }

// First lists the lines of the pool, or the first few of many.
func (p *Pool[T]) First() []T {
	lines := make([]T, min(len(p.all), scanLimit/8))
	for i := range lines {
		lines[i] = p.all[i].line
	}
	return lines
}

// Ties are the lines that may speak of a subject.
type Ties[T any] struct {
	// Possible holds every line that nothing rules out; Best those of them that have the most in common with the subject.
	Possible, Best []T
	// Named is set when Best shares a radio or mode with the subject by name, or its exact frequency; SameLabel when it has the same label.
	Named, SameLabel bool
}

// Find looks a subject up. In a very large pool only lines with the same label are found.
func (p *Pool[T]) Find(s *Subject, reach Reach) Ties[T] {
	candidates := p.all
	if len(candidates) > scanLimit {
		if candidates = p.byLabel[keyOf(s)]; candidates == nil {
			candidates = p.byLabel[poolKey{label: s.key}]
		}
		if len(candidates) > scanLimit {
			candidates = nil
		}
	}
	var ties Ties[T]
	best := -1
	for _, e := range candidates {
		score := s.likeness(e.subject, reach)
		if score < 0 {
			continue
		}
		ties.Possible = append(ties.Possible, e.line)
		if score > best {
			best, ties.Best = score, ties.Best[:0]
			ties.Named, ties.SameLabel = score >= 4, s.key != "" && s.key == e.subject.key
		}
		if score == best {
			sameRange := s.HighMHz > 0 && s.LowMHz == e.subject.LowMHz && s.HighMHz == e.subject.HighMHz
			inRange := s.HighMHz > 0 && s.LowMHz >= e.subject.LowMHz && s.HighMHz <= e.subject.HighMHz
			singledOut := reach == SameBand && len(ties.Possible) == 1 && len(p.all) > 1
			ties.Named = ties.Named || sameRange || inRange && singledOut
			ties.Best = append(ties.Best, e.line)
		}
	}
	return ties
}
