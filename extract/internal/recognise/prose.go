package recognise

import (
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
)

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
	// namedUpTo is the end of a name that an earlier number has claimed.
	namedUpTo int
	// summedUpTo is the end of a tune-up sum that has been read whole.
	summedUpTo int
	terms      map[*fact][]filing.Term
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
		if token.Kind != lex.Number || token.Start < s.summedUpTo {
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
		numbered := i > 1 && s.tokens[i-2].Is("ch", "channel", "band", "mode", "ant", "antenna", "port") && !strings.HasPrefix(s.text[before.Start:], "2 4")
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
	result := *token
	if result.Unit == filing.NoUnit && lex.DimensionOf(label.Unit) == lex.Length && label.Cues.Has(vocab.Safe) {
		result.Unit = label.Unit
	}
	for _, f := range worked {
		if role == vocab.NoRole {
			role, operands = f.read(&result)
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
		if worked[0].addsGain() && !label.Cues.Has(vocab.EIRP|vocab.ERP|vocab.Conducted) {
			label = vocab.Parse(label.Text + " EIRP")
		}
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

func (s *scan) readNumber(i int) {
	token := &s.tokens[i]
	if s.isNoQuantity(i) || s.isInRemark(i) {
		return
	}
	if s.readTuneUpSum(i) || s.readConversion(i) || s.readComparison(i) || s.readBareResult(i) || s.isInterpolated(i) {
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
		// Words that make a gain of a loss open the next label.
		if longer := vocab.Parse(label.Text + " " + after); label.Meaning(token.Unit).Role != vocab.RoleLoss || longer.Meaning(token.Unit).Role == vocab.RoleLoss {
			label = longer
		}
	}
	s.readLabelled(i, &label, false)
}

func (s *scan) readLabelled(i int, label *vocab.Label, worked bool) {
	token := &s.tokens[i]
	if token.Unit == filing.NoUnit && i > 0 && s.tokens[i-1].Is("=") && namesConstant(s.tokens[:i-1]) {
		return
	}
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
	if isLowPowerLevel(label, meaning, token) || s.isUnlabelledThreshold(meaning, token) {
		meaning.Role = vocab.RoleThreshold
	}
	if meaning.Role == vocab.RoleResult {
		if token.Figure.Step >= 1 && token.Figure.Value > 99 {
			return
		}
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
		} else if before != nil && modeNamed(label.Text) != "" && len(label.Text) < 40 {
			meaning.Kind, meaning.Stage = before.Kind, before.Stage // one label heads a list of modes
		}
	}
	if before := s.facts.with(vocab.RoleDistance, vocab.RoleSafeDistance).last(); meaning.Role == vocab.RoleDistance && before != nil && !label.Cues.Has(vocab.Distance) && token.Figure.Step < 1 {
		meaning.Role = before.Role
	}
	if meaning.Role == vocab.RolePower && !meaning.Unit.Logarithmic() && token.Figure.Value <= 0 || !s.settlePlace(&meaning, i, label) {
		return
	}
	s.nameSubject(token.Start)
	if meaning.Role == vocab.RoleGain || meaning.Role == vocab.RolePower {
		s.nameSubjectAfter(token.End)
	}
	*s.chains++
	for _, f := range s.add(meaning, token, label.Text) {
		f.worked, f.weak = worked && f.Role != vocab.RolePower, s.isWeak(f, i)
	}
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
