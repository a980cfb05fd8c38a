package process

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"time"

	"rfaudit/audit"
	"rfaudit/extract"
)

// BatchTime is how long a worker goes on starting the files of a batch, and so keeps finished reports back.
const BatchTime = 250 * time.Millisecond

// Outcome is the audit of one file of a batch.
type Outcome struct {
	Record
	Took time.Duration
}

// AuditBatch audits small files on one core in one exchange, which costs about as much as auditing one of them.
// It gives the outcomes of those that were begun within BatchTime. If the worker dies, or a quarter of the time limit passes,
// it gives none and blames none: the caller finds the culprit by auditing each alone.
func (p *Pool) AuditBatch(ctx context.Context, contents [][]byte, read extract.Options) []Outcome {
	if p.timeout > 0 {
		if p.timeout/4 < 2*BatchTime {
			return nil
		}
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, p.timeout/4)
		defer cancel()
	}
	size := 0
	for _, content := range contents {
		size += 16 + len(content)
	}
	batch := make([]byte, 0, size)
	for _, content := range contents {
		batch = appendFrames(batch, nil, content)
	}
	result, err := p.do(ctx, request{Task: recordTask, Batch: true, Read: read, OneCore: true}, batch)
	if err != nil {
		return nil
	}
	var outcomes []Outcome
	for answers := bytes.NewReader(result); answers.Len() > 0; {
		head, encoded, err := readFrames(answers)
		if err != nil {
			return nil
		}
		outcome := Outcome{Took: time.Duration(binary.LittleEndian.Uint64(head))}
		if failure := head[8:]; len(failure) > 0 {
			outcome.Report = audit.UnreadableReport("", errors.New(string(failure)))
		} else if outcome.Record, err = decodeRecord(encoded); err != nil {
			return nil
		}
		outcomes = append(outcomes, outcome)
	}
	return outcomes
}

// performBatch answers each file with two frames: the time taken followed by the text of an error, then the result.
func performBatch(perform performer, r request, batch []byte) (answers []byte, err error) {
	start := time.Now()
	for files := bytes.NewReader(batch); files.Len() > 0 && time.Since(start) < BatchTime; {
		_, content, err := readFrames(files)
		if err != nil {
			return nil, err
		}
		begun := time.Now()
		result, err := performSafely(perform, r, content)
		head := binary.LittleEndian.AppendUint64(nil, uint64(time.Since(begun)))
		if err != nil {
			head = append(head, err.Error()...)
		}
		answers = appendFrames(answers, head, result)
	}
	return answers, nil
}
