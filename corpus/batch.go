package corpus

import (
	"context"
	"time"

	"rfaudit/corpus/internal/process"
	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/internal/walk"
)

// A batch of small files ends at this many, or when it holds this many bytes.
const (
	largestBatch = 256
	batchBytes   = 1 << 20
)

// smallestShare is the batch that a worker may take however few files are waiting.
const smallestShare = 16

// takeAll feeds one worker until the files end. Batches grow only while files are quick,
// so that slow ones are shared evenly among the workers.
func (s *scan) takeAll(ctx context.Context, stop context.CancelCauseFunc, files <-chan walk.File) {
	buffer := make([]byte, inlineSize)
	size := 1
	for first := range files {
		// Few files wait when the walk is nearly over, and the workers should end together.
		share := max(len(files)/s.options.Jobs, smallestShare)
		batch := gather(first, files, min(size, share))
		start := time.Now()
		for _, file := range s.takeTogether(ctx, batch) {
			if ctx.Err() == nil {
				if err := s.take(ctx, file, buffer); err != nil {
					stop(err)
				}
			}
		}
		for _, file := range batch {
			file.Release()
		}
		fitting := int(time.Duration(len(batch)) * process.BatchTime / (time.Since(start) + 1))
		size = max(1, min(fitting*3/4, 2*size, largestBatch))
	}
}

// gather adds the files that are waiting, up to the first that is not small. It must not wait for more:
// the walk may be waiting for these to be released.
func gather(first walk.File, files <-chan walk.File, size int) []walk.File {
	batch := []walk.File{first}
	for held := first.Size; len(batch) < size && held < batchBytes && batch[len(batch)-1].Size <= inlineSize; {
		select {
		case file, open := <-files:
			if !open {
				return batch
			}
			batch, held = append(batch, file), held+file.Size
		default:
			return batch
		}
	}
	return batch
}

// takeTogether does what take does for the small files that give no trouble, and returns the others.
func (s *scan) takeTogether(ctx context.Context, batch []walk.File) (left []walk.File) {
	if len(batch) == 1 || ctx.Err() != nil {
		return batch
	}
	var files []walk.File
	var contents [][]byte
	var audits []store.Audited
	for _, file := range batch {
		if file.Size > inlineSize {
			left = append(left, file)
			continue
		}
		job, digest, err := contentOf(file, nil)
		// Waiting for a claim while holding others could deadlock.
		if err != nil || s.tryClaim(digest) != nil {
			left = append(left, file)
			continue
		}
		defer s.release(digest)
		if id, listed := s.listIfKnown(file, digest); !listed {
			files, contents = append(files, file), append(contents, job.Data)
			audits = append(audits, store.Audited{SHA256: digest, Replaces: id})
		}
	}
	if len(files) == 0 {
		return left
	}
	outcomes := s.pool.AuditBatch(ctx, contents, s.options.Read)
	for i, outcome := range outcomes {
		audits[i].Record, audits[i].Took = outcome.Record, outcome.Took
		s.listAudited(files[i], audits[i])
	}
	return append(left, files[len(outcomes):]...)
}
