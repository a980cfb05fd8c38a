package pdfium

import (
	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/structs"

	"rfaudit/extract/filing"
)

// Annotated adds the comments to the open document, and gives it as a file.
func (f *File) Annotated(comments []filing.Comment) (_ []byte, err error) {
	defer catch(&err)
	notes := map[int]int{}
	for _, comment := range comments {
		comment.Page = min(max(comment.Page, 1), f.pages)
		kind := enums.FPDF_ANNOT_SUBTYPE_HIGHLIGHT
		if len(comment.Boxes) == 0 {
			const size, pitch = 18, 24
			top := float64(8 + pitch*notes[comment.Page])
			kind, comment.Boxes = enums.FPDF_ANNOT_SUBTYPE_TEXT, []filing.Box{{X0: 8, Y0: top, X1: 8 + size, Y1: top + size}}
			notes[comment.Page]++
		}
		f.annotate(kind, comment)
	}
	saved := must(f.engine.FPDF_SaveAsCopy(&requests.FPDF_SaveAsCopy{Document: f.document, Flags: requests.SaveFlagNoIncremental}))
	return *saved.FileBytes, nil
}

func (f *File) annotate(kind enums.FPDF_ANNOTATION_SUBTYPE, comment filing.Comment) {
	page := f.page(comment.Page)
	toDisplay, _, _ := f.display(page)
	toPage := toDisplay.inverse()
	mark := must(f.engine.FPDFPage_CreateAnnot(&requests.FPDFPage_CreateAnnot{Page: page, Subtype: kind})).Annotation
	defer func() { _, _ = f.engine.FPDFPage_CloseAnnot(&requests.FPDFPage_CloseAnnot{Annotation: mark}) }()

	must(f.engine.FPDFAnnot_SetColor(&requests.FPDFAnnot_SetColor{
		Annotation: mark, ColorType: enums.FPDFANNOT_COLORTYPE_Color,
		R: uint(comment.Colour.R), G: uint(comment.Colour.G), B: uint(comment.Colour.B), A: 255,
	}))
	var around filing.Box
	for _, box := range comment.Boxes {
		around = around.Union(box)
		if kind == enums.FPDF_ANNOT_SUBTYPE_HIGHLIGHT {
			must(f.engine.FPDFAnnot_AppendAttachmentPoints(&requests.FPDFAnnot_AppendAttachmentPoints{Annotation: mark, AttachmentPoints: toPage.corners(box)}))
		}
	}
	// A page's own coordinates run upwards.
	rect := toPage.box(float32(around.X0), float32(around.Y0), float32(around.X1), float32(around.Y1))
	must(f.engine.FPDFAnnot_SetRect(&requests.FPDFAnnot_SetRect{Annotation: mark, Rect: structs.FPDF_FS_RECTF{
		Left: float32(rect.X0), Bottom: float32(rect.Y0), Right: float32(rect.X1), Top: float32(rect.Y1),
	}}))
	must(f.engine.FPDFAnnot_SetFlags(&requests.FPDFAnnot_SetFlags{Annotation: mark, Flags: enums.FPDF_ANNOT_FLAG_PRINT}))
	for _, entry := range [][2]string{{"T", comment.Author}, {"Subj", comment.Subject}, {"Contents", comment.Text}} {
		must(f.engine.FPDFAnnot_SetStringValue(&requests.FPDFAnnot_SetStringValue{Annotation: mark, Key: entry[0], Value: entry[1]}))
	}
}

func (m matrix) inverse() matrix {
	det := m.a*m.d - m.b*m.c
	return matrix{m.d / det, -m.b / det, -m.c / det, m.a / det, (m.c*m.f - m.d*m.e) / det, (m.b*m.e - m.a*m.f) / det}
}

// corners are in the order that Acrobat takes: along the top, then along the bottom.
func (m matrix) corners(box filing.Box) structs.FPDF_FS_QUADPOINTSF {
	x1, y1 := m.apply(box.X0, box.Y0)
	x2, y2 := m.apply(box.X1, box.Y0)
	x3, y3 := m.apply(box.X0, box.Y1)
	x4, y4 := m.apply(box.X1, box.Y1)
	return structs.FPDF_FS_QUADPOINTSF{
		X1: float32(x1), Y1: float32(y1), X2: float32(x2), Y2: float32(y2), X3: float32(x3), Y3: float32(y3), X4: float32(x4), Y4: float32(y4),
	}
}
