package extract

import (
	"context"
)

// Text gives the wording of a file in reading order, without its running headers and footers.
// A table row is one line, with " | " between its cells.
func Text(ctx context.Context, data []byte, o Options) (_ string, err error) {
	defer recoverInto(&err)
	document, err := readDocument(ctx, data, o)
	if err != nil {
		return "", err
	}
	return document.String(), nil
}
