package recognise

import (
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"slices"
	"strings"
)

// readConversion reads the same quantity again in another unit: "8 dBm = 6.3 mW", "2 dBi (1.58)".
func (s *scan) readConversion(i int) bool {
	token, before := &s.tokens[i], s.facts.last()
	if before == nil || token.Plus != nil || token.High != nil || s.near > token.Start {
		return false
	}
	isNumericGain := before.Role == vocab.RoleGain && !before.linear() && token.Unit == filing.NoUnit && token.Figure.Step < 0.1 && within(token.Figure.Value, before.base, 0.005)
	for _, between := range lex.Tokens(s.text[s.near:token.Start], lex.Style{}) {
		if !isNumericGain && !between.Is("=", "(", "[", "~", "≈", "≙", "≡", ",", ";", "/", ")", "-", ">", "→", "or", "i.e", ".", "that", "is", "equal", "equals", "to", "which", "equivalent", "about", "approx", "approximately", "numeric", "linear", "x") {
			return false
		}
	}
	meaning := before.Meaning
	meaning.Unit = token.Unit
	if before.Role == vocab.RoleGain && token.Unit == filing.NoUnit && !before.linear() && within(token.Figure.Value, before.base, 0.75) {
		meaning.Unit = lex.Numeric
	}
	if lex.DimensionOf(meaning.Unit) != lex.DimensionOf(before.Unit) || meaning.Unit == before.Unit || lex.DimensionOf(meaning.Unit) == lex.Other || before.Stage == filing.Minimum {
		return false
	}
	if after := vocab.Parse(s.labelAfter(i)); before.Role == vocab.RolePower && after.Cues.Has(vocab.EIRP|vocab.ERP) && !before.Cues.Has(vocab.Conducted) {
		meaning.Kind = after.PowerKind() // "13 dBm, or 20 mW EIRP"
		before.Kind = meaning.Kind
	}
	for _, f := range s.add(meaning, token, before.label) {
		f.weak, f.compared, f.worked = before.weak, before.compared, before.worked
	}
	return true
}

func isComparison(token *lex.Token) bool { return token.Is("<", "≤", "≦", ">", "≥", "≧") }

// readComparison reads the limit after a result: "0.9 < 3.0", "1.8 mW, which is less than 20 mW".
func (s *scan) readComparison(i int) bool {
	token := &s.tokens[i]
	before := s.facts.with(vocab.RolePower, vocab.RoleResult, vocab.RoleDensity, vocab.RoleSum, vocab.RoleRatio).last()
	if before == nil && len(s.facts) == 0 && s.tokens[0].Is("this", "that", "which", "it") {
		if before = s.previous; before != nil {
			s.subject = before.subject
		}
	}
	gap := strings.ToLower(s.text[min(s.far, token.Start):token.Start])
	numeric := token.Unit == filing.NoUnit && token.Plus == nil && (token.Figure.Value == 3 || token.Figure.Value == 7.5)
	if before == nil && numeric && i > 1 && isComparison(&s.tokens[i-1]) && s.tokens[i-2].Kind == lex.Number && s.tokens[i-2].Figure.Step < 1 && s.tokens[i-2].Unit == filing.NoUnit &&
		!s.says("ghz ≤", "≤ f") {
		*s.chains++
		before = s.add(vocab.Meaning{Role: vocab.RoleResult, Cues: s.cues}, &s.tokens[i-2], s.text[:s.tokens[i-2].Start]).last()
	}
	compares := containsAny(gap, "<", "≤", "≦", ">", "≥", "less", "lower", "below", "under", "within", "exceed", "smaller", "more than", "greater than", "above", "against", "compared", " vs")
	// Extractors lose the sign for "at most", which leaves the two numbers side by side.
	signLost := before != nil && gap != "" && strings.Trim(gap, " ") == "" && (numeric || token.Unit == before.Unit && token.Unit != filing.NoUnit && token.Figure.Value > before.value.Number && s.says("="))
	if before == nil || token.Bare || !compares && !signLost || len(gap) > maxLabelBytes || len(s.facts) > 0 && s.facts.last().compared {
		return false
	}
	label := vocab.Parse(gap + " " + s.labelAfter(i))
	meaning := vocab.Meaning{Role: vocab.RoleLimit, Unit: token.Unit, Cues: label.Cues}
	if meaning.Unit == filing.NoUnit && i > 0 && (isComparison(&s.tokens[i-1]) || s.tokens[i-1].Is("=", ":") || s.tokens[i-1].Kind == lex.Number || s.tokens[i-1].Is("(", "\"") && before.Role != vocab.RolePower || s.tokens[i-1].Is("than", "of", "limit", "threshold", "below", "under") && before.Role != vocab.RolePower) {
		meaning.Unit = before.Unit
	} else if meaning.Unit == filing.NoUnit {
		return false
	}
	if lex.DimensionOf(meaning.Unit) != lex.DimensionOf(before.Unit) {
		return false
	}
	if before.Role == vocab.RolePower {
		meaning.Role = vocab.RoleThreshold
	}
	*s.chains++
	for _, f := range s.add(meaning, token, gap) {
		f.compared, f.weak = true, before.weak || f.base == before.base && before.Role == vocab.RolePower
	}
	return true
}

// readBareResult reads the exclusion value of a formula whose signs were lost or are spelt out in words:
// a plain number after a power, a distance and a frequency, that follows from them or stands before its limit.
func (s *scan) readBareResult(i int) bool {
	token := &s.tokens[i]
	in := inputsOf(s.facts)
	if token.Unit != filing.NoUnit || token.Figure.Step >= 1 || token.Plus != nil || token.High != nil || len(in.powers) == 0 || len(in.distances) == 0 || len(in.frequencies) == 0 {
		return false
	}
	meaning := vocab.Meaning{Role: vocab.RoleResult, Cues: vocab.Calculated}
	limited := i+1 < len(s.tokens) && s.tokens[i+1].Unit == filing.NoUnit && (s.tokens[i+1].Figure.Value == 3 || s.tokens[i+1].Figure.Value == 7.5)
	if s.facts.first(vocab.RoleResult) != nil || in.distances[0] > 50 || !limited && in.source(newFact(meaning, newValue(token.Figure, filing.NoUnit, s.place)), nil) == nil {
		return false
	}
	*s.chains++
	s.add(meaning, token, "")
	return true
}

// readTuneUpSum reads "8 dBm + 1 dB tolerance = 9 dBm" from its first number.
func (s *scan) readTuneUpSum(i int) bool {
	rest := s.tokens[i:min(i+8, len(s.tokens))]
	equals := slices.IndexFunc(rest, func(t lex.Token) bool { return t.Is("=") })
	if equals < 4 || equals+1 == len(rest) || rest[0].Unit != filing.DBm || !rest[1].Is("+") || rest[2].Unit != filing.DB || rest[equals+1].Unit != filing.DBm ||
		!vocab.CuesOf(s.text[rest[2].End:rest[equals].Start]).Has(vocab.Tolerance|vocab.TuneUp) {
		return false
	}
	label := s.labelBefore(rest[0].Start, s.far)
	power := powerMeaning(&label, filing.DBm)
	s.nameSubject(rest[0].Start)
	power.Stage, *s.chains = filing.Nominal, *s.chains+1
	s.add(power, &rest[0], label.Text)
	s.add(vocab.Meaning{Role: vocab.RoleTolerance}, &rest[2], "")
	power.Stage, *s.chains = filing.Maximum, *s.chains+1
	s.add(power, &rest[equals+1], label.Text)
	s.summedUpTo = rest[equals+1].End
	return true
}

// isInterpolated spots the table values between which a threshold is interpolated, and their frequencies.
func (s *scan) isInterpolated(i int) bool {
	if !s.says("interpolat", "table") {
		return false
	}
	isPower := func(t lex.Token) bool { return lex.DimensionOf(t.Unit) == lex.Power }
	isValue := func(t lex.Token) bool { return isPower(t) && t.Figure.Step >= 1 }
	isPlace := func(t lex.Token) bool { return t.Unit == filing.MHz && isTableFrequency(t.Figure.Value) }
	token, near := s.tokens[i], s.tokens[max(i-2, 0):min(i+3, len(s.tokens))]
	if i > 0 && isPower(token) && s.says("interpolat") && s.says(" between ") && s.tokens[i-1].Is("between", "and") {
		return true
	}
	first := slices.IndexFunc(s.tokens, isPlace)
	twoPlaces := first >= 0 && slices.ContainsFunc(s.tokens[first+1:], isPlace)
	return twoPlaces && (isValue(token) && slices.ContainsFunc(near, isPlace) || isPlace(token) && slices.ContainsFunc(near, isValue))
}
