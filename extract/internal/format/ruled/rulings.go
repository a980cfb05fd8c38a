package ruled

import (
	"slices"
	"sort"

	"rfaudit/extract/filing"
)

// Tolerances of rulings, in points.
const (
	// inLine is how far apart two segments of one ruling may lie across its direction.
	inLine = 1.0
	// joinGap is the widest gap within a ruling, and between rulings that meet.
	joinGap = 3.0
	// doubleGap is the distance up to which parallel rulings are one border.
	doubleGap = 3.5
	// minRuling is the length of the shortest side of a cell.
	minRuling = 4.0
	// maxRulings bounds the work on a page; one with more is a drawing, and its text is read as lines.
	maxRulings = 6000
)

// ruling is a horizontal or vertical line that lies at `at` and runs from `from` to `to`.
type ruling struct{ at, from, to float64 }

// network is a set of rulings that touch each other.
type network struct{ horizontal, vertical []ruling }

// rulingsOf joins the segments of a page into rulings.
func (s *scratch) rulingsOf(boxes []filing.Box, f frame) (horizontal, vertical []ruling) {
	horizontal, vertical = s.horizontal[:0], s.vertical[:0]
	for _, box := range boxes {
		b := f.toReading(box)
		width, height := b.X1-b.X0, b.Y1-b.Y0
		// A dot may be part of a dotted line of either direction.
		if width >= height || height < joinGap {
			horizontal = appendSegment(horizontal, ruling{(b.Y0 + b.Y1) / 2, b.X0, b.X1})
		}
		if height > width || width < joinGap {
			vertical = appendSegment(vertical, ruling{(b.X0 + b.X1) / 2, b.Y0, b.Y1})
		}
	}
	s.horizontal, s.vertical = horizontal, vertical
	s.sortSegments(horizontal)
	s.sortSegments(vertical)
	horizontal, vertical = joinSegments(horizontal), joinSegments(vertical)
	if len(horizontal)+len(vertical) > maxRulings {
		return nil, nil
	}
	return horizontal, vertical
}

// appendSegment lengthens a recent segment that the next one continues. Word draws each side of each cell
// in several pieces, and sorting them all would be much of the cost of a page.
func appendSegment(segments []ruling, next ruling) []ruling {
	const recent = 12
	for i := len(segments) - 1; i >= max(0, len(segments)-recent); i-- {
		if s := &segments[i]; s.at == next.at && next.from <= s.to+joinGap && s.from <= next.to+joinGap {
			s.from, s.to = min(s.from, next.from), max(s.to, next.to)
			return segments
		}
	}
	return append(segments, next)
}

// compare is cmp.Compare without its search for NaN.
func compare(a, b float64) int {
	switch {
	case a < b:
		return -1
	case a > b:
		return 1
	}
	return 0
}

// sortSegments deals the many segments of a plot into narrow bands first, which leaves little to compare.
func (s *scratch) sortSegments(segments []ruling) {
	const bands, fewest = 1024, 64
	byPosition := func(a, b ruling) int { return compare(a.at, b.at) }
	if len(segments) < fewest {
		slices.SortFunc(segments, byPosition)
		return
	}
	bandOf := func(r ruling) int {
		if r.at > 0 {
			return int(min(r.at, bands-1))
		}
		return 0
	}
	var next [bands + 1]int32
	for _, r := range segments {
		next[bandOf(r)+1]++
	}
	for band := range bands {
		next[band+1] += next[band]
	}
	s.unsorted = append(s.unsorted[:0], segments...)
	for _, r := range s.unsorted {
		band := bandOf(r)
		segments[next[band]] = r
		next[band]++
	}
	from := int32(0)
	for _, to := range next[:bands] {
		if to-from > 1 {
			slices.SortFunc(segments[from:to], byPosition)
		}
		from = to
	}
}

// joinSegments makes rulings of the segments, in order of position, that continue each other.
func joinSegments(segments []ruling) []ruling {
	joined := segments[:0]
	for len(segments) > 0 {
		n := 1
		for n < len(segments) && segments[n].at-segments[0].at <= inLine {
			n++
		}
		level, at := segments[:n], segments[n/2].at
		slices.SortFunc(level, func(a, b ruling) int { return compare(a.from, b.from) })
		for i := 0; i < n; {
			r := ruling{at, level[i].from, level[i].to}
			for i++; i < n && level[i].from <= r.to+joinGap; i++ {
				r.to = max(r.to, level[i].to)
			}
			if r.to-r.from >= minRuling {
				joined = append(joined, r)
			}
		}
		segments = segments[n:]
	}
	return joined
}

func connect(horizontal, vertical []ruling) []network {
	if len(vertical) == 0 {
		return nil
	}
	parent := make([]int, len(horizontal)+len(vertical))
	for i := range parent {
		parent[i] = i
	}
	root := func(i int) int {
		for parent[i] != i {
			parent[i] = parent[parent[i]]
			i = parent[i]
		}
		return i
	}
	for i, h := range horizontal {
		j := sort.Search(len(vertical), func(j int) bool { return vertical[j].at >= h.from-joinGap })
		for ; j < len(vertical) && vertical[j].at <= h.to+joinGap; j++ {
			if v := vertical[j]; h.at >= v.from-joinGap && h.at <= v.to+joinGap {
				parent[root(len(horizontal)+j)] = root(i)
			}
		}
	}
	// A network's root is one of its horizontal rulings, so a vertical one that is its own root meets none.
	networks := make([]network, len(horizontal))
	for j, v := range vertical {
		if i := root(len(horizontal) + j); i < len(horizontal) {
			networks[i].vertical = append(networks[i].vertical, v)
		}
	}
	for i, h := range horizontal {
		if n := &networks[root(i)]; len(n.vertical) > 0 {
			n.horizontal = append(n.horizontal, h)
		}
	}
	return slices.DeleteFunc(networks, func(n network) bool { return len(n.vertical) == 0 })
}

// borders returns the positions of the parallel rulings. Where the crossing ones run on beyond
// the first or last, as in a table without outer borders, their ends count as a border too.
func borders(parallel, crossing []ruling) []float64 {
	const minOverhang = 7.0
	var positions []float64
	for i := 0; i < len(parallel); {
		first := parallel[i].at
		for i++; i < len(parallel) && parallel[i].at-first <= doubleGap; {
			i++
		}
		positions = append(positions, (first+parallel[i-1].at)/2)
	}
	low, high := crossing[0].from, crossing[0].to
	for _, r := range crossing {
		low, high = min(low, r.from), max(high, r.to)
	}
	if low < positions[0]-minOverhang {
		positions = slices.Insert(positions, 0, low)
	}
	if high > positions[len(positions)-1]+minOverhang {
		positions = append(positions, high)
	}
	return positions
}

// walls reports for each border and each interval between the crossing borders whether a ruling closes it.
func walls(rulings []ruling, positions, crossing []float64) [][]bool {
	closed := matrixOf[bool](len(positions), len(crossing)-1)
	for _, r := range rulings {
		border := sort.SearchFloat64s(positions, r.at-doubleGap/2-0.01)
		if border == len(positions) {
			continue
		}
		for i := range closed[border] {
			length := crossing[i+1] - crossing[i]
			covered := min(r.to, crossing[i+1]) - max(r.from, crossing[i])
			if covered >= 0.6*length {
				closed[border][i] = true
			}
		}
	}
	return closed
}

func matrixOf[T any](rows, columns int) [][]T {
	all, matrix := make([]T, rows*columns), make([][]T, rows)
	for r := range matrix {
		matrix[r] = all[r*columns : (r+1)*columns : (r+1)*columns]
	}
	return matrix
}
