package passage

import (
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
)

// telling are the cues that settle the role of a figure of each dimension.
var telling = map[lex.Dimension]vocab.Cues{
	lex.Power:   vocab.Power | vocab.Limit | vocab.Exempt | vocab.TuneUp | vocab.Tolerance | vocab.Gain | vocab.Unrelated,
	lex.Density: vocab.Density | vocab.Limit | vocab.Field | vocab.Total,
	lex.Length:  vocab.Distance | vocab.Safe | vocab.Field | vocab.Unrelated,
	lex.Plain:   vocab.Power | vocab.Limit | vocab.Result | vocab.Calculated | vocab.Density | vocab.Gain | vocab.Ratio | vocab.Total | vocab.Distance | vocab.Frequency | vocab.Duty | vocab.Channel,
	lex.Other:   vocab.Loss | vocab.Duty | vocab.Tolerance | vocab.TuneUp | vocab.Gain | vocab.Ratio | vocab.Total | vocab.Limit | vocab.Estimated | vocab.Margin | vocab.Unrelated,
}

// label gives the words that name the figure. Where its own lead says nothing, they are those after it, those before
// an earlier figure of the sentence, or those of the topic.
func (r *reading) label(lead ledger.Span, unit filing.Unit, end int) (vocab.Label, int) {
	wanted := telling[lex.DimensionOf(unit)]
	own := r.text(r.lastClause(lead, wanted))
	after, afterEnd := r.wordsAfter(end)
	if label := vocab.Parse(after); label.Cues.Has(wanted) && !label.Cues.Has(vocab.Limit) || label.Cues.Has(vocab.Limit) && isComparison(r.l, lead) || label.Unit == lex.Numeric {
		if own, end = own+" "+after, afterEnd; unit == filing.DB {
			own = after
		}
	}
	label := vocab.Parse(own)
	leansOnTopic := r.topic != "" && !label.Cues.Has(wanted&^(vocab.Result|vocab.Calculated)) && r.l.Tokens[r.token-1].Is("=")
	if wanted == 0 || label.Cues.Has(wanted) && !leansOnTopic {
		return label, end
	}
	for i := len(r.starts) - 2; i >= 0 && lead.To-r.starts[i] <= longestLabel+10; i-- {
		if r.starts[i] >= lead.From {
			continue
		}
		between := r.sentence.Facts.Where(func(f *fact.Fact) bool { return f.Token >= r.starts[i] && r.formulaAt[f.Token] == 0 })
		if len(between) > len(between.With(vocab.RoleFrequency, vocab.RoleDistance, vocab.RoleTolerance)) {
			if earlier := between.First(); lex.DimensionOf(earlier.Value.Unit) == lex.DimensionOf(unit) && unit != filing.NoUnit {
				return vocab.Parse(earlier.Label), end // one of a list
			}
			return label, end
		}
		if longer := vocab.Parse(r.text(ledger.Span{From: r.starts[i], To: lead.To})); longer.Cues.Has(wanted) && r.qualifies(i, unit) {
			return longer, end
		}
	}
	if r.topic == "" || len(r.sentence.Facts.With(vocab.RolePower, vocab.RoleResult, vocab.RoleDensity)) > 0 {
		return label, end
	}
	isPointedAt := unit != filing.NoUnit || r.resultOf[r.token] > 0 || lead.To-lead.From < 3
	if longer := vocab.Parse(r.topic + " " + own); longer.Cues.Has(wanted) && isPointedAt {
		r.usedTopic = true
		if r.previous != nil && r.previous.Token < r.sentence.From {
			longer.Unit = label.Unit
		}
		return longer, end
	}
	return label, end
}

// qualifies reports whether the figures since a start only qualify a label, as "at 20 cm" does, and are not what it names.
func (r *reading) qualifies(start int, unit filing.Unit) bool {
	figure := r.starts[start+1] - 1
	return unit != filing.NoUnit || figure > 0 && !r.l.Tokens[figure-1].Is(":") && r.l.Gap(figure) != "\t"
}

// lastClause drops the clauses of a lead that come before the last one to name the figure.
func (r *reading) lastClause(lead ledger.Span, wanted vocab.Cues) ledger.Span {
	depth := 0
	for i := lead.To - 1; i > lead.From; i-- {
		t := &r.l.Tokens[i]
		depth += tally.Of(t.Is(")")) - tally.Of(t.Is("("))
		if clause := (ledger.Span{From: i + 1, To: lead.To}); depth <= 0 && t.Is(",", ";", "and", "so", ".") && clause.To-clause.From > 2 {
			label := vocab.Parse(r.text(clause))
			names := label.Cues.Has(wanted&^(vocab.Result|vocab.TuneUp|vocab.Tolerance)) && !label.Cues.Has(vocab.Symbol)
			if names && (t.Text != "." || label.Terms[0].Word == "the") {
				return clause
			}
		}
	}
	return lead
}

// wordsAfter gives the few words after a figure that still speak of it, as in "10 mW eirp".
func (r *reading) wordsAfter(from int) (string, int) {
	to := from
	bracketed := from < r.sentence.To && r.l.Tokens[from].Is("(")
	for to += tally.Of(bracketed); to < r.sentence.To && to-from < 5 && r.l.Tokens[to].Kind == lex.Word && (r.l.Gap(to) == " " || r.l.Gap(to) == ""); to++ {
		if word := r.l.Tokens[to].Text; vocab.CuesOf(word).Has(vocab.Filler) && (to > from || word != "in") || word == "with" {
			break
		}
	}
	if bracketed && to < r.sentence.To && r.l.Tokens[to].Is("*") {
		to++
	}
	if bracketed && (to == r.sentence.To || !r.l.Tokens[to].Is(")")) {
		return "", from
	}
	if !bracketed && to < r.sentence.To && (r.continuesLabel(to) || r.l.Tokens[to].Kind == lex.Word && to-from == 5) {
		return "", from // the label of the next figure
	}
	return r.text(ledger.Span{From: from, To: to}), to
}

// subject gives the radio or mode that the words around a figure name.
func (r *reading) subject(lead ledger.Span, end int) string {
	if end+2 < r.sentence.To && r.l.Tokens[end].Is("(", "for") {
		to := end + 1
		for to < r.sentence.To && to-end < 6 && !r.l.Tokens[to].Is(")", ",", ";", "and", ".") {
			to++
		}
		if text := r.text(ledger.Span{From: end + 1, To: to}); vocab.ModeNamed(text) != "" {
			return text
		}
	}
	for _, span := range []ledger.Span{lead, {From: max(r.sentence.From, lead.From-2*longestLabel), To: lead.From}} {
		if name := modeIn(r.l, span); name != "" {
			return name
		}
	}
	return ""
}

// continuesLabel reports whether a token shows that the words before it lead on to another figure.
func (r *reading) continuesLabel(token int) bool {
	t, before := &r.l.Tokens[token], &r.l.Tokens[token-1]
	abbreviates := t.Is(".") && token+1 < r.sentence.To && vocab.IsAbbreviation(before.Text) && !strings.Contains(before.Text, ".")
	return t.IsFigure() || t.Is(":", "(", "[", "is", "of") || t.Is("=") && !before.Is("tolerance") || abbreviates
}
