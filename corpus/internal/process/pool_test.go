package process

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"rfaudit/audit"
	"rfaudit/extract"
)

const (
	exhibit = `FCC ID: 2AXYZ-T100
SAR test exclusion, KDB 447498 D01 v06
Mode   Frequency (MHz)   Max. tune-up power (mW)   Distance (mm)   Result   Limit
BLE    2480              2.00                      5               0.63     3.0
`
	// orphanVariable makes the test binary a parent with a stuck worker, which reports to this address.
	orphanVariable = "RFAUDIT_TEST_ORPHAN"
)

func TestMain(m *testing.M) {
	serveIfWorker(misbehave)
	if address := os.Getenv(orphanVariable); address != "" {
		_, _ = NewPool(1, 0).Text(context.Background(), Job{Data: []byte("call " + address)})
		return
	}
	if order := os.Getenv(lastVariable); order != "" {
		derailLast(order)
		return
	}
	os.Exit(m.Run())
}

// misbehave stands for a parser that certain files derail.
func misbehave(r request, data []byte) ([]byte, error) {
	order, argument, _ := strings.Cut(string(data), " ")
	switch order {
	case "pid":
		fmt.Println("a library prints this")
		return []byte(strconv.Itoa(os.Getpid())), nil
	case "call":
		connection, err := net.Dial("tcp", argument)
		if err != nil {
			return nil, err
		}
		_, _ = fmt.Fprintln(connection, "here")
		defer runtime.KeepAlive(connection)
		fallthrough
	case "loop":
		for {
			runtime.Gosched()
		}
	case "allocate":
		for kept := [][]byte{}; ; time.Sleep(time.Millisecond) {
			kept = append(kept, make([]byte, 64<<20))
			runtime.KeepAlive(kept)
		}
	case "dawdle":
		time.Sleep(BatchTime + watchInterval)
	case "recurse":
		return misbehave(r, data)
	case "panic":
		panic("index out of range")
	case "exit":
		os.Exit(3)
	}
	return perform(r, data)
}

func newPool(t *testing.T, n int, timeout time.Duration) *Pool {
	pool := NewPool(n, timeout)
	t.Cleanup(pool.Close)
	return pool
}

func TestWorkerGivesWhatTheLibraryGives(t *testing.T) {
	path := filepath.Join(t.TempDir(), "exhibit.txt")
	if err := os.WriteFile(path, []byte(exhibit), 0o600); err != nil {
		t.Fatal(err)
	}
	want, err := extract.ReadFile(t.Context(), path, extract.Options{})
	if err != nil {
		t.Fatal(err)
	}
	wantReport := audit.Audit(path, want, audit.Options{})
	wantText, _ := extract.Text(t.Context(), []byte(exhibit), extract.Options{})
	pool := newPool(t, 2, 0)
	var group sync.WaitGroup
	for _, job := range []Job{{Path: path}, {Name: path, Data: []byte(exhibit)}, {Path: path, OneCore: true}} {
		group.Go(func() {
			report := pool.Audit(t.Context(), job)
			if report.File != path || report.Verdict != wantReport.Verdict || len(report.Rows) != len(wantReport.Rows) ||
				report.Identity.FCCID != "2AXYZ-T100" {
				t.Errorf("report %+v, want %+v", report, wantReport)
			}
			read, err := pool.Filing(t.Context(), job)
			if err != nil || len(read.Rows) != len(want.Rows) || len(want.Rows) > 0 && read.Rows[0].At != want.Rows[0].At {
				t.Errorf("filing %+v, %v; want %+v", read, err, want)
			}
			if text, err := pool.Text(t.Context(), job); err != nil || text != wantText {
				t.Errorf("text %q, %v", text, err)
			}
		})
	}
	group.Wait()
}

func TestADerailedFileCostsOnlyItself(t *testing.T) {
	pool := newPool(t, 1, 0)
	for content, cause := range map[string]string{
		"allocate": "1 GB of memory",
		"recurse":  "nested too deeply",
		"panic":    "index out of range",
		"exit":     "stopped unexpectedly",
		"":         "empty",
	} {
		report := pool.Audit(t.Context(), Job{Name: "bad", Data: []byte(content)})
		if report.File != "bad" || report.Verdict != audit.Unreadable || !strings.Contains(report.Error, cause) {
			t.Errorf("%q gives %+v, want the cause %q", content, report, cause)
		}
		if next := pool.Audit(t.Context(), Job{Data: []byte(exhibit)}); next.Verdict == audit.Unreadable {
			t.Errorf("after %q the next file gives %s", content, next.Error)
		}
	}
}

func TestALoopEndsWithTheTimeLimitTheContextOrThePool(t *testing.T) {
	loop := Job{Data: []byte("loop")}
	if _, err := newPool(t, 1, 50*time.Millisecond).TryAudit(t.Context(), loop); !errors.Is(err, ErrTimeout) {
		t.Errorf("with a time limit: %v", err)
	}
	pool := newPool(t, 1, 0)
	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(50*time.Millisecond, cancel)
	if _, err := pool.TryAudit(ctx, loop); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
	time.AfterFunc(50*time.Millisecond, pool.Close)
	if _, err := pool.TryAudit(t.Context(), loop); !errors.Is(err, ErrNoWorker) {
		t.Errorf("when closed: %v", err)
	}
}

func TestAWorkerIsKeptAndADeadOneReplaced(t *testing.T) {
	pool := newPool(t, 4, 0)
	pid := func() string {
		text, err := pool.Text(t.Context(), Job{Data: []byte("pid")})
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	first := pid()
	if second := pid(); second != first {
		t.Errorf("worker %s was not used again, but %s", first, second)
	}
	pool.idle[0].kill()
	if pid() == first {
		t.Error("a dead worker answered")
	}
}

func TestAStuckWorkerDiesWithItsParent(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = listener.Close() }()
	parent := exec.CommandContext(t.Context(), os.Args[0])
	parent.Env = append(os.Environ(), orphanVariable+"="+listener.Addr().String())
	if err := parent.Start(); err != nil {
		t.Fatal(err)
	}
	worker, err := listener.Accept()
	if err != nil {
		t.Fatal(err)
	}
	_ = worker.SetDeadline(time.Now().Add(time.Minute))
	if _, err := bufio.NewReader(worker).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	_ = parent.Process.Kill()
	_ = parent.Wait()
	if _, err := io.ReadAll(worker); errors.Is(err, os.ErrDeadlineExceeded) {
		t.Error("the worker outlived its parent")
	}
}

func TestAPictureSurvivesThePipe(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 3, 2))
	picture.Set(2, 1, color.RGBA{1, 2, 3, 255})
	if got, err := decodePicture(encodePicture(picture)); err != nil || !reflect.DeepEqual(got, picture) {
		t.Errorf("got %v, %v", got, err)
	}
}
