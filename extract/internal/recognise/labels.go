package recognise

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// maxLabelBytes is how far back the words that introduce a number are looked for.
const maxLabelBytes = 150

// labelBefore gives the words from start up to a place. Of "A = B x C = " only A counts.
func (s *scan) labelBefore(end, start int) vocab.Label {
	start = min(start, end)
	text := s.text[max(start, end-maxLabelBytes):end]
	if trimmed := strings.TrimRight(text, " \n(["); strings.HasSuffix(trimmed, "=") {
		parts := strings.Split(s.text[start:end], "=")
		for _, part := range parts[:len(parts)-1] {
			if text = part[max(len(part)-maxLabelBytes, 0):]; vocab.CuesOf(text)&^(vocab.Filler|vocab.Mode) != 0 {
				break
			}
		}
	}
	label := vocab.Parse(text)
	if start == 0 && s.topic != "" && label.Cues&^(vocab.Filler|vocab.Result|vocab.Calculated|vocab.Mode|vocab.Symbol|vocab.Frequency) == 0 {
		return vocab.Parse(s.topic[max(len(s.topic)-maxLabelBytes, 0):] + " " + text)
	}
	return label
}

// labelAfter gives the words after a number that belong to it: "(peak output power)", "EIRP", "including tune-up".
func (s *scan) labelAfter(i int) string {
	end, rest := s.tokens[i].End, s.tokens[i+1:]
	if len(rest) > 0 && rest[0].Is("(") {
		closing := slices.IndexFunc(rest, func(t lex.Token) bool { return t.Is(")") || t.Kind == lex.Number })
		if closing > 0 && rest[closing].Is(")") {
			return s.text[end:rest[closing].End]
		}
		return ""
	}
	last := end
	for n, token := range rest[:min(len(rest), 4)] {
		cues := vocab.CuesOf(token.Text)
		if token.Is(":", "=") || token.Kind == lex.Number && !token.Bare && n > 0 {
			return ""
		}
		if token.Kind != lex.Word || cues&^vocab.Filler == 0 && !token.Is("test") && (n < 2 || !rest[n-1].Is("in") || !startsWithUnit(token.Text)) || cues.Has(vocab.Verdict) || token.Start > last+1 || s.text[last] == '\n' {
			break
		}
		last = token.End
	}
	return s.text[end:last]
}

// standsAsValue tells a bare number that a label introduces from one that is part of a name or a reference.
func (s *scan) standsAsValue(i int, label *vocab.Label) bool {
	if i == 0 {
		return s.topic != "" && len(s.tokens) == 1
	}
	token, before := &s.tokens[i], &s.tokens[i-1]
	if i+1 < len(s.tokens) && (s.tokens[i+1].Is("*", "×", "x", "·", "/", "^", "√", "π", "+") || s.tokens[i+1].Is("r", "r2", "f", "d") && s.tokens[i+1].Start-token.End < 2) {
		return false
	}
	if before.Is(":") && i > 1 && s.tokens[i-2].Kind == lex.Number && s.tokens[i-2].Unit == filing.NoUnit && s.tokens[i-2].End+1 == token.Start {
		return false // a time of day, or the year of a standard
	}
	if before.Is("-", "+", "/", "*", "×") && token.Start-before.End < 2 && i > 1 && s.tokens[i-2].Kind != lex.Word {
		return false
	}
	if last := s.facts.last(); last != nil && before.Is("=") && before.Start-s.near < 2 && s.near <= before.Start {
		return false // what a quantity equals, if not a conversion, opens a formula
	}
	if before.Is(":", "=", "≈") || before.Is("is", "of", "to", "gives") && (token.Figure.Step < 1 || label.Cues.Has(vocab.Gain|vocab.Limit) && token.Figure.Value < 20) {
		return true
	}
	lineEnds := i+1 == len(s.tokens) || i+2 == len(s.tokens) && s.tokens[i+1].Is("-") || s.text[token.End] == '\n' || strings.HasPrefix(s.text[token.End:], "  ") || s.tokens[i+1].Kind == lex.Number || isComparison(&s.tokens[i+1])
	last := vocab.CuesOf(before.Text)
	introduced := before.Is(")", "]", ".", "≤", "<") || last&^(vocab.Filler|vocab.Mode|vocab.Antenna|vocab.Port|vocab.FCC|vocab.ISED|vocab.EU) != 0 || label.Unit != filing.NoUnit || token.Start > before.End+1
	// Where two forms stand side by side, the next label follows at once.
	lineEnds = lineEnds || before.Is(")", "]") && label.Unit != filing.NoUnit && len(s.tokens[i+1].Text) > 2 && unicode.IsUpper(rune(s.tokens[i+1].Text[0]))
	return lineEnds && introduced && len(label.Terms) <= 12 || last.Has(vocab.Linear|vocab.Gain|vocab.Channel) && !last.Has(vocab.Symbol)
}

// usualUnit is the unit of a number that neither it nor its label gives one; Foreign where there is no telling.
func usualUnit(meaning vocab.Meaning, token *lex.Token) filing.Unit {
	value := token.Figure.Value
	switch meaning.Role {
	case vocab.RoleFrequency:
		if isCommonFrequency(value) {
			return filing.MHz
		}
		if isCommonFrequency(1000 * value) {
			return filing.GHz
		}
		return lex.Foreign
	case vocab.RoleGain:
		if value <= 0 {
			return filing.DBi
		}
		return lex.Numeric
	case vocab.RolePower:
		if token.Plus != nil {
			return filing.DBm
		}
		return lex.Foreign
	case vocab.RoleDensity:
		if token.Figure.Step > 0.001 {
			return lex.Foreign
		}
		return filing.MWPerCM2
	case vocab.RoleDistance, vocab.RoleSafeDistance, vocab.RoleFieldDistance, vocab.RoleThreshold:
		return lex.Foreign
	case vocab.RoleLoss:
		return filing.DB
	default:
		return filing.NoUnit
	}
}

// settlePlace sorts out frequencies and distances that are not the transmitter's; false drops the number.
func (s *scan) settlePlace(meaning *vocab.Meaning, i int, label *vocab.Label) bool {
	token := &s.tokens[i]
	bounded := i > 0 && (isComparison(&s.tokens[i-1]) || s.tokens[i-1].Is("above", "below", "under", "over", "than", "between", "within") || i > 1 && s.tokens[i-2].Is("up"))
	switch meaning.Role {
	case vocab.RoleFrequency:
		token := *token
		token.Unit = meaning.Unit
		labelled := label.Cues.Has(vocab.Frequency) && i > 0 && !s.isConditional() && len(s.tokens) < 14 && token.High == nil
		return !bounded && (isOperatingFrequency(&token) || labelled && token.Unit.ToBase(token.Figure.Value) != 100)
	case vocab.RoleDistance, vocab.RoleSafeDistance, vocab.RoleFieldDistance:
		measuring := meaning.Unit == filing.M && (token.Figure.Value == 3 || token.Figure.Value == 10 || token.Figure.Value == 1)
		if measuring && (meaning.Role != vocab.RoleSafeDistance && token.Figure.Value != 1 || s.facts.first(vocab.RoleField) != nil) {
			meaning.Role = vocab.RoleFieldDistance
		} else if meaning.Role == vocab.RoleFieldDistance && !measuring {
			meaning.Role = vocab.RoleDistance
		}
		mm := meaning.Unit.ToBase(token.Figure.Value)
		named := label.Cues.Has(vocab.Distance|vocab.Safe) || s.cues.Has(vocab.Distance|vocab.Density|vocab.Limit|vocab.SAR|vocab.Field) || s.says(" from ", " at ", "antenna to") || s.facts.first(vocab.RolePower) != nil
		named = named && (i == 0 || !s.tokens[i-1].Is("=") || label.Cues&^vocab.Filler != 0)
		ofRule := mm < 0 || token.Unit == filing.NoUnit && label.Cues.Has(vocab.Count) || mm == 50 && (bounded || len(s.tokens) > 12) || mm == 400 && len(s.tokens) > 12 || token.High != nil
		isSize := i+1 < len(s.tokens) && s.tokens[i+1].Is("tall", "high", "long", "wide", "dish", "cable")
		return named && !ofRule && !isSize && !label.HasWord("next", "nearest") && !containsAny(strings.ToLower(label.Text), "λ", "dimension", " size")
	default:
		return true
	}
}

// isWeak reports whether a number may be the regulation's and not the device's.
func (s *scan) isWeak(f *fact, i int) bool {
	switch f.Role {
	case vocab.RoleDistance:
		floor := f.base == 5 && s.says("< 5", "<5", "less than 5", "below 5", "under 5", "smaller than 5", "≤ 5 mm", "≤5mm") && len(s.tokens) > 12 &&
			(s.isConditional() || strings.Count(strings.ReplaceAll(s.lower, " ", ""), "5mm") > 1 || s.says("is applied", "taken as", "is used", "to determine", "treated as"))
		formula := f.base == 200 && (s.isConditional() || f.value.Bound == "<" || s.namesERP20cm() || s.says("d/20", "d / 20", "within 20", "beyond 20"))
		return floor || formula || f.base == 50 && !f.Cues.Has(vocab.Distance) || f.base == 5 && s.says("0.5 cm to", "0.5cm to", "0.5 cm ≤", "and 40", "to 40")
	case vocab.RoleGain:
		dipole := within(max(f.base, 1/f.base), 1.64, 0.001) && s.says("dbd", "erp", "e.r.p") && (!f.Cues.Has(vocab.Gain|vocab.Antenna) || s.isConditional())
		return dipole || i > 0 && s.tokens[i-1].Is("than", "exceed", "exceeds")
	case vocab.RoleFrequency:
		// "800 MHz" and "1900 MHz" name bands.
		return i+1 < len(s.tokens) && s.tokens[i+1].Is("band") && f.high == nil || f.high == nil && f.value.Step == 1 && math.Mod(f.base, 50) == 0 && f.base >= 700 && f.base <= 2100 && !f.Cues.Has(vocab.Frequency)
	case vocab.RolePower, vocab.RoleThreshold:
		return s.isConditional() && len(s.tokens) > 12 || (s.namesERP20cm() || s.says("2040")) && len(s.facts.with(vocab.RoleFrequency)) == 0 ||
			f.Role == vocab.RolePower && i > 0 && s.tokens[i-1].Is("than", "<", "≤", "exceed", "exceeds")
	default:
		return false
	}
}

// nameSubject notes the radio or mode that the words before a number name.
func (s *scan) nameSubject(end int) {
	words := s.text[min(max(s.near, s.namedUpTo), end):end]
	if at := strings.IndexAny(words, ":="); at >= 0 && modeNamed(words[at+1:]) == "" {
		words = words[:at]
	}
	if subject := modeNamed(words[max(len(words)-70, 0):]); subject != "" {
		s.subject = trimToMode(subject)
	}
}

// trimToMode drops the words around a mode's name.
func trimToMode(text string) string {
	if head, _, labelled := strings.Cut(text, ":"); labelled && modeNamed(head) != "" {
		text = head
	}
	if _, rest, labelled := strings.Cut(text, ":"); labelled && modeNamed(rest) != "" {
		text = rest
	}
	words := strings.Fields(text)
	if layout.IsNumberedHeading(text) && modeNamed(strings.Join(words[1:], " ")) != "" {
		words = words[1:]
	}
	plain := func(word string) bool {
		cues := vocab.CuesOf(word)
		return modeNamed(word) == "" && !strings.ContainsAny(word, "0123456789") && (cues&^vocab.Symbol != 0 || word[0] >= 'a')
	}
	for len(words) > 1 && plain(words[0]) && modeNamed(strings.Join(words[1:], " ")) != "" {
		words = words[1:]
	}
	for len(words) > 1 && plain(words[len(words)-1]) && modeNamed(strings.Join(words[:len(words)-1], " ")) != "" {
		words = words[:len(words)-1]
	}
	return strings.Trim(strings.Join(words, " "), " :,;(")
}

// isClauseNumber knows the sections of 47 CFR that read like decimals.
func isClauseNumber(token *lex.Token) bool {
	return slices.Contains([]string{"1.1307", "1.1310", "2.1091", "2.1093", "15.247", "15.407", "15.249", "15.231"}, token.Text)
}

// nameSubjectAfter notes a radio or band that follows its number, as in "2 dBi (2.4 GHz), 3 dBi for Zigbee".
func (s *scan) nameSubjectAfter(end int) {
	rest := strings.TrimLeft(s.text[end:], " ")
	for _, opening := range []string{"(", "for ", "@"} {
		if words, found := strings.CutPrefix(rest, opening); found {
			words = words[:strings.IndexAny(words+")", "),;\n")]
			words, _, _ = strings.Cut(words, " and ")
			if subject := modeNamed(words); subject != "" && len(words) < 30 {
				s.subject, s.namedUpTo = trimToMode(subject), len(s.text)-len(rest)+len(opening)+len(words)
			}
		}
	}
}

// namesConstant reports whether the tokens end in π or in the root of a whole number, whose value is no quantity of the device.
func namesConstant(tokens []lex.Token) bool {
	n := len(tokens)
	if n > 0 && tokens[n-1].Is("(") {
		n--
	}
	return n > 0 && tokens[n-1].Is("π", "pi") || n > 1 && tokens[n-2].Is("√", "sqrt") && tokens[n-1].Figure.Step == 1
}

// isNoQuantity spots clause numbers, exponents and the constants of formulas.
func (s *scan) isNoQuantity(i int) bool {
	token := &s.tokens[i]
	at := func(offset int, texts ...string) bool {
		return i+offset >= 0 && i+offset < len(s.tokens) && s.tokens[i+offset].Is(texts...)
	}
	constant := at(-1, "/") && at(-2, "f", "ƒ") || token.Unit == filing.NoUnit && at(1, "/") && (at(2, "f", "ƒ") || at(2, "(") && at(3, "f", "ƒ")) ||
		token.Figure.Value == 0.6834 || token.Text == "377" || token.Text == "3770" || s.isDivisorOfEstimate(i)
	square := token.Text == "2" && strings.HasSuffix(s.text[:token.Start], "m\n")
	pageInContents := strings.HasSuffix(strings.TrimRight(s.text[:token.Start], " "), "......") && i+1 == len(s.tokens) && token.Unit == filing.NoUnit && token.Figure.Step == 1
	return token.Unit == lex.Foreign || isClauseNumber(token) || at(-1, "§", "^", "#") || constant || square || pageInContents || s.isInRunOfNumbers(i)
}

// isDivisorOfEstimate spots the x by which the exclusion value for 10 g becomes an estimated SAR.
// The figure alone is not enough, since a power or a result may be 18.75 too: the words before it must divide or define x.
func (s *scan) isDivisorOfEstimate(i int) bool {
	if token := &s.tokens[i]; token.Text != "18.75" || token.Unit != filing.NoUnit || !s.cues.Has(vocab.SAR|vocab.Estimated|vocab.Extremity) {
		return false
	}
	for j := range i {
		if s.tokens[j].Is("x") && s.tokens[j+1].Is("=", "is") || s.tokens[j].Is("divisor", "divided") {
			return true
		}
	}
	return i > 0 && s.tokens[i-1].Is("/")
}

// isInRunOfNumbers spots a row of a table: three or more numbers side by side on a line, two of them bare.
// A list of channels is none.
func (s *scan) isInRunOfNumbers(i int) bool {
	joined := func(at int) bool {
		return at > 0 && at < len(s.tokens) && s.tokens[at-1].Kind == lex.Number && s.tokens[at].Kind == lex.Number &&
			strings.Trim(s.text[s.tokens[at-1].End:s.tokens[at].Start], " ") == ""
	}
	first, end := i, i+1
	for joined(first) && i-first < 4 {
		first--
	}
	for joined(end) && end-i < 4 {
		end++
	}
	bare, channels := 0, 0
	for _, token := range s.tokens[first:end] {
		bare, channels = bare+boolRank(token.Unit == filing.NoUnit), channels+boolRank(token.Figure.Value > 400 && isCommonFrequency(token.Figure.Value))
	}
	isRow := end-first > 2 && bare > 1 && channels < end-first && !s.says("=")
	s.hasRunOfNumbers = s.hasRunOfNumbers || isRow
	return isRow
}

// isInRemark spots a number in the brackets of a label that goes on to give a power: "Power (25 W rated, +20%): 30 W".
func (s *scan) isInRemark(i int) bool {
	dimension := lex.DimensionOf(s.tokens[i].Unit)
	if len(s.facts) > 0 || dimension != lex.Power && dimension != lex.Other {
		return false
	}
	open := slices.IndexFunc(s.tokens[:i], func(t lex.Token) bool { return t.Is("(") })
	closed := slices.IndexFunc(s.tokens, func(t lex.Token) bool { return t.Is(")") })
	if open < 1 || closed < i || closed+1 == len(s.tokens) {
		return false
	}
	value := min(closed+1+boolRank(s.tokens[closed+1].Is(":", "=")), len(s.tokens)-1)
	return lex.DimensionOf(s.tokens[value].Unit) == lex.Power && vocab.CuesOf(s.text[:s.tokens[open].Start]).Has(vocab.Power)
}

// namesERP20cm tells the symbol in the formula for Pth from an ERP of 20 dBm or so.
func (s *sentence) namesERP20cm() bool {
	return s.says("erp20", "erp 20cm", "erp 20 cm")
}

// isUnlabelledThreshold spots a power that has no name and is, to three digits, the e.i.r.p. threshold at the sentence's frequency.
func (s *scan) isUnlabelledThreshold(meaning vocab.Meaning, token *lex.Token) bool {
	if meaning.Role != vocab.RolePower || meaning.Cues.Has(vocab.Power|vocab.TuneUp) {
		return false
	}
	in, threshold := inputsOf(s.facts), newFact(meaning, newValue(token.Figure, meaning.Unit, s.place))
	return len(in.frequencies) == 1 && threshold.linear() && threshold.significance() == 1 && in.isLimitOf(threshold, rules.ISEDEIRP, rules.Exposure{})
}
