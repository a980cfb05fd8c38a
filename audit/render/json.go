// Package render writes reports for people and for programs, one file for each format.
package render

import (
	"encoding/json"
	"io"

	"rfaudit/audit"
)

// JSON writes the reports as one object, with the version of its schema.
func JSON(w io.Writer, reports []audit.Report) error { return batchOf(reports).JSON(w) }

// JSON is the function of that name, with the reviewer's decisions among each report's fields.
func (b Batch) JSON(w io.Writer) error {
	type decided struct {
		audit.Report
		audit.Decisions
	}
	reports := make([]decided, len(b))
	for i := range b {
		reports[i] = decided{b[i].Report, b[i].Decisions}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Schema  int       `json:"schema"`
		Reports []decided `json:"reports"`
	}{audit.Schema, reports})
}
