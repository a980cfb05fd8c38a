package audit_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"rfaudit/audit"
	"rfaudit/audit/internal/generate"
)

func TestGeneratedCorrectExhibitRaisesNoWarning(t *testing.T) {
	tryOnSeeds(t, "correct", func(try *trial, seed uint64) error {
		content, layout := generate.NewContent(seed, generate.NoFault), generate.NewLayout(seed)
		report := try.audit(content, layout, content.Document(layout))
		if err := cmp.Or(rowsAreRead(content, report), raisesOnly(generate.NoFault, report)); err != nil {
			return err
		}
		if report.Verdict != audit.Pass {
			return fmt.Errorf("verdict %s, unread %+v", report.Verdict, report.Unread)
		}
		return nil
	})
}

func TestGeneratedFaultIsFoundAndNamed(t *testing.T) {
	tryOnSeeds(t, "fault", func(try *trial, seed uint64) error {
		content, layout := generate.NewContent(seed, faultFor(seed)), generate.NewLayout(seed)
		report := try.audit(content, layout, content.Document(layout))
		if err := rowsAreRead(content, report); err != nil {
			return err
		}
		faulty := report.Rows[content.FaultyRow].ID
		if !slices.ContainsFunc(report.Findings, func(f audit.Finding) bool {
			return f.Check == string(content.Fault) && f.Severity != audit.Note && slices.Contains(f.Rows, faulty)
		}) {
			return fmt.Errorf("%s is not found in %s; findings: %v", content.Fault, faulty, findingKeys(report))
		}
		return raisesOnly(content.Fault, report)
	})
}

func TestGeneratedOrderAndUnitsChangeNoFinding(t *testing.T) {
	tryOnSeeds(t, "order", func(try *trial, seed uint64) error {
		content, layout := generate.NewContent(seed, faultFor(seed/2)), generate.NewLayout(seed)
		want := findingKeys(try.audit(content, layout, content.Document(layout)))
		changed := "order"
		if seed%2 == 0 {
			layout.Order++
		} else {
			layout.Units++
			changed = "units"
		}
		if got := findingKeys(try.audit(content, layout, content.Document(layout))); !slices.Equal(got, want) {
			return fmt.Errorf("with other %s the findings are %v, and were %v", changed, got, want)
		}
		return nil
	})
}

func TestGeneratedDamageNeverPassesWithRowsLost(t *testing.T) {
	tryOnSeeds(t, "damage", func(try *trial, seed uint64) error {
		content, layout := generate.NewContent(seed, generate.NoFault), generate.NewLayout(seed)
		if layout.Shape == generate.KeyValue || layout.Shape == generate.Sentences {
			layout.Shape = generate.OneTable
		}
		document := content.Document(layout)
		damage := generate.Damage(document, seed)
		report := try.audit(content, layout, document)
		silent := report.Verdict == audit.Pass || report.Verdict == audit.NoCalculation
		if printed := len(content.Rows()); silent && len(report.Rows) < printed {
			return fmt.Errorf("%s: verdict %s with %d of %d rows", damage, report.Verdict, len(report.Rows), printed)
		}
		return nil
	})
}

func TestGeneratedFalsifiedFigureNeverPasses(t *testing.T) {
	tryOnSeeds(t, "falsified", func(try *trial, seed uint64) error {
		content, layout := generate.NewContent(seed, generate.NoFault), generate.NewLayout(seed)
		layout.DistanceInProse, layout.MergesCells = false, false // so that the figure is printed
		change := content.Falsify(seed)
		return neverPasses(change, try.audit(content, layout, content.Document(layout)))
	})
}

func TestGeneratedFailingRadioNeverPasses(t *testing.T) {
	tryOnSeeds(t, "radio", func(try *trial, seed uint64) error {
		content, layout := generate.NewContent(seed, generate.NoFault), generate.NewLayout(seed)
		document := content.Document(layout)
		change := generate.AddFailingRadio(&document, content.Method, seed)
		return neverPasses(change, try.audit(content, layout, document))
	})
}

func neverPasses(change string, report audit.Report) error {
	if report.Verdict == audit.Pass || report.Verdict == audit.NoCalculation {
		return fmt.Errorf("%s: verdict %s", change, report.Verdict)
	}
	return nil
}

func TestGeneratedShapeAndWordsChangeNoFinding(t *testing.T) {
	tryOnSeeds(t, "shape", func(try *trial, seed uint64) error {
		content, layout := generate.NewContent(seed, faultFor(seed/3)), generate.NewLayout(seed)
		want := faultKeys(try.audit(content, layout, content.Document(layout)))
		changed := [...]string{"shape", "headings", "footnote marks"}[seed%3]
		switch other := generate.NewLayout(seed + 1000); changed {
		case "shape":
			layout.Shape, layout.Text, layout.PDF = other.Shape, other.Text, other.PDF
		case "headings":
			layout.Wording = other.Wording
		}
		document := content.Document(layout)
		if changed == "footnote marks" {
			generate.AddFootnoteMarks(&document, seed)
		}
		if got := faultKeys(try.audit(content, layout, document)); !slices.Equal(got, want) {
			return fmt.Errorf("with other %s the findings are %v, and were %v", changed, got, want)
		}
		return nil
	})
}

// faultKeys leaves out the notes, some of which speak of the wording itself.
func faultKeys(report audit.Report) []string {
	report.Findings = slices.DeleteFunc(report.Findings, func(f audit.Finding) bool { return f.Severity == audit.Note })
	return append(findingKeys(report), string(report.Verdict))
}

func faultFor(seed uint64) generate.Fault {
	faults := generate.Faults()
	return faults[seed%uint64(len(faults))]
}

func rowsAreRead(content generate.Content, report audit.Report) error {
	truth := content.Rows()
	if len(report.Rows) != len(truth) {
		return fmt.Errorf("%d rows read of %d; verdict %s", len(report.Rows), len(truth), report.Verdict)
	}
	for i, want := range truth {
		got := report.Rows[i]
		if got.Method != content.Method || !readAs(got.FrequencyMHz, want.FrequencyMHz, 1e-9) ||
			!readAs(got.DistanceMM, want.DistanceMM, 1e-9) || !readAs(got.Reported, want.Reported, 1e-9) ||
			!slices.ContainsFunc(want.PowersMW, func(mW float64) bool { return readAs(got.PowerMW, mW, 0.01) }) {
			return fmt.Errorf("%s is read as %s {FrequencyMHz:%v DistanceMM:%v Reported:%v PowerMW:%v}, and is %+v", got.ID, got.Method,
				valueOrNaN(got.FrequencyMHz), valueOrNaN(got.DistanceMM), valueOrNaN(got.Reported), valueOrNaN(got.PowerMW), want)
		}
	}
	return nil
}

func valueOrNaN(x *float64) float64 {
	if x == nil {
		return math.NaN()
	}
	return *x
}

func readAs(got *float64, want, tolerance float64) bool {
	return math.IsNaN(want) || math.Abs(valueOrNaN(got)-want) <= tolerance*want
}

// raisesOnly holds that one fault gives one finding above a note, at its cause.
func raisesOnly(fault generate.Fault, report audit.Report) error {
	for _, finding := range report.Findings {
		if finding.Severity != audit.Note && finding.Check != string(fault) {
			return fmt.Errorf("false alarm (planted: %q) %s %v: %s", fault, finding.Check, finding.Rows, finding.Message)
		}
	}
	return nil
}

func findingKeys(report audit.Report) []string {
	var keys []string
	for _, finding := range report.Findings {
		keys = append(keys, fmt.Sprint(finding.Severity, " ", finding.Check, finding.Rows))
	}
	slices.Sort(keys)
	return keys
}
