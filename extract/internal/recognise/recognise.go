// Package recognise finds the calculations, declarations and statements in a document.
package recognise

import (
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
)

// Filing reads a document.
func Filing(document *doc.Document, _ filing.Assumptions) *filing.Filing {
	unread := filing.Unread{Reason: "no recogniser reads this document"}
	return &filing.Filing{Format: document.Format, Unread: append(document.Unread, unread)}
}
