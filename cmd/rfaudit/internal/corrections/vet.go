package corrections

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Error is a correction that cannot be applied.
type Error struct {
	// Number counts the corrections of a set from 1.
	Number int
	Cause  error
}

func (e *Error) Error() string { return fmt.Sprintf("correction %d: %v", e.Number, e.Cause) }
func (e *Error) Unwrap() error { return e.Cause }

// FieldError is the fault of one typed value, which a form shows beside that field.
type FieldError struct {
	Field string
	error
}

// vet refuses what is wrong whatever the document.
func (c Correction) vet() error {
	kinds := 0
	for _, given := range []bool{len(c.Set) > 0, c.Remove, len(c.Figures) > 0, len(c.Add) > 0, c.NoCalculation != nil, c.Dismiss != "", c.Assume != nil} {
		if given {
			kinds++
		}
	}
	switch {
	case kinds != 1:
		return errors.New(`give one of "set", "remove", "figures", "add", "no_calculation", "dismiss" and "assume"`)
	case (len(c.Set) > 0 || c.Remove) && c.Row == "":
		return errors.New(`say which "row", such as "r1"`)
	case len(c.Figures) > 0 && c.Value == "" && c.Unit == nil && c.Role == "":
		return errors.New(`give the figures a "value", a "unit" or a "role"`)
	}
	return nil
}

func (c Correction) isAboutOneDocument() bool {
	return c.Assume == nil && (c.Dismiss == "" || c.Row != "" || len(c.Rows) > 0)
}

// VetChecks refuses the dismissal of a check that is not among the known ones, which would do nothing.
func (f *File) VetChecks(known []string) error {
	for _, set := range append([]Set{f.Set}, f.Documents...) {
		for i, c := range set.Corrections {
			if c.Dismiss != "" && !slices.Contains(known, c.Dismiss) {
				return &Error{i + 1, fmt.Errorf("there is no check %q; there are %s", c.Dismiss, strings.Join(known, ", "))}
			}
		}
	}
	return nil
}
