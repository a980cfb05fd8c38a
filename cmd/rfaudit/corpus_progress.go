package main

import (
	"fmt"
	"os"
	"strings"
	"time"

	terminal "golang.org/x/term"

	"rfaudit/audit/render/term"
	"rfaudit/corpus"
)

const (
	// lineInterval is how often progress is printed where a line cannot be redrawn.
	lineInterval = 10 * time.Second
	barWidth     = 24
)

// progressMeter shows how far a scan has come, on standard error.
type progressMeter struct {
	// columns is the width of the terminal, or 0 where there is none.
	columns  int
	drawn    int
	lastLine time.Time
	// The rate is taken from here on: the last moment at which only unchanged files had been met.
	since     time.Time
	sinceDone int
}

func newProgressMeter() *progressMeter {
	meter := &progressMeter{since: time.Now(), lastLine: time.Now()}
	if columns, _, err := terminal.GetSize(int(os.Stderr.Fd())); err == nil && os.Getenv("TERM") != "dumb" {
		meter.columns = columns
	}
	return meter
}

func (m *progressMeter) show(p corpus.Progress) {
	now := time.Now()
	line := m.line(p, now)
	switch {
	case m.columns > 0:
		// Spaces wipe the old line on every console, with or without escape codes.
		line = line[:min(len(line), m.columns-1)]
		fmt.Fprintf(os.Stderr, "\r%-*s", m.drawn, line)
		m.drawn = len(line)
	case now.Sub(m.lastLine) >= lineInterval:
		m.lastLine = now
		remark(line)
	}
}

func (m *progressMeter) clear() {
	if m.drawn > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", m.drawn, "")
		m.drawn = 0
	}
}

func (m *progressMeter) line(p corpus.Progress, now time.Time) string {
	if p.Done() == p.Unchanged {
		if p.Done() == 0 {
			return "starting"
		}
		if p.Done() > m.sinceDone {
			m.since, m.sinceDone = now, p.Done()
		}
		return term.Count(p.Unchanged, "file") + " unchanged so far"
	}
	rate := float64(p.Done()-m.sinceDone) / max(now.Sub(m.since).Seconds(), 1e-3)
	speed := term.Number(rate, 2) + " a second"
	if p.Total == 0 {
		return term.Count(p.Done(), "file") + ", " + speed
	}
	left := time.Duration(float64(p.Total-p.Done()) / rate * float64(time.Second))
	words := fmt.Sprintf("%s of %s, %s, %s left", term.Thousands(p.Done()), term.Count(p.Total, "file"), speed, roughly(left.Round(time.Second)))
	if m.columns == 0 {
		return words
	}
	return fmt.Sprintf("[%-*s] %s", barWidth, strings.Repeat("#", barWidth*p.Done()/p.Total), words)
}

// roughly keeps two or three digits of a duration.
func roughly(d time.Duration) string {
	switch {
	case d >= time.Hour:
		return fmt.Sprintf("%d h %d min", d/time.Hour, d%time.Hour/time.Minute)
	case d >= time.Minute:
		return fmt.Sprintf("%d min %d s", d/time.Minute, d%time.Minute/time.Second)
	}
	return term.Number(d.Seconds(), 2) + " s"
}
