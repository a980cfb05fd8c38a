package recognise

import (
	"slices"
	"sort"
	"strings"

	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// context is what the words of a document say of the rules that it applies.
type context struct {
	isAboutExposure, speaksOfDensity bool
	// regulators and methods are mentions in reading order; allRegulators and allMethods gather them.
	regulators, methods []mention
	allRegulators       vocab.Cues
	allMethods          []rules.Method
	// populations are the sentences that name the public or workers, but not both.
	populations []mention
	// onLimb and onBody are set when the device is said to be used there.
	onLimb, onBody bool
	isedIssue      int
	// densityOfEIRP is set when the formula is quoted as EIRP over 4πR².
	densityOfEIRP bool
}

type mention struct {
	order   int
	cues    vocab.Cues
	methods []rules.Method
	short   bool
}

// methodSigns are the clauses, names and constants by which a text points at a method, written without spaces
// unless they are words that may stand inside others.
var methodSigns = []struct {
	method rules.Method
	signs  []string
}{
	{rules.SARExclusionPower, []string{"d01", "4.3.1", "exclusionthreshold", "testexclusion", "sarexclusion"}},
	{rules.LowThreshold, []string{"60/f", "60/(f"}},
	{rules.Exempt1mW, []string{"(i)(a)", "1-mw", "1mwexempt", "1mwtestexempt", " option a ", "blanket", "nomorethan1mw"}},
	{rules.ExemptSAR, []string{"(i)(b)", "sar-based", "sarbased", " pth", "(pth", "erp20", " option b ", "d04"}},
	{rules.ExemptMPE, []string{"(i)(c)", "mpe-based", "mpebased", " option c ", "thresholderp", "erpth", "19.2r", "λ/2π"}},
	{rules.ISEDSAR, []string{"2.5.1", "table11", "section6.3", "clause6.3", "§6.3"}},
	{rules.ISEDEIRP, []string{"2.5.2", "0.6834", "section6.6", "clause6.6", "§6.6"}},
	{rules.EULowPower, []string{"62479", "50663", "50371"}},
	{rules.EUMPE, []string{"62311", "1999/519", "50385", "50665"}},
}

var punctuationAsSpace = strings.NewReplacer(":", " ", ",", " ", "\n", " ")

func methodsIn(lower string) []rules.Method {
	squashed := strings.Join(strings.Fields(lower), "")
	spaced := " " + punctuationAsSpace.Replace(lower) + " "
	var methods []rules.Method
	for _, entry := range methodSigns {
		if containsAny(squashed, entry.signs...) || containsAny(spaced, entry.signs...) {
			methods = append(methods, entry.method)
		}
	}
	return methods
}

const anyRegulator = vocab.FCC | vocab.ISED | vocab.EU

// regulatorsIn gives the regulators whose rules a text names. An FCC ID or an IC number names no rule.
func regulatorsIn(lower string, cues vocab.Cues) vocab.Cues {
	found := cues & anyRegulator
	if containsAny(lower, "fcc id", "registration", "accredit") && !containsAny(lower, "kdb", "cfr") {
		found &^= vocab.FCC
	}
	if !containsAny(lower, "rss", "ised", "canad", "safety code", "ic limit", "ic rule", "for ic", " ic)", "(ic") && len(lower) > 6 || containsAny(lower, "registration", "accredit", "registered") {
		found &^= vocab.ISED
	}
	if !containsAny(lower, " eu ", "icnirp", "european", " ce ") {
		found &^= vocab.EU
	}
	if containsAny(lower, "447498", "1.1310", "1.1307", "2.1091", "2.1093", "oet") {
		found |= vocab.FCC
	}
	if containsAny(lower, "62479", "62311", "50663", "50665", "50385", "1999/519", "50371") {
		found |= vocab.EU
	}
	if containsAny(lower, "safety code 6", "0.6834") {
		found |= vocab.ISED
	}
	return found
}

func contextOf(sentences []*sentence, sheets []*sheet, margins []doc.Line) context {
	var c context
	for i := range margins {
		text := margins[i].Text()
		c.isAboutExposure = c.isAboutExposure || vocab.SpeaksOfExposure(text)
		c.allRegulators |= regulatorsIn(" "+strings.ToLower(text)+" ", vocab.CuesOf(text))
	}
	for _, s := range sheets {
		c.isAboutExposure = c.isAboutExposure || vocab.SpeaksOfExposure(s.heading)
	}
	for _, s := range sentences {
		c.isAboutExposure = c.isAboutExposure || vocab.SpeaksOfExposure(s.lower)
		if named := regulatorsIn(s.lower, s.cues); named != 0 {
			c.allRegulators |= named
			if named&(named-1) == 0 {
				c.regulators = append(c.regulators, mention{order: s.order, cues: named, short: len(s.text) < 80 && !strings.HasSuffix(s.text, ".")})
			}
		}
		if methods := methodsIn(s.lower); len(methods) > 0 {
			c.methods = append(c.methods, mention{order: s.order, methods: methods})
			c.allMethods = slices.Compact(slices.Sorted(slices.Values(append(c.allMethods, methods...))))
		}
		c.readUse(s)
	}
	return c
}

func (c *context) readUse(s *sentence) {
	if population := s.cues & (vocab.Occupational | vocab.Public); population == vocab.Occupational || population == vocab.Public {
		c.populations = append(c.populations, mention{order: s.order, cues: population})
	}
	quotesBoth := s.says("1-g", "1g ", "1 g ", "1 - g") && s.cues.Has(vocab.Extremity) || s.says("head and trunk") && s.cues.Has(vocab.Extremity)
	if !quotesBoth {
		c.onLimb = c.onLimb || s.cues.Has(vocab.Extremity) || s.says("handheld", "hand-held", "hand held", "in the hand", " watch", "smartwatch", "bracelet", " ring ")
		c.onBody = c.onBody || !s.cues.Has(vocab.Extremity) && s.says("headset", "earbud", "earphone", "headphone", "body-worn", "body worn", "worn on the body", " chest", " head ", " neck", " belt")
	}
	if at := strings.Index(s.lower, "issue"); at >= 0 && s.says("rss") {
		if rest := strings.TrimLeft(s.lower[at+len("issue"):], " :."); rest != "" && rest[0] >= '2' && rest[0] <= '7' {
			c.isedIssue = max(c.isedIssue, int(rest[0]-'0'))
		}
	}
	c.speaksOfDensity = c.speaksOfDensity || s.says("density", "mw/cm", "w/m", "v/m", "safe distance", "safety distance", "π", "oet", "permissible", "1.1310") || s.says("mpe") && !s.says("mpe-based", "mpe based")
	c.densityOfEIRP = c.densityOfEIRP || containsAny(strings.ReplaceAll(s.lower, " ", ""), "eirp/", "eirp)/", "e.i.r.p./")
}

// latest gives the last mention at or before a place, or else the first after it.
func latest(mentions []mention, order int) mention {
	if len(mentions) == 0 {
		return mention{}
	}
	after := sort.Search(len(mentions), func(i int) bool { return mentions[i].order > order })
	return mentions[max(after-1, 0)]
}

// isHeading reports whether a mention is a title that stands close above a place, apart from any list of standards.
func (c *context) isHeading(m mention, order int) bool {
	before := latest(c.regulators, m.order-1)
	return m.short && m.order <= order && order-m.order <= 8 && (before.order >= m.order || before.cues == m.cues || m.order-before.order > 2)
}
