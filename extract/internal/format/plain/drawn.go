package plain

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/compose"
)

// asASCII turns box-drawing characters into bars, dashes and corners.
func asASCII(r rune) rune {
	switch {
	case r == '｜':
		return '|'
	case r < '─' || r > '╰':
		return r
	case strings.ContainsRune("│┃║┆┇┊┋", r):
		return '|'
	case strings.ContainsRune("─━═┄┅┈┉", r):
		return '-'
	}
	return '+'
}

func isDrawn(line string) bool {
	line = strings.Map(asASCII, line)
	return strings.Contains(line, "|") || strings.Contains(line, "+") && isRule(line)
}

// isRule tells a line of dashes from a row whose cells each hold a dash for "none".
func isRule(line string) bool {
	if strings.Trim(line, "|+-=: \t") != "" {
		return false
	}
	return strings.Contains(line, "--") || strings.Contains(line, "==") || strings.Contains(line, ":-") ||
		strings.Contains(line, "|-|")
}

func readDrawn(out *compose.Builder, source []sourceLine) bool {
	lines := slices.Clone(source)
	hasCorners := false
	for i := range lines {
		lines[i].text = strings.TrimRight(strings.Map(asASCII, lines[i].text), " \t")
		hasCorners = hasCorners || strings.Contains(lines[i].text, "+") && isRule(lines[i].text)
	}
	if hasCorners {
		if edges := alignedEdges(lines); len(edges) > 1 {
			if out.Fits(len(edges) * len(lines) / 2) {
				readGrid(out, lines, edges)
			}
			return true
		}
	}
	return readPiped(out, lines)
}

// alignedEdges gives the columns at which bars stand, or nothing when the lines do not share one frame.
func alignedEdges(lines []sourceLine) []int {
	first := []rune(lines[0].text)
	left := len(first) - len([]rune(strings.TrimLeft(lines[0].text, " ")))
	barAt, cornerAt := make([]bool, len(first)), make([]bool, len(first))
	for _, line := range lines {
		runes := []rune(line.text)
		if len(runes) != len(first) || !isEdge(runes[left]) || !isEdge(runes[len(runes)-1]) {
			return nil
		}
		for column, r := range runes {
			barAt[column] = barAt[column] || r == '|'
			cornerAt[column] = cornerAt[column] || r == '+'
		}
	}
	var edges []int
	for column, isBar := range barAt {
		if isBar && !cornerAt[column] && column != left && column != len(first)-1 {
			return nil
		}
		if isBar {
			edges = append(edges, column)
		}
	}
	return edges
}

func isEdge(r rune) bool { return r == '|' || r == '+' }

// piece is the part of a line between two edges that it draws.
type piece struct {
	from, to int
	text     string
	isRule   bool
}

func piecesOf(line string, edges []int) []piece {
	runes := []rune(line)
	var pieces []piece
	from := 0
	for to := 1; to < len(edges); to++ {
		if isEdge(runes[edges[to]]) {
			text := string(runes[edges[from]+1 : edges[to]])
			pieces = append(pieces, piece{from, to, text, text != "" && strings.Trim(text, "-=:+") == "" &&
				(runes[edges[from]] == '+' || runes[edges[to]] == '+')})
			from = to
		}
	}
	return pieces
}

// readGrid reads a drawn grid. A cell goes on downwards until a rule closes it.
func readGrid(out *compose.Builder, lines []sourceLine, edges []int) {
	pieces := make([][]piece, len(lines))
	for i, line := range lines {
		pieces[i] = piecesOf(line.text, edges)
	}
	hasRule := func(line []piece) bool { return slices.ContainsFunc(line, func(p piece) bool { return p.isRule }) }
	var rows [][]*doc.Cell
	var places []filing.Place
	texts := map[*doc.Cell][]string{}
	open := make([]*doc.Cell, len(edges)-1)
	startsBand, rowPerLine := true, false
	for i, line := range pieces {
		ruled := hasRule(line)
		if startsBand && !ruled {
			band := pieces[i:]
			if end := slices.IndexFunc(band, hasRule); end >= 0 {
				band = band[:end]
			}
			rowPerLine = stacksValues(band)
		} else if rowPerLine && !ruled {
			clear(open)
		}
		for _, p := range line {
			if p.isRule {
				clear(open[p.from:p.to])
				continue
			}
			cell := open[p.from]
			if cell == nil || open[p.to-1] != cell || p.from > 0 && open[p.from-1] == cell || p.to < len(open) && open[p.to] == cell {
				cell = &doc.Cell{At: lines[i].place()}
				for slot := p.from; slot < p.to; slot++ {
					open[slot] = cell
				}
			}
			texts[cell] = append(texts[cell], p.text)
		}
		if !ruled && (len(rows) == 0 || !slices.Equal(rows[len(rows)-1], open)) {
			rows, places = append(rows, slices.Clone(open)), append(places, lines[i].place())
		}
		startsBand = ruled
	}
	for cell, parts := range texts {
		cell.Text = cellText(strings.Join(parts, "\n"))
	}
	out.Table(rows, func(row, _ int) filing.Place { return places[row] })
}

// stacksValues reports whether the lines between two rules are rows of their own, not the wrapped text of one.
func stacksValues(band [][]piece) bool {
	linesWithNumbers := 0
	for _, line := range band {
		if slices.ContainsFunc(line, func(p piece) bool { return startsWithDigit(strings.TrimLeft(p.text, " -+<≤−")) }) {
			linesWithNumbers++
		}
	}
	return linesWithNumbers > 1
}
