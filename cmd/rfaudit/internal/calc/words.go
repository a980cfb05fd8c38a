package calc

import (
	"fmt"
	"math"

	"rfaudit/audit/render/term"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// BoundsNote says what the bounds of a result mean.
const BoundsNote = "The highest power is as you give it, before tolerance and duty cycle. Each bound holds with the other values as they are. " +
	"One passing method for each regulator is enough."

// Words is a result as it is shown. Each bound can be typed back in, and then passes.
type Words struct {
	Value string `json:"value"`
	Limit string `json:"limit"`
	// Power is in mW, and Level the same in dBm, or in dBuV/m for a radio that was given by its field.
	Power    string `json:"power"`
	Level    string `json:"level"`
	Gain     string `json:"gain"`
	Distance string `json:"distance"`
}

// Words words the radio's inputs.
func (r Radio) Words() string {
	in := r.Input
	frequency, kind := term.Number(in.FrequencyMHz, 7), "maximum conducted power"
	if r.HighMHz > 0 {
		frequency += "-" + term.Number(r.HighMHz, 7)
	}
	if r.parsed.duty < 1 {
		kind = "time-averaged " + kind
	}
	words := fmt.Sprintf("%s MHz, %s mW (%.2f dBm) %s, %s dBi, %s mm", frequency,
		term.Number(in.PowerMW, 4), rules.ToDB(in.PowerMW), kind, term.Number(in.GainDBi, 4), term.Number(in.DistanceMM, 6))
	if r.parsed.isField {
		words += fmt.Sprintf("; the field at %d m is that of %s mW EIRP", fieldMetres, term.Number(r.parsed.givenMW, 4))
	}
	return words
}

// WordsOf words one of the radio's results.
func (r Radio) WordsOf(result Result) Words {
	words := Words{
		Limit: term.Number(result.Limit, 4) + " " + result.LimitUnit, Distance: "none passes",
		Power: term.Number(result.MaxGivenPowerMW, boundDigits) + " mW", Level: roundedDown(rules.ToDB(result.MaxGivenPowerMW)) + " dBm",
		Gain: gainWords(result.MaxGainDBi, result.Passes),
	}
	switch {
	case result.Method.Outcome() == rules.ExclusionOutcome:
		words.Value, words.Limit = fmt.Sprintf("%.1f", result.Recomputed), fmt.Sprintf("%.1f", result.Limit)
	case result.Method.Outcome() == rules.DistanceOutcome:
		words.Value, words.Limit = term.Number(result.Recomputed, 4)+" cm", term.Number(r.Input.DistanceMM/10, 4)+" cm"
	case result.Unit == string(filing.MW):
		words.Value = term.Number(result.PowerMW, 4) + " mW" + Suffix(result.PowerKind)
	default:
		words.Value = term.Number(result.Recomputed, 4) + " " + result.Unit
	}
	if r.parsed.isField {
		words.Power += " EIRP"
		words.Level, words.Gain = roundedDown(rules.ToDB(result.MaxGivenPowerMW/rules.FieldToEIRP(0, fieldMetres)))+" dBuV/m", "-"
	}
	if least := result.MinDistanceMM; least != nil && *least == 0 {
		words.Distance = "any"
	} else if least != nil {
		words.Distance = term.Number(*least, 10) + " mm"
	}
	return words
}

// TermWords words a radio's term of a total, with the highest gain at which that total passes.
func (a Answer) TermWords(total Total, radio int) string {
	t := total.Terms[radio]
	words := fmt.Sprintf("%s: %s by %s", a.Radios[radio].Name, shareWords(t.Share), t.Method)
	if !t.Passes {
		words += ", which it fails"
	}
	if t.MaxGainDBi != nil {
		words += "; the total passes with up to " + gainWords(t.MaxGainDBi, false)
	}
	return words
}

// SumWords words the sum of a total.
func (t Total) SumWords() string { return shareWords(t.Sum) }

// shareWords rounds up, so that a sum just over 1 does not read as 1.
func shareWords(share float64) string {
	if share < 0.001 {
		return term.Number(share, 1)
	}
	return term.Number(math.Ceil(rules.Round(share*1000, 6))/1000, 6)
}

// gainWords words a highest gain, or the lack of one.
func gainWords(dBi *float64, passes bool) string {
	switch {
	case dBi != nil:
		return fmt.Sprintf("%.2f dBi", *dBi)
	case passes:
		return "any"
	}
	return "none passes"
}

// Suffix names a radiated power after its unit.
func Suffix(kind filing.PowerKind) string {
	return map[filing.PowerKind]string{filing.EIRP: " EIRP", filing.ERP: " ERP"}[kind]
}

func roundedDown(dB float64) string { return fmt.Sprintf("%.2f", math.Floor(dB*100)/100) }
