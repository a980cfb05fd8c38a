package vocab

import (
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
)

// Role is the part that a number plays in a calculation.
type Role string

// The roles.
const (
	NoRole            Role = ""
	RoleIgnored       Role = "ignored"
	RoleChannel       Role = "channel"
	RoleFrequency     Role = "frequency"
	RolePower         Role = "power"
	RoleTolerance     Role = "tolerance"
	RoleGain          Role = "gain"
	RoleLoss          Role = "loss"
	RoleDuty          Role = "duty"
	RoleAntennas      Role = "antennas"
	RoleField         Role = "field"
	RoleFieldDistance Role = "field-distance"
	RoleDistance      Role = "distance"
	RoleSafeDistance  Role = "safe-distance"
	RoleRoot          Role = "root-of-frequency"
	// RoleResult is the plain number of the SAR exclusion formula.
	RoleResult  Role = "result"
	RoleDensity Role = "density"
	// RoleLimit goes with a result or a density; RoleThreshold is a power.
	RoleLimit     Role = "limit"
	RoleThreshold Role = "threshold"
	RoleRatio     Role = "ratio"
	RoleEstimate  Role = "estimated-sar"
	RoleSum       Role = "sum"
)

// Known reports whether the role has a part in a calculation.
func (r Role) Known() bool { return r != NoRole && r != RoleIgnored }

// Outcome reports whether the role makes a calculation of the numbers beside it.
func (r Role) Outcome() bool {
	return r == RoleResult || r == RoleDensity || r == RoleSafeDistance || r == RoleThreshold
}

// Meaning is what a label says of its number.
type Meaning struct {
	Role  Role
	Unit  filing.Unit
	Cues  Cues
	Kind  filing.PowerKind
	Stage filing.PowerStage
	// Port counts antenna ports from 1.
	Port int
}

// Meaning gives the role of a number under this label. A unit printed with the number overrules the label's.
func (l *Label) Meaning(unit filing.Unit) Meaning {
	own := unit
	if unit == filing.NoUnit {
		unit = l.Unit
	}
	spelt := l.HasWord("p") && l.HasWord("d") && l.HasWord("f") && strings.Contains(l.Text, "/")
	if own == filing.NoUnit && (l.HasWord("√", "sqrt") || spelt) && !l.Cues.Has(Limit) && !strings.Contains(l.Text, "π") {
		// The units in a formula are those of its operands.
		return Meaning{Role: choose(strings.Contains(l.Text, "/") || l.Cues.Has(Power|Result|Calculated), RoleResult, RoleRoot), Cues: l.Cues}
	}
	meaning := Meaning{Role: l.role(unit), Unit: unit, Cues: l.Cues}
	switch meaning.Role {
	case RolePower:
		meaning.Kind, meaning.Stage, meaning.Port = l.PowerKind(), l.PowerStage(), l.port()
	case RoleGain:
		meaning.Port = l.port()
		if unit == filing.DB || unit == filing.DBm {
			meaning.Unit = filing.DBi
		}
		if l.Cues.Has(Linear) && unit == filing.NoUnit {
			meaning.Unit = lex.Numeric
		}
	default:
	}
	return meaning
}

func (l *Label) role(unit filing.Unit) Role {
	c := l.Cues
	if unit == filing.DBi || unit == filing.DBd {
		return l.gainRole()
	}
	if unit == filing.W && c.Has(Power) && l.HasWord("setting") && len(l.Terms) < 5 {
		return RolePower // a setting in dBm is a register of the test software
	}
	if c.Has(Margin) || l.HasWord("clock", "crystal", "oscillator") || l.last(Unrelated) > max(l.last(Power|Gain|Distance|Frequency|Limit|Result), len(l.Terms)-6) || l.HasWord("spectral", "psd", "spurious") {
		return RoleIgnored
	}
	switch lex.DimensionOf(unit) {
	case lex.Frequency:
		return l.frequencyRole()
	case lex.Power:
		return l.powerRole()
	case lex.Gain:
		if unit == lex.Numeric && !c.Has(Gain|Antenna) && c.Has(Limit|Duty|Result) {
			return l.plainRole()
		}
		return l.gainRole()
	case lex.Length:
		return l.lengthRole()
	case lex.Density:
		if c.Has(Total) && !c.Has(Limit|Power) && !l.HasWord("mimo") || c.All(Total|Together) || l.HasWord("combined", "sum", "aggregate") && !c.Has(Limit) {
			return RoleSum
		}
		return choose(l.namesLimit(Density|Calculated|Result|Field), RoleLimit, RoleDensity)
	case lex.Emission:
		return choose(c.Has(Limit), RoleIgnored, RoleField)
	case lex.Plain:
		return l.plainRole()
	default:
		return l.otherRole(unit)
	}
}

func choose(condition bool, then, otherwise Role) Role {
	if condition {
		return then
	}
	return otherwise
}

// namesLimit reports whether the number is a limit, and not a quantity that the label goes on to name.
func (l *Label) namesLimit(rivals Cues) bool {
	limit := l.last(Limit)
	if limit < 0 {
		return l.HasWord("permissible") && !l.HasWord("exposure") || l.HasWord("requirement") && !l.Cues.Has(rivals)
	}
	return l.last(rivals)-limit <= 4
}

func (l *Label) frequencyRole() Role {
	switch {
	case l.HasWord("√", "sqrt"):
		return choose(l.Cues.Has(Power|Result|Calculated), RoleResult, RoleRoot)
	case l.HasWord("60"):
		return RoleThreshold
	case l.last(Distance) > l.last(Frequency) && l.Cues.Has(Channel):
		return RoleIgnored
	}
	return RoleFrequency
}

func (l *Label) powerRole() Role {
	c := l.Cues
	declared := c.Has(TuneUp|Tolerance|Upper) && !c.Has(Exempt|SAR) && !l.HasWord("threshold", "thresholds") || c.Has(Lower) && l.HasWord("limit")
	switch {
	case l.namesLimit(Power) && !declared, l.HasWord("60") && l.HasWord("f"):
		return RoleThreshold
	case c.Has(Exempt) && !c.Has(Power|TuneUp|Calculated):
		return RoleThreshold
	case l.last(Gain) > l.last(Power) && !c.Has(Power|TuneUp) && len(l.Terms) < 5:
		return RoleGain
	case c.Has(Tolerance) && !c.Has(Max|Power|Including|Nominal|Upper):
		return RoleTolerance
	}
	return RolePower
}

func (l *Label) gainRole() Role {
	return choose(l.last(Limit) >= 0 && l.last(Gain)-l.last(Limit) <= 2 && l.last(Gain) > l.last(Limit), RoleIgnored, RoleGain)
}

func (l *Label) lengthRole() Role {
	c := l.Cues
	switch {
	case l.HasWord("λ", "lambda", "wavelength"):
		return RoleIgnored
	case c.Has(Field|Measured) && !c.Has(Density|Safe|Min) && !l.HasWord("separation"):
		return RoleFieldDistance
	case c.Has(Safe), c.All(Distance|Density) && l.HasWord("mpe") && len(l.Terms) < 6, l.HasWord("√", "sqrt") && strings.Contains(l.Text, "π"):
		return RoleSafeDistance
	case c.All(Distance|Limit) && len(l.Terms) < 14 && !c.Has(Result|Exempt|SAR) && !l.HasWord("threshold", "thresholds"):
		return RoleSafeDistance
	}
	return RoleDistance
}

// otherRole covers dB, per cent and W/kg, which several quantities share.
func (l *Label) otherRole(unit filing.Unit) Role {
	c := l.Cues
	switch {
	case unit == filing.WPerKg && c.Has(Limit):
		return RoleLimit
	case unit == filing.WPerKg:
		return choose(c.Has(Total), RoleSum, RoleEstimate)
	case unit == lex.Foreign:
		return RoleIgnored
	}
	switch last := l.last(Loss | Duty | OverTime | Tolerance | TuneUp | Gain); {
	case last < 0:
	case l.Terms[last].Cues.Has(Loss):
		return RoleLoss
	case l.Terms[last].Cues.Has(Duty | OverTime):
		return RoleDuty
	case l.Terms[last].Cues.Has(Tolerance | TuneUp):
		return RoleTolerance
	case l.Terms[last].Cues.Has(Gain) && unit == filing.DB:
		return l.gainRole()
	}
	switch {
	case unit == filing.Percent && c.Has(Ratio|Limit|Density|Result):
		return choose(c.Has(Total), RoleSum, RoleRatio)
	case unit == filing.DB && c.Has(Factor) && !c.Has(Antenna|Port|Total|Directional|Field|Distance):
		return RoleDuty
	case unit == filing.DB && c.Has(Power):
		return RolePower
	}
	return NoRole
}

func (l *Label) plainRole() Role {
	c := l.Cues
	switch {
	case c.Has(Total) && !c.Has(Power|Gain) && !l.HasWord("mimo") && (!c.Has(Limit) || l.last(Ratio) > l.last(Limit) || strings.Contains(l.Text, "/")):
		return RoleSum
	case c.Has(Ratio) && !c.Has(Gain|Duty):
		return choose(l.HasWord("limit") && l.HasWord("ratio", "ratios") && len(l.Terms) <= 3 && !l.HasWord("to") && !strings.Contains(l.Text, "/"), RoleLimit, RoleRatio)
	case c.Has(Limit) && strings.Contains(l.Text, "/") && c.Has(Power|Density|Result) && !l.HasWord("60", "1500", "√"):
		return RoleRatio
	case c.Has(Estimated) && c.Has(SAR):
		return RoleEstimate
	case l.HasWord("√", "sqrt"):
		return choose(c.Has(Power|Result|Calculated|Distance), RoleResult, RoleRoot)
	case l.HasWord("60") && l.HasWord("f"):
		return RoleThreshold
	case c.Has(Limit) && !c.Has(TuneUp):
		return choose(c.Has(Calculated) || l.HasWord("result") && !l.HasWord("limit"), RoleResult, RoleLimit)
	case c.Has(Duty) && !c.Has(Power):
		return RoleDuty
	case c.Has(Count) && c.Has(Antenna|Port) && l.last(Count) < l.last(Antenna|Port):
		return RoleAntennas
	}
	return l.namedRole()
}

// namedRole goes by the quantity that the label names; whole words count before symbols.
func (l *Label) namedRole() Role {
	var words, symbols Cues
	for _, term := range l.Terms {
		if term.Cues.Has(Symbol) {
			symbols |= term.Cues
		} else {
			words |= term.Cues
		}
	}
	for _, c := range []Cues{words, symbols} {
		switch {
		case c.Has(Density):
			return RoleDensity
		case c.Has(Loss):
			return RoleLoss
		case c.Has(Gain) && !c.Has(EIRP|ERP):
			return l.gainRole()
		case c.Has(Tolerance) && !c.Has(Max|Power|Nominal):
			return RoleTolerance
		case c.Has(Power | TuneUp):
			return RolePower
		case c.Has(Distance):
			return l.lengthRole()
		case c.Has(Frequency):
			return RoleFrequency
		case c.Has(Channel):
			return choose(c.Has(Count) && l.HasWord("of", "channels"), RoleIgnored, RoleChannel)
		case c.Has(Result | Calculated), c.Has(Exempt) && !c.Has(Required):
			return RoleResult
		case c.Has(Nominal | Measured):
			return RolePower
		case c.Has(SAR):
			return RoleLimit
		}
	}
	return NoRole
}

// PowerKind says whether the label names a conducted or a radiated power.
func (l *Label) PowerKind() filing.PowerKind {
	c := l.Cues
	radiated := l.last(EIRP | ERP)
	switch {
	case c.Has(Higher), radiated >= 0 && c.Has(Max) && (l.HasWord("p", "or") || c.Has(Conducted)) && !c.Has(Gain):
		return filing.Higher
	case radiated >= 0 && l.last(Conducted) < radiated+3 && l.Terms[radiated].Cues.Has(EIRP):
		return filing.EIRP
	case radiated >= 0 && l.last(Conducted) < radiated+3, c.Has(Radiated) && l.HasWord("effective") && !l.HasWord("isotropic", "isotropically"):
		return filing.ERP
	case c.Has(Radiated) && !c.Has(Conducted), c.All(Power|Gain) && (c.Has(Including) || strings.ContainsAny(l.Text, "+×*·")):
		return filing.EIRP
	}
	return filing.Conducted
}

// PowerStage says whether the label names a measured, a nominal or a highest power.
func (l *Label) PowerStage() filing.PowerStage {
	c := l.Cues
	last := l.last(Nominal | Measured | Max | Upper | Min | Lower)
	var final Cues
	if last >= 0 {
		final = l.Terms[last].Cues
	}
	declared := c.Has(TuneUp | Tolerance)
	switch {
	case declared && c.Has(Without):
		return filing.Nominal
	case final.Has(Min|Lower) && !c.Has(Channel|Distance) && (declared || l.HasWord("limit", "min", "minimum")):
		return filing.Minimum
	case declared && (c.Has(Including) || final.Has(Max|Upper) || strings.Contains(l.Text, "+")):
		return filing.Maximum
	case c.Has(Measured) && (!declared || final.Has(Measured)):
		return filing.Measured
	case c.Has(Nominal) && !c.Has(Max|Upper):
		return filing.Nominal
	case declared, c.Has(Upper) && l.HasWord("limit", "bound"), c.Has(Max) && l.HasWord("specified", "declared", "rated", "target"):
		return filing.Maximum
	}
	return filing.Unstated
}

// port reads "Ant 1", "Chain 0" and "Port B". The numbers only tell ports apart.
func (l *Label) port() int {
	port := 0
	for i, term := range l.Terms[:max(len(l.Terms)-1, 0)] {
		next := l.Terms[i+1].Word
		if !term.Cues.Has(Antenna|Port) && term.Word != "tx" || len(next) != 1 {
			continue
		}
		switch {
		case port > 0 || strings.Contains(l.Text, "+"):
			return 0
		case next[0] >= '0' && next[0] <= '8':
			port = int(next[0]-'0') + 1
		case next[0] >= 'a' && next[0] <= 'd' && l.Text[l.Terms[i+1].Start] < 'a':
			port = int(next[0]-'a') + 1
		}
	}
	return port
}
