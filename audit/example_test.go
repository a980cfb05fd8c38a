package audit_test

import (
	"context"
	"fmt"
	"log"

	"rfaudit/audit"
	"rfaudit/extract"
)

// Read an exhibit, audit it, and list what a reviewer would send back. extract.ReadFile takes a path instead.
func Example() {
	exhibit := []byte(`SAR test exclusion under KDB 447498 D01 v06

| Mode    | Frequency (MHz) | Tune-up power (dBm) | Power (mW) | Distance (mm) | Result | Limit |
|---------|-----------------|---------------------|------------|---------------|--------|-------|
| 802.11b | 2462            | 9±1                 | 7.94       | 5             | 2.49   | 3.0   |
`)
	read, err := extract.Read(context.Background(), exhibit, extract.Options{})
	if err != nil {
		log.Fatal(err)
	}
	report := audit.Audit("exhibit.md", read, audit.Options{})

	fmt.Println("verdict:", report.Verdict)
	for _, row := range report.Rows {
		if row.Reported != nil && row.Recomputed != nil {
			fmt.Printf("%s: printed %v, by the rule %v\n", row.Label, *row.Reported, *row.Recomputed)
		}
	}
	for _, finding := range report.Findings {
		if finding.Severity != audit.Note {
			fmt.Println(finding.Severity, finding.Check)
		}
	}
	// Output:
	// verdict: fail
	// 802.11b: printed 2.49, by the rule 3.1
	// error limit-exceeded
	// warning missing-tolerance
}
