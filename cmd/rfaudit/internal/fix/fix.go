// Package fix works out the rows of a filing as they should have been filed.
package fix

import (
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Correction is a filing's table, put right.
type Correction struct {
	Rows []Row
	// Left are the errors and warnings that no corrected arithmetic mends.
	Left []audit.Finding
}

// Row is one row as printed and as it should be.
type Row struct {
	Audited            audit.Row
	Printed, Corrected filing.Row
	// Mends names the checks whose findings the corrected row answers.
	Mends []string
}

// Correct puts right the filing that the report was made from.
func Correct(read *filing.Filing, report audit.Report) Correction {
	correction := Correction{Rows: make([]Row, len(report.Rows))}
	byID := map[string]*Row{}
	before := raised(report)
	for i, audited := range report.Rows {
		row := &correction.Rows[i]
		row.Audited, row.Printed, row.Corrected = audited, read.Rows[i], read.Rows[i]
		if audited.Method.Outcome() == rules.FieldOutcome && audited.Recomputed != nil && audited.Limit != nil {
			row.Corrected = row.correctField()
		} else if audited.Recomputed != nil && audited.Right.PowerMW != nil {
			row.Corrected = row.correct(before[fault{"missing-tolerance", audited.ID}] && !row.gainsTolerance())
		}
		byID[audited.ID] = row
	}
	after := raised(correction.auditInPlace(read))
	for _, finding := range report.Findings {
		mended := len(finding.Rows) > 0
		for _, id := range finding.Rows {
			row := byID[id]
			if row == nil || !isArithmetic(finding.Check) || after[fault{finding.Check, id}] {
				mended = false
			} else if !slices.Contains(row.Mends, finding.Check) {
				row.Mends = append(row.Mends, finding.Check)
			}
		}
		if !mended && finding.Severity != audit.Note {
			correction.Left = append(correction.Left, finding)
		}
	}
	return correction
}

// fault is a check that was raised for a row.
type fault struct{ check, row string }

func raised(report audit.Report) map[fault]bool {
	faults := map[fault]bool{}
	for _, finding := range report.Findings {
		for _, id := range finding.Rows {
			faults[fault{finding.Check, id}] = true
		}
	}
	return faults
}

// auditInPlace audits the filing with the corrected rows in it, so that nothing is called mended that is not:
// a frequency may still contradict its channel, or the measurement table.
func (c *Correction) auditInPlace(read *filing.Filing) audit.Report {
	revised := *read
	revised.Rows = nil
	for _, row := range c.Rows {
		corrected := row.Corrected
		corrected.Channel, corrected.Band = row.Printed.Channel, row.Printed.Band
		// A row is tied to the measurement table by its measured power, which its label need not call so.
		measured := slices.IndexFunc(row.Printed.Powers, func(p filing.Power) bool { return p.Stage == filing.Measured || p.Stage == filing.Unstated })
		if used := row.Printed.Used; measured >= 0 && used != nil && used.Stage == filing.Maximum {
			power := row.Printed.Powers[measured]
			power.Stage = filing.Measured
			corrected.Powers = append([]filing.Power{power}, corrected.Powers...)
		}
		revised.Rows = append(revised.Rows, corrected)
	}
	return audit.Audit("", &revised, audit.Options{})
}

// isArithmetic tells the faults that lie in a row's own calculation. The others may vanish from a corrected row
// merely because it prints less.
func isArithmetic(check string) bool {
	switch check {
	case "result-mismatch", "wrong-frequency", "missing-tolerance", "wrong-power", "tune-up-sum", "unrounded-comparison",
		"conversion-mismatch", "input-mismatch", "unit-mismatch", "wrong-limit", "distance-floor":
		return true
	}
	return false
}
