package review

import (
	"fmt"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/application"
)

var identityMismatch = check{
	Check: audit.Check{
		ID: "identity-mismatch", Title: "The exhibit carries another FCC ID or IC number", Severity: audit.Warning,
		Explanation: "The exhibit is filed under another FCC ID or IC number than the rest of the application. Citing a module's number is in order, " +
			"and so is a module's own exhibit beside the host's. It is a note when the only other number was read by OCR and differs by a character or two.",
		Clause:  "47 CFR 2.926",
		Example: "The exhibit is headed 2ZZZZ-BC3. The test report and the label have 2ZZZZ-BC4.",
		Remedy:  "Correct the number, and confirm that the exhibit is for this device.",
	},
	run: func(d *device) []Finding {
		var findings []Finding
		for _, s := range d.ofKind(application.Exposure) {
			findings = append(findings, d.mismatch(s, "FCC ID", fccIDOf)...)
			findings = append(findings, d.mismatch(s, "IC number", icOf)...)
		}
		return findings
	},
}

func (d *device) mismatch(exhibit *source, name string, number func(*source) *application.Identifier) []Finding {
	own := number(exhibit)
	hasHostExhibit := slices.ContainsFunc(d.ofKind(application.Exposure), func(s *source) bool { return !s.module })
	if own == nil || exhibit.module && hasHostExhibit {
		return nil
	}
	devices, _ := holdersOf(d.sources, number)
	isOther := func(s *source) bool { return s.Kind != application.Exposure && s.Kind != application.Antenna }
	devices = slices.DeleteFunc(devices, func(h holder) bool { return !slices.ContainsFunc(h.sources, isOther) })
	// An exhibit that also prints the device's number, as one for a family does, is not another device's.
	agrees := func(h holder) bool {
		return sameID(h.id, own) || slices.ContainsFunc(exhibit.Cited, func(id string) bool { return id == h.id.Text && !isNear(id, own.Text) })
	}
	if len(devices) == 0 || slices.ContainsFunc(devices, agrees) {
		return nil
	}
	others := slices.DeleteFunc(slices.Clone(devices[0].sources), func(s *source) bool { return !isOther(s) })
	other := number(others[0])
	finding := Finding{
		Severity: audit.Warning,
		Evidence: []Evidence{{exhibit.File, own.At, own.Line, own.Text}, {others[0].File, other.At, other.Line, other.Text}},
		Message:  fmt.Sprintf("%s has the %s %s, but %s has %s", capital(exhibit.where(own.At)), name, own.Text, others[0].where(other.At), other.Text),
	}
	switch len(others) {
	case 1:
	case 2:
		finding.Message += ", as has one more document"
	default:
		finding.Message += fmt.Sprintf(", as have %d more documents", len(others)-1)
	}
	if finding.Message += "."; name != "FCC ID" {
		finding.Clause = "RSP-100"
	}
	if (own.OCR || devices[0].id.OCR) && isNear(own.Text, other.Text) {
		finding.Severity, finding.Message = audit.Note, finding.Message+" OCR read one of the two, and may have misread it."
	}
	return []Finding{finding}
}
