// Package statements finds what a filing says in words: what it cites, whether its radios transmit together,
// what kind of device it is, and what it concludes.
package statements

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
)

// Sentence is a whole sentence or a line of a table, without the options that are not ticked.
type Sentence struct {
	Text string
	At   filing.Place
}

// Read notes the statements among sentences that stand in the order of the document. It reads no closing figures.
// It does not know where the rows stand: see FitToRows.
func Read(sentences []Sentence) filing.Statements {
	var said filing.Statements
	all := make([]words, len(sentences))
	for i, s := range sentences {
		all[i] = wordsOf(s.Text)
	}
	for i, s := range sentences {
		w := all[i]
		note := func(list *[]filing.Sentence, applies bool) {
			if applies {
				*list = append(*list, filing.Sentence{Text: strings.Join(strings.Fields(s.Text), " "), At: s.At})
			}
		}
		cited := w
		if i+1 < len(all) && all[i+1].startsWithEdition() {
			cited += all[i+1][1:min(len(all[i+1]), 10)]
		}
		said.Citations = append(said.Citations, cited.citations(s.At)...)

		together, never := w.simultaneity()
		note(&said.Together, together)
		note(&said.NeverTogether, never)
		note(&said.TuneUpIncluded, w.includesTuneUp())
		required, complies := w.verdict()
		note(&said.TestingRequired, required)
		note(&said.Complies, complies)

		note(&said.Implant, w.describesImplant())
		note(&said.NerveStimulation, w.evaluatesNerveStimulation())
		note(&said.LocalDensity, w.evaluatesLocalDensity())
		claimed, inquiry := w.chargerConditions()
		note(&said.ChargerConditions, claimed)
		note(&said.Inquiry, inquiry)

		if w.prescribesDistance() {
			// Of one sentence's distances for the public and for workers, the public's is the longer.
			if lengths := lengthsIn(s); len(lengths) > 0 {
				said.UserDistance = slices.MaxFunc(lengths, byLength)
			}
		}
		if w.spacesAntennas() {
			for _, length := range lengthsIn(s) {
				if said.AntennaSeparation == nil || byLength(length, said.AntennaSeparation) < 0 {
					said.AntennaSeparation = length
				}
			}
		}
	}
	return said
}

// FitToRows drops the verdicts that stand ahead of the rows, where they quote the rule and conclude nothing,
// and a user distance where no row is a safe distance. before reports whether one place comes ahead of another.
func FitToRows(said *filing.Statements, rows []filing.Row, before func(a, b filing.Place) bool) {
	if len(rows) == 0 {
		said.TestingRequired, said.Complies, said.UserDistance = nil, nil, nil
		return
	}
	said.TestingRequired = slices.DeleteFunc(said.TestingRequired, func(s filing.Sentence) bool { return before(s.At, rows[0].At) })
	said.Complies = slices.DeleteFunc(said.Complies, func(s filing.Sentence) bool { return before(s.At, rows[len(rows)-1].At) })
	if !slices.ContainsFunc(rows, isSafeDistance) {
		said.UserDistance = nil
	}
}
