package recognise

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// sentencesAround gives the sentences from some places before an order to some after it.
func (r *reader) sentencesAround(order, before, after int) []*sentence {
	from := sort.Search(len(r.sentences), func(i int) bool { return r.sentences[i].order >= order-before })
	to := sort.Search(len(r.sentences), func(i int) bool { return r.sentences[i].order > order+after })
	return r.sentences[from:to]
}

func (r *reader) isAmongExposureWords(order int) bool {
	return slices.ContainsFunc(r.sentencesAround(order, ownReach, ownReach/2), func(s *sentence) bool { return vocab.SpeaksOfExposure(s.lower) })
}

// isClosing reports whether a sentence stands after the last row.
func (r *reader) isClosing(s *sentence) bool {
	return len(r.rows) > 0 && s.order > r.lastRowOrder()
}

func (r *reader) lastRowOrder() int {
	if r.lastRow == 0 {
		for _, row := range r.rows {
			r.lastRow = max(r.lastRow, row.record.order)
		}
	}
	return r.lastRow
}

// readStatements notes what the filing says in words.
func (r *reader) readStatements(margins []doc.Line) {
	said := &r.out.Statements
	for i, s := range r.sentences {
		if s.row != nil {
			continue
		}
		cited := s.lower
		if i+1 < len(r.sentences) && startsWithEdition(r.sentences[i+1].lower) {
			cited += r.sentences[i+1].lower[1:min(len(r.sentences[i+1].lower), 10)]
		}
		said.Citations = append(said.Citations, citationsIn(cited, s.at)...)
		note := func(list *[]filing.Sentence, applies bool) {
			if applies {
				*list = append(*list, s.quoted())
			}
		}
		together, never := s.speaksOfSimultaneity()
		note(&said.Together, together && !never)
		note(&said.NeverTogether, never)
		note(&said.TuneUpIncluded, s.includesTuneUp())
		if len(r.rows) > 0 && s.order >= r.rows[0].record.order || r.isClosing(s) {
			required, complies := s.verdict()
			note(&said.TestingRequired, required)
			note(&said.Complies, complies && r.isClosing(s))
		}
		r.readClosing(s)
	}
	for i := range margins {
		said.Citations = append(said.Citations, citationsIn(" "+strings.ToLower(margins[i].Text())+" ", func() filing.Place { return margins[i].At })...)
	}
	for _, s := range r.sheets {
		said.Citations = append(said.Citations, citationsIn(" "+strings.ToLower(strings.Join(strings.Fields(s.heading), " "))+" ", func() filing.Place { return s.Rows[0].At })...)
	}
	said.UserDistance = r.userDistance().printed()
}

func (s *sentence) speaksOfSimultaneity() (together, never bool) {
	alone := s.says("at a time", "time-shar", "time shar", "time-division", "time division", "time-multiplex", "time multiplex", "mutually exclusive", "only one transmitter",
		"only one radio", "single transmitter", "one transmitter only", "alternately", "either ") && (!s.says("either ") || s.says("never both", "not both"))
	if !s.cues.Has(vocab.Together) && !alone || s.says("any other", "other antenna or", "other transmitter") && !s.says("simultaneous") {
		return false, false
	}
	clause := s.lower
	for _, joint := range []string{", and ", ", so ", "; ", " therefore", ", thus", ", hence"} {
		for _, part := range strings.Split(clause, joint) {
			if vocab.CuesOf(part).Has(vocab.Together) {
				clause = " " + part + " "
				break
			}
		}
	}
	denied := containsAny(clause, " not ", "cannot", "n't", "n’t", " no ", "never", "unable", "n/a", " none", "unsupported", "impossible", "non-simul", " no. ", "prevent", "disabled")
	if alone || denied && !s.says("not exceed", "not required", "not more than", "no more than", "not be greater", "not greater") {
		return false, true
	}
	return s.says(" can ", " may ", " are ", " will ", " able ", "support", "operate", " transmit ", " transmits ", " yes") && !s.isConditional(), false
}

// includesTuneUp tells a statement about this device's power from the formula's words.
func (s *sentence) includesTuneUp() bool {
	quotes := s.says("power of channel", "power of the channel", "adjusted for", "/(min", "/ (min", "√", "sqrt") || s.isConditional()
	ofPower := s.cues.Has(vocab.Power) || s.cues.Has(vocab.Including) && s.says("figures", "values", "levels")
	return s.cues.Has(vocab.TuneUp|vocab.Tolerance) && s.cues.Has(vocab.Including|vocab.Max|vocab.Upper) && ofPower && !quotes && !s.cues.Has(vocab.Without)
}

func (s *sentence) verdict() (testingRequired, complies bool) {
	if s.isConditional() {
		return false, false
	}
	negated := s.says(" no ", " not ", "'t ", "without", "unnecessary")
	needsTest := s.cues.Has(vocab.Required) && s.cues.Has(vocab.SAR) || s.says("evaluation is required", "testing is required", "test is required", "sar report", "sar tested")
	fails := s.says("does not comply", "not compliant", "not exempt", "not excluded", "does not meet", "not qualify")
	meets := s.says("compl", "meet", "exempt", "excluded", " pass", "satisf", "below the", "less than", "within the")
	return fails || needsTest && !negated && !s.says("exempt from", "excluded from"), !fails && (needsTest && negated || meets && !needsTest)
}

// readClosing notes the figures by which a sentence sums up the rows before it.
func (r *reader) readClosing(s *sentence) {
	if len(s.facts) == 0 || s.cues.Has(vocab.Together|vocab.Total) || s.isConditional() || !slices.ContainsFunc(r.rows, func(c *calculation) bool { return c.record.order < s.order }) {
		return
	}
	_, concludes := s.verdict()
	concludes = concludes || s.facts.last().compared || slices.ContainsFunc(r.sentencesAround(s.order, 2, 0), func(other *sentence) bool { return other.says("conclusion", "summary") })
	for i, f := range s.facts {
		figure := filing.ClosingFigure{Value: f.value, Sentence: s.quoted().Text, IsHighest: s.cues.Has(vocab.Max)}
		switch {
		case f.consumed || f.weak || i > 0 && f.chain == s.facts[i-1].chain && f.Role != vocab.RolePower:
			continue
		case f.Role.Outcome() && r.isFormResult(s):
			continue
		case f.Role == vocab.RoleResult && f.value.Step < 1, f.Role == vocab.RoleDensity:
		case f.Role == vocab.RolePower && concludes && r.isClosing(s) && figure.IsHighest && f.Stage != filing.Measured && f.Stage != filing.Nominal && (f.linear() || len(s.facts.with(vocab.RolePower)) == 1):
		case (f.Role == vocab.RoleLimit || f.Role == vocab.RoleThreshold) && concludes && r.isClosing(s) && (i == 0 || s.facts[i-1].Role != vocab.RoleSum):
			figure.IsLimit, figure.IsHighest = true, false
		default:
			continue
		}
		f.consumed = true
		r.out.Statements.Closing = append(r.out.Statements.Closing, figure)
	}
}

// userDistance is the separation that a filing of safe distances prescribes.
func (r *reader) userDistance() *fact {
	if !slices.ContainsFunc(r.rows, func(c *calculation) bool { return c.Method == rules.MPEDistance }) {
		return nil
	}
	prescribed := r.stream.with(vocab.RoleDistance, vocab.RoleSafeDistance).where(func(f *fact) bool {
		return !f.consumed && !f.weak && !f.sentence.says("larger", "greater of", "sqrt", "√") && f.value.Unit != filing.Inch &&
			f.sentence.says("manual", "instruct", "declared", "keep", "kept", "maintain", "installed", "warning", "specif") && !r.repeatsResult(f.as(vocab.RoleSafeDistance))
	})
	if len(prescribed) == 0 {
		return nil
	}
	// Of one sentence's distances for the public and for workers, the public's is the longer.
	return slices.MaxFunc(prescribed.last().sentence.facts.where(func(f *fact) bool { return slices.Contains(prescribed, f) }), func(a, b *fact) int { return cmp.Compare(a.base, b.base) })
}

// citationsIn finds the references to a regulation in a text in lower case.
func citationsIn(lower string, at func() filing.Place) []filing.Citation {
	var found []filing.Citation
	for _, known := range [...][2]string{{"447498", "KDB 447498"}, {"rss-102", "RSS-102"}, {"rss 102", "RSS-102"}, {"rss102", "RSS-102"},
		{"62311", "EN 62311"}, {"62479", "EN 62479"}, {"50663", "EN 50663"}} {
		for _, rest := range strings.Split(lower, known[0])[1:] {
			citation := filing.Citation{Document: known[1], At: at()}
			switch rest = rest[:min(len(rest), 60)]; known[1] {
			case "KDB 447498":
				citation.Document, citation.Edition = kdbEdition(rest)
			case "RSS-102":
				citation.Edition = numberAfter(rest[:min(len(rest), 30)], "issue", 1)
			default:
				citation.Edition = numberAfter(rest[:min(len(rest), 8)], ":", 4)
			}
			citation.Text = citationText(citation)
			found = append(found, citation)
		}
	}
	return found
}

func kdbEdition(rest string) (document string, edition int) {
	document = "KDB 447498"
	switch part := numberAfter(rest[:min(len(rest), 8)], "d0", 1); part {
	case 1:
		document += " D01"
	case 4:
		document += " D04"
	case 0:
	default:
		return document, 0
	}
	if other := strings.Index(rest, "kdb"); other >= 0 {
		rest = rest[:other]
	}
	return document, numberAfter(rest, "v0", 1)
}

// numberAfter reads so many digits after a marker; 0 if there are none.
func numberAfter(text, marker string, digits int) int {
	_, rest, _ := strings.Cut(text, marker)
	rest = strings.TrimLeft(rest, " ")
	number := 0
	for i := range digits {
		if i >= len(rest) || rest[i] < '0' || rest[i] > '9' {
			return 0
		}
		number = 10*number + int(rest[i]-'0')
	}
	return number
}

func citationText(c filing.Citation) string {
	edition := strconv.Itoa(c.Edition)
	switch {
	case c.Edition == 0:
		return c.Document
	case c.Document == "RSS-102":
		return c.Document + " Issue " + edition
	case strings.HasPrefix(c.Document, "KDB"):
		return c.Document + " v0" + edition
	}
	return c.Document + ":" + edition
}

// startsWithEdition spots the end of a citation that a line break has cut off.
func startsWithEdition(lower string) bool {
	return strings.HasPrefix(lower, " issue ") || strings.HasPrefix(lower, " v0")
}
