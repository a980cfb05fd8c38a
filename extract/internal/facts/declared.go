package facts

import (
	"math"
	"slices"
	"strconv"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/rules"
)

var notDeclared = list(`sensitivity, density, psd, consumption, input, supply, spurious, harmonic*, receiv*, rx, minimum, min, setting*, measured,
	speaker, audio, charg*, adapter, rating*, step*, lower, dissipation, field strength`)

// listedPowers reads a tune-up letter or a certificate, in which any power is the transmitter's.
func (r *reader) listedPowers(stage filing.PowerStage) []application.Power {
	var powers []application.Power
	for i := range r.figures {
		f := &r.figures[i]
		named := f.named()
		if lex.DimensionOf(f.unit) != lex.Power || f.isOtherColumn(&r.Tokens[f.token]) && (!f.borrowed || f.lowest.has(otherColumns)) ||
			named.has(notDeclared) && !named.has(list("max*, rf power")) || f.lowest.has(list("tolerance, min, minimum, measured")) && !f.lowest.has(list("max*, power, target")) ||
			f.unit == filing.W && r.kind != application.Grant && !named.has(list("rf, output, transmit*, conducted, eirp, erp, power w, watt*")) {
			continue
		}
		radio, known := r.radioOf(f)
		figure := r.withTolerance(f)
		if dBm := dBmOf(figure.Value); !known || !(dBm > -45 && dBm < 55) {
			continue
		}
		power := application.Power{Figure: figure, Radio: radio, Kind: f.powerKind(radio, r.isFor(rules.EU)), Detector: f.detector(), Stage: stage}
		if radio.Technology == "GSM" && !named.has(list("frame, time")) {
			power.Detector = application.Peak
		}
		powers = append(powers, power)
	}
	return powers
}

// withTolerance gives the top of a declared power: its range's upper end, or its sum with the tolerance.
func (r *reader) withTolerance(f *figure) application.Figure {
	token, figure := &r.Tokens[f.token], printed(r.Ledger, f.token, f.unit)
	if token.High != nil {
		figure.Value = r.Part(f.token, *token.High, f.unit)
		return figure
	}
	plus := token.Plus
	if plus == nil && !f.lowest.has(list("max*, upper, limit")) && (f.tabular || !f.label.has(list("max*, upper, limit"))) {
		plus = r.toleranceFor(f)
	}
	if plus == nil || f.unit != filing.DBm || token.PlusUnit == filing.Percent {
		return figure
	}
	figure.Number, figure.Step = rules.Round(figure.Number+math.Abs(plus.Value), 4), min(figure.Step, plus.Step)
	figure.Text, figure.Origin = strconv.FormatFloat(figure.Number, 'f', -1, 64), filing.Derived
	return figure
}

// toleranceFor finds a tolerance in the figure's row or, for a target, the only one in the document.
func (r *reader) toleranceFor(f *figure) *lex.Figure {
	line := r.Lines[r.Tokens[f.token].Line]
	for _, cell := range line.Cells {
		for i := cell.From; i < cell.To; i++ {
			if plus := bareTolerance(&r.Tokens[i]); plus != nil && (i > f.token || cell.Merged) && !r.holdsPowerBetween(f.token, i) {
				return plus
			}
		}
	}
	next, _ := slices.BinarySearchFunc(r.figures, f.token+1, func(other figure, token int) int { return other.token - token })
	for ; next < len(r.figures) && line.Holds(r.figures[next].token); next++ {
		if other := &r.figures[next]; other.lowest.has(list("tolerance")) && !other.lowest.has(powerWords) {
			return &r.Tokens[other.token].Figure
		}
	}
	if !f.named().has(list("target, nominal")) {
		return nil
	}
	return r.onlyTolerance()
}

func (r *reader) findOnlyTolerance() *lex.Figure {
	var only *lex.Figure
	for i := range r.Tokens {
		if plus := bareTolerance(&r.Tokens[i]); plus != nil && (r.Tokens[i].Unit == filing.DB || r.Tokens[i].PlusUnit == filing.DB) {
			if only != nil && only.Value != plus.Value {
				return nil
			}
			only = plus
		}
	}
	return only
}

// bareTolerance gives the figure of a tolerance in decibels that stands alone, or nil.
func bareTolerance(t *ledger.Token) *lex.Figure {
	if !t.Bare || t.Unit != filing.NoUnit && t.Unit != filing.DB && t.Unit != filing.DBm || t.PlusUnit == filing.Percent {
		return nil
	}
	if t.Plus != nil {
		return t.Plus
	}
	return &t.Figure
}

// holdsPowerBetween keeps a tolerance from the power before the one that it follows.
func (r *reader) holdsPowerBetween(from, to int) bool {
	for i := from + 1; i < to; i++ {
		if r.Tokens[i].IsFigure() && r.Tokens[i].Unit == filing.DBm {
			return true
		}
	}
	return false
}
