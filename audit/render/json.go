// Package render writes reports for people and for programs, one file for each format.
package render

import (
	"encoding/json"
	"io"

	"rfaudit/audit"
)

// JSON writes the reports as one object, with the version of its schema.
func JSON(w io.Writer, reports []audit.Report) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(struct {
		Schema  int            `json:"schema"`
		Reports []audit.Report `json:"reports"`
	}{audit.Schema, append([]audit.Report{}, reports...)})
}
