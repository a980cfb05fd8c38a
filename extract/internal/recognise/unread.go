package recognise

import (
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// listUnread accounts for everything that looks like a calculation and gave no row.
func (r *reader) listUnread() {
	for _, s := range r.sheets {
		r.unreadInSheet(s)
	}
	calculating := map[string]bool{}
	for _, s := range r.sheets {
		calculating[s.headingWords()] = calculating[s.headingWords()] || s.gaveRow
	}
	for _, s := range slices.Concat(r.sheets, r.setAside) {
		if !s.gaveRow && len(s.lost) == 0 && !s.Headless() && calculating[s.headingWords()] {
			r.unread("a table headed like another that holds a calculation, with cells missing", s.Rows[0].At.Source, s.Rows[0].At, s.OCR)
		}
	}
	for _, s := range r.setAside {
		if r.isUnreadVerdict(s) {
			r.unread("a row with a verdict on exposure whose columns could not be told apart", s.Rows[0].At.Source, s.Rows[0].At, s.OCR)
		}
	}
	if r.context.isAboutExposure {
		r.unreadColumnsOfNumbers()
		for _, s := range r.sentences {
			if reason := r.whyUnread(s); reason != "" {
				r.unread(reason, s.text, s.at(), s.ocr)
			}
		}
	}
	for _, row := range r.unconfirmed {
		isListed := slices.ContainsFunc(r.out.Unread, func(u filing.Unread) bool { return u.At.Page == row.At.Page })
		if !isListed && !slices.ContainsFunc(r.rows, row.restates) {
			r.unread("", row.At.Source, row.At, true)
		}
	}
	for _, picture := range r.pictures {
		if r.mayHoldCalculation(picture) {
			r.out.Unread = append(r.out.Unread, filing.Unread{Reason: "a picture that may hold a calculation: " + picture.Why, At: picture.At})
		}
	}
	for _, row := range r.rows {
		if row.hasForeignThreshold() {
			r.unread("a threshold far below that of any known method: the row may have been misread", row.At.Source, row.Limit.At, row.FromOCR)
		}
	}
	if r.isGuess {
		r.unread("a power and a threshold are printed, but not compared: the row pairs them as a guess", r.rows[0].At.Source, r.rows[0].At, false)
	}
	if len(r.rows) == 0 && len(r.out.Unread) == 0 {
		r.unreadArgument()
	}
}

// maxQuoted bounds the text that goes with an unread part.
const maxQuoted = 200

func (r *reader) unread(reason, text string, at filing.Place, ocr bool) {
	if ocr {
		reason = "read by OCR and not confirmed by its own arithmetic: check by eye"
	}
	if runes := []rune(strings.Join(strings.Fields(text), " ")); len(runes) > maxQuoted {
		text = string(runes[:maxQuoted]) + "..."
	} else {
		text = string(runes)
	}
	r.out.Unread = append(r.out.Unread, filing.Unread{Reason: reason, Text: text, At: at})
}

// whyUnread gives the reason why a sentence looks like a calculation that no row accounts for.
func (r *reader) whyUnread(s *sentence) string {
	if r.isFormResult(s) && !slices.ContainsFunc(s.facts, func(f *fact) bool { return f.consumed }) {
		return "a line labelled like the result of another row, whose figures could not be read"
	}
	for i, f := range s.facts {
		if f.consumed || f.weak || i > 0 && f.chain == s.facts[i-1].chain {
			continue
		}
		switch f.Role {
		case vocab.RoleResult, vocab.RoleDensity:
			if (f.worked || f.Role == vocab.RoleDensity && f.value.Step < 0.1 || s.facts.last().compared) && !r.repeatsResult(f) {
				return "a result whose inputs could not be found"
			}
		case vocab.RoleThreshold:
			if f.compared && s.cues.Has(vocab.Limit|vocab.Exempt|vocab.SAR) && !isOutputPowerLimit(f) && !r.holdsPower(s.facts[:i].with(vocab.RolePower).last()) {
				return "a power compared with a threshold that belongs to no known method"
			}
		case vocab.RolePower:
			if under := latest(r.context.regulators, s.order).cues; under != 0 && s.cues.Has(vocab.Exempt) && len(r.rows) > 0 && !s.isConditional() && !r.hasRowsUnder(under) {
				return "a power said to be exempt under a regulator for which no row was read"
			}
		case vocab.RoleLimit:
			if named := f.Cues & (vocab.ISED | vocab.EU); named != 0 && f.significance() == 1 && len(r.rows) > 0 && !s.isConditional() && !r.hasRowsUnder(named) {
				return "a limit of another regulator that no row was compared with"
			}
		default:
		}
	}
	if slices.ContainsFunc(s.facts, func(f *fact) bool { return f.consumed }) || s.row != nil {
		return ""
	}
	return r.whyLooksWorked(s)
}

func (r *reader) holdsPower(power *fact) bool {
	return power == nil || slices.ContainsFunc(r.rows, func(c *calculation) bool { return sameQuantity(c.used, power) })
}

// whyLooksWorked spots numbers in the shape of a formula or of a table's row, where no label could be read.
func (r *reader) whyLooksWorked(s *sentence) string {
	if !strings.ContainsAny(s.text, "0123456789") {
		return ""
	}
	tokens := lex.Tokens(s.text, r.style)
	decimals, numbers, frequency := 0, 0, false
	for i, token := range tokens {
		if token.Kind != lex.Number {
			continue
		}
		numbers, decimals = numbers+1, decimals+boolRank(token.Figure.Step < 1 && token.Unit == filing.NoUnit)
		frequency = frequency || token.High == nil && (token.Figure.Value > 400 && isCommonFrequency(token.Figure.Value) || token.Figure.Step < 0.01 && token.Figure.Value > 2.4 && isCommonFrequency(1000*token.Figure.Value))
		rooted := i > 0 && (tokens[i-1].Is("√", "sqrt") || i > 1 && tokens[i-1].Is("(", "[") && tokens[i-2].Is("√", "sqrt"))
		if rooted && token.Figure.Step < 0.1 && s.says("=") && len(s.facts.with(vocab.RoleThreshold, vocab.RoleEstimate, vocab.RoleResult, vocab.RoleSafeDistance, vocab.RoleDensity)) == 0 {
			return "a worked formula that could not be followed"
		}
	}
	if s.hasRunOfNumbers && decimals >= 2 && s.cues.Has(vocab.Density|vocab.Result|vocab.Calculated|vocab.Exempt) && r.isAmongExposureWords(s.order) {
		return "a line of results whose columns could not be told apart"
	}
	if numbers >= 4 && decimals >= 2 && 2*numbers > len(tokens) && (frequency || decimals >= 4) && !s.says("/f", "=") && r.isAmongExposureWords(s.order) || s.ocr && decimals >= 2 && numbers >= 3 && len(s.facts) == 0 && !s.says("/f") && frequency {
		return "a line of numbers with no heading that could be read"
	}
	return ""
}

// mayHoldCalculation tells a pasted table or worked formula from a logo, a cover, a signature and a quoted formula or limit table.
func (r *reader) mayHoldCalculation(picture placedPicture) bool {
	if picture.Width > 0 && (picture.Width < 150 || picture.Height < 14) {
		return false
	}
	if picture.PageShare > 0.5 && (picture.At.Page > 1 || len(r.rows) == 0) || len(r.sentences) < 5 && len(r.rows) == 0 {
		return true
	}
	if !r.context.isAboutExposure || !r.isAmongExposureWords(picture.order) && len(r.rows) > 0 {
		return false
	}
	before := r.sentencesAround(picture.order, 1, 0)
	quoted := slices.ContainsFunc(before, func(s *sentence) bool {
		return s.says("formula", "equation", "limit", "table 1", "appendix", "threshold", "signature", "approved", "reviewed", "prepared", "tested by", "photo", "defined", "given by", "gives")
	})
	promised := slices.ContainsFunc(before, func(s *sentence) bool {
		return s.cues.Has(vocab.Result|vocab.Calculated) && len(s.text) < 80 || modeNamed(s.text) != ""
	})
	return len(r.rows) == 0 && r.isAmongExposureWords(picture.order) && (promised || r.context.allRegulators != 0 && len(r.context.allMethods) > 0) || promised && !quoted
}

// shortExhibit is the number of sentences under which a document that cites an exposure rule is about nothing else.
const shortExhibit = 150

// unreadArgument keeps a filing that names a procedure and gives powers from passing as one with no calculation.
func (r *reader) unreadArgument() {
	if !r.context.isAboutExposure {
		return
	}
	cited := len(r.context.allMethods) > 0 || len(r.out.Statements.Citations) > 0 || slices.ContainsFunc(r.sentences, func(s *sentence) bool { return s.says("1.1310", "1.1307", "2.109", "oet") })
	const reason = "powers are given under an exposure rule, but no calculation could be read"
	for _, s := range r.sheets {
		if !s.quoted && (s.hasOutcome() || s.hasRole(vocab.RolePower)) && r.isAmongExposureWords(s.orders[0]) && (cited || s.hasOutcome()) {
			r.unread(reason, s.Rows[0].At.Source, s.Rows[0].At, s.OCR)
			return
		}
	}
	for _, f := range r.stream {
		figure := (f.Role == vocab.RolePower || f.Role == vocab.RoleField) && (cited || len(r.byRole[vocab.RoleThreshold]) > 0) || f.Role == vocab.RoleSafeDistance && f.base != 200 || f.Role == vocab.RoleDensity || f.Role == vocab.RoleResult && f.value.Step < 1
		if figure && !f.weak && (r.isAmongExposureWords(f.sentence.order) || cited && len(r.sentences) < shortExhibit) {
			r.unread(reason, f.sentence.text, f.value.At, f.sentence.ocr)
			return
		}
	}
	// No label could be read, yet the units of a calculation stand among the words of exposure.
	for _, s := range r.sentences {
		if (cited || r.context.speaksOfDensity) && s.says("dbm", "dbi", " mw ", "(mw)", "[mw]", "(w)", "watts") && !s.isConditional() && !s.says("power of channel", "nearest", "power in mw") && r.isAmongExposureWords(s.order) &&
			slices.ContainsFunc(r.sentencesAround(s.order, 0, ownReach), (*sentence).isMostlyNumbers) {
			r.unread(reason, s.text, s.at(), s.ocr)
			return
		}
	}
}

func (r *reader) hasRowsUnder(regulators vocab.Cues) bool {
	return slices.ContainsFunc(r.rows, func(c *calculation) bool { return regulatorOf(c.Method).Has(regulators) })
}

// unreadColumnsOfNumbers lists each run of lines that hold a number apiece and made no table.
func (r *reader) unreadColumnsOfNumbers() {
	const least = 5
	numbers, decimals, words := 0, 0, 0
	for _, s := range r.sentences {
		for _, line := range strings.Split(s.text, "\n") {
			if tokens := lex.Tokens(line[:min(len(line), 24)], r.style); len(tokens) == 1 && tokens[0].Kind == lex.Number && len(line) < 24 {
				numbers, decimals, words = numbers+1, decimals+boolRank(tokens[0].Figure.Step < 1), 0
				if numbers == least && decimals >= 2 && !r.quotesLimitsNear(s.order) && r.isAmongExposureWords(s.order) && !slices.ContainsFunc(s.facts, func(f *fact) bool { return f.consumed }) {
					r.unread("a run of numbers, one to a line, with no heading that could be read", s.text, s.at(), s.ocr)
				}
			} else if words++; words > 1 || len(line) > 24 {
				numbers, decimals = 0, 0
			}
		}
	}
}

// isFormResult reports whether a line has the very label that another block gives its result, and is no mere verdict.
func (r *reader) isFormResult(s *sentence) bool {
	if r.resultLabels == nil {
		r.resultLabels = map[string]bool{}
		for _, row := range r.rows {
			if from := row.outcome.sentence; from != nil && row.record.prose && !row.outcome.worked && !row.outcome.compared && from.isFormLine() {
				r.resultLabels[formLabel(from)] = true
			}
		}
		delete(r.resultLabels, "")
	}
	_, value, _ := strings.Cut(s.text, ":")
	return r.resultLabels[formLabel(s)] && (len(s.facts) > 0 || strings.ContainsAny(value, "#?0123456789") && len(value) < 20)
}

func formLabel(s *sentence) string {
	if label, _, found := strings.Cut(s.lower, ":"); found {
		return label
	}
	return ""
}

// quotesLimitsNear spots the formulas in f that every reprinted table of limits has.
func (r *reader) quotesLimitsNear(order int) bool {
	return slices.ContainsFunc(r.sentencesAround(order, 4, 4), func(s *sentence) bool { return s.says("/f", "f/") })
}

// hasForeignThreshold spots a row that would pass as merely strict, though its threshold is more likely no threshold at all.
func (c *calculation) hasForeignThreshold() bool {
	if c.Result != nil || c.Limit == nil || c.holds || c.Frequency == nil || c.Distance == nil {
		return false
	}
	return 30*c.Limit.Base() < rules.Limit(c.Method, c.Frequency.Base(), c.Distance.Base(), c.Exposure)
}
