package totals

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
)

// InTable finds the totals of one table, and gives the records that remain once they are taken out.
func InTable(l *ledger.Ledger, records []fact.Record) (totals []Total, rest []fact.Record) {
	for i := 0; i < len(records); i++ {
		record := records[i]
		if total, ok := ofEveryColumn(l, record, rest); ok {
			totals = append(totals, total)
			continue
		}
		if isTotalLine(record, rest) {
			totals = append(totals, fromLine(l, record, rest)...)
			continue
		}
		sums := record.Facts.With(vocab.RoleSum)
		for _, sum := range sums {
			end := i + 1
			for end < len(records) && slices.ContainsFunc(records[end].Facts, func(f *fact.Fact) bool { return f.Token == sum.Token }) {
				end++
			}
			if !slices.ContainsFunc(totals, func(t Total) bool { return t.Tokens[0] == sum.Token }) {
				totals = append(totals, fromColumn(l, sum, records[i:end]))
			}
		}
		if len(sums) > 0 {
			record.Facts = withoutTotals(record.Facts, totals[max(len(totals)-len(sums), 0):])
		}
		rest = append(rest, record)
	}
	return totals, rest
}

// withoutTotals keeps the facts of a record that are still needed as a row.
func withoutTotals(facts fact.List, totals []Total) fact.List {
	isRow := len(facts.With(vocab.RolePower)) > 0 && len(facts.Outcomes()) > 0
	return facts.Where(func(f *fact.Fact) bool {
		taken := slices.ContainsFunc(totals, func(t Total) bool { return slices.Contains(t.Tokens, f.Token) })
		return !taken || isRow && f.Role != vocab.RoleSum && (f.Role != vocab.RoleLimit || f.Value.Unit != filing.NoUnit || len(facts.With(vocab.RoleResult)) > 0)
	})
}

func isTotalLine(record fact.Record, above []fact.Record) bool {
	own := record.Facts.Where(func(f *fact.Fact) bool { return !f.Borrowed })
	named := vocab.CuesOf(record.Label).Has(vocab.Total|vocab.Together) && !strings.Contains(strings.ToLower(record.Label), "mimo") || strings.Contains(record.Label, "+")
	return named && len(above) > 1 && len(own) > 0 && len(own.With(vocab.RoleFrequency)) == 0 && (len(own.With(vocab.RolePower)) == 0 || len(own) <= 2 && len(above[0].Facts) > 2)
}

// ofEveryColumn reads a line in which a spreadsheet has added up the powers, and perhaps the frequencies, along with the results.
func ofEveryColumn(l *ledger.Ledger, record fact.Record, above []fact.Record) (Total, bool) {
	sum := record.Facts.With(vocab.RoleDensity, vocab.RoleResult).Last()
	if sum == nil || sum.Borrowed || len(above) < 2 || len(record.Facts.With(vocab.RolePower)) == 0 || !vocab.CuesOf(record.Label).Has(vocab.Total) || vocab.NamesMode(record.Label) {
		return Total{}, false
	}
	total := Total{Sum: filing.Sum{Label: record.Label, Total: sum.Value, At: l.PlaceOf(record.Span)}, Tokens: []int{sum.Token}}
	total.addColumn(above, func(f *fact.Fact) bool { return f.Column == sum.Column })
	for _, f := range record.Facts.Where(func(f *fact.Fact) bool { return !f.Borrowed }) {
		total.Tokens = append(total.Tokens, f.Token)
	}
	if limit := above[0].Facts.With(vocab.RoleLimit).Last(); limit != nil {
		total.Limit = &limit.Value
	}
	return total, math.Abs(sumOf(total.Terms)-sum.Value.Number) <= float64(len(above))*sum.Value.Step
}

// fromLine reads a line of totals, each under its terms.
func fromLine(l *ledger.Ledger, record fact.Record, above []fact.Record) []Total {
	own := record.Facts.Where(func(f *fact.Fact) bool { return !f.Borrowed })
	sums := own.With(vocab.RoleRatio)
	if len(sums) == 0 {
		sums = own.Where(func(f *fact.Fact) bool { return f.Role != vocab.RoleLimit && f.Role != vocab.RoleThreshold })
	}
	if len(sums) == 0 {
		sums = own[:1]
	}
	var totals []Total
	for _, sum := range sums {
		total := Total{Sum: filing.Sum{Label: record.Label, Total: sum.Value, At: l.PlaceOf(record.Span)}, Tokens: []int{sum.Token}}
		if column := sum.Column; sum.Role == vocab.RoleLimit || sum.Role == vocab.RoleDistance || sum.Role == vocab.RoleGain {
			total.Total.Unit = filing.NoUnit // it stands under no column of its own
		} else {
			total.addColumn(above, func(f *fact.Fact) bool { return f.Column == column })
		}
		// A total of the worst modes has fewer terms than the column, and is then recomputed from the rows.
		if added := sumOf(total.Terms); len(total.Terms) > 2 && added > 1.02*sum.Value.Number+sum.Value.Step && len(above[0].Facts.Outcomes()) > 0 {
			total.Terms, total.Tokens = nil, total.Tokens[:1]
		}
		if limit := own.With(vocab.RoleLimit, vocab.RoleThreshold).Last(); limit != nil && limit != sum {
			value := limit.Value
			value.Unit = total.Total.Unit
			total.Limit, total.Tokens = &value, append(total.Tokens, limit.Token)
		}
		totals = append(totals, total)
	}
	return totals
}

func sumOf(terms []filing.Term) (sum float64) {
	for _, term := range terms {
		sum += term.Value.Number
	}
	return sum
}

// fromColumn reads a total that has a column. Its terms stand beside it, or in the lines that its cell covers.
func fromColumn(l *ledger.Ledger, sum *fact.Fact, records []fact.Record) Total {
	record := records[0]
	total := Total{Sum: filing.Sum{Label: record.Label, Total: sum.Value, At: l.PlaceOf(record.Span)}, Tokens: []int{sum.Token}}
	isTerm := func(f *fact.Fact) bool {
		return f.Role == vocab.RoleRatio || len(record.Facts.With(vocab.RoleRatio)) == 0 && (f.Role == vocab.RoleDensity || f.Role == vocab.RoleResult || f.Role == vocab.RoleEstimate) &&
			(lex.DimensionOf(f.Value.Unit) == lex.DimensionOf(sum.Value.Unit) || sum.Value.Unit == filing.NoUnit)
	}
	if len(records) > 1 {
		total.Label = ""
		total.addColumn(records, isTerm)
	} else if terms := record.Facts.Where(isTerm); len(terms) > 1 {
		for _, f := range terms {
			total.Terms, total.Tokens = append(total.Terms, filing.Term{Label: modeOf(f.Label), Value: f.Value}), append(total.Tokens, f.Token)
		}
	} else if len(record.Strays) > 0 {
		for _, f := range terms {
			total.Terms, total.Tokens = append(total.Terms, filing.Term{Value: f.Value}), append(total.Tokens, f.Token)
		}
		for _, stray := range record.Strays {
			total.Terms, total.Tokens = append(total.Terms, filing.Term{Value: l.Value(stray)}), append(total.Tokens, stray)
		}
	}
	if limit := record.Facts.Where(func(f *fact.Fact) bool { return f.Role == vocab.RoleLimit && f.Column > sum.Column }).First(); limit != nil {
		total.Limit, total.Tokens = &limit.Value, append(total.Tokens, limit.Token)
	}
	return total
}

func modeOf(heading string) string {
	if vocab.NamesMode(heading) {
		return heading
	}
	return ""
}
