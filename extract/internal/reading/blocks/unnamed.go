package blocks

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/passage"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/relation"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
	"rfaudit/rules/interval"
)

const (
	// nearest is how many of the latest facts of each role may be an input.
	nearest = 3
	// margin is the bits by which a fit must beat chance.
	margin = 3.5
)

// NameOutcomes gives the role of an outcome to each figure that a formula yields from the facts before it,
// where its words gave it none or a vaguer one. Earlier are the facts of tables of one line, which may be among those inputs.
func NameOutcomes(l *ledger.Ledger, sentences []passage.Sentence, earlier fact.List) {
	recent := recent{}
	for i := range sentences {
		s := &sentences[i]
		for ; len(earlier) > 0 && earlier[0].Token < s.From; earlier = earlier[1:] {
			recent.add(earlier[0])
		}
		for _, f := range s.Facts {
			recent.add(f)
		}
		for _, f := range s.Facts {
			recent.rename(f)
		}
		s.Loose = slices.DeleteFunc(s.Loose, func(token int) bool {
			f := recent.name(l, token)
			if f != nil {
				at, _ := slices.BinarySearchFunc(s.Facts, token, func(f *fact.Fact, token int) int { return f.Token - token })
				f.Label = l.TextOf(ledger.Span{From: max(s.From, token-6), To: token})
				s.Facts = slices.Insert(s.Facts, at, f)
			}
			return f != nil
		})
	}
}

// recent holds the latest facts of each role.
type recent map[vocab.Role]fact.List

func (r recent) add(f *fact.Fact) {
	if f.Quoted && f.Role != vocab.RoleLimit {
		return
	}
	list := append(r[f.Role], f)
	r[f.Role] = list[max(len(list)-nearest, 0):]
}

// values lists what the latest facts of a role stand for, apart from one, and then some usual values.
func (r recent) values(role vocab.Role, except *fact.Fact, usual ...float64) []interval.Interval {
	var values []interval.Interval
	for _, f := range r[role] {
		value := relation.InputOf(&f.Value)
		if f.High != nil {
			value.Hi = f.High.Base()
		}
		if f != except && f.Value.Unit != filing.NoUnit || role == vocab.RoleGain {
			values = append(values, value)
		}
	}
	if len(values) == 0 || role != vocab.RoleDistance {
		for _, value := range usual {
			values = append(values, interval.Point(value))
		}
	}
	return slices.Compact(values)
}

// proves reports whether some choice of the latest facts gives a printed outcome, beyond chance.
func (r recent) proves(outcome vocab.Role, printed interval.Interval, except *fact.Fact) bool {
	firsts, seconds := r.values(vocab.RoleGain, nil, 1), r.values(vocab.RoleDistance, except, 200)
	switch outcome {
	case vocab.RoleResult:
		firsts, seconds = r.values(vocab.RoleFrequency, nil), r.values(vocab.RoleDistance, except, rules.MinDistanceMM)
	case vocab.RoleSafeDistance:
		seconds = r.values(vocab.RoleLimit, nil)
		for _, frequency := range r.values(vocab.RoleFrequency, nil) {
			seconds = append(seconds, relation.Limit(rules.MPE, frequency, 0, rules.Exposure{}), relation.Limit(rules.MPE, frequency, 0, rules.Exposure{Occupational: true}))
		}
	default:
		// Close to the body a figure is far more often an exclusion value than a density.
		seconds = slices.DeleteFunc(seconds, func(mm interval.Interval) bool { return mm.Hi <= 50 })
	}
	powers, most := r.values(vocab.RolePower, except), 0.0
	for _, power := range powers {
		for _, first := range firsts {
			for _, second := range seconds {
				in := relation.Inputs{Power: power.Mul(first), Distance: second, Limit: second}
				if outcome == vocab.RoleResult {
					in = relation.Inputs{Power: power, Frequency: first, Distance: second}
				}
				most = max(most, in.Evidence(outcome, printed))
			}
		}
	}
	return most >= margin+relation.Chance(len(powers)*len(firsts)*len(seconds))/2+1
}

// isThreshold reports whether a power is some method's threshold at one of the latest frequencies.
func (r recent) isThreshold(f *fact.Fact) bool {
	frequencies, distances := r.values(vocab.RoleFrequency, nil), r.values(vocab.RoleDistance, nil, rules.MinDistanceMM)
	methods := relation.MethodsFor(vocab.RoleThreshold)
	for _, method := range methods {
		for _, frequency := range frequencies {
			for _, distance := range distances {
				bits := relation.Evidence(relation.Limit(method, frequency, distance.Mid(), rules.Exposure{}), relation.OutputOf(&f.Value))
				if method.Needs(rules.FrequencyInput) && bits >= margin+relation.Chance(len(methods)*len(frequencies)*len(distances)) {
					return true
				}
			}
		}
	}
	return false
}

// rename mends the role of a fact whose words fit an input as well as an outcome.
func (r recent) rename(f *fact.Fact) {
	printed := relation.OutputOf(&f.Value)
	was := f.Role
	switch isRound := quoted.InRule(f.Value.Number, f.Value.Unit); {
	case f.Basis == fact.Operand || f.High != nil || isRound:
		return
	case f.Role == vocab.RoleDistance && r.proves(vocab.RoleSafeDistance, printed, f):
		f.Role = vocab.RoleSafeDistance
	case f.Role == vocab.RoleLimit && f.Value.Unit == filing.NoUnit && r.proves(vocab.RoleResult, printed, f):
		f.Role = vocab.RoleResult
	case f.Role == vocab.RoleResult && len(r[vocab.RoleGain]) > 0 && !r.proves(vocab.RoleResult, printed, f) && r.proves(vocab.RoleDensity, printed, f):
		f.Role, f.Value.Unit = vocab.RoleDensity, filing.MWPerCM2
	case f.Role == vocab.RolePower && f.Linear() && !f.Cues.Has(vocab.Conducted|vocab.TuneUp|vocab.Measured) && (!f.Cues.Has(vocab.Power) || f.Cues.Has(vocab.Exempt)) && r.isThreshold(f):
		f.Role, f.Kind, f.Stage = vocab.RoleThreshold, "", filing.Unstated
	default:
		return
	}
	f.Basis = fact.Fitted
	r[was] = r[was].Where(func(other *fact.Fact) bool { return other != f })
}

// name makes an outcome of a figure with no role, if it is one.
func (r recent) name(l *ledger.Ledger, token int) *fact.Fact {
	t := &l.Tokens[token]
	if lex.DimensionOf(t.Unit) != lex.Plain || t.Plus != nil || t.High != nil {
		return nil
	}
	if result := r[vocab.RoleResult].Last(); result != nil && token-result.Token < 4 && (t.Figure.Value == 3 || t.Figure.Value == 7.5) {
		return fact.New(l, token, vocab.Meaning{Role: vocab.RoleLimit}, filing.NoUnit)
	}
	for _, meaning := range []vocab.Meaning{{Role: vocab.RoleResult}, {Role: vocab.RoleDensity, Unit: filing.MWPerCM2}, {Role: vocab.RoleSafeDistance, Unit: filing.CM}} {
		if r.proves(meaning.Role, relation.Output(t.Figure.Value, t.Figure.Step, meaning.Unit), nil) && !quoted.InRule(t.Figure.Value, filing.NoUnit) {
			f := fact.New(l, token, meaning, meaning.Unit)
			f.Basis, f.Column = fact.Fitted, -token
			r.add(f)
			return f
		}
	}
	return nil
}
