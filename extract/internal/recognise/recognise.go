// Package recognise finds the calculations, declarations and statements in a document.
//
// Tables and prose both become records of facts; one builder makes rows of records; and what looks like a
// calculation and gave no row is listed as unread.
package recognise

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// reader holds one document while it is read.
type reader struct {
	style  lex.Style
	assume filing.Assumptions
	out    *filing.Filing

	sentences []*sentence
	sheets    []*sheet
	// setAside holds the tables that were read as prose.
	setAside []*sheet
	pictures []placedPicture
	// stream holds the facts of the prose in order, and byRole the same by role.
	stream facts
	byRole map[vocab.Role]facts
	terms  map[*fact][]filing.Term
	chains int

	context  context
	declared []*record
	// declaredBy indexes declared by the roles that its records hold.
	declaredBy map[vocab.Role][]*record
	rows       []*calculation
	lastRow    int
	// resultLabels holds the labels under which blocks of lines gave their results.
	resultLabels map[string]bool
	// unconfirmed rows were read by OCR, and their arithmetic does not vouch for them.
	unconfirmed []*calculation
	// quotesThresholds is set when the document reprints a table of power thresholds.
	quotesThresholds bool
	// isGuess is set when the only row pairs a power and a threshold that the filing never compares.
	isGuess bool
}

type placedPicture struct {
	*doc.Picture
	order int
}

// part is a run of sentences, a table or a picture.
type part struct {
	sentences []*sentence
	sheet     *sheet
	notes     [][]*sentence
	picture   *doc.Picture
}

// Filing reads a document. Assumptions supply the inputs that it prints nowhere.
func Filing(document *doc.Document, assume filing.Assumptions) *filing.Filing {
	r := &reader{assume: assume, terms: map[*fact][]filing.Term{}, declaredBy: map[vocab.Role][]*record{}, out: &filing.Filing{Format: document.Format, Unread: slices.Clone(document.Unread)}}
	blocks := exposureBlocks(document.Blocks)
	r.style = styleOf(blocks)
	r.arrange(r.parts(layout.Items(blocks, r.style)))
	r.context = contextOf(r.sentences, r.sheets, document.Margins)
	r.readSheets()
	r.readProse()
	r.dropRepeats()
	r.readSums()
	r.readStatements(document.Margins)
	r.listUnread()
	r.publish()
	return r.out
}

func styleOf(blocks []doc.Block) lex.Style {
	var counter lex.StyleCounter
	for _, block := range blocks {
		eachText(block, counter.Add)
	}
	return counter.Style()
}

// parts reads the prose, and then the tables in the light of it.
func (r *reader) parts(items []layout.Item) []part {
	var parts []part
	var lines []*layout.Line
	var prose facts
	read := func(lines []*layout.Line) []*sentence {
		sentences := r.readSentences(lines)
		for _, s := range sentences {
			prose = append(prose, s.facts...)
		}
		return sentences
	}
	for _, item := range items {
		if item.Line != nil {
			lines = append(lines, item.Line)
			continue
		}
		parts, lines = append(parts, part{sentences: read(lines)}), nil
		next := part{picture: item.Picture}
		if item.Table != nil {
			next.sheet = &sheet{Table: item.Table}
			for _, row := range item.Table.Rows {
				next.notes = append(next.notes, read(row.Notes))
			}
		}
		parts = append(parts, next)
	}
	parts = append(parts, part{sentences: read(lines)})
	scope := scopeOf(prose)
	for i := range parts {
		if s := parts[i].sheet; s != nil {
			if s.solve(scope); s.isProse() {
				r.setAside = append(r.setAside, s)
				parts[i] = part{sentences: r.readSentences(s.Lines)}
			} else if len(scope.gains) < maxScopeCandidates {
				scope.gains = append(scope.gains, s.gains()...)
			}
		}
	}
	return parts
}

func (r *reader) readSentences(lines []*layout.Line) []*sentence {
	sentences := sentencesOf(lines)
	topic := ""
	var previous *fact
	for _, s := range sentences {
		(&scan{sentence: s, topic: topic, previous: previous, chains: &r.chains, terms: r.terms}).run(r.style)
		topic, previous = topicAfter(topic, s), s.facts.with(vocab.RolePower, vocab.RoleResult, vocab.RoleDensity, vocab.RoleSum).last()
	}
	return sentences
}

// topicAfter gives the words that may label a number further on: those of a sentence that names a quantity and gives none.
func topicAfter(topic string, s *sentence) string {
	places := len(s.facts.with(vocab.RoleFrequency, vocab.RoleDistance))
	switch {
	case len(s.facts) > places || places > 0 && !s.cues.Has(vocab.Limit|vocab.Density), strings.HasSuffix(s.text, "."):
		return ""
	case topic != "" && s.says("=", "calculation:"):
		return topic
	case s.cues.Has(vocab.Limit | vocab.Density | vocab.Power | vocab.Gain | vocab.Distance | vocab.Calculated | vocab.Result):
		return s.text
	}
	return ""
}

// arrange numbers the sentences and rows in reading order, and gives each the section that it stands in.
func (r *reader) arrange(parts []part) {
	order, group, section := 0, 1, ""
	take := func(sentences []*sentence) {
		for _, s := range sentences {
			order++
			section = sectionAfter(section, s)
			s.order, s.section, s.group = order, section, group
			r.sentences, r.stream = append(r.sentences, s), append(r.stream, s.facts...)
		}
	}
	for _, p := range parts {
		take(p.sentences)
		if p.picture != nil {
			r.pictures = append(r.pictures, placedPicture{p.picture, order})
		}
		if p.sheet == nil {
			continue
		}
		group++
		p.sheet.group = group
		for _, notes := range p.notes {
			take(notes)
			order++
			p.sheet.orders, p.sheet.sections = append(p.sheet.orders, order), append(p.sheet.sections, section)
		}
		p.sheet.readRecords()
		p.sheet.quoted = p.sheet.isQuoted()
		if p.sheet.quoted && !p.sheet.isLookup() {
			// A quoted table of limits may stand in the middle of a form.
			r.sheets, group = append(r.sheets, p.sheet), group-1
			continue
		}
		if p.sheet.isAside() {
			group--
			r.setAside = append(r.setAside, p.sheet)
			r.joinProse(p.sheet.records[0], group)
			continue
		}
		group++
		r.sheets = append(r.sheets, p.sheet)
	}
	r.indexStream()
}

func (r *reader) indexStream() {
	r.byRole = map[vocab.Role]facts{}
	for _, f := range r.stream {
		r.byRole[f.Role] = append(r.byRole[f.Role], f)
	}
}

// sectionAfter gives the radio or mode that the text is about once a sentence has been read.
func sectionAfter(section string, s *sentence) string {
	if mode := modeNamed(s.text); mode != "" && len(s.facts.with(vocab.RolePower, vocab.RoleResult, vocab.RoleDensity)) == 0 {
		if s.cues.Has(vocab.Together) || s.says("product", "equipment", "eut ", "model") {
			return ""
		}
		return trimToMode(mode)
	}
	if len(s.text) < 70 && (layout.IsNumberedHeading(s.text) || len(rules.RadiosOf(s.text)) > 1) {
		return ""
	}
	return section
}

// joinProse lets the facts of a one-row table that is no calculation serve the sentences around it.
func (r *reader) joinProse(rec *record, group int) {
	s := &sentence{text: rec.heading, lower: " ", cues: vocab.CuesOf(rec.heading), order: rec.order, section: rec.section, group: group, facts: rec.facts, ocr: rec.ocr, row: rec}
	for i, f := range rec.facts {
		if i == 0 || f.Role != rec.facts[i-1].Role || f.linear() == rec.facts[i-1].linear() {
			r.chains++
		}
		f.sentence, f.subject, f.chain = s, rec.label, r.chains
	}
	r.stream, r.sentences = append(r.stream, rec.facts...), append(r.sentences, s)
}

// publish puts the rows and declarations in the filing, in reading order.
func (r *reader) publish() {
	slices.SortStableFunc(r.rows, func(a, b *calculation) int { return a.record.order - b.record.order })
	for _, row := range r.rows {
		r.out.Rows = append(r.out.Rows, row.Row)
	}
	declared := slices.Concat(r.declared, r.proseDeclarations())
	slices.SortStableFunc(declared, func(a, b *record) int { return a.order - b.order })
	for _, rec := range declared {
		r.out.Declarations = append(r.out.Declarations, transmitterOf(rec, rec.facts))
	}
	for _, s := range r.sheets {
		if s.gaveRow || s.declares {
			r.out.Tables = append(r.out.Tables, s.described())
		}
	}
}
