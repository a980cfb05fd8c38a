package dashboard

import "slices"

// Histogram counts rows by the share of their limit that they take.
type Histogram struct {
	// bins has ten tenths up to the limit itself, then up to twice the limit, then the rest.
	bins [12]int
	// Rows have a ratio; Unknown ones lack an input, or are outside their method's range.
	Rows, Unknown int
}

// Add counts the rows of one file, and gives a bit for each column in which it has any.
func (h *Histogram) Add(ratios []*float64) (columns int) {
	for _, ratio := range ratios {
		if ratio == nil {
			h.Unknown++
			continue
		}
		bin, _ := slices.BinarySearch([]float64{.1, .2, .3, .4, .5, .6, .7, .8, .9, 1, 2}, *ratio)
		h.Rows++
		h.bins[bin]++
		columns |= 1 << bin
	}
	return columns
}

// Near counts the rows that are within their limit by less than a fifth.
func (h Histogram) Near() int { return h.bins[8] + h.bins[9] }

// Over counts the rows that are over their limit.
func (h Histogram) Over() int { return h.bins[10] + h.bins[11] }

// column is one bin; Height is in percent of the tallest.
type column struct {
	Label, Class string
	Count        int
	Height       float64
}

// Columns are the bins to be drawn.
func (h Histogram) Columns() []column {
	labels := []string{"0–10", "10–20", "20–30", "30–40", "40–50", "50–60", "60–70", "70–80", "80–90", "90–100", "100–200", "> 200"}
	tallest := max(slices.Max(h.bins[:]), 1)
	var columns []column
	for i, count := range h.bins {
		class := "within"
		switch {
		case i >= 10:
			class = "fail"
		case i >= 8:
			class = "review"
		}
		columns = append(columns, column{labels[i], class, count, 100 * float64(count) / float64(tallest)})
	}
	return columns
}
