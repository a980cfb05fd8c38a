package extract

import (
	"context"
	"slices"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/facts"
)

// ReadWithFacts gives the filing that [Read] does and the facts that [ReadFacts] does, for the cost of opening the file once.
// Calculates is false where ReadFacts would give no filing.
func ReadWithFacts(ctx context.Context, data []byte, o Options) (_ *filing.Filing, _ *application.Facts, calculates bool, err error) {
	defer recoverInto(&err)
	document, err := readDocument(ctx, data, o)
	if err != nil {
		return nil, nil, false, err
	}
	// This comes first, since withScans adds to the document.
	read := filingOf(document, o)

	found := facts.Of(document, read.Identity, "")
	if len(read.Rows) > 0 && found.Kind == application.Other && !found.Titled {
		found = facts.Of(document, read.Identity, application.Exposure)
	}
	if found, err = withScans(ctx, data, document, found, "", o); err != nil {
		return nil, nil, false, err
	}
	if found.Kind != application.Other && found.Kind != application.Exposure {
		found.Unread = append(found.Unread, slices.DeleteFunc(slices.Clone(document.Unread), func(part filing.Unread) bool {
			return !found.Wanting && part.At.Box != (filing.Box{})
		})...)
	}
	calculates = len(read.Rows) > 0 || found.Kind == application.Exposure ||
		found.Kind == application.TestReport && found.MayCalculate && len(read.Unread) > 0
	return read, &found.Facts, calculates, nil
}
