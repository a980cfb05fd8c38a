package process

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"rfaudit/audit"
	"rfaudit/audit/review"
	"rfaudit/extract"
	"rfaudit/extract/application"
)

// Record is what an archive keeps of one file. It has no file name, and no JSON if the file could not be read.
type Record struct {
	Report audit.Report
	Kind   application.Kind
	// JSON is the report, and Document the storedDocument, as the worker encoded them.
	JSON, Document []byte
}

// storedDocument leaves out the report, which is stored once, by itself.
type storedDocument struct {
	review.Document
	Calculates bool `json:"calculates,omitempty"`
}

// Record reads and audits a file for an archive. An error may be the file's, this package's, or the end of ctx.
func (p *Pool) Record(ctx context.Context, job Job) (Record, error) {
	result, err := p.do(ctx, job.request(recordTask), job.Data)
	if err != nil {
		return Record{}, err
	}
	return decodeRecord(result)
}

// ReviewDocument puts a Record's two pieces of JSON together again.
func ReviewDocument(name string, report, document []byte) (review.Document, error) {
	var stored storedDocument
	err := json.Unmarshal(document, &stored)
	if stored.File = name; err == nil && stored.Calculates {
		stored.Report = new(audit.Report)
		err = json.Unmarshal(report, stored.Report)
		stored.Report.File = name
	}
	return stored.Document, err
}

// encodeRecord gives two frames: the report, then the kind and a space before the document.
func encodeRecord(ctx context.Context, r request, data []byte) ([]byte, error) {
	read, facts, calculates, err := extract.ReadWithFacts(ctx, data, r.Read)
	if err != nil {
		return nil, err
	}
	report := audit.Audit("", read, r.Audit)
	stored := storedDocument{review.Document{Facts: *facts}.WithReport(read, report), calculates}
	stored.Report = nil
	encodedReport, reportErr := json.Marshal(report)
	encodedDocument, documentErr := json.Marshal(stored)
	if err := errors.Join(reportErr, documentErr); err != nil {
		return nil, fmt.Errorf("rfaudit failed on this file: %w", err)
	}
	return appendFrames(nil, encodedReport, append([]byte(facts.Kind+" "), encodedDocument...)), nil
}

func decodeRecord(encoded []byte) (Record, error) {
	report, rest, err := readFrames(bytes.NewReader(encoded))
	if err != nil {
		return Record{}, err
	}
	kind, document, _ := bytes.Cut(rest, []byte(" "))
	record := Record{Kind: application.Kind(kind), JSON: report, Document: document}
	err = json.Unmarshal(report, &record.Report)
	return record, err
}
