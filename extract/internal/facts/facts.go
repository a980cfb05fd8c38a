// Package facts tells the kind of a document of an application, and reads from it what bears on exposure.
//
// One walk over the ledger gives each figure all that is printed about it: its label, headings, caption, section and
// radio. Whether it is an output power, a fundamental or a gain is then decided from those words alone.
package facts

import (
	"slices"
	"strings"
	"sync"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/topic"
	"rfaudit/rules"
)

// Reading is the facts of a document, with what decides whether more of it should be read.
type Reading struct {
	application.Facts
	// MayCalculate is set when the document could hold an exposure calculation.
	MayCalculate bool
	// Wanting is set when the fact that the document is read for was not found.
	Wanting bool
	// Titled is set when the first lines say that this is a label, photographs, a letter or the like.
	Titled bool
	// PowerPages are the pages of a test report that give results of output power.
	PowerPages []int
}

type reader struct {
	*ledger.Ledger
	kind       application.Kind
	outline    outline
	regulators []rules.Regulator
	figures    []figure
	powerPages []int
	mentions   census
	described  []application.Mention
	// onlyTolerance is nil where the document has none, or several.
	onlyTolerance func() *lex.Figure
}

func (r *reader) isFor(regulator rules.Regulator) bool {
	return slices.Equal(r.regulators, []rules.Regulator{regulator})
}

// Of reads a document as the given kind or, when that is empty, as the kind that its content shows.
// Own is the identity that has been read from it.
func Of(document *doc.Document, own filing.Identity, kind application.Kind) Reading {
	var margins strings.Builder
	for i := range document.Margins {
		margins.WriteString(document.Margins[i].Text() + "\n")
	}
	r := &reader{Ledger: ledger.Of(slices.DeleteFunc(slices.Clone(document.Blocks), isPlot)), kind: kind}
	if r.outline = outlineOf(r.Ledger, margins.String()); kind == "" {
		r.kind = r.outline.kind()
	}
	r.onlyTolerance = sync.OnceValue(r.findOnlyTolerance)
	r.regulators = r.outline.regulators(r.kind)
	out := Reading{Facts: application.Facts{Kind: r.kind, Regulators: r.regulators}, Titled: r.outline.named == application.Other}
	r.identify(document, own, &out.Facts)
	out.MayCalculate = r.kind == application.Exposure || r.calculatesOnSomePage() ||
		r.kind == application.Other && !out.Titled && r.outline.pages <= 6 && topic.Exposure(r.Text)
	switch r.kind {
	case application.Exposure:
		out.Radios, out.Detector = r.exempted(), r.exhibitDetector()
	case application.TestReport:
		r.readTestReport(&out)
	case application.SARReport:
		out.Radios, out.Separations = r.namedRadios(), r.testDistances()
		out.Wanting = len(out.Radios) == 0
	case application.Grant:
		r.readGrant(&out)
	case application.TuneUp:
		r.scan(description)
		out.Powers = highest(r.listedPowers(filing.Maximum))
		out.Wanting = len(out.Powers) == 0
	case application.Antenna:
		r.scan(description)
		out.Gains = r.gains()
		out.Wanting = len(out.Gains) == 0
	case application.Manual:
		if strings.Contains(r.Text, "dBi") {
			r.scan(description)
			out.Gains = r.gains()
		}
		out.Separations, out.Worn, out.Held = r.separations(), r.worn(), r.held()
		out.Wanting = len(out.Separations) == 0
		if body := r.outline.body; out.Wanting && body.has(list("20 cm, 20 centimet*, twenty centimet*, 8 inch*")) && body.has(exposureWords) {
			out.Unread = []filing.Unread{{Reason: "it speaks of exposure and of 20 cm, but no sentence that sets a separation was found; check it by eye"}}
		}
	}
	return out
}

// isPlot tells the graticule of an analyser's screen, which is ruled like a table and nearly empty.
func isPlot(block doc.Block) bool {
	const leastSide = 9
	if block.Table == nil || len(block.Table.Rows) < leastSide || len(block.Table.Rows[0]) < leastSide || block.Page() == 0 {
		return false
	}
	filled, all := 0, 0
	for _, row := range block.Table.Rows {
		for c, cell := range row {
			if all++; cell.Text != "" && (c == 0 || row[c-1] != cell) {
				filled++
			}
		}
	}
	return filled*4 < all && slices.ContainsFunc(slices.Concat(block.Table.Rows...), func(cell *doc.Cell) bool {
		return strings.Contains(cell.Text, "RBW") || strings.Contains(cell.Text, "Span") || strings.Contains(cell.Text, "Hz/")
	})
}

func (r *reader) scan(start subject) {
	r.figures, r.powerPages = figuresOf(r.Ledger, start)
	r.mentions = censusOf(r.Ledger, r.outline)
	if r.kind != application.TestReport {
		// Only a test report has sections whose figures are of other things.
		for i := range r.figures {
			r.figures[i].section = section{subject: description}
		}
		r.mentions.cellular = r.mentions.cellular || r.outline.body.has(list("lte, gsm, wcdma"))
	}
	r.described = r.describedRadios()
}

func (r *reader) readTestReport(out *Reading) {
	r.scan(unknown)
	powers := r.measuredPowers()
	limitsFields := r.outline.cover.has(list("15.249, 15.231, 15.225")) && !r.outline.cover.has(list("15.247, 15.407"))
	// Where the power was measured, the carrier in a table of emissions adds nothing.
	for _, field := range r.fieldStrengths(r.described) {
		if limitsFields || !slices.ContainsFunc(powers, func(p application.Power) bool {
			return p.Kind != application.FieldStrength && p.Stage == filing.Measured && p.Radio.MayBe(field.Radio)
		}) {
			powers = append(powers, field)
		}
	}
	out.Radios, out.Powers, out.Gains = r.testedRadios(powers), highest(powers), r.gains()
	if out.Wanting = len(out.Powers) == 0; out.Wanting {
		out.Referral, out.PowerPages = r.referral(), r.powerPages
	}
}

func (r *reader) readGrant(out *Reading) {
	if r.isFor(rules.FCC) {
		out.Radios, out.Powers = r.grantLines()
	}
	if len(out.Radios) == 0 {
		r.scan(description)
		out.Powers = r.listedPowers(filing.Unstated)
		out.Radios = r.testedRadios(out.Powers)
	}
	out.Powers = highest(out.Powers)
	out.Separations, out.CoLocation = r.separations(), r.coLocation()
	// A grant under Part 15 B is for no transmitter, and Europe's certificates need list none.
	out.Wanting = len(out.Radios)+len(out.Powers) == 0 && (r.isFor(rules.FCC) || r.isFor(rules.ISED)) && !r.outline.body.has(list("15 b"))
	if out.Wanting {
		out.Unread = []filing.Unread{{Reason: "no frequency range was found in this grant, so its radios were not compared"}}
	}
}

// calculatesOnSomePage looks for a rule of exposure and one of its quantities close together.
func (r *reader) calculatesOnSomePage() bool {
	const window = 4000
	for start := 0; start < len(r.Text); start += window / 2 {
		if text := r.Text[start:min(len(r.Text), start+window)]; strings.Contains(text, "W") && topic.Exposure(text) && mayCalculate(wordsOf(text)) {
			return true
		}
	}
	return false
}
