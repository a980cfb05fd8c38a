// Package limit holds the sizes past which a file is refused.
package limit

import (
	"errors"
	"fmt"
)

// The limits on one file.
const (
	FileBytes     = 200 << 20
	Pages         = 5000
	UnpackedBytes = 1 << 30
	// TextBytes bounds text, CSV and HTML, whose every word is held in memory with its place.
	TextBytes = 64 << 20
	// PartBytes bounds one part of a DOCX or XLSX file, unpacked.
	PartBytes = 200 << 20
	// LineBytes bounds one line of plain text, and one run of text in a DOCX or XLSX file.
	LineBytes = 4 << 20
	// Depth bounds the nesting of markup.
	Depth = 256
	// Cells bounds the slots of all tables together, the empty and the merged ones too.
	Cells = 2_000_000
	// Words bounds the words outside tables, and Lines their lines.
	Words = 4_000_000
	Lines = 500_000
	// Pixels bounds one picture.
	Pixels = 70_000_000
)

// ErrExceeded is wrapped by every error about a limit.
var ErrExceeded = errors.New("over the limit")

// Exceeded words the refusal of a file, as in Exceeded(5000, "pages").
func Exceeded(most int, what string) error {
	return fmt.Errorf("the file is %w of %d %s", ErrExceeded, most, what)
}
