package corrections

import (
	"fmt"
	"slices"
	"strings"

	"rfaudit/cmd/rfaudit/internal/quantity"
	"rfaudit/extract/filing"
)

// Role is what a number can be to a row.
type Role struct {
	Name  string `json:"name"`
	Title string `json:"title"`
	// Units are those that a value in this role can have, the most usual first.
	Units   []filing.Unit `json:"units"`
	example string
}

// None is the role of a figure that no row uses, and the value that takes one from a row.
const None = "none"

var (
	powerUnits   = []filing.Unit{filing.DBm, filing.MW, filing.W, filing.MicroW, filing.DBW}
	lengthUnits  = []filing.Unit{filing.MM, filing.CM, filing.M, filing.Inch, filing.Foot}
	outcomeUnits = []filing.Unit{
		filing.NoUnit, filing.MWPerCM2, filing.WPerM2, filing.MicroWPerCM2, filing.MWPerM2, filing.VPerM, filing.APerM, filing.MicroTesla,
	}
)

// Roles are in the order of a calculation.
var Roles = []Role{
	{"channel", "Channel", []filing.Unit{filing.NoUnit}, "11"},
	{"frequency", "Frequency", []filing.Unit{filing.MHz, filing.GHz, filing.KHz, filing.Hz}, "2437MHz"},
	{"measured", "Measured power", powerUnits, "8dBm"},
	{"nominal", "Nominal power", powerUnits, "8dBm"},
	{"power", "Maximum power", powerUnits, "8dBm"},
	{"tolerance", "Tolerance", []filing.Unit{filing.DB, filing.Percent}, "1dB"},
	{"duty", "Duty cycle", []filing.Unit{filing.Percent, filing.NoUnit, filing.DB}, "50%"},
	{"loss", "Cable loss", []filing.Unit{filing.DB}, "1dB"},
	{"gain", "Antenna gain", []filing.Unit{filing.DBi, filing.DBd, filing.NoUnit}, "2dBi"},
	{"field", "Field strength at 3 m", []filing.Unit{filing.DBuVPerM}, "95.2dBuV/m"},
	{"eirp", "EIRP", powerUnits, "8dBm"},
	{"erp", "ERP", powerUnits, "8dBm"},
	{"distance", "Distance", lengthUnits, "5mm"},
	{"result", "Result", slices.Concat(outcomeUnits, lengthUnits), "0.02mW/cm2"},
	{"limit", "Limit or threshold", slices.Concat(outcomeUnits, powerUnits), "1mW/cm2"},
	{"ratio", "Share of the limit", []filing.Unit{filing.NoUnit, filing.Percent}, "2%"},
}

func roleNamed(name string) (Role, error) {
	var names []string
	for _, role := range Roles {
		if role.Name == name {
			return role, nil
		}
		names = append(names, role.Name)
	}
	return Role{}, fmt.Errorf("%q is not one of %s", name, strings.Join(names, ", "))
}

// read takes a typed value for a printed one.
func (r Role) read(text string) (*filing.Value, error) {
	value, err := quantity.In(r.Units, r.Name, r.example, strings.TrimPrefix(strings.TrimSpace(text), "±"))
	if err != nil {
		return nil, err
	}
	if value.Base() == 0 && slices.Contains([]string{"frequency", "duty", "gain", "limit"}, r.Name) {
		return nil, fmt.Errorf("%s %q is out of range", r.Name, text)
	}
	value.Origin = filing.Own
	return value, nil
}

// holder is a row, or a declaration, which has no row.
type holder struct {
	*filing.Transmitter
	row *filing.Row
}

func holderOf(row *filing.Row) holder { return holder{&row.Transmitter, row} }

type slot struct {
	role  string
	value **filing.Value
}

// slots are the places that hold one value each.
func (h holder) slots() []slot {
	slots := []slot{
		{"channel", &h.Channel}, {"frequency", &h.Frequency}, {"tolerance", &h.Tolerance}, {"duty", &h.Duty},
		{"loss", &h.Loss}, {"field", &h.Field}, {"distance", &h.Distance},
		{"", &h.ToleranceBelow}, {"", &h.Antennas}, {"", &h.FieldDistance},
	}
	if row := h.row; row != nil {
		slots = append(slots, slot{"result", &row.Result}, slot{"limit", &row.Limit}, slot{"ratio", &row.Ratio},
			slot{"", &row.EstimatedSAR}, slot{"", &row.RootOfFrequency})
	}
	return slots
}

func roleOfPower(p filing.Power) string {
	switch {
	case p.Kind == filing.EIRP, p.Kind == filing.ERP:
		return string(p.Kind)
	case p.Stage == filing.Measured, p.Stage == filing.Nominal:
		return string(p.Stage)
	}
	return "power"
}

func powerInRole(role string, v filing.Value) filing.Power {
	switch role {
	case "eirp", "erp":
		return filing.Power{Value: v, Kind: filing.PowerKind(role)}
	case "measured", "nominal":
		return filing.Power{Value: v, Kind: filing.Conducted, Stage: filing.PowerStage(role)}
	}
	return filing.Power{Value: v, Kind: filing.Conducted, Stage: filing.Maximum}
}

// Held is a value in its role, which is empty where no correction can name it.
type Held struct {
	filing.Value
	Role string
}

// ValuesOf lists the values of a row.
func ValuesOf(row *filing.Row) []Held { return holderOf(row).values() }

// Declared lists the values of a declaration.
func Declared(t *filing.Transmitter) []Held { return holder{Transmitter: t}.values() }

func (h holder) values() []Held {
	var held []Held
	for _, s := range h.slots() {
		if *s.value != nil {
			held = append(held, Held{**s.value, s.role})
		}
	}
	if h.Band != nil {
		held = append(held, Held{h.Band.Low, "frequency"}, Held{h.Band.High, "frequency"})
	}
	for _, p := range h.Powers {
		held = append(held, Held{p.Value, roleOfPower(p)})
	}
	for _, g := range h.Gains {
		held = append(held, Held{g.Value, "gain"})
	}
	return held
}

// replace puts what change makes of each value in its place.
func (h holder) replace(change func(filing.Value) filing.Value) {
	for _, s := range h.slots() {
		if *s.value != nil {
			*s.value = new(change(**s.value))
		}
	}
	if h.Band != nil {
		h.Band = &filing.Band{Low: change(h.Band.Low), High: change(h.Band.High)}
	}
	for i := range h.Powers {
		h.Powers[i].Value = change(h.Powers[i].Value)
	}
	for i := range h.Gains {
		h.Gains[i].Value = change(h.Gains[i].Value)
	}
	if h.row != nil && h.row.Used != nil {
		used := *h.row.Used
		used.Value = change(used.Value)
		h.row.Used = &used
	}
}

// take removes the values that match, and gives the last of them.
func take(h holder, matches func(*filing.Value) bool) (taken *filing.Value) {
	takes := func(v filing.Value) bool {
		if !matches(&v) {
			return false
		}
		taken = &v
		return true
	}
	for _, s := range h.slots() {
		if *s.value != nil && takes(**s.value) {
			*s.value = nil
		}
	}
	if h.Band != nil && (takes(h.Band.Low) || takes(h.Band.High)) {
		h.Band = nil
	}
	h.Powers = slices.DeleteFunc(h.Powers, func(p filing.Power) bool { return takes(p.Value) })
	h.Gains = slices.DeleteFunc(h.Gains, func(g filing.Gain) bool { return takes(g.Value) })
	if h.row != nil && h.row.Used != nil && matches(&h.row.Used.Value) {
		h.row.Used = nil
		h.useLastPower()
	}
	return taken
}

// give adds a value in a role. It replaces the one that is there, unless that is a power or a gain of the same line.
func (h holder) give(role string, v filing.Value) {
	if i := slices.IndexFunc(h.slots(), func(s slot) bool { return s.role == role }); i >= 0 {
		*h.slots()[i].value = &v
		return
	}
	switch role {
	case "result", "limit", "ratio":
	case "gain":
		h.Gains = slices.DeleteFunc(h.Gains, func(g filing.Gain) bool { return g.Origin != filing.Own })
		h.Gains = append(h.Gains, filing.Gain{Value: v})
	default:
		// Powers stay in printed order, which is that of the calculation.
		after := slices.IndexFunc(h.Powers, func(p filing.Power) bool { return sameLine(p.At, v.At) && p.At.Offset > v.At.Offset })
		if after < 0 {
			after = len(h.Powers)
		}
		h.Powers = slices.Insert(h.Powers, after, powerInRole(role, v))
		if h.row != nil && (h.row.Used == nil || after == len(h.Powers)-1) {
			h.useLastPower()
		}
	}
}

func (h holder) useLastPower() {
	if len(h.Powers) > 0 {
		h.row.Used = new(h.Powers[len(h.Powers)-1])
	}
}

// vouch records that the reviewer has seen which number is which, so that the audit does not doubt it.
func (h holder) vouch() {
	h.Unaligned = false
	if h.row != nil && h.row.Proof == "" {
		h.row.Proof = filing.ByLabels
	}
}

// LineOf is the line or table row that a place is on, and is the same for all places on it.
func LineOf(at filing.Place) filing.Place {
	line := filing.Place{Page: at.Page, Sheet: at.Sheet, Table: at.Table, Row: at.Row}
	if at.Cell != "" {
		line.Cell = strings.TrimLeft(at.Cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	} else if at.Row == 0 {
		line.Line = at.Line
	}
	return line
}

func sameLine(a, b filing.Place) bool { return LineOf(a) == LineOf(b) }
