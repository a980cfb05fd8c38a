package rows

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
)

// row words a draft as the filing package does.
func (d *draft) row(e *Exhibit, proof filing.Proof) Row {
	facts := d.inputs()
	r := Row{Record: d.record, Token: d.outcome.Token, Accounts: map[int]filing.Account{}}
	r.Transmitter = Transmitter(e.Ledger, d.record, facts)
	r.Method, r.Exposure, r.Proof, r.FromOCR = d.method, d.exposure, proof, d.record.OCR
	if d.record.Table == 0 {
		r.At = e.Ledger.PlaceOf(ledger.Span{From: d.outcome.Token, To: d.outcome.Token + 1})
		r.Label = cmp.Or(d.outcome.Subject, d.power.Subject, r.Label)
	} else if name := d.nameOfOutcome(); name != "" {
		r.Label = strings.TrimSpace(r.Label + " " + name)
	}
	for _, f := range facts {
		r.Accounts[f.Token] = filing.StepFigure
	}
	for _, f := range d.also {
		if f != nil {
			r.Accounts[f.Token] = filing.StepFigure
		}
	}
	for _, c := range []choice{d.power, d.gain, d.distance, d.frequency} {
		if c.Fact != nil {
			r.Accounts[c.Token] = filing.InputFigure
		}
	}
	take := func(f *fact.Fact, account filing.Account) *filing.Value {
		if f == nil {
			return nil
		}
		r.Accounts[f.Token] = account
		value := f.Value
		return &value
	}
	r.Used = d.used(&r.Transmitter)
	if d.outcome.Role != vocab.RoleThreshold && d.outcome.Role != vocab.RolePower {
		r.Result = take(d.outcome, filing.ResultFigure)
	}
	if r.Limit = take(d.limit.Fact, filing.LimitFigure); r.Limit != nil && d.limit.stated {
		r.Limit.Origin = filing.Inherited
	}
	d.mendUnits(&r.Row)
	r.Ratio = take(d.ratio(), filing.StepFigure)
	r.RootOfFrequency = take(d.record.Facts.With(vocab.RoleRoot).Last(), filing.InputFigure)
	if d.outcome.Role == vocab.RoleResult {
		r.EstimatedSAR = take(d.record.Facts.With(vocab.RoleEstimate).First(), filing.StepFigure)
	}
	r.AdmitsExcess = d.admitsExcess()
	assume(&r.Row, e.Assume)
	return r
}

// inputs lists the facts of the row's transmitter: those of its record that go with this outcome, and those taken from elsewhere.
func (d *draft) inputs() fact.List {
	facts := d.record.Facts.Where(func(f *fact.Fact) bool {
		switch f.Role {
		case vocab.RolePower:
			return d.keepsPower(f, d.record)
		case vocab.RoleGain:
			return d.record.Table > 0 || d.gain.Fact == nil && d.nearness(f) > -1 || d.gain.Fact != nil && d.keepsGain(f)
		case vocab.RoleDistance:
			restates := d.distance.Fact != nil && agree(&f.Value, &d.distance.Value) && f.Token > d.distance.Token
			return f == d.distance.Fact || restates || d.outcome.Role == vocab.RoleSafeDistance && d.record.Table > 0
		case vocab.RoleFrequency:
			return f == d.frequency.Fact || d.record.Table > 0 || d.frequency.Fact != nil && f.High != nil && rangeOf(f).Overlaps(d.frequency.value)
		default:
			return !f.Role.Outcome() && !slices.Contains([]vocab.Role{vocab.RoleLimit, vocab.RoleRatio, vocab.RoleEstimate, vocab.RoleRoot, vocab.RoleSum}, f.Role)
		}
	})
	if at := slices.Index(facts, d.power.Fact); at >= 0 && d.power.raised && d.power.Stage == filing.Unstated {
		nominal := *d.power.Fact
		nominal.Stage, facts[at] = filing.Nominal, &nominal
	}
	if at := slices.Index(facts, d.frequency.Fact); at >= 0 && d.record.Table == 0 {
		facts = append(slices.Delete(facts, at, at+1), d.frequency.Fact)
	}
	var stated fact.List
	if d.power.stated {
		stated = d.power.from.Facts.Where(func(f *fact.Fact) bool {
			return f.Role == vocab.RolePower && d.keepsPower(f, d.power.from) || f.Role == vocab.RoleTolerance || f.Role == vocab.RoleDuty || f.Role == vocab.RoleLoss
		})
	}
	if source := d.source; source != nil {
		stated = source.Facts.With(vocab.RolePower, vocab.RoleTolerance, vocab.RoleDuty, vocab.RoleLoss, vocab.RoleField, vocab.RoleFieldDistance)
		if len(facts.With(vocab.RoleGain)) == 0 && !d.gain.stated {
			stated = append(stated, source.Facts.With(vocab.RoleGain)...)
		}
	}
	if d.gain.stated {
		stated = append(stated, d.gain.from.Facts.With(vocab.RoleGain).Where(func(f *fact.Fact) bool {
			return f == d.gain.Fact || f.Linear() != d.gain.Linear() && (f.Column == d.gain.Column || agree(&f.Value, &d.gain.Value))
		})...)
	}
	for _, c := range []choice{d.frequency, d.distance} {
		if c.stated {
			stated = append(stated, c.Fact)
		}
	}
	for i, f := range stated {
		inherited := *f
		inherited.Value.Origin = filing.Inherited
		stated[i] = &inherited
	}
	return append(stated, facts...)
}

// keepsPower tells the powers that lead up to the one used from those of another radio or another outcome.
func (d *draft) keepsPower(f *fact.Fact, record *fact.Record) bool {
	used := d.power.Fact
	if f == used || record.Table == 0 && f.Column == used.Column {
		return true
	}
	if record == d.record && d.isStrangePower(f) {
		return false
	}
	if record.Table > 0 {
		return record != d.record || d.nearness(f) > -1.5 || f.Kind == filing.Conducted && f.Column < d.outcome.Column
	}
	if f.Subject != "" && used.Subject != "" && f.Subject != used.Subject || f.Basis == fact.Operand && f.Token > d.outcome.Token {
		return false
	}
	if agree(&f.Value, &used.Value) {
		return true
	}
	// Of several powers of one description, the row has the one used, or else the highest.
	return !slices.ContainsFunc(record.Facts.With(vocab.RolePower), func(other *fact.Fact) bool {
		isRival := other.Basis != fact.Operand && other.Column != f.Column && !agree(&other.Value, &f.Value)
		isAlike := other.Kind == f.Kind && other.Stage == f.Stage && other.Linear() == f.Linear() && isAveraged(other) == isAveraged(f)
		prevails := agree(&other.Value, &used.Value) || other.Column == used.Column || other.Value.Base() > f.Value.Base()
		return other != f && isRival && isAlike && prevails
	})
}

func (d *draft) keepsGain(f *fact.Fact) bool {
	gains := d.record.Facts.With(vocab.RoleGain).Where(func(other *fact.Fact) bool { return other.Linear() == f.Linear() && other.Basis != fact.Operand })
	isOnlyTwin := len(gains) == 1 && (f.Linear() != d.gain.Linear() || d.gain.Basis == fact.Operand)
	return f.Column == d.gain.Column || f.Basis != fact.Operand && (isOnlyTwin || sameGain(f, d.gain.Fact))
}

func sameGain(a, b *fact.Fact) bool { return math.Abs(a.Value.Base()/b.Value.Base()-1) < 0.02 }

// used gives the power of the formula, which it also finds or adds among the transmitter's.
func (d *draft) used(t *filing.Transmitter) *filing.Power {
	at := slices.IndexFunc(t.Powers, func(p filing.Power) bool { return p.At == d.power.Value.At && p.Text == d.power.Value.Text })
	used := &t.Powers[at]
	if d.power.Basis == fact.Operand || d.source != nil {
		// An operand has no label. It is the stated power that it equals, or else claims to be the last one.
		stated := slices.DeleteFunc(slices.Clone(t.Powers), func(p filing.Power) bool { return p.At == used.At })
		if same := slices.DeleteFunc(slices.Clone(stated), func(p filing.Power) bool { return !agree(&p.Value, &used.Value) }); len(same) > 0 {
			stated = same
		}
		if last := len(stated) - 1; last >= 0 && used.Kind == filing.Conducted && stated[last].Stage != filing.Nominal {
			used.Kind, used.Stage, used.Averaged = stated[last].Kind, stated[last].Stage, stated[last].Averaged
		}
	}
	if !d.power.raised {
		copied := *used
		return &copied
	}
	raised, tolerance := *used, toleranceOf(d.power.Fact, d.recordOf(d.power))
	raised.Stage, raised.Origin = filing.Maximum, filing.Derived
	raised.Number, raised.Step = raised.Unit.FromBase(d.power.value.Mid()), min(raised.Step, tolerance.Step)
	if raised.Unit.Logarithmic() && tolerance.Unit == filing.DB {
		raised.Number = used.Number + tolerance.Number
	} else {
		raised.Step = min(raised.Step, math.Pow10(int(math.Floor(math.Log10(math.Abs(raised.Number)+1e-9)))-2))
	}
	raised.Text = strconv.FormatFloat(raised.Number, 'f', max(0, int(math.Round(-math.Log10(raised.Step)))), 64)
	t.Powers = append(t.Powers, raised)
	return &raised
}

// mendUnits gives a limit with no unit that of its result, and reads a density by its limit where the two differ and only that fits.
func (d *draft) mendUnits(r *filing.Row) {
	if r.Result == nil || r.Limit == nil || d.outcome.Role != vocab.RoleDensity {
		return
	}
	if r.Limit.Unit == filing.NoUnit {
		r.Limit.Unit = r.Result.Unit
	}
	if d.bits == 0 && r.Limit.Unit != r.Result.Unit && lex.IsPerArea(r.Limit.Unit) && lex.IsPerArea(r.Result.Unit) {
		if given := rules.PowerDensity(d.power.value.Mid()*d.gain.value.Mid(), d.distance.value.Mid()); math.Abs(r.Limit.Unit.ToBase(r.Result.Number)/given-1) < 0.02 {
			r.Result.Unit, r.Result.Misprint = r.Limit.Unit, r.Result.Unit
		}
	}
}

// nameOfOutcome gives the position that the heading of one outcome among several names, as "Edge 1" in a turned table.
func (d *draft) nameOfOutcome() string {
	if d.distance.Fact == nil || d.distance.stated || len(d.record.Facts.With(vocab.RoleDistance)) < 2 {
		return ""
	}
	own, other := strings.Fields(d.outcome.Label), strings.Fields(d.distance.Label)
	shared := 0
	for shared < min(len(own), len(other)) && own[shared] == other[shared] {
		shared++
	}
	return strings.Join(own[:shared], " ")
}

// admitsExcess reads the verdict that the filing prints for this outcome.
func (d *draft) admitsExcess() bool {
	if d.record.Table == 0 {
		return d.limit.Fact != nil && d.limit.Value.Bound == ">"
	}
	next := math.MaxInt
	if later := d.record.Facts.Outcomes().Where(func(f *fact.Fact) bool { return f.Column > d.outcome.Column && !slices.Contains(d.also, f) }).First(); later != nil {
		next = later.Column
	}
	return slices.ContainsFunc(d.record.Notes, func(note fact.Note) bool {
		heading, text := vocab.Parse(note.Heading), vocab.Parse(note.Text)
		asksForTest := heading.Cues.Has(vocab.Required) || heading.HasWord("testing") && !heading.Cues.Has(vocab.Exempt)
		switch {
		case note.Column < d.outcome.Column && next != math.MaxInt || note.Column >= next || len(text.Terms) > 4:
			return false
		case text.HasWord("fail", "failed", "exceeds", "exceeded"), text.HasWord("not") && text.Cues.Has(vocab.Exempt|vocab.Verdict):
			return true
		case text.Cues.Has(vocab.Required):
			return !text.HasWord("not", "no")
		}
		return text.HasWord("yes") && asksForTest || text.HasWord("no") && len(text.Terms) == 1 && !asksForTest && heading.Cues.Has(vocab.Exempt|vocab.Verdict)
	})
}

// assume fills the inputs that the filing prints nowhere.
func assume(r *filing.Row, assumed filing.Assumptions) {
	copyOf := func(v *filing.Value) *filing.Value {
		if v == nil {
			return nil
		}
		value := *v
		value.Origin = filing.Assumed
		return &value
	}
	if r.Frequency == nil && r.Band == nil {
		r.Frequency = copyOf(assumed.Frequency)
	}
	if r.Distance == nil && r.Method != rules.MPEDistance {
		r.Distance = copyOf(assumed.Distance)
	}
	if len(r.Gains) == 0 && assumed.Gain != nil {
		r.Gains = []filing.Gain{{Value: *copyOf(assumed.Gain)}}
	}
	if r.Tolerance == nil {
		r.Tolerance = copyOf(assumed.Tolerance)
	}
}

// isStrangePower spots a power far above the one used that nothing ties to the row: one after its outcome, or in a column with no heading.
func (d *draft) isStrangePower(f *fact.Fact) bool {
	above := f.Value.Base() / d.power.value.Hi
	if d.gain.Fact != nil {
		above /= max(d.gain.value.Mid(), 1)
	}
	isFarAbove := above > 30 && f.Stage == filing.Unstated
	switch {
	case isAveraged(d.power.Fact):
		return false
	case d.record.Table > 0:
		return isFarAbove && (f.Basis == fact.Guessed || d.record.Unaligned && f.Kind == filing.Conducted)
	case f.Token < d.outcome.Token:
		return false
	}
	return above > 4 && f.Kind != d.power.Kind || isFarAbove && d.power.Stage == filing.Maximum
}
