// Package totals finds the printed totals for simultaneous transmission: in equations, in words, and in the columns
// and last lines of tables.
package totals

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/passage"
	"rfaudit/extract/internal/reading/vocab"
)

// Total is a sum with the tokens of its figures.
type Total struct {
	filing.Sum
	Tokens []int
}

// InProse finds the totals of sentences. Tables are the records of all tables, which may list the terms of a total below them.
func InProse(l *ledger.Ledger, sentences []passage.Sentence, tables []fact.Record) []Total {
	var totals []Total
	for i := range sentences {
		s := &sentences[i]
		together := slices.ContainsFunc(sentences[max(i-3, 0):i+1], func(s passage.Sentence) bool { return s.Cues.Has(vocab.Together) })
		found := added(l, s, together)
		if len(found) == 0 {
			found = stated(l, s, tables)
		}
		for _, total := range found {
			if total.Limit == nil && i+1 < len(sentences) {
				if next := sentences[i+1].Facts; len(next) == 1 && next[0].Role == vocab.RoleLimit && next[0].Value.Unit == total.Total.Unit && len(sentences[i+1].Text) < 40 {
					total.Limit, total.Tokens = &next[0].Value, append(total.Tokens, next[0].Token)
				}
			}
			totals = append(totals, total)
		}
	}
	return totals
}

// added reads the equations of a sentence whose terms are figures, fractions or squares of fractions, each perhaps with a name.
func added(l *ledger.Ledger, s *passage.Sentence, together bool) []Total {
	var totals []Total
	start := s.From
	for equals := s.From; equals < s.To; equals++ {
		if !l.Tokens[equals].Is("=", ":") {
			continue
		}
		total, ok := termsOf(l, ledger.Span{From: start, To: equals})
		label := ledger.Span{From: s.From, To: start}
		if start = equals + 1; !ok || l.Tokens[equals].Text != "=" {
			continue
		}
		// The same sum may be printed again with its fractions worked out.
		for end := equals + 1; end < s.To && !l.Tokens[end].Is("<", "≤", ",", ";"); end++ {
			if l.Tokens[end].Is("=") {
				if again, ok := termsOf(l, ledger.Span{From: equals + 1, To: end}); ok {
					total.Tokens, equals, start = append(total.Tokens, again.Tokens...), end, end+1
				}
			}
		}
		if equals+1 == s.To || !l.Tokens[equals+1].IsFigure() {
			continue
		}
		total.close(l, s, equals+1)
		if unit := total.Total.Unit; unit.Logarithmic() || lex.DimensionOf(unit) == lex.Length || l.Tokens[equals+1].Unit == lex.Foreign || lex.DimensionOf(unit) == lex.Power && !together {
			continue
		}
		total.Label = labelOf(l.TextOf(label), l.TextOf(ledger.Span{From: label.To, To: total.Tokens[0]}))
		totals = append(totals, total)
	}
	return totals
}

func labelOf(texts ...string) string {
	text := strings.Trim(strings.Join(strings.Fields(strings.Join(texts, " ")), " "), " =:-(")
	if len(text) > 120 {
		return ""
	}
	return text
}

func termsOf(l *ledger.Ledger, span ledger.Span) (Total, bool) {
	var total Total
	from := span.From
	for to := span.From; to <= span.To; to++ {
		signed := to < span.To && to > from && l.Tokens[to].IsFigure() && l.Tokens[to].Text[0] == '+'
		if to < span.To && !l.Tokens[to].Is("+") && !signed {
			continue
		}
		term, tokens, ok := termOf(l, ledger.Span{From: from, To: to}, len(total.Terms) == 0)
		if !ok {
			return total, false
		}
		total.Terms, total.Tokens, from = append(total.Terms, term), append(total.Tokens, tokens...), to+1
		if signed {
			from = to
		}
	}
	return total, len(total.Terms) > 1
}

// termOf reads one addend. Other words and figures may stand before the first.
func termOf(l *ledger.Ledger, span ledger.Span, first bool) (filing.Term, []int, bool) {
	figures := slices.DeleteFunc(l.Figures(span), func(i int) bool {
		isSquare := l.Tokens[i].Text == "2" && l.Tokens[i-min(i, 1)].Is(")", "^")
		return isSquare || l.InName(i) || lex.DimensionOf(l.Tokens[i].Unit) == lex.Frequency
	})
	isFraction := func() bool {
		last := len(figures) - 1
		return last > 0 && slices.ContainsFunc(l.Tokens[figures[last-1]:figures[last]], func(t ledger.Token) bool { return t.Is("/") }) && figures[last]-figures[last-1] < 5
	}
	keep := 1
	if isFraction() {
		keep = 2
	}
	if len(figures) == 0 || len(figures) > keep && !first {
		return filing.Term{}, nil, false
	}
	figures = figures[len(figures)-keep:]
	term := filing.Term{Value: l.Value(figures[0])}
	if term.Value.Unit.Logarithmic() || term.Value.Number < 0 || figures[0] > 0 && l.Tokens[figures[0]-1].Is("*", "x", "×", "-", "log", "/") && l.Gap(figures[0]-1) != "\n" {
		return term, nil, false
	}
	if keep == 2 {
		over := l.Value(figures[1])
		term.Over = &over
	}
	if words := l.TextOf(ledger.Span{From: max(span.From, figures[0]-5), To: figures[0]}) + " " + l.TextOf(ledger.Span{From: figures[keep-1] + 1, To: span.To}); vocab.NamesMode(words) {
		term.Label = strings.Trim(strings.Join(strings.Fields(words), " "), "() ")
	}
	return term, figures, true
}

// close takes the total, and the limit that follows it.
func (t *Total) close(l *ledger.Ledger, s *passage.Sentence, token int) {
	t.Total, t.At, t.Tokens = l.Value(token), l.PlaceOf(ledger.Span{From: token, To: token + 1}), append(t.Tokens, token)
	for next := token + 1; next < min(s.To, token+12); next++ {
		switch after := &l.Tokens[next]; {
		case after.Is(">", "exceeds", "above"):
			t.AdmitsExcess = true
		case after.IsFigure() && !l.InName(next):
			limit := l.Value(next)
			dimension := lex.DimensionOf(limit.Unit)
			opensNext := next+1 < s.To && l.Tokens[next+1].Is("+") || l.NumbersHeading(next) && next > token+2
			if dimension == lex.Length || dimension == lex.Frequency || opensNext {
				return
			}
			if t.Total.Unit == filing.NoUnit && limit.Unit == filing.Percent || l.Tokens[next-1].Is("=", "(", "or") {
				t.Tokens = append(t.Tokens, next)
				continue // the total again, in per cent
			}
			if t.Total.Unit == filing.NoUnit {
				t.Total.Unit = limit.Unit
			}
			t.Limit, t.Tokens = &limit, append(t.Tokens, next)
			for i := range t.Terms {
				if term := &t.Terms[i]; term.Value.Unit == filing.NoUnit && term.Over == nil {
					term.Value.Unit = t.Total.Unit
				}
			}
			return
		}
	}
}

// stated reads a total that is printed without its terms. Those of a table right above it are its terms.
func stated(l *ledger.Ledger, s *passage.Sentence, tables []fact.Record) []Total {
	var totals []Total
	for _, f := range s.Facts.With(vocab.RoleSum) {
		if f.Quoted || f.Value.Bound != "" || f.Value.Number == 1 && f.Value.Step >= 0.1 {
			continue
		}
		total := Total{Sum: filing.Sum{Label: labelOf(f.Label)}}
		total.close(l, s, f.Token)
		total.Total = f.Value
		above, _ := slices.BinarySearchFunc(tables, s.From, func(r fact.Record, token int) int { return r.From - token })
		if above > 0 && s.From-tables[above-1].To < 6 && len(tables[above-1].Facts.Outcomes()) == 0 {
			total.addColumn(sameTable(tables[:above]), func(term *fact.Fact) bool { return term.Role == vocab.RoleRatio })
		}
		totals = append(totals, total)
	}
	return totals
}

// sameTable gives the last records that belong to one table.
func sameTable(records []fact.Record) []fact.Record {
	first := len(records) - 1
	for first > 0 && records[first-1].Table == records[first].Table {
		first--
	}
	return records[first:]
}

func (t *Total) addColumn(records []fact.Record, isTerm func(*fact.Fact) bool) {
	for _, record := range records {
		if f := record.Facts.Where(isTerm).Last(); f != nil {
			t.Terms, t.Tokens = append(t.Terms, filing.Term{Label: record.Label, Value: f.Value}), append(t.Tokens, f.Token)
		}
	}
}
