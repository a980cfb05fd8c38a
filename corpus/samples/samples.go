// Package samples holds example filings. Their laboratory, applicant and figures are invented.
package samples

import "embed"

//go:generate go run rfaudit/audit/internal/makesamples

// Files holds the example filings, as PDF files at its top level.
//
//go:embed *.pdf
var Files embed.FS
