package process

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"rfaudit/audit"
	"rfaudit/corpus/internal/generate"
)

// lastVariable makes the test binary a program whose last file derails the parser in this way.
const lastVariable = "RFAUDIT_TEST_LAST"

func derailLast(order string) {
	var timeout time.Duration
	if order == "loop" {
		timeout = 50 * time.Millisecond
	}
	_, err := NewPool(1, timeout).guarded(context.Background(), func(context.Context) (audit.Report, error) {
		_, err := misbehave(request{}, []byte(order))
		return audit.Report{}, err
	})
	fmt.Println(err)
}

func TestTheLastFileHasTheLimitsOfAWorker(t *testing.T) {
	for order, cause := range map[string]string{
		"loop": "--timeout", "allocate": "1 GB of memory", "recurse": "nested too deeply", "panic": "index out of range",
	} {
		program := exec.CommandContext(t.Context(), os.Args[0])
		program.Env = append(os.Environ(), lastVariable+"="+order)
		if said, err := program.CombinedOutput(); err != nil || !strings.Contains(string(said), cause) {
			t.Errorf("%s: %v, %.300s", order, err, said)
		}
	}
}

func TestTheLastPDFNeedsNoWorkerAndGivesTheSameReport(t *testing.T) {
	name, content := generate.File(0)
	pool := newPool(t, 1, 0)
	here, _ := json.Marshal(pool.Audit(t.Context(), Job{Name: name, Data: content, Last: true}))
	if len(pool.idle) != 0 {
		t.Error("a worker was started")
	}
	if there, _ := json.Marshal(pool.Audit(t.Context(), Job{Name: name, Data: content})); string(here) != string(there) {
		t.Errorf("without a worker:\n%s\nin one:\n%s", here, there)
	}
}

func TestOnlyShortTextOrAPDFWithModestRowsDoesWithoutAWorker(t *testing.T) {
	for content, want := range map[string]bool{
		"%PDF-1.7 <</Columns 5/Predictor 12>> <</Columns 2480 >>": true,
		"%PDF-1.7 <</Columns 5>> <</Columns 99999999999>>":        false,
		"%PDF-1.7 <</Columns 7 0 R>>":                             false,
		"Power: 3 mW < 10 mW":                                     true,
		"<p>Power</p>":                                            false,
		"junk %PDF-1.7 <</Columns 7 0 R>>":                        false,
		"PK\x03\x04":                                              false,
	} {
		if got := allocatesGradually([]byte(content)); got != want {
			t.Errorf("%q: %v", content, got)
		}
	}
}
