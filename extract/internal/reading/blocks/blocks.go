// Package blocks gathers the facts of prose into records, one for each calculation, and lets arithmetic name
// the results that words leave unnamed.
package blocks

import (
	"slices"
	"strings"

	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/passage"
	"rfaudit/extract/internal/reading/vocab"
)

// entry is a fact with its sentence.
type entry struct {
	*fact.Fact
	sentence *passage.Sentence
	// afterTable is set for the first fact after a table.
	afterTable bool
	// afterTitle is set for the first fact after a line that names a mode.
	afterTitle bool
	// inForm is set for the value of a short line that follows another such line.
	inForm bool
}

// Of cuts the facts of some sentences into records. It leaves out quoted facts, and those whose tokens are taken.
func Of(l *ledger.Ledger, sentences []passage.Sentence, taken []bool) []fact.Record {
	var entries []entry
	afterTable, afterTitle := false, false
	isLine := func(s passage.Sentence) bool { return len(s.Text) < 90 && !strings.HasSuffix(s.Text, ".") }
	for i := range sentences {
		s := &sentences[i]
		afterTable = afterTable || i > 0 && sentences[i-1].To < s.From
		for _, f := range s.Facts {
			if !f.Quoted && !taken[f.Token] {
				inForm := i > 0 && isLine(*s) && isLine(sentences[i-1]) && f.Basis == fact.Labelled
				entries, afterTable, afterTitle = append(entries, entry{f, s, afterTable, afterTitle, inForm}), false, false
			}
		}
		afterTitle = afterTitle || len(s.Facts) == 0 && s.Section != "" && strings.Contains(s.Text, s.Section) && len(s.Text) < len(s.Section)+20
	}
	var records []fact.Record
	var form []entry
	for len(entries) > 0 {
		end := formEnd(entries, form)
		if form = entries[:end]; end == 0 {
			end = blockEnd(entries)
		}
		records, entries = append(records, record(l, entries[:end])), entries[end:]
	}
	return records
}

// mostFacts bounds a block that never comes to an outcome.
const mostFacts = 60

func (e entry) isLike(other entry) bool {
	return e.Role == other.Role && e.Value.Unit == other.Value.Unit && e.Label == other.Label && e.Label != ""
}

// formEnd finds the end of a form that is filled in several times, with its lines in any order: it has the labels of
// the form before, or those of the next start again. It is 0 for anything else.
func formEnd(entries, before []entry) int {
	alike := func(a, b []entry) bool { return slices.EqualFunc(a, b, entry.isLike) }
	if len(before) > 0 && len(entries) >= len(before) && alike(entries[:len(before)], before) {
		return len(before)
	}
	for size := 3; 2*size <= len(entries) && size <= mostFacts/2; size++ {
		if alike(entries[:size], entries[size:2*size]) && slices.ContainsFunc(entries[:size], func(e entry) bool { return e.Role.Outcome() }) {
			return size
		}
	}
	return 0
}

// blockEnd finds where the next calculation starts: at a new section or form, or where an input comes again after an outcome.
func blockEnd(entries []entry) int {
	outcome := -1
	for i, e := range entries {
		if i > 0 && (i == mostFacts || e.opensSection(entries[i-1], outcome >= 0) || formEnd(entries[i:], nil) > 0 && outcome < 0 && e.afterTitle) {
			return i
		}
		if outcome >= 0 && e.opensNext(entries[:i], entries[outcome], entries[min(i+1, len(entries)-1)]) {
			for i > outcome+1 && entries[i-1].sentence == e.sentence && e.sentence != entries[outcome].sentence {
				i--
			}
			return i
		}
		if e.Role.Outcome() {
			outcome = i
		}
	}
	return len(entries)
}

func (e entry) opensSection(before entry, afterOutcome bool) bool {
	changes := e.sentence.Section != before.sentence.Section
	return afterOutcome && (e.afterTable || changes || e.afterTitle) || changes && e.sentence.Section != "" && before.sentence.Section != "" ||
		e.afterTitle && before.Role == vocab.RoleLimit
}

// opensNext reports whether a fact after an outcome belongs to another calculation than the block's.
func (e entry) opensNext(block []entry, outcome, next entry) bool {
	ownSentence := e.sentence == outcome.sentence
	switch e.Role {
	case vocab.RoleRatio:
		return false
	case vocab.RoleLimit:
		if !ownSentence && next.Role == outcome.Role && statesLimitFirst(block, e) {
			return true
		}
		if ownSentence || next.Basis != fact.Operand || next.sentence == e.sentence {
			return false
		}
		if statesLimitFirst(block, e) {
			return true
		}
	case vocab.RoleFrequency:
		if ownSentence || next.Role == vocab.RoleLimit {
			return false
		}
	default:
	}
	return slices.ContainsFunc(block, func(earlier entry) bool {
		if earlier.Role != e.Role || earlier.Column == e.Column || e.Role == vocab.RoleDistance && (ownSentence || earlier.Value.Base() == e.Value.Base()) {
			return false
		}
		// A form may list its powers in any order, but sentences state them before they use them.
		return earlier.Linear() == e.Linear() && earlier.Stage == e.Stage && earlier.Kind == e.Kind || earlier.Token <= outcome.Token && !e.inForm
	})
}

func record(l *ledger.Ledger, entries []entry) fact.Record {
	r := fact.Record{Span: entries[len(entries)-1].sentence.Span, Section: entries[len(entries)-1].sentence.Section}
	for _, e := range entries {
		r.Facts, r.OCR = append(r.Facts, e.Fact), r.OCR || l.Lines[l.Tokens[e.Token].Line].OCR
	}
	if i := slices.IndexFunc(entries, func(e entry) bool { return e.Role.Outcome() }); i >= 0 {
		outcome := entries[i]
		r.Span, r.Section, r.Label = ledger.Span{From: outcome.Token, To: outcome.Token + 1}, outcome.sentence.Section, outcome.Subject
		r.Notes = []fact.Note{{Text: outcome.sentence.Text}}
		if power := r.Facts[:i].With(vocab.RolePower).Where(func(f *fact.Fact) bool { return f.Subject != "" }).Last(); r.Label == "" && power != nil {
			r.Label = power.Subject
		}
	}
	return r
}

// statesLimitFirst reports whether a block has a limit like this one before its outcome.
func statesLimitFirst(block []entry, limit entry) bool {
	outcome := slices.IndexFunc(block, func(e entry) bool { return e.Role.Outcome() })
	return slices.ContainsFunc(block[:outcome], func(e entry) bool { return e.Role == vocab.RoleLimit && e.Value.Unit == limit.Value.Unit })
}
