package extract

import (
	"context"
	"fmt"
	"slices"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/facts"
	"rfaudit/extract/internal/format/ocr"
	"rfaudit/extract/internal/format/pdf"
	"rfaudit/extract/internal/identity"
)

// ReadFacts reads one document of an application. An empty kind is told from the content.
// The filing is what [Read] gives; it is nil where the document holds no exposure calculation.
// OCR reads only the pages that can matter to a document of its kind.
func ReadFacts(ctx context.Context, data []byte, kind application.Kind, o Options) (_ *application.Facts, _ *filing.Filing, err error) {
	defer recoverInto(&err)
	if kind != "" && !slices.Contains(application.Kinds(), kind) {
		return nil, nil, fmt.Errorf("there is no kind of document %q", kind)
	}
	document, reading, err := readWording(ctx, data, kind, o)
	if err != nil {
		return nil, nil, err
	}
	if reading, err = withScans(ctx, data, document, reading, kind, o); err != nil {
		return nil, nil, err
	}
	if reading.Kind != application.Other && reading.Kind != application.Exposure {
		for _, part := range document.Unread {
			// Text in a font that cannot be decoded has a box, and matters only if the facts were not found without it.
			if reading.Wanting || part.At.Box == (filing.Box{}) {
				reading.Unread = append(reading.Unread, part)
			}
		}
	}
	if !reading.MayCalculate {
		return &reading.Facts, nil, nil
	}
	if reading.Kind != application.Exposure && reading.Kind != application.TestReport {
		o.NoOCR = true
	}
	calculation, err := calculationIn(ctx, data, document, o)
	switch {
	case err != nil:
		return nil, nil, err
	case len(calculation.Rows) > 0 && kind == "" && reading.Kind == application.Other && !reading.Titled:
		reading = factsOf(document, application.Exposure)
	case len(calculation.Rows) == 0 && reading.Kind != application.Exposure && (reading.Kind != application.TestReport || len(calculation.Unread) == 0):
		calculation = nil
	}
	return &reading.Facts, calculation, nil
}

func factsOf(document *doc.Document, kind application.Kind) facts.Reading {
	return facts.Of(document, identity.Of(document), kind)
}

// calculationIn gives what Read does. It spares a PDF the second opening where that could add nothing.
func calculationIn(ctx context.Context, data []byte, document *doc.Document, o Options) (*filing.Filing, error) {
	if document.Format != "pdf" || !isPDF(data) || len(document.Unread) > 0 || o.UsesOCR() {
		return Read(ctx, data, o)
	}
	// Without OCR this only says of each picture why it is not read.
	ocr.Replace(ctx, document, nil, o.NoOCR)
	return filingOf(document, o), nil
}

// readWording reads a file's own text. Starting PDFium takes longer than reading a whole application,
// so it is left out until the fast path has failed, or has missed text and with it the facts.
func readWording(ctx context.Context, data []byte, kind application.Kind, o Options) (*doc.Document, facts.Reading, error) {
	if isPDF(data) && !startsWith(data, "PK") && len(data) <= MaxFileBytes && !isCutOff(data) {
		if document, err := pdf.Read(ctx, data, o.Password); err == nil {
			reading := factsOf(document, kind)
			isDoubtful := reading.Wanting || reading.Kind == application.Other && !reading.Titled
			// The fonts of a tune-up table may have lost their plus-minus signs.
			if reading.Kind != application.TuneUp && (len(document.Unread) == 0 || !isDoubtful) {
				return document, reading, nil
			}
		}
	}
	o.NoOCR = true
	document, err := readDocument(ctx, data, o)
	if err != nil {
		return nil, facts.Reading{}, err
	}
	return document, factsOf(document, kind), nil
}
