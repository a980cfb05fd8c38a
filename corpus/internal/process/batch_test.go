package process

import (
	"reflect"
	"strings"
	"testing"

	"rfaudit/extract"
)

func batchOf(contents ...string) (batch [][]byte) {
	for _, content := range contents {
		batch = append(batch, []byte(content))
	}
	return batch
}

func TestABatchGivesWhatEachFileGivesAlone(t *testing.T) {
	pool := newPool(t, 1, 0)
	for batch := batchOf(exhibit, "panic", "", "Dear Sir", exhibit); len(batch) > 0; {
		outcomes := pool.AuditBatch(t.Context(), batch, extract.Options{})
		if len(outcomes) == 0 {
			t.Fatalf("no outcome for %q", batch)
		}
		for i, outcome := range outcomes {
			if want := pool.Audit(t.Context(), Job{Data: batch[i]}); !reflect.DeepEqual(outcome.Report, want) {
				t.Errorf("%q gives %+v, want %+v", batch[i], outcome.Report, want)
			}
		}
		batch = batch[len(outcomes):]
	}
}

func TestABatchEndsAfterASlowFile(t *testing.T) {
	outcomes := newPool(t, 1, 0).AuditBatch(t.Context(), batchOf("dawdle", exhibit), extract.Options{})
	if len(outcomes) != 1 || outcomes[0].Took < BatchTime {
		t.Errorf("got %+v, want only the slow file, with its time", outcomes)
	}
}

func TestADerailedBatchBlamesNoFile(t *testing.T) {
	pool := newPool(t, 1, 8*BatchTime)
	for order := range strings.FieldsSeq("loop exit recurse") {
		if outcomes := pool.AuditBatch(t.Context(), batchOf("panic", order, exhibit), extract.Options{}); outcomes != nil {
			t.Errorf("%s gives %+v", order, outcomes)
		}
		if _, err := pool.TryAudit(t.Context(), Job{Data: []byte(exhibit)}); err != nil {
			t.Errorf("after %s the next file gives %v", order, err)
		}
	}
}
