// Package setting notes what the words of a document say of the rules that it applies, and of who is exposed.
// Its weights are in bits, so that they add to the evidence of a printed limit.
package setting

import (
	"slices"
	"sort"
	"strings"

	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/extract/internal/topic"
	"rfaudit/rules"
)

// Passage is some words, and the token at which they start.
type Passage struct {
	Text  string
	Cues  vocab.Cues
	Token int
}

// Setting is the regulators, methods and people that a document names.
type Setting struct {
	// SpeaksOfExposure is set when any passage does.
	SpeaksOfExposure bool

	regulators  []mention[rules.Regulator]
	methods     []mention[[]rules.Method]
	populations []mention[bool]
	named       map[rules.Regulator]bool
	signed      map[rules.Method]bool
	// onLimb and onBody are set when the device is said to be used there.
	onLimb, onBody bool
	namesWorkers   bool
	isedIssue      int
}

type mention[T any] struct {
	of    T
	token int
	// title is set for a short line that stands apart from any list of standards.
	title bool
}

// latest gives the last mention at or before a token, or else the first after it.
func latest[T any](mentions []mention[T], token int) mention[T] {
	if len(mentions) == 0 {
		return mention[T]{}
	}
	after := sort.Search(len(mentions), func(i int) bool { return mentions[i].token > token })
	return mentions[max(after-1, 0)]
}

// Of reads passages that stand in the order of the document.
func Of(passages []Passage) *Setting {
	s := &Setting{named: map[rules.Regulator]bool{}, signed: map[rules.Method]bool{}}
	for _, p := range passages {
		s.SpeaksOfExposure = s.SpeaksOfExposure || topic.Exposure(p.Text)
		lower := " " + strings.ToLower(p.Text) + " "
		regulators := RegulatorsIn(p.Text, p.Cues)
		for _, regulator := range regulators {
			s.named[regulator] = true
		}
		if len(regulators) == 1 {
			before := latest(s.regulators, p.Token)
			title := len(p.Text) < 80 && !strings.HasSuffix(p.Text, ".") && (before.of == "" || before.of == regulators[0] || p.Token-before.token > 20)
			s.regulators = append(s.regulators, mention[rules.Regulator]{regulators[0], p.Token, title})
		}
		if methods := MethodsIn(p.Text); len(methods) > 0 {
			s.methods = append(s.methods, mention[[]rules.Method]{of: methods, token: p.Token})
			for _, method := range methods {
				s.signed[method] = true
			}
		}
		s.noteUse(lower, p)
	}
	return s
}

func says(text string, phrases ...string) bool {
	return slices.ContainsFunc(phrases, func(phrase string) bool { return strings.Contains(text, phrase) })
}

var withoutStops = strings.NewReplacer(". ", " ", ", ", " ", "; ", " ")

func (s *Setting) noteUse(lower string, p Passage) {
	s.namesWorkers = s.namesWorkers || p.Cues.Has(vocab.Occupational)
	if population := p.Cues & (vocab.Occupational | vocab.Public); population == vocab.Occupational || population == vocab.Public {
		s.populations = append(s.populations, mention[bool]{of: population == vocab.Occupational, token: p.Token})
	}
	if quotesBoth := p.Cues.Has(vocab.Extremity) && says(lower, "1-g", "1g ", "1 g ", "1 - g", "head and trunk"); !quotesBoth {
		limb := p.Cues.Has(vocab.Extremity) && !says(lower, "not limb", "not a limb", "not worn on", "not wrist", "not an extremity", "not for extremit")
		lower = withoutStops.Replace(lower)
		s.onLimb = s.onLimb || limb || says(lower, "handheld", "hand-held", "hand held", "in the hand", " watch", "smartwatch", "bracelet", " ring ")
		s.onBody = s.onBody || !limb && says(lower, "headset", "earbud", "earphone", "headphone", "body-worn", "body worn", "worn on the body", " chest", " head ", " neck", " belt")
	}
	if _, rest, found := strings.Cut(lower, "issue"); found && strings.Contains(lower, "rss") && says(lower, "102") {
		if rest = strings.TrimLeft(rest, " :."); rest != "" && rest[0] >= '2' && rest[0] <= '7' {
			s.isedIssue = max(s.isedIssue, int(rest[0]-'0'))
		}
	}
}

// Names reports whether the document points at a method anywhere.
func (s *Setting) Names(method rules.Method) bool { return s.signed[method] }

// Weight says how much the words speak for a method. Own are the words of the outcome's heading, or of its sentence.
func (s *Setting) Weight(method rules.Method, own Own, token int) float64 {
	weight := 0.0
	credit := func(condition bool, bits float64) {
		if condition {
			weight += bits
		}
	}
	regulator, above := method.Info().Regulator, latest(s.regulators, token)
	credit(slices.Contains(own.Regulators, regulator) && len(own.Regulators) == 1, 24)
	credit(slices.Contains(own.Methods, method), 6)
	credit(above.of == regulator, 5)
	credit(above.of == regulator && above.title && above.token <= token && token-above.token < 150, 8)
	credit(s.named[regulator], 6)
	credit(len(s.named) == 0 && regulator == rules.FCC, 4)
	credit(slices.Contains(latest(s.methods, token).of, method), 3)
	credit(s.signed[method], 3)
	return weight
}

// Own is what the words that belong to one outcome say.
type Own struct {
	Text       string
	Cues       vocab.Cues
	Regulators []rules.Regulator
	Methods    []rules.Method
}

// OwnWords reads the words that belong to one outcome.
func OwnWords(text string) Own {
	cues := vocab.CuesOf(text)
	return Own{text, cues, RegulatorsIn(text, cues), MethodsIn(text)}
}

// Exposure takes a laxer exposure than that of the public's head and trunk only where the words allow it.
// Fitting is the exposure under which the printed limit is right, if fits is set.
func (s *Setting) Exposure(method rules.Method, own Own, token int, fitting rules.Exposure, fits bool) rules.Exposure {
	workers := own.Cues&(vocab.Occupational|vocab.Public) == vocab.Occupational
	if population := own.Cues & (vocab.Occupational | vocab.Public); population != vocab.Occupational && population != vocab.Public {
		workers = latest(s.populations, token).of || fitting.Occupational && !s.mostlyPublic() && s.namesWorkers
	}
	var exposure rules.Exposure
	exposure.Occupational = workers && (fitting.Occupational || !fits && (own.Cues.Has(vocab.Occupational) || !s.mostlyPublic()))
	lower := strings.NewReplacer("(", " ", "\n", " ").Replace(" " + strings.ToLower(own.Text))
	limb := own.Cues.Has(vocab.Extremity)
	if oneGram := says(lower, " 1-g", " 1g", " 1 g", "head", "body"); !oneGram || limb {
		exposure.Extremity = fitting.Extremity && (limb || s.onLimb || !s.onBody) || !fits && limb && !oneGram
	}
	if method.Info().Regulator == rules.ISED {
		if exposure.ISEDIssue = s.isedIssue; says(lower, "issue 5") {
			exposure.ISEDIssue = 5
		} else if says(lower, "issue 4") {
			exposure.ISEDIssue = 4
		} else if exposure.ISEDIssue == 0 && fitting.ISEDIssue == 5 {
			exposure.ISEDIssue = 5
		}
	}
	return exposure
}

// mostlyPublic reports whether the public is the population that the document names most.
func (s *Setting) mostlyPublic() bool {
	lead := 0
	for _, m := range s.populations {
		if lead++; m.of {
			lead -= 2
		}
	}
	return lead > 0
}
