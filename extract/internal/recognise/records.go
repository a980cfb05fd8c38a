package recognise

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/layout"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// columnKeys finds columns that give one quantity for several channels or modes side by side.
func (s *sheet) columnKeys() []string {
	keys := make([]string, len(s.headings))
	count := map[vocab.Role][]string{}
	for c := range s.headings {
		role := s.role(c)
		if role != vocab.RolePower && role != vocab.RoleResult && role != vocab.RoleDensity && role != vocab.RoleGain && role != vocab.RoleFrequency {
			continue
		}
		if keys[c] = columnKey(&s.headings[c]); keys[c] != "" && !slices.Contains(count[role], keys[c]) {
			count[role] = append(count[role], keys[c])
		}
	}
	if len(count[vocab.RolePower]) < 2 && len(count[vocab.RoleResult]) < 2 || s.hasRole(vocab.RoleSum) {
		return make([]string, len(keys))
	}
	return keys
}

func columnKey(heading *vocab.Label) string {
	for _, token := range heading.Quantities {
		if lex.DimensionOf(token.Unit) == lex.Frequency && !layout.IsBandwidth(token.Figure.Value) {
			return strings.TrimSpace(positionOf(heading) + " " + token.Text)
		}
	}
	if position := positionOf(heading); position != "" && !heading.HasWord("limit", "bound") {
		return position
	}
	for _, line := range strings.Split(heading.Text, "\n") {
		if rules.RadioOf(line) != "" {
			return line
		}
	}
	return ""
}

// positionOf reads "Low", "Middle" or "Highest channel".
func positionOf(label *vocab.Label) string {
	switch {
	case label.HasWord("energy"):
		return ""
	case label.HasWord("low", "lowest", "bottom", "lch") && !label.HasWord("side", "face", "edge"):
		return "low"
	case label.HasWord("mid", "middle", "mch"):
		return "mid"
	case label.HasWord("high", "highest", "hch"):
		return "high"
	}
	return ""
}

// labelOf joins a row's cells of words, those that give a verdict aside.
func labelOf(row *layout.Row, skip func(column int) bool) string {
	var words []string
	for c, cell := range row.Cells {
		text := strings.Join(strings.Fields(cell.Text), " ")
		if len(cell.Figures) > 0 && (skip == nil || !layout.IsBandName(&cell.Figures[0])) || layout.IsPlaceholder(text) || slices.Contains(words, text) || len(text) > 80 {
			continue
		}
		if _, isAnswer := excessIn(text, 0); !isAnswer && (skip == nil || !skip(c)) {
			words = append(words, text)
		}
	}
	return strings.Join(words, " ")
}

// excessIn reads a verdict cell under its heading: "Yes" is an excess under "SAR required", and "No" under "Exempt".
func excessIn(text string, heading vocab.Cues) (excess, isAnswer bool) {
	lower := strings.ToLower(strings.Trim(text, ". *"))
	asksForTest := heading.Has(vocab.Required) || heading.Has(vocab.SAR) && !heading.Has(vocab.Exempt|vocab.Result|vocab.Verdict)
	switch lower {
	case "yes", "y":
		return asksForTest && !heading.Has(vocab.Exempt), true
	case "no", "n":
		return !asksForTest && heading.Has(vocab.Exempt|vocab.Verdict|vocab.Safe), true
	case "fail", "failed", "required", "sar required", "test required", "sar test required", "not exempt", "not excluded", "exceeded", "exceeds", "test", "measure":
		return lower != "test" || heading != 0, lower != "test" || heading != 0
	case "pass", "passed", "exempt", "exempted", "excluded", "complies", "complied", "comply", "compliant", "compliance", "ok", "not required", "no sar":
		return false, true
	}
	return false, false
}

// recordsOf reads one row.
func (s *sheet) recordsOf(r int) []*record {
	row := &s.Rows[r]
	base := record{section: s.sections[r], heading: s.heading, order: s.orders[r], group: s.group, at: row.At, ocr: s.OCR, unaligned: s.Loose != "" || s.Headless()}
	stated := func(c int) bool {
		cues := s.headings[c].Cues
		return cues == vocab.MethodWord || cues&^vocab.Mode == vocab.ExposureWord && len(s.headings[c].Terms) == 1
	}
	base.label = labelOf(row, func(c int) bool {
		return stated(c) || s.headings[c].Cues.Has(vocab.Verdict) || s.headings[c].Cues == vocab.UnitWord || s.role(c) == vocab.RoleLimit
	})
	for c, cell := range row.Cells {
		if len(cell.Figures) == 1 && !s.role(c).Known() && s.headings[c].HasWord("band", "bands") && isChannelNumber(&cell.Figures[0]) {
			base.label = strings.TrimSpace(base.label + " Band " + cell.Text)
		}
	}
	label := vocab.Parse(base.label)
	base.position = positionOf(&label)
	lists := 1
	for c, cell := range row.Cells {
		if excess, ok := excessIn(cell.Text, s.answerHeading(c)); ok && !cell.Filled {
			base.answers = append(base.answers, answer{c, excess})
		}
		if stated(c) {
			base.stated += " " + cell.Text
		}
		if s.role(c) == vocab.RoleFrequency && len(cell.Figures) > 1 && mainFigure(cell.Figures) == &cell.Figures[0] {
			lists = max(lists, listLength(row, cell.Figures))
		}
	}
	var keys []string
	for _, key := range s.keys {
		if key != "" && !slices.Contains(keys, key) {
			keys = append(keys, key)
		}
	}
	if len(keys) == 0 {
		keys = []string{""}
	}
	var records []*record
	for _, key := range keys {
		for item := range lists {
			rec := base
			for c := range row.Cells {
				if s.keys[c] == "" || s.keys[c] == key {
					rec.facts = append(rec.facts, s.cellFacts(row, c, item, lists)...)
				}
			}
			rec.takeKey(key)
			rec.takeLabelFacts(row)
			records = append(records, &rec)
		}
	}
	return records
}

// answerHeading gives the cues over a verdict; a loose heading has them last.
func (s *sheet) answerHeading(c int) vocab.Cues {
	if s.Loose == "" {
		return s.headings[c].Cues
	}
	return vocab.CuesOf(s.Loose) & (vocab.Required | vocab.Exempt)
}

// listLength is how many channels a row lists side by side, as in "2402 / 2440 / 2480".
func listLength(row *layout.Row, frequencies []lex.Token) int {
	lists := 0
	for _, cell := range row.Cells {
		if len(cell.Figures) == len(frequencies) {
			lists++
		}
	}
	if lists < 2 {
		return 1
	}
	return len(frequencies)
}

func (r *record) takeKey(key string) {
	if key == "" {
		return
	}
	label := vocab.Parse(key)
	r.position = positionOf(&label)
	if len(label.Quantities) > 0 && !layout.IsBandName(&label.Quantities[0]) && r.facts.first(vocab.RoleFrequency) == nil {
		token := &label.Quantities[0]
		r.facts = append(r.facts, factsOf(vocab.Meaning{Role: vocab.RoleFrequency, Unit: token.Unit}, token, func(int, int) filing.Place { return r.at })...)
	} else if r.position == "" {
		r.label = strings.TrimSpace(r.label + " " + key)
	}
}

func cellPlacer(cell *layout.Cell) placer {
	return func(start, _ int) filing.Place {
		at := cell.At
		at.Offset += start
		return at
	}
}

// cellFacts gives the facts of one cell, or of one item of its list.
func (s *sheet) cellFacts(row *layout.Row, c, item, lists int) facts {
	cell, reading := &row.Cells[c], s.readings[c]
	if reading == nil || !reading.Role.Known() || cell.Filled && reading.Role.Outcome() && reading.Role != vocab.RoleThreshold {
		return nil
	}
	figures := cell.Figures
	if lists > 1 && len(figures) == lists {
		figures = figures[item : item+1]
	}
	var found facts
	for i := range figures {
		meaning, ok := s.meaningInCell(cell, figures, i, c)
		if !ok {
			continue
		}
		for _, f := range factsOf(meaning, &figures[i], cellPlacer(cell)) {
			f.column, f.label, f.shared = c, s.headings[c].Text, cell.Filled
			if f.Role == reading.Role && f.Unit == reading.Unit && reading.misprint != lex.Numeric {
				f.value.Misprint = reading.misprint
			}
			f.value.Bound = boundBefore(cell.Text[:figures[i].Start])
			f.at = headingDistance(&s.headings[c], func(int, int) filing.Place { return cell.At })
			found = append(found, f)
		}
	}
	if limit := limitInHeading(&s.headings[c]); reading.Role == vocab.RoleResult && limit != nil && len(found) == 1 {
		found = append(found, newFact(vocab.Meaning{Role: vocab.RoleLimit}, newValue(*limit, "", func(int, int) filing.Place { return cell.At })))
		found.last().column = c
	}
	return found
}

// meaningInCell gives the meaning of each quantity in a cell that may hold several: "8 dBm (6.3 mW)", "0.9 < 3.0", "39 / 2441".
func (s *sheet) meaningInCell(cell *layout.Cell, figures []lex.Token, i, c int) (vocab.Meaning, bool) {
	meaning, token := s.readings[c].Meaning, &figures[i]
	main := mainFigure(figures)
	placed := meaning.Role == vocab.RoleFrequency || meaning.Role == vocab.RoleChannel
	switch {
	case meaning.Role == vocab.RoleGain && main != &figures[0] && i == 0:
		meaning.Unit = lex.Numeric
	case placed && main != &figures[0] && i == 0:
		return vocab.Meaning{Role: vocab.RoleChannel}, true
	case placed && main != &figures[0]:
		return vocab.Meaning{Role: vocab.RoleFrequency, Unit: filing.MHz}, true
	case token.Unit != filing.NoUnit && s.readings[c].misprint == filing.NoUnit && lex.DimensionOf(token.Unit) == lex.DimensionOf(meaning.Unit):
		meaning.Unit = token.Unit
	case meaning.Role == vocab.RoleLimit && lex.DimensionOf(token.Unit) == lex.Power:
		meaning.Role, meaning.Unit = vocab.RoleThreshold, token.Unit
	case i > 0 && token.Unit != filing.NoUnit:
		return meaning, false
	}
	if i == 0 || token == main {
		return meaning, true
	}
	if boundBefore(cell.Text[:token.Start]) != "" && (meaning.Role == vocab.RoleResult || meaning.Role == vocab.RoleDensity) {
		meaning.Role = vocab.RoleLimit
		return meaning, true
	}
	units := slices.DeleteFunc(slices.Clone(s.headings[c].Terms), func(t vocab.Term) bool { return t.Unit == filing.NoUnit })
	if len(units) == len(figures) && token.Unit == filing.NoUnit {
		meaning.Unit = units[i].Unit
	}
	return meaning, token.Unit != filing.NoUnit || len(units) == len(figures) || meaning.Role == vocab.RoleFrequency && !isChannelNumber(token) || token.Figure.Value > 300 && placed
}

func boundBefore(text string) string {
	text = strings.TrimRight(text, " =\n")
	for _, sign := range [...][2]string{{"<", "<"}, {"≤", "<"}, {"≦", "<"}, {">", ">"}, {"≥", ">"}, {"≧", ">"}} {
		if strings.HasSuffix(text, sign[0]) {
			return sign[1]
		}
	}
	return ""
}

// limitInHeading reads "Result (limit 3.0)".
func limitInHeading(heading *vocab.Label) *lex.Figure {
	if !strings.Contains(heading.Text, "3.0") && !strings.Contains(heading.Text, "7.5") {
		return nil
	}
	for _, token := range lex.Tokens(heading.Text, lex.Style{}) {
		if token.Kind == lex.Number && token.Unit == filing.NoUnit && (token.Figure.Value == 3 || token.Figure.Value == 7.5) {
			return &token.Figure
		}
	}
	return nil
}

// takeLabelFacts lets a frequency among the row's own words displace that of a neighbouring row.
func (r *record) takeLabelFacts(row *layout.Row) {
	if shared := r.facts.first(vocab.RoleFrequency); shared != nil && shared.shared && r.unaligned {
		if own := labelFacts(row, &record{}).first(vocab.RoleFrequency); own != nil {
			r.facts = r.facts.where(func(f *fact) bool { return f != shared })
		}
	}
	r.facts = append(r.facts, labelFacts(row, r)...)
}

// labelFacts gives the frequency and channel that a row prints among its words, as in "CH 39 (2441 MHz)".
func labelFacts(row *layout.Row, rec *record) facts {
	var found facts
	for c := range row.Cells {
		cell := &row.Cells[c]
		if len(cell.Figures) > 0 || cell.Filled && rec.facts == nil || !strings.ContainsAny(cell.Text, "0123456789") {
			continue
		}
		tokens := lex.Tokens(cell.Text, lex.Style{SpacedThousands: true})
		for i := range tokens {
			token := &tokens[i]
			meaning := vocab.Meaning{Role: vocab.RoleFrequency, Unit: token.Unit}
			switch {
			case token.Kind != lex.Number:
				continue
			case i > 0 && tokens[i-1].Is("ch", "channel") && isChannelNumber(token) && token.Figure.Value < 1000:
				meaning.Role = vocab.RoleChannel
			case token.Unit == filing.NoUnit && token.Figure.Value > 2400 && isCommonFrequency(token.Figure.Value):
				meaning.Unit = filing.MHz
			case lex.DimensionOf(token.Unit) != lex.Frequency || !isOperatingFrequency(token) || token.High == nil && int(token.Figure.Value)%50 == 0:
				continue
			}
			if rec.facts.first(meaning.Role) == nil {
				found = append(found, factsOf(meaning, token, cellPlacer(cell))...)
			}
		}
	}
	return found
}

// isOperatingFrequency tells a channel or a band from a band's name, a bandwidth and the range of a rule.
func isOperatingFrequency(token *lex.Token) bool {
	mhz := token.Unit.ToBase(token.Figure.Value)
	if token.High != nil {
		return token.High.Value < 1.4*token.Figure.Value
	}
	round := slices.Contains([]float64{0.1, 0.3, 1.34, 3, 10, 30, 48, 100, 300, 400, 1500, 2000, 6000, 10_000, 100_000, 300_000}, mhz)
	return !round && !layout.IsBandName(token) && !layout.IsBandwidth(mhz) && (mhz > 5 || token.Unit == filing.KHz && mhz > 0.1 && mhz < 0.21)
}
