package quantity

import (
	"fmt"
	"iter"
	"math"
	"strings"

	"rfaudit/extract/filing"
)

// Assume reads the value of one assumption, such as that of "distance", into a.
func Assume(a *filing.Assumptions, name, text string) (err error) {
	switch name {
	case "frequency":
		a.Frequency, err = Frequency(text)
	case "distance":
		a.Distance, err = Distance(text)
	case "gain":
		a.Gain, err = Gain(text)
	case "tolerance":
		a.Tolerance, err = Tolerance(text)
	case "exposure":
		a.Exposure, err = Exposure(text)
	default:
		err = fmt.Errorf("%q cannot be assumed; write NAME=VALUE with frequency, distance, gain, tolerance or exposure", name)
	}
	return err
}

// Pairs yields the names, in lower case, and the values of NAME=VALUE pairs with commas between them.
func Pairs(text string) iter.Seq2[string, string] {
	var pairs []string
	for part := range strings.SplitSeq(text, ",") {
		// A comma that no name follows belongs to the value: 2,4GHz.
		if last := len(pairs) - 1; last >= 0 && !strings.Contains(part, "=") {
			pairs[last] += "," + part
		} else {
			pairs = append(pairs, part)
		}
	}
	return func(yield func(string, string) bool) {
		for _, pair := range pairs {
			if name, value, _ := strings.Cut(pair, "="); !yield(strings.ToLower(strings.TrimSpace(name)), value) {
				return
			}
		}
	}
}

// AssumeAll reads Pairs into a.
func AssumeAll(a *filing.Assumptions, text string) error {
	for name, value := range Pairs(text) {
		if err := Assume(a, name, value); err != nil {
			return err
		}
	}
	return nil
}

// In reads a number in one of the given units. The name and the example are for the error.
func In(units []filing.Unit, name, example, text string) (*filing.Value, error) {
	return kind{name, example, units, 0, math.MaxFloat32}.read(strings.NewReplacer("²", "2", "^2", "2").Replace(text))
}
