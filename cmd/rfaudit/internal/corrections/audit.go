package corrections

import (
	"fmt"
	"maps"
	"slices"

	"rfaudit/audit"
	"rfaudit/cmd/rfaudit/internal/quantity"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// Result is the audit of a corrected filing.
type Result struct {
	Report    audit.Report
	Decisions audit.Decisions
	// Filing is what the report was made from.
	Filing *filing.Filing
}

// Reading adds the set's assumptions to the options that the document is read with. The set may be nil.
func (s *Set) Reading(options extract.Options) (extract.Options, error) {
	if s == nil {
		return options, nil
	}
	for i, c := range slices.Backward(s.Corrections) {
		if c.Assume == nil {
			continue
		}
		for _, name := range slices.Sorted(maps.Keys(c.Assume)) {
			if err := quantity.Assume(&options.Assume, name, c.Assume[name]); err != nil {
				return options, &Error{i + 1, FieldError{name, err}}
			}
		}
		break
	}
	return options, nil
}

// Audit is audit.Audit with the decisions applied. The set may be nil. The filing is not changed.
func (s *Set) Audit(name string, read *filing.Filing, options audit.Options) (result Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = Result{Report: audit.UnreadableReport(name, fmt.Errorf("rfaudit failed on this file: %v", cause))}, nil
		}
	}()
	if s == nil {
		return Result{Report: audit.Audit(name, read, options), Filing: read}, nil
	}
	d := newDraft(read)
	for i, c := range s.Corrections {
		if err := d.apply(c); err != nil {
			return Result{}, &Error{i + 1, err}
		}
	}
	d.settleAccounted()
	result = Result{Report: audit.Audit(name, d.Filing, options), Filing: d.Filing}
	d.keepIDs(&result.Report)
	result.Report.Unread = slices.DeleteFunc(result.Report.Unread, d.isSettled)
	result.Decisions.Corrected = d.corrected
	result.Report.Findings = slices.DeleteFunc(result.Report.Findings, func(finding audit.Finding) bool {
		reason, dismissed := s.Dismisses(finding.Check, finding.Rows, finding.At)
		if dismissed {
			result.Decisions.Dismissed = append(result.Decisions.Dismissed, audit.Dismissed{Finding: finding, Reason: reason})
		}
		return dismissed
	})
	if s.Letter != nil {
		result.Decisions.Letter = s.Letter.Text
	}
	result.Report.Verdict = audit.VerdictOf(&result.Report)
	return result, nil
}

// Dismisses reports whether a finding is set aside, and why. One that has spread to further rows since is not.
func (s *Set) Dismisses(check string, rows []string, at filing.Place) (reason string, dismissed bool) {
	if s == nil {
		return "", false
	}
	for _, c := range s.Corrections {
		named := c.Rows
		if c.Row != "" {
			named = append(slices.Clone(named), c.Row)
		}
		isOther := func(id string) bool { return !slices.Contains(named, id) }
		switch {
		case c.Dismiss != check, c.Radio != nil:
		case c.At != nil && !samePlace(*c.At, at):
		case len(named) > 0 && (len(rows) == 0 || slices.ContainsFunc(rows, isOther)):
		default:
			return c.Reason, true
		}
	}
	return "", false
}

// samePlace tells two pictures of one page apart by their boxes, where both places have one.
func samePlace(a, b filing.Place) bool {
	boxed := a.Box != filing.Box{} && b.Box != filing.Box{}
	return a.String() == b.String() && (!boxed || a.Box.X0 < b.Box.X1 && b.Box.X0 < a.Box.X1 && a.Box.Y0 < b.Box.Y1 && b.Box.Y0 < a.Box.Y1)
}
