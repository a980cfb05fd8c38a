package layout

import (
	"strings"
)

// pairColumns rejoins a form that an extractor has read column by column: its labels, and then as many values.
func pairColumns(lines []*Line) []*Line {
	var paired []*Line
	labels := 0
	for i := 0; i < len(lines); i++ {
		line := lines[i]
		if strings.HasSuffix(line.Text, ":") {
			paired, labels = append(paired, line), labels+1
			continue
		}
		values := 0
		for values < labels && i+values < len(lines) && lines[i+values].opensWithNumber() {
			values++
		}
		if labels = 0; values < 3 {
			paired = append(paired, line)
			continue
		}
		first := len(paired) - values
		for n := range values {
			paired[first+n] = paired[first+n].followedBy(lines[i+n], " ")
			paired[first+n].Whole = true
		}
		i += values - 1
	}
	return paired
}

func (l *Line) opensWithNumber() bool {
	return len(l.Text) < 40 && strings.ContainsAny(l.Text[:1], "0123456789+-") && l.numbers() > 0 && !IsNumberedHeading(l.Text)
}
