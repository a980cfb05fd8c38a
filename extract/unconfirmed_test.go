package extract

import (
	"fmt"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading"
)

func TestBlockThatOCRCannotConfirmIsListed(t *testing.T) {
	const block = `
Frequency | 2412 | MHz
Output power | 100 | mW
Antenna gain | 2.00 | numeric
Distance | 20 | cm
Power density | %s | mW/cm2
Limit | 1.0 | mW/cm2
`
	document := documentOf(t, "RF exposure, 47 CFR 1.1310\n\nFirst antenna\n"+fmt.Sprintf(block, "0.0898")+"\nSecond antenna\n"+fmt.Sprintf(block, "0.0398"))
	for _, table := range tablesOf(document) {
		table.OCR = true
	}
	if read := reading.Filing(document, filing.Assumptions{}); len(read.Rows) != 1 || len(read.Unread) != 1 {
		t.Errorf("%d rows and %d unread parts, want one of each", len(read.Rows), len(read.Unread))
	}
}
