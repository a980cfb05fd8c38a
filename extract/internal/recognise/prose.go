package recognise

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

// maxLabelBytes is how far back the words that introduce a number are looked for.
const maxLabelBytes = 150

// scan gathers the facts of one sentence.
type scan struct {
	*sentence
	tokens []lex.Token
	// topic is the unfinished sentence before this one, which may hold the label.
	topic string
	// previous is the last power or result of the sentence before, which "this" may stand for.
	previous *fact
	// near is where the words after the last fact start; far passes over frequencies and distances.
	near, far int
	chains    *int
	subject   string
	terms     map[*fact][]filing.Term
}

func (s *scan) run(style lex.Style) {
	s.tokens = lex.Tokens(s.text, style)
	if !style.SpacedThousands {
		s.tokens = s.joinSpacedThousands(style)
	}
	worked := formulas(s.tokens)
	var pending []formula
	for i := 0; i < len(s.tokens); i++ {
		if len(worked) > 0 && i >= worked[0].from {
			pending, i, worked = append(pending, worked[0]), worked[0].to, worked[1:]
			continue
		}
		token := &s.tokens[i]
		if token.Kind == lex.Word && len(pending) > 0 && !isMath(s.tokens, i) && !s.tokens[i-1].Is("=") {
			pending = nil
		}
		if token.Kind != lex.Number {
			continue
		}
		if len(pending) > 0 && i > 0 && s.tokens[i-1].Is("=", "≈") {
			s.readResult(i, pending)
			pending = nil
		} else {
			s.readNumber(i)
		}
	}
}

// joinSpacedThousands reads "1 850 MHz" as one number in a document that shows no other sign of that style.
func (s *scan) joinSpacedThousands(style lex.Style) []lex.Token {
	for i := 1; i < len(s.tokens); i++ {
		before, token := &s.tokens[i-1], &s.tokens[i]
		whole, _, _ := strings.Cut(token.Figure.Text, ".")
		numbered := i > 1 && s.tokens[i-2].Is("ch", "channel", "band", "mode", "ant", "antenna", "port")
		if before.Kind == lex.Number && before.Text == before.Figure.Text && before.Figure.Step == 1 && len(before.Text) < 4 && len(whole) == 3 && !numbered &&
			(token.Unit == filing.MHz || token.Unit == filing.MW) && s.text[before.End:token.Start] == " " {
			style.SpacedThousands = true
			return lex.Tokens(s.text, style)
		}
	}
	return s.tokens
}

// readResult takes the number that one or more formulas lead to, and their operands.
func (s *scan) readResult(i int, worked []formula) {
	token := &s.tokens[i]
	label := s.labelBefore(s.tokens[worked[0].from].Start, s.far)
	var role vocab.Role
	var operands []operand
	for _, f := range worked {
		if role == vocab.NoRole {
			role, operands = f.read(token)
		}
	}
	meaning := label.Meaning(token.Unit)
	if role == vocab.RoleSum && lex.DimensionOf(meaning.Unit) == lex.Power && (!s.cues.Has(vocab.Together|vocab.Total) || s.says("mimo", "chain", "port")) ||
		role == vocab.RoleSum && (meaning.Unit.Logarithmic() || meaning.Role == vocab.RoleGain || meaning.Role == vocab.RoleDuty || token.Unit == lex.Foreign) {
		role = vocab.NoRole
	}
	s.nameSubject(s.tokens[worked[0].from].Start)
	for _, o := range operands {
		*s.chains++
		for _, f := range s.add(vocab.Meaning{Role: o.role, Unit: o.unit, Kind: filing.Conducted}, o.token, "") {
			f.worked = true
		}
	}
	if role == vocab.NoRole {
		s.readLabelled(i, &label, true)
		return
	}
	meaning = vocab.Meaning{Role: role, Unit: token.Unit, Cues: label.Cues}
	if units := unitsOf(role); role == vocab.RoleResult {
		meaning.Unit = filing.NoUnit
	} else if token.Unit == filing.NoUnit && len(units) > 0 {
		meaning.Unit = units[0]
		if lex.DimensionOf(label.Unit) == lex.DimensionOf(units[0]) {
			meaning.Unit = label.Unit
		}
	}
	*s.chains++
	for _, f := range s.add(meaning, token, label.Text) {
		f.worked = true
		if role == vocab.RoleSum {
			s.terms[f] = worked[0].terms(s.place)
		}
	}
}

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
		if token.Kind != lex.Word || cues&^vocab.Filler == 0 && !token.Is("test") || cues.Has(vocab.Verdict) || token.Start > last+1 || s.text[last] == '\n' {
			break
		}
		last = token.End
	}
	return s.text[end:last]
}

func (s *scan) readNumber(i int) {
	token := &s.tokens[i]
	if token.Unit == lex.Foreign || i > 0 && s.tokens[i-1].Is("§", "^", "#") || i > 1 && s.tokens[i-1].Is("/") && s.tokens[i-2].Is("f", "ƒ") ||
		token.Text == "2" && strings.HasSuffix(s.text[:token.Start], "m\n") {
		return
	}
	if s.readConversion(i) || s.readComparison(i) {
		return
	}
	start := s.far
	if dimension := lex.DimensionOf(token.Unit); dimension == lex.Plain || dimension == lex.Frequency || dimension == lex.Length || dimension == lex.Other {
		start = s.near
	} else if gap := s.text[min(s.near, token.Start):token.Start]; strings.IndexAny(gap, ",;") == 0 && vocab.CuesOf(gap).Has(heads|vocab.TuneUp|vocab.Nominal|vocab.Measured) {
		start = s.near
	}
	if dimension := lex.DimensionOf(token.Unit); dimension == lex.Frequency || dimension == lex.Gain {
		s.topic = ""
	}
	label := s.labelBefore(token.Start, start)
	if token.Unit == filing.NoUnit && label.Cues&^vocab.Filler == 0 && label.Unit == filing.NoUnit {
		label = s.labelBefore(token.Start, s.far)
	}
	if i+2 < len(s.tokens) && s.tokens[i+1].Is("/", ":") && label.Cues.Has(vocab.Duty) && token.Unit == filing.NoUnit && s.tokens[i+2].Figure.Value > token.Figure.Value {
		share := *token
		share.End = s.tokens[i+2].End
		share.Figure.Text, share.Figure.Value, share.Figure.Step = s.text[token.Start:share.End], token.Figure.Value/s.tokens[i+2].Figure.Value, 1e-6
		s.add(vocab.Meaning{Role: vocab.RoleDuty}, &share, label.Text)
		return
	}
	if token.Unit == filing.Percent && !label.Meaning(token.Unit).Role.Known() {
		label = vocab.Parse(s.text[token.End:s.tokens[min(i+5, len(s.tokens)-1)].End])
	} else if after := s.labelAfter(i); after != "" {
		label = vocab.Parse(label.Text + " " + after)
	}
	s.readLabelled(i, &label, false)
}

func (s *scan) readLabelled(i int, label *vocab.Label, worked bool) {
	token := &s.tokens[i]
	meaning := label.Meaning(token.Unit)
	if token.Plus != nil && !token.Bare && meaning.Role != vocab.RoleGain && label.Cues.Has(vocab.Power|vocab.TuneUp|vocab.Nominal) {
		meaning = powerMeaning(label, meaning.Unit)
	}
	if token.Bare && label.Cues.Has(vocab.Unrelated) || token.Bare && token.Unit == filing.Percent && !label.Cues.Has(vocab.Tolerance|vocab.TuneUp) {
		return
	}
	if token.Unit == filing.NoUnit && token.Plus == nil && !worked && !s.standsAsValue(i, label) || !meaning.Role.Known() && !token.Bare ||
		meaning.Role == vocab.RolePower && meaning.Unit == filing.DB {
		return
	}
	if isLowPowerLevel(label, meaning, token) {
		meaning.Role = vocab.RoleThreshold
	}
	if meaning.Role == vocab.RoleResult {
		numericThreshold := token.Figure.Value == 3 || token.Figure.Value == 7.5
		if meaning.Unit = filing.NoUnit; (numericThreshold || token.Figure.Step >= 1) && (len(label.Terms) > 4 || !label.Cues.Has(vocab.Result|vocab.Calculated) || i > 0 && isComparison(&s.tokens[i-1])) {
			return
		}
	}
	if meaning.Unit == filing.NoUnit && !token.Bare {
		if meaning.Unit = usualUnit(meaning, token); meaning.Unit == lex.Foreign {
			return
		}
	}
	if meaning.Role == vocab.RolePower && !label.Cues.Has(vocab.Power|vocab.TuneUp|vocab.Nominal|vocab.Measured|vocab.Tolerance) {
		if before := s.facts.with(vocab.RolePower).last(); before != nil && label.Cues.Has(vocab.Rounded) {
			meaning.Kind, meaning.Stage = before.Kind, before.Stage
		} else if before != nil && before.Stage == filing.Nominal && label.Cues.Has(vocab.Max) {
			meaning.Kind, meaning.Stage = before.Kind, filing.Maximum
		}
	}
	if before := s.facts.with(vocab.RoleDistance, vocab.RoleSafeDistance).last(); meaning.Role == vocab.RoleDistance && before != nil && !label.Cues.Has(vocab.Distance) && token.Figure.Step < 1 {
		meaning.Role = before.Role
	}
	if meaning.Role == vocab.RolePower && !meaning.Unit.Logarithmic() && token.Figure.Value <= 0 || !s.settlePlace(&meaning, i, label) {
		return
	}
	s.nameSubject(token.Start)
	*s.chains++
	for _, f := range s.add(meaning, token, label.Text) {
		f.worked, f.weak = worked && f.Role != vocab.RolePower, s.isWeak(f, i)
	}
}

// standsAsValue tells a bare number that a label introduces from one that is part of a name or a reference.
func (s *scan) standsAsValue(i int, label *vocab.Label) bool {
	if i == 0 {
		return s.topic != "" && len(s.tokens) == 1
	}
	token, before := &s.tokens[i], &s.tokens[i-1]
	if i+1 < len(s.tokens) && (s.tokens[i+1].Is("*", "×", "x", "/", "^", "√", "π", "+") || s.tokens[i+1].Is("r", "f", "d") && s.tokens[i+1].Start-token.End < 2) {
		return false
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
	lineEnds := i+1 == len(s.tokens) || s.text[token.End] == '\n' || strings.HasPrefix(s.text[token.End:], "  ") || s.tokens[i+1].Kind == lex.Number || isComparison(&s.tokens[i+1])
	last := vocab.CuesOf(before.Text)
	introduced := before.Is(")", "]", "≤", "<") || last&^(vocab.Filler|vocab.Mode|vocab.Antenna|vocab.Port|vocab.FCC|vocab.ISED|vocab.EU) != 0 || label.Unit != filing.NoUnit || token.Start > before.End+1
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
		if token.Figure.Step > 0.001 || within(value, math.Pi, 0.001) || within(value, math.Sqrt2, 0.001) {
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
		named := label.Cues.Has(vocab.Distance|vocab.Safe) || s.cues.Has(vocab.Distance|vocab.Density|vocab.Limit|vocab.SAR|vocab.Field) || s.says(" from ", " at ", "antenna to")
		named = named && (i == 0 || !s.tokens[i-1].Is("=") || label.Cues&^vocab.Filler != 0)
		ofRule := mm < 0 || token.Unit == filing.NoUnit && label.Cues.Has(vocab.Count) || mm == 50 && (bounded || len(s.tokens) > 12) || mm == 400 && len(s.tokens) > 12 || token.High != nil
		return named && !ofRule && !label.HasWord("next", "nearest") && !containsAny(strings.ToLower(label.Text), "λ", "dimension", " size")
	default:
		return true
	}
}

// isWeak reports whether a number may be the regulation's and not the device's.
func (s *scan) isWeak(f *fact, i int) bool {
	switch f.Role {
	case vocab.RoleDistance:
		floor := f.base == 5 && s.says("< 5", "<5", "less than 5", "below 5", "under 5", "smaller than 5", "≤ 5 mm", "≤5mm") && len(s.tokens) > 12 &&
			(s.isConditional() || s.says("is applied", "taken as", "is used", "to determine", "treated as"))
		formula := f.base == 200 && (s.isConditional() || f.value.Bound == "<" || s.says("erp20", "erp 20", "d/20", "d / 20", "within 20"))
		return floor || formula || f.base == 50 && !f.Cues.Has(vocab.Distance) || f.base == 5 && s.says("0.5 cm to", "0.5cm to", "0.5 cm ≤", "and 40", "to 40")
	case vocab.RoleGain:
		dipole := within(f.base, 1.64, 0.001) && (!f.Cues.Has(vocab.Gain|vocab.Antenna) || s.isConditional())
		return dipole || i > 0 && s.tokens[i-1].Is("than", "exceed", "exceeds")
	case vocab.RoleFrequency:
		// "800 MHz" and "1900 MHz" name bands.
		return i+1 < len(s.tokens) && s.tokens[i+1].Is("band") && f.high == nil || f.high == nil && f.value.Step == 1 && math.Mod(f.base, 50) == 0 && f.base >= 700 && f.base <= 2100 && !f.Cues.Has(vocab.Frequency)
	case vocab.RolePower, vocab.RoleThreshold:
		return s.isConditional() && len(s.tokens) > 12 || s.says("erp20", "erp 20", "2040") && len(s.facts.with(vocab.RoleFrequency)) == 0 ||
			f.Role == vocab.RolePower && i > 0 && s.tokens[i-1].Is("than", "<", "≤", "exceed", "exceeds")
	default:
		return false
	}
}

// readConversion reads the same quantity again in another unit: "8 dBm = 6.3 mW", "2 dBi (1.58)".
func (s *scan) readConversion(i int) bool {
	token, before := &s.tokens[i], s.facts.last()
	if before == nil || token.Plus != nil || token.High != nil || s.near > token.Start {
		return false
	}
	for _, between := range lex.Tokens(s.text[s.near:token.Start], lex.Style{}) {
		if !between.Is("=", "(", "[", "~", "≈", ",", ";", "/", ")", "-", ">", "→", "or", "i.e", ".", "that", "is", "equal", "equals", "to", "which", "equivalent", "about", "approx", "approximately", "numeric", "linear", "x") {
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

// nameSubject notes the radio or mode that the words before a number name.
func (s *scan) nameSubject(end int) {
	words := s.text[min(s.near, end):end]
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

func (s *scan) add(meaning vocab.Meaning, token *lex.Token, label string) facts {
	found := factsOf(meaning, token, s.place)
	for _, f := range found {
		f.sentence, f.subject, f.chain, f.label = s.sentence, s.subject, *s.chains, label
		f.value.Bound = boundBefore(s.text[:token.Start])
	}
	s.facts = append(s.facts, found...)
	s.near = max(s.near, token.End)
	if meaning.Role != vocab.RoleFrequency && meaning.Role != vocab.RoleDistance && meaning.Role != vocab.RoleChannel || layout.IsBandName(token) {
		s.far = s.near
	}
	return found
}
