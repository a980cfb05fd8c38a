package ruled

import (
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"rfaudit/extract/filing"
)

// Tolerances of text, in ems.
const (
	// wordGap is the least gap between words, beyond any letter spacing.
	wordGap = 0.15
	// touchGap is the gap up to which glyphs touch, whatever lies between them.
	touchGap    = 0.05
	maxTracking = 0.45
	maxKerning  = 0.3
	// baselineSlack is how far the baselines within a word may differ.
	baselineSlack = 0.1
	// overprintSlack is how far the second copy of text that is drawn twice for bold may be shifted.
	overprintSlack  = 0.12
	ascent, descent = 0.8, 0.2
)

// piece is a word or a part of one: glyphs drawn one after the other, on one baseline.
type piece struct {
	text string
	// x0, x1 and baseline are in the frame of the piece's own direction.
	x0, x1, baseline, size float64
	// line is the baseline of the line that the piece belongs to; it differs for raised and lowered text.
	line float64
	// box is in the page's reading frame.
	box filing.Box
	// turn is relative to the page's reading frame.
	turn uint8
	// spaced says that a space was drawn after the piece; whole, that it is a word by itself.
	spaced, whole bool
}

// mark is a glyph in the frame of its own direction.
type mark struct {
	text                   string
	x0, x1, baseline, size float64
	turn                   uint8
}

type pieceBuilder struct {
	frame  frame
	grids  []*grid
	pieces []piece
	// run holds the glyphs since the last space or jump.
	run []mark
	// tracking is the letter spacing of the last run.
	tracking float64
	// drawsSpaces says that the page's producer marks the ends of words.
	drawsSpaces bool
	text        strings.Builder
}

func (s *scratch) piecesOf(page *Page, f frame, grids []*grid) []piece {
	b := pieceBuilder{frame: f, grids: grids, pieces: s.pieces[:0], run: s.run[:0]}
	b.text.Grow(len(page.Glyphs))
	spaces := 0
	for i := range page.Glyphs {
		if page.Glyphs[i].Text == " " {
			spaces++
		}
	}
	b.drawsSpaces = spaces*25 > len(page.Glyphs)
	for i := 0; i < len(page.Glyphs); i++ {
		if copied := overprinted(page.Glyphs, i); copied > 0 {
			i += copied - 1
			continue
		}
		g := &page.Glyphs[i]
		if g.Text == " " || g.Text == "" || g.Text[0] < ' ' {
			b.endRun()
			if len(b.pieces) > 0 {
				b.pieces[len(b.pieces)-1].spaced = true
			}
			continue
		}
		x, y := f.turned(g.Turn).point(g.X, g.Y)
		if len(b.run) > 0 && !b.run[len(b.run)-1].leadsTo(g, x, y) {
			b.endRun()
		}
		b.run = append(b.run, mark{g.Text, x, x + g.Width, y, g.Size, g.Turn % 4})
		if page.OCR {
			b.endRun()
			last := &b.pieces[len(b.pieces)-1]
			last.whole, last.line = true, last.baseline
		}
	}
	b.endRun()
	s.pieces, s.run = b.pieces, b.run
	return b.pieces
}

// overprinted returns how many glyphs from the i-th on repeat earlier ones in nearly the same place.
func overprinted(glyphs []Glyph, i int) int {
	if i == 0 {
		return 0
	}
	g, previous := &glyphs[i], &glyphs[i-1]
	if g.Turn == 0 && (g.X > previous.X+previous.Width/2 || math.Abs(g.Y-previous.Y) > overprintSlack*g.Size) {
		return 0
	}
	const longestCopy = 256
	for from := i - 1; from >= max(0, i-longestCopy); from-- {
		n := 0
		for from+n < i && i+n < len(glyphs) && samePlace(&glyphs[from+n], &glyphs[i+n]) {
			n++
		}
		if n > 0 {
			return n
		}
	}
	return 0
}

func samePlace(a, b *Glyph) bool {
	slack := min(overprintSlack*a.Size, a.Width/2)
	return math.Abs(a.X-b.X) <= slack && math.Abs(a.Y-b.Y) <= slack && a.Text == b.Text
}

// leadsTo reports whether a glyph that starts at x and y, in the frame of its direction, goes on from the mark.
func (m *mark) leadsTo(next *Glyph, x, y float64) bool {
	gap := x - m.x1
	return next.Turn%4 == m.turn && gap > -maxKerning*m.size && gap < (maxTracking+wordGap)*m.size &&
		math.Abs(y-m.baseline) < baselineSlack*m.size && math.Abs(next.Size-m.size) < 0.1*m.size
}

// endRun cuts the run into pieces at the gaps between words and at the borders of cells.
func (b *pieceBuilder) endRun() {
	run := b.run
	if len(run) == 0 {
		return
	}
	b.tracking = b.trackingOf(run)
	start := 0
	for i := 1; i < len(run); i++ {
		gap := (run[i].x0 - run[i-1].x1) / run[i].size
		if gap > b.tracking+wordGap || gap > touchGap && b.cellOf(&run[i-1]) != b.cellOf(&run[i]) {
			b.add(run[start:i])
			start = i
		}
	}
	b.add(run[start:])
	b.run = run[:0]
}

// trackingOf returns the letter spacing of a run: the gap that all its glyphs keep.
func (b *pieceBuilder) trackingOf(run []mark) float64 {
	if len(run) == 1 {
		return b.tracking
	}
	least := math.Inf(1)
	for i := 1; i < len(run); i++ {
		least = min(least, (run[i].x0-run[i-1].x1)/run[i].size)
	}
	if least < touchGap || least > maxTracking {
		return 0
	}
	letters := 0
	for _, m := range run {
		if r, _ := utf8.DecodeRuneInString(m.text); unicode.IsLetter(r) || r == '.' || b.drawsSpaces && unicode.IsDigit(r) {
			letters++
		}
	}
	// An equation such as "a = b + c" is evenly spaced too.
	if least < wordGap || math.Abs(least-b.tracking) < 0.02 || len(run) >= 3 && letters*4 >= len(run)*3 {
		return least
	}
	return 0
}

func (b *pieceBuilder) boxOf(first, last *mark) filing.Box {
	box := filing.Box{X0: first.x0, Y0: first.baseline - ascent*first.size, X1: last.x1, Y1: first.baseline + descent*first.size}
	if first.turn == b.frame.turn {
		return box
	}
	return b.frame.toReading(b.frame.turned(first.turn).toDisplay(box))
}

func (b *pieceBuilder) cellOf(m *mark) *cell { return cellAt(b.grids, b.boxOf(m, m)) }

func (b *pieceBuilder) add(marks []mark) {
	start := b.text.Len()
	for i := range marks {
		if text := marks[i].text; len(text) == 1 {
			b.text.WriteByte(text[0])
		} else {
			b.text.WriteString(text)
		}
	}
	first, last := &marks[0], &marks[len(marks)-1]
	p := piece{
		text: b.text.String()[start:], x0: first.x0, x1: last.x1, baseline: first.baseline, line: first.baseline,
		size: first.size, box: b.boxOf(first, last), turn: (first.turn + 4 - b.frame.turn) % 4,
	}
	if len(b.pieces) > 0 {
		if previous := &b.pieces[len(b.pieces)-1]; p.isScriptOf(previous) {
			p.line = previous.line
		}
	}
	b.pieces = append(b.pieces, p)
}

// isScriptOf reports whether p is raised or lowered text that belongs to the piece before it.
func (p *piece) isScriptOf(base *piece) bool {
	gap, rise := (p.x0-base.x1)/base.size, (base.baseline-p.baseline)/base.size
	if p.turn != base.turn || gap < -maxKerning || gap > 0.4 {
		return false
	}
	if math.Abs(rise) < baselineSlack {
		return base.line != base.baseline
	}
	return rise > -0.6 && rise < 0.7 && (p.size < 0.9*base.size || gap < wordGap && rise > 0 && rise < 0.55 && base.line == base.baseline && isDigits(p.text))
}

func isDigits(text string) bool { return strings.Trim(text, "-−0123456789") == "" }
