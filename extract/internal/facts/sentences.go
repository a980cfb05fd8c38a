package facts

import (
	"slices"
	"strings"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/rules"
)

// sentenceAround gives the tokens from the full stop before a token to the one after it, within a page.
func (r *reader) sentenceAround(token int) ledger.Span {
	const reach = 45
	page := r.Lines[r.Tokens[token].Line].At.Page
	endsBefore := func(i int) bool {
		line := &r.Lines[r.Tokens[i].Line]
		stop := r.Tokens[i-1].Is(".", "。", "!") && r.Gap(i) != "" && !r.Tokens[i].IsFigure() && (r.Tokens[i].Text[0] < 'a' || r.Tokens[i].Text[0] > 'z')
		return stop || line.At.Page != page || r.Lines[r.Tokens[i-1].Line].At.Page != page || i == line.From && (line.Table > 0 || r.Lines[r.Tokens[i-1].Line].Table > 0)
	}
	span := ledger.Span{From: token, To: token + 1}
	for span.From > max(0, token-reach) && !endsBefore(span.From) {
		span.From--
	}
	for span.To < min(len(r.Tokens), token+reach) && !endsBefore(span.To) {
		span.To++
	}
	return span
}

func (r *reader) wordsNear(span ledger.Span, before, after int) words {
	return wordsOf(r.TextOf(ledger.Span{From: max(0, span.From-before), To: min(len(r.Tokens), span.To+after)}))
}

func (r *reader) sentence(span ledger.Span, token int) *filing.Sentence {
	line := r.Lines[r.Tokens[token].Line]
	at := r.PlaceOf(ledger.Span{From: max(span.From, line.From), To: max(min(span.To, line.To), token+1)})
	return &filing.Sentence{Text: shortLine(strings.Join(strings.Fields(r.TextOf(span)), " ")), At: at}
}

// findSentence gives the first sentence that has one of the key words and passes the test.
func (r *reader) findSentence(keys []string, test func(sentence words, span ledger.Span) bool) *filing.Sentence {
	for i := 0; i < len(r.Tokens); i++ {
		if r.Tokens[i].Kind != lex.Word || !r.Tokens[i].Is(keys...) {
			continue
		}
		span := r.sentenceAround(i)
		if test(wordsOf(r.TextOf(span)), span) {
			return r.sentence(span, i)
		}
		i = span.To - 1
	}
	return nil
}

var (
	people        = list(`body, bodies, person*, people, user*, human*, radiator, operator*, head, face, corps, personne*, bystander*, yourself, public, occupant*`)
	keeping       = list(`distance*, separat*, away, at least, minimum, closer, keep, kept, maintain*, more than, greater than, within, spacing, from`)
	radiation     = list(`exposure, exposition, radiat*, rayonnement*, antenna*, antenne*, rf, sar, mpe, transmitter*, radio frequency`)
	exposureWords = list(`exposure, exposition, sar, mpe, radiator, radiation, rayonnement*, absorption`)
	// otherHazards have distances of their own.
	otherHazards = list(`pacemaker*, implant*, medical, hearing aid*, defibrillator*, laser, eyes, screen, heat*, flame*, ventilat*, magnet*, ceiling,
		metal*, component*, pcb, trace*, clearance, wall*, floor, ground, detect*, sensing, cable, height, between antennas, between the antennas, stimulateur*`)
	noRestriction = list(`without restriction*, no restriction*, sans restriction*`)
)

// separations reads the distances that people are told to keep.
func (r *reader) separations() []application.Separation {
	const farthestMM = 20_000
	var found []application.Separation
	for i := 0; i < len(r.Tokens); i++ {
		if token := &r.Tokens[i]; !token.IsFigure() || lex.DimensionOf(token.Unit) != lex.Length {
			continue
		}
		span := r.sentenceAround(i)
		sentence, beside := wordsOf(r.TextOf(span)), r.wordsNear(ledger.Span{From: i, To: i + 1}, min(14, i-span.From), min(14, span.To-i-1))
		figure := printed(r.Ledger, i, r.Tokens[i].Unit)
		isExposure := sentence.has(people) && r.wordsNear(span, 40, 15).has(radiation) || sentence.has(list("exposure, separation distance"))
		if !isExposure || !beside.has(keeping) && !beside.has(people) || beside.has(otherHazards) || sentence.has(otherHazards[:4]) || figure.Base() > farthestMM || figure.Number < 0 {
			continue
		}
		// A short distance decides between mobile and portable, so it must be said to be for exposure.
		if figure.Base() < 190 && !r.wordsNear(span, 60, 25).has(exposureWords) && sentence.count(list("body, separation")) < 2 {
			continue
		}
		// Inches beside centimetres are the same distance, rounded.
		isMetric := func(t ledger.Token) bool {
			return t.IsFigure() && (t.Unit == filing.CM || t.Unit == filing.MM || t.Unit == filing.M)
		}
		if !isMetric(r.Tokens[i]) && slices.ContainsFunc(r.Tokens[max(span.From, i-6):min(span.To, i+6)], isMetric) {
			continue
		}
		found = append(found, application.Separation{Figure: figure, Regulator: r.regulatorNear(span)})
	}
	var regulator rules.Regulator
	if free := r.findSentence([]string{"portable"}, func(sentence words, span ledger.Span) bool {
		regulator = r.regulatorNear(span)
		return sentence.has(noRestriction) && sentence.has(list("exposure, exposition"))
	}); free != nil {
		value := filing.Value{Text: "0", Step: 1, Unit: filing.MM, Origin: filing.Derived, At: free.At}
		found = append(found, application.Separation{Figure: application.Figure{Value: value, Line: free.Text}, Regulator: regulator})
	}
	return found
}

// regulatorNear goes by the sentence, and then by the ones just before it.
func (r *reader) regulatorNear(span ledger.Span) rules.Regulator {
	for _, before := range []int{0, 20, 45} {
		var named []rules.Regulator
		near := r.wordsNear(span, before, 0)
		for i, signs := range []phrases{fccSigns, isedSigns, euSigns} {
			// "Ce" also starts French sentences.
			if near.has(signs) && (i < 2 || !near.has(list("et, de, est"))) {
				named = append(named, []rules.Regulator{rules.FCC, rules.ISED, rules.EU}[i])
			}
		}
		if len(named) > 1 {
			return ""
		}
		if len(named) == 1 {
			return named[0]
		}
	}
	return ""
}

var (
	wornPhrases = list(`worn on, worn around, worn at, worn against, wear it, wear the, wear your, wearing the, wearing it, wearing your, body worn,
		on your wrist, around your neck, to your belt, on your belt, in your pocket, to your clothing, in your ear*, into your ear*`)
	notWorn = list(`not, never, no, avoid, glove*, goggle*, glasses, protect*, strap, esd, tear, mask, helmet, if, phone, smartphone, jewel*`)
	held    = list(`handheld, hand held, in your hand, in the hand`)
)

func (r *reader) worn() *filing.Sentence {
	keys := []string{"worn", "body-worn", "wear", "wearing", "wrist", "neck", "belt", "pocket", "clothing", "ear", "ears"}
	return r.findSentence(keys, func(sentence words, _ ledger.Span) bool { return sentence.has(wornPhrases) && !sentence.has(notWorn) })
}

func (r *reader) held() *filing.Sentence {
	return r.findSentence([]string{"handheld", "hand-held", "hand"}, func(sentence words, _ ledger.Span) bool { return sentence.has(held) && !sentence.has(notWorn) })
}

func (r *reader) coLocation() *filing.Sentence {
	return r.findSentence([]string{"co-located", "colocated", "collocated", "co-location", "located", "conjunction"}, func(sentence words, _ ledger.Span) bool {
		return sentence.has(list("transmitter*, antenna*"))
	})
}

// referral finds where a report leaves the power to a module's report.
func (r *reader) referral() *filing.Sentence {
	keys := []string{"refer", "refers", "referred", "reference", "referenced", "see", "reused", "re-used", "leveraged", "copied", "quoted", "cited", "based"}
	return r.findSentence(keys, func(sentence words, _ ledger.Span) bool {
		return sentence.has(list("module*, modular, original report, original test report, fcc id")) && sentence.has(list("report*, fcc id, test data, results"))
	})
}

var exempting = list(`exempt*, exclu*, negligible, not required, no need, need not, not necessary, deemed to comply, not subject`)

// exempted lists the radios that an exhibit's sentences call exempt.
func (r *reader) exempted() []application.Mention {
	var found []application.Mention
	for i := 0; i < len(r.Tokens); {
		span := r.sentenceAround(i)
		span.From, i = i, span.To
		text := r.TextOf(span)
		if line := r.Lines[r.Tokens[span.From].Line]; line.Table > 0 && len(line.Cells) > 2 || r.Tokens[span.To-1].Line > r.Tokens[span.From].Line+2 || !wordsOf(text).has(exempting) {
			continue
		}
		for _, radio := range application.RadiosNamed(text) {
			found = withMention(found, r.mention(radio, span.From, false))
		}
	}
	return found
}

// exhibitDetector tells whether an exhibit's powers are all called peaks, or all averages. The rules that it quotes speak of time-averages.
func (r *reader) exhibitDetector() application.Detector {
	body := r.outline.body.without("time averaged").without("time average")
	peak := body.has(list("peak output power, peak power, peak conducted, conducted peak, peak rf, peak eirp, pk power, peak tune, quasi peak"))
	average := body.has(list("average power, average output, avg power, av power, average conducted, conducted average, average tune, average eirp, averaged power"))
	switch {
	case peak && !average:
		return application.Peak
	case average && !peak:
		return application.Average
	}
	return ""
}

// testDistances reads the separations at which a report says that SAR was measured, and keeps the least.
func (r *reader) testDistances() []application.Separation {
	const farthestMM = 25
	var least []application.Separation
	for i := range r.Tokens {
		token := &r.Tokens[i]
		if !token.IsFigure() || token.Unit != filing.MM && token.Unit != filing.CM {
			continue
		}
		near, figure := r.wordsNear(ledger.Span{From: i, To: i + 1}, 8, 4), printed(r.Ledger, i, token.Unit)
		isTest := near.has(list("separation, test distance, gap, body worn, hotspot, body sar")) && !near.has(list("probe, sensor, dipole, scan, tip, liquid, thickness, grid, resolution, exclusion"))
		if isTest && figure.Number >= 0 && figure.Base() <= farthestMM && (least == nil || figure.Base() < least[0].Base()) {
			least = []application.Separation{{Figure: figure}}
		}
	}
	return least
}

// namedRadios lists the radios that a SAR report's lines name together with a SAR figure, a frequency or a power.
func (r *reader) namedRadios() []application.Mention {
	s := scanner{Ledger: r.Ledger}
	var found []application.Mention
	for n := range r.Lines {
		line := &r.Lines[n]
		if len(r.Figures(line.Span)) == 0 || len(line.At.Source) > 200 || line.Table == 0 && len(line.Cells) < 2 {
			continue
		}
		c := s.clueIn(line.Span, line.At.Source)
		for _, radio := range c.radios {
			if placed, fits := radio.At(c.low, c.high); fits && !c.several() {
				radio = placed
			}
			if radio.Band != "" {
				found = withMention(found, r.mention(radio, line.From, true))
			}
		}
	}
	return found
}
