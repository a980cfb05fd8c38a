package columns

import (
	"math/bits"
	"strings"
	"unicode"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/vocab"
)

// heading is the words above a series. Its stretches are weighed once, for all the cuts of a table and all the tables that repeat it.
type heading struct {
	vocab.Label
	names []*name
}

// name is a stretch of a heading, with how much it looks like that of one column.
type name struct {
	label vocab.Label
	said  vocab.Meaning
	form  float64
}

func newHeading(text string) *heading {
	label := vocab.Parse(text)
	return &heading{label, make([]*name, len(label.Terms)*longestName)}
}

func (h *heading) name(from, to int) *name {
	slot := &h.names[from*longestName+to-from-1]
	if *slot == nil {
		n := &name{form: formOf(&h.Label, from, to)}
		if n.form > -4 {
			n.label = h.Slice(from, to)
			n.said = n.label.Meaning(filing.NoUnit)
		}
		*slot = n
	}
	return *slot
}

const (
	headCues = vocab.Channel | vocab.Power | vocab.Frequency | vocab.Gain | vocab.Distance | vocab.Density | vocab.Limit | vocab.Result | vocab.Ratio | vocab.Margin | vocab.Verdict | vocab.Duty | vocab.Loss
	// modifierCues open a heading, and never close one.
	modifierCues = vocab.Max | vocab.Min | vocab.Measured | vocab.Average | vocab.Calculated | vocab.Antenna | vocab.Conducted | vocab.Safe | vocab.Rounded | vocab.Estimated | vocab.Exempt | vocab.Total
)

// unitHeads are the quantities that each kind of unit goes with.
var unitHeads = map[lex.Dimension]vocab.Cues{
	lex.Frequency: vocab.Frequency | vocab.Channel,
	lex.Power:     vocab.Power | vocab.Limit | vocab.Result,
	lex.Gain:      vocab.Gain,
	lex.Length:    vocab.Distance | vocab.Limit | vocab.Density,
	lex.Density:   vocab.Density | vocab.Limit | vocab.Result | vocab.Power | vocab.Distance,
}

// cutCost says how unlikely it is that one heading ends, and the next starts, before a word.
func cutCost(heading *vocab.Label, at int) float64 {
	if at == 0 || at == len(heading.Terms) || heading.Terms[at-1].Unit != filing.NoUnit {
		return 0
	}
	cost := phraseCost(heading, at)
	// Where the heading has a line or more for each column, a line is seldom shared.
	if lines := strings.Count(heading.Text, "\n"); 4*lines > len(heading.Terms) && !strings.Contains(heading.Text[heading.Terms[at-1].End:heading.Terms[at].Start], "\n") {
		cost += 0.8
	}
	return cost
}

// phraseCost says how firmly a word is tied to the one before it.
func phraseCost(heading *vocab.Label, at int) float64 {
	before, term := heading.Terms[at-1], heading.Terms[at]
	gap := heading.Text[before.End:term.Start]
	switch wanted, known := unitHeads[lex.DimensionOf(term.Unit)]; {
	case term.Unit != filing.NoUnit:
		isUnit := func(i int) bool { return i < len(heading.Terms) && heading.Terms[i].Unit != filing.NoUnit }
		isLastPair := at+2 == len(heading.Terms) && !before.Cues.Has(vocab.Power|vocab.Gain)
		opensLine := isUnit(at+1) && (isLastPair || isUnit(at+2))
		if opensLine || known && before.Cues.Has(headCues) && !before.Cues.Has(wanted) || before.Cues.Has(vocab.SAR|vocab.Required) {
			return 0
		}
		return 2
	case strings.ContainsAny(gap, ",;"):
		return 0
	case before.Cues.Has(vocab.Filler), before.Word == "output" && term.Word == "power", before.Word == "power" && term.Cues.Has(vocab.Density|vocab.Unrelated), before.Cues.Has(vocab.Duty) && term.Word != "power":
		return 2
	case term.Cues.Has(headCues|vocab.TuneUp|vocab.Tolerance|vocab.Field) && before.Cues.Has(modifierCues|vocab.TuneUp|vocab.Field) && !before.Cues.Has(headCues&^vocab.Power),
		term.Cues.Has(vocab.Power) && before.Cues.Has(vocab.Nominal):
		return 1.7
	case unicode.IsLower(rune(heading.Text[term.Start])):
		return 1.2
	}
	return 0
}

// formOf says how much some words look like one whole heading: it names one quantity, and its unit closes it.
func formOf(heading *vocab.Label, from, to int) float64 {
	terms := heading.Terms[from:to]
	form := -cutCost(heading, from) - cutCost(heading, to)
	var heads, all vocab.Cues
	for i, term := range terms {
		switch {
		case term.Unit != filing.NoUnit && i+1 < len(terms):
			form -= 2.5
		case term.Cues.Has(vocab.Mode):
			form -= 0.3
		case term.Cues&^vocab.Filler != 0 || term.Unit != filing.NoUnit:
			form += 0.1
		}
		if i > 0 && cutCost(heading, from+i) == 0 {
			form -= 0.15
			if heads != 0 && term.Cues.Has(modifierCues|heads) {
				form -= 0.7
			}
		}
		if named := term.Cues & (headCues | vocab.Tolerance); named != 0 && !all.Has(headCues|vocab.Tolerance) {
			form += 0.5 // so that no name is passed over while another is cut in two
		}
		if !term.Cues.Has(vocab.Symbol) || len(terms) <= 2 {
			heads |= term.Cues & headCues
		}
		all |= term.Cues
	}
	if wanted, known := unitHeads[lex.DimensionOf(terms[len(terms)-1].Unit)]; known && heads&^wanted&^vocab.Duty&^vocab.Loss != 0 {
		form -= 2
	}
	if heads == 0 && !all.Has(vocab.TuneUp|vocab.Tolerance|vocab.Nominal|vocab.Measured|vocab.Field|vocab.Calculated) {
		form -= 1.3
	}
	for _, pair := range [][2]vocab.Cues{{vocab.Density, vocab.Power | vocab.Result}, {vocab.Frequency, vocab.Channel}, {vocab.Density | vocab.Power, vocab.Limit}} {
		if heads.Has(pair[0]) {
			heads &^= pair[1]
		}
	}
	return form - 1.2*float64(max(bits.OnesCount64(uint64(heads))-1, 0))
}
