package review

import (
	"fmt"
	"slices"
	"strings"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// unread lists what could not be compared.
func (d *device) unread() []filing.Unread {
	var parts []filing.Unread
	for _, s := range d.sources {
		add := func(reason string) {
			parts = append(parts, filing.Unread{Reason: reason, At: filing.Place{File: s.File}})
		}
		if s.Error != "" {
			add(s.Error)
			continue
		}
		// A manual matters only for a distance, which an exhibit at 5 mm does not depend on.
		if s.Kind == application.Manual && !slices.ContainsFunc(d.rows, func(r *row) bool { return r.distance() > 5 }) {
			continue
		}
		if gap := d.gapIn(s); gap != "" {
			add(gap)
		}
		for _, part := range s.Unread {
			part.At.File = s.File
			parts = append(parts, part)
		}
	}
	return parts
}

// gapIn says what a document should have given, and did not.
func (d *device) gapIn(s *source) string {
	placed := slices.ContainsFunc(d.radios, func(r *radio) bool {
		return slices.ContainsFunc(r.powers, func(c claim[application.Power]) bool { return c.source == s })
	})
	switch s.Kind {
	case application.TestReport:
		if !placed && s.Referral == nil && !d.isMeasuredElsewhere(s) {
			return "no output power or field strength was found in this test report, so the exhibit's power was not compared with it"
		}
	case application.Antenna:
		if len(s.Gains) == 0 {
			return "no gain was found in this antenna sheet, so the exhibit's gain was not compared with it"
		}
	case application.TuneUp:
		if len(s.Powers) > 0 && !placed && len(d.radios) > 0 {
			return "the powers in this tune-up letter could not be tied to a radio, so the exhibit's were not compared with them"
		}
	case application.SARReport:
		if len(s.Radios) == 0 {
			return "no radio was found in this SAR report"
		}
	case application.Exposure:
		if d.isEvaluated() && s.Report != nil && len(s.Report.Rows)+len(s.Report.Unread)+len(s.Radios) == 0 {
			return "no calculation was found in this exhibit"
		}
	}
	return ""
}

// isMeasuredElsewhere is true of one part of a report whose power is in another, and of a report on other tests of the same radios.
func (d *device) isMeasuredElsewhere(s *source) bool {
	hasPower := func(o *source) bool { return o.Kind == application.TestReport && len(o.Powers) > 0 }
	if s.ReportNumber != "" && slices.ContainsFunc(d.sources, func(o *source) bool { return o.ReportNumber == s.ReportNumber && hasPower(o) && o != s }) {
		return true
	}
	shown := 0
	for _, r := range d.radios {
		if !slices.ContainsFunc(r.mentions, func(m claim[application.Mention]) bool { return m.source == s && m.figure.Tested }) {
			continue
		}
		if shown++; !slices.ContainsFunc(r.powers, func(c claim[application.Power]) bool { return hasPower(c.source) }) {
			return false
		}
	}
	return shown > 0
}

// remarks name what is absent or taken as given.
func (d *device) remarks() []string {
	var remarks, absent []string
	for _, kind := range []application.Kind{application.TestReport, application.Grant, application.TuneUp, application.Antenna, application.Manual} {
		if len(d.ofKind(kind)) == 0 {
			absent = append(absent, kindNames[kind])
		}
	}
	if last := len(absent) - 1; last > 0 {
		absent = append(absent[:last-1], absent[last-1]+" or "+absent[last])
	}
	if len(absent) > 0 {
		remarks = append(remarks, "There is no "+strings.Join(absent, ", ")+" among the documents.")
	}
	for _, s := range d.sources {
		name := capital(s.where(filing.Place{}))
		switch {
		case s.Referral != nil:
			remarks = append(remarks, capital(s.where(s.Referral.At))+" prints no power of its own, and refers to another report.")
		case s.module && s.Kind == application.TestReport:
			remarks = append(remarks, name+" was used for its powers alone; its antenna and FCC ID may not be the host's.")
		case s.Kind == application.TuneUp && len(s.Powers) == 0:
			remarks = append(remarks, "No declared power was found in "+s.where(filing.Place{})+".")
		case s.Kind == application.SARReport:
			remarks = append(remarks, name+" counts as evaluating its radios. Its measurements are not audited.")
		case s.Kind == application.Grant && len(s.Radios) == 0:
			remarks = append(remarks, name+" lists no radio.")
		}
		if s.CoLocation != nil && len(d.radios) > 1 {
			remarks = append(remarks, fmt.Sprintf("%s has a condition on co-location: %q", capital(s.where(s.CoLocation.At)), s.CoLocation.Text))
		}
		for use, sentence := range []*filing.Sentence{s.Worn, s.Held} {
			if sentence != nil {
				remarks = append(remarks, capital(s.where(sentence.At))+" has the device "+[]string{"worn on the body.", "held in the hand."}[use])
			}
		}
	}
	return remarks
}
