// Package quantity reads the values that a user types, such as "2437MHz" or "-3.5 dBm".
// A number needs its unit: a guess between dBm and mW, or mm and cm, would change the verdict.
package quantity

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// kind is a sort of quantity: its units, and the range of what makes sense, in MHz, mW, mm or as a ratio.
type kind struct {
	name, example string
	units         []filing.Unit
	least, most   float64
}

// Frequency reads a frequency in Hz, kHz, MHz or GHz.
func Frequency(text string) (*filing.Value, error) {
	return kind{"frequency", "2437MHz", []filing.Unit{filing.MHz, filing.GHz, filing.KHz, filing.Hz}, 1e-6, 1e7}.read(text)
}

// Power reads a power in dBm, dBW, uW, mW or W.
func Power(text string) (*filing.Value, error) {
	return kind{"power", "8dBm", []filing.Unit{filing.DBm, filing.MW, filing.W, filing.DBW, filing.MicroW}, 1e-20, 1e12}.read(text)
}

// PowerOrField reads a power, or a field strength in dBuV/m.
func PowerOrField(text string) (*filing.Value, error) {
	if !strings.HasSuffix(strings.ToLower(strings.TrimSpace(text)), "v/m") {
		return Power(text)
	}
	return kind{"field strength", "95.2dBuV/m", []filing.Unit{filing.DBuVPerM}, -100, 250}.read(text)
}

// CutTolerance parts "9±1 dBm", or "9 dBm ± 1 dB", into the power and its tolerance, each with its unit.
func CutTolerance(text string) (power, tolerance string) {
	power, tolerance, found := strings.Cut(strings.NewReplacer("+/-", "±", "+-", "±").Replace(text), "±")
	if !found {
		return text, ""
	}
	unit := strings.TrimLeft(tolerance, " .,0123456789")
	number := strings.TrimSuffix(tolerance, unit)
	switch hasUnit := strings.Trim(power, " +-−.,0123456789") != ""; {
	case !hasUnit && strings.HasPrefix(strings.ToLower(unit), "db") && !strings.EqualFold(unit, "dB"):
		return power + unit, number + "dB"
	case unit == "" && strings.Contains(strings.ToLower(power), "db"):
		return power, number + "dB"
	}
	return power, cmp.Or(tolerance, "±")
}

// Distance reads a distance in mm, cm, m, inches or feet.
func Distance(text string) (*filing.Value, error) {
	return kind{"distance", "5mm", []filing.Unit{filing.MM, filing.CM, filing.M, filing.Inch, filing.Foot}, 0, 1e8}.read(text)
}

// Gain reads an antenna gain in dBi or dBd.
func Gain(text string) (*filing.Value, error) {
	return kind{"gain", "2dBi", []filing.Unit{filing.DBi, filing.DBd}, 1e-10, 1e10}.read(text)
}

// Tolerance reads a tune-up tolerance in dB or percent, with or without its ± sign.
func Tolerance(text string) (*filing.Value, error) {
	text = strings.TrimPrefix(strings.TrimPrefix(strings.TrimSpace(text), "±"), "+/-")
	value, err := kind{"tolerance", "1dB", []filing.Unit{filing.DB, filing.Percent}, 0, 1e3}.read(text)
	if err == nil && value.Number < 0 {
		return nil, fmt.Errorf("tolerance %q is negative; give the upper tolerance, such as 1dB", text)
	}
	return value, err
}

// Duty reads a duty cycle in percent.
func Duty(text string) (*filing.Value, error) {
	return kind{"duty cycle", "50%", []filing.Unit{filing.Percent}, 1e-12, 1}.read(text)
}

// Shown writes a value as a user would type it.
func Shown(v filing.Value) string { return strings.TrimSpace(v.Text + " " + string(v.Unit)) }

func (k kind) read(text string) (*filing.Value, error) {
	words := strings.Fields(text)
	for i := 1; i < len(words); i++ {
		if strings.ContainsAny(words[i-1], "0123456789") && strings.IndexAny(words[i], ".,0123456789") == 0 {
			return nil, fmt.Errorf("%s %q has two numbers; give one, such as %s", k.name, text, k.example)
		}
	}
	typed := strings.NewReplacer("−", "-", "µ", "u", "μ", "u").Replace(strings.Join(words, ""))
	unitText := strings.TrimLeft(typed, "+-.,0123456789")
	digits := typed[:len(typed)-len(unitText)]
	if whole, fraction, found := strings.Cut(digits, ","); found && len(fraction) == 3 && strings.Trim(whole, "+-0") != "" {
		return nil, fmt.Errorf("%s %q can be read in two ways; write %s if the comma parts thousands", k.name, text, whole+fraction+unitText)
	}
	digits = strings.Replace(digits, ",", ".", 1)
	number, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return nil, fmt.Errorf("%s %q is not a number with a unit, such as %s", k.name, text, k.example)
	}
	i := slices.IndexFunc(k.units, func(unit filing.Unit) bool { return strings.EqualFold(string(unit), unitText) })
	if i < 0 {
		return nil, fmt.Errorf("%s %q needs one of the units %s, as in %s", k.name, text, k.unitNames(), k.example)
	}
	_, fraction, _ := strings.Cut(digits, ".")
	value := &filing.Value{Text: digits, Number: number, Step: math.Pow10(-len(fraction)), Unit: k.units[i], Origin: filing.Assumed}
	if base := value.Base(); base < k.least || base > k.most {
		return nil, fmt.Errorf("%s %q is out of range", k.name, text)
	}
	return value, nil
}

func (k kind) unitNames() string {
	var names []string
	for _, unit := range k.units {
		if unit != filing.NoUnit {
			names = append(names, string(unit))
		}
	}
	return strings.Join(names, ", ")
}

// Exposure reads who is exposed and where: general, occupational, extremity, an issue of RSS-102, or several of them.
func Exposure(text string) (*rules.Exposure, error) {
	var exposure rules.Exposure
	words := strings.FieldsFunc(strings.NewReplacer("issue ", "issue", "rps ", "rps", "-", "").Replace(strings.ToLower(text)),
		func(r rune) bool { return strings.ContainsRune(" ,+/", r) })
	if len(words) == 0 {
		words = []string{""}
	}
	for _, word := range words {
		switch word {
		case "general", "public", "uncontrolled", "head", "body", "1g":
		case "occupational", "controlled":
			exposure.Occupational = true
		case "extremity", "limb", "10g":
			exposure.Extremity = true
		case "issue4":
			exposure.ISEDIssue = 4
		case "rps3":
			exposure.RPS3 = true
		case "issue5":
			exposure.ISEDIssue = 5
		case "issue6":
			exposure.ISEDIssue = 6
		default:
			return nil, fmt.Errorf("exposure %q is not general, occupational, extremity, issue4, issue5, issue6 or rps3", text)
		}
	}
	return &exposure, nil
}
