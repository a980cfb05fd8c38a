package extract

import (
	"context"
	"errors"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/pdfium"
	"rfaudit/extract/internal/format/raster"
)

// Annotate gives a copy of a PDF with the comments in it, as a PDF viewer's own highlights and notes.
// A locked file stays locked.
func Annotate(ctx context.Context, data []byte, comments []filing.Comment, o Options) (_ []byte, err error) {
	defer recoverInto(&err)
	if !isPDF(data) || raster.IsImage(data) || startsWith(data, "PK") {
		return nil, errors.New("only a PDF can be marked; save the exhibit as PDF, or take the HTML report")
	}
	file, err := pdfium.Open(ctx, data, o.Password)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return file.Annotated(comments)
}
