package corpus

import (
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/audit/review"
	"rfaudit/corpus/internal/process"
	"rfaudit/corpus/internal/store"
	"rfaudit/extract/application"
)

func isLabReport(m store.Member) bool {
	return m.Kind == application.TestReport || m.Kind == application.SARReport
}

func isEvidence(m store.Member) bool {
	return isLabReport(m) || m.Kind == application.Grant
}

// mostReviewed keeps a number that thousands of files bear, as from a template, from taking the scan's time and memory.
const mostReviewed = 500

// addReview gives the device the verdict of its documents together. Where they cannot be compared, it does not pass.
func addReview(writer *store.Writer, device *store.Device, members []store.Member) {
	members = slices.DeleteFunc(slices.Clone(members), isClutter)
	unclassified := func(m store.Member) bool { return m.Kind == "" && m.Verdict != audit.Unreadable }
	if len(members) == 1 && members[0].Exhibit || !slices.ContainsFunc(members, func(m store.Member) bool { return m.Kind != "" }) {
		return
	}
	var report review.Report
	var err error
	switch {
	case slices.ContainsFunc(members, unclassified):
		err = errors.New("an earlier release audited some of them; scan those again")
	case len(members) > mostReviewed:
		err = fmt.Errorf("there are more than %d", mostReviewed)
	default:
		report, err = reviewOf(writer, members)
	}
	if err != nil {
		device.Verdict = worse(device.Verdict, audit.Incomplete)
		device.Unread = []store.DeviceUnread{{Reason: "the documents were not compared: " + err.Error()}}
		return
	}
	device.Verdict = report.Verdict
	for _, finding := range report.Findings {
		if device.Checks = append(device.Checks, finding.Check); finding.Severity != audit.Note {
			device.Faults = append(device.Faults, finding.Check)
		}
		places := []Evidence{}
		for _, evidence := range finding.Evidence {
			places = append(places, Evidence{evidence.File, evidence.At})
		}
		encoded, _ := json.Marshal(places)
		device.Findings = append(device.Findings, store.DeviceFinding{
			Check: finding.Check, Severity: string(finding.Severity), Message: finding.Message, Evidence: string(encoded),
		})
	}
	for _, part := range report.Unread {
		device.Unread = append(device.Unread, store.DeviceUnread{Reason: part.Reason, Path: part.At.File})
	}
}

// isClutter tells firmware or Thumbs.db, which no review needs, from a document that is damaged or locked.
func isClutter(m store.Member) bool {
	const documents = " .pdf .doc .docx .docm .xls .xlsx .xlsm .rtf .odt .ods .txt .md .csv .htm .html .png .jpg .jpeg .tif .tiff .zip .rar .7z "
	base := filepath.Base(m.Path)
	return m.Verdict == audit.Unreadable &&
		(!strings.Contains(documents, " "+strings.ToLower(filepath.Ext(base))+" ") || strings.HasPrefix(base, ".") || strings.HasPrefix(base, "~$"))
}

func reviewOf(writer *store.Writer, members []store.Member) (_ review.Report, err error) {
	// One device must not end the scan of all others.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("rfaudit failed on them: %v", cause)
		}
	}()
	documents := make([]review.Document, len(members))
	for i, m := range members {
		report, document := writer.Stored(m.ReportID)
		if m.Verdict == audit.Unreadable {
			var unreadable audit.Report
			err = json.Unmarshal(report, &unreadable)
			documents[i] = review.UnreadableDocument(m.Path, errors.New(unreadable.Error))
		} else {
			documents[i], err = process.ReviewDocument(m.Path, report, document)
		}
		if err != nil {
			return review.Report{}, fmt.Errorf("what is stored of %s is damaged: %w", m.Path, err)
		}
	}
	return review.Application(documents, audit.Options{}), nil
}
