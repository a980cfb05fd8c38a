package statements

import (
	"cmp"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/rules"
)

// prescribesDistance reports whether the sentence tells users how far to keep away.
func (w words) prescribesDistance() bool {
	return w.says("manual", "instruct", "declared", "keep", "kept", "maintain", "installed", "warning", "specif", "prescrib") &&
		!w.says("larger", "greater of", "sqrt", "√", "pacemaker", "defibrillator", "medical") && !w.spacesAntennas()
}

// spacesAntennas reports whether the sentence gives the distance between the device's own antennas.
func (w words) spacesAntennas() bool {
	if !w.says("antenna", "radiator", "radiating") || w.isConditional() || w.says("any portion", "any other") ||
		w.has("user", "users", "person", "persons", "people", "body", "human", "head", "bystanders") {
		return false
	}
	several := w.says("antennas", "radiators", "structures") || strings.Count(string(w), " ant") > 1
	return several && w.has("apart", "between", "separated", "spacing", "spaced", "each other") || w.says("antenna spacing", "antenna-to-antenna", "antenna to antenna")
}

// lengthsIn lists a sentence's metric lengths. One in inches only repeats them.
func lengthsIn(s Sentence) []*filing.Value {
	var style lex.StyleCounter
	style.Add(s.Text)
	var lengths []*filing.Value
	for token := range lex.Tokens(s.Text, style.Style()) {
		metric := token.Unit == filing.MM || token.Unit == filing.CM || token.Unit == filing.M
		if token.Kind != lex.Number || token.Figure.Value <= 0 || !metric {
			continue
		}
		v := &filing.Value{Text: token.Figure.Text, Number: token.Figure.Value, Step: token.Figure.Step, Unit: token.Unit, At: s.At}
		v.At.Source, v.At.Offset = s.Text, token.Figure.Start
		lengths = append(lengths, v)
	}
	return lengths
}

func byLength(a, b *filing.Value) int { return cmp.Compare(a.Base(), b.Base()) }

func isSafeDistance(row filing.Row) bool { return row.Method.Outcome() == rules.DistanceOutcome }
