package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestStartIsCheap counts what the built program allocates before main. Unlike a time, that is the same in every run.
func TestStartIsCheap(t *testing.T) {
	// The totals, mostly excelize's, leave room for half as much again. The bound on one of our packages is passed by a regular expression or two.
	const mostBytes, mostAllocations, mostBytesInOwnPackage = 3 << 20, 35_000, 3000
	program := filepath.Join(t.TempDir(), "rfaudit.exe")
	if out, err := exec.Command("go", "build", "-o", program, ".").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	start := exec.Command(program, "--version")
	start.Env = append(os.Environ(), "GODEBUG=inittrace=1")
	trace, err := start.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %s", err, trace)
	}
	allBytes, allAllocations := 0, 0
	for line := range strings.Lines(string(trace)) {
		var name string
		var at, took float64
		var bytes, allocations int
		if _, err := fmt.Sscanf(line, "init %s @%f ms, %f ms clock, %d bytes, %d allocs", &name, &at, &took, &bytes, &allocations); err != nil {
			continue
		}
		allBytes, allAllocations = allBytes+bytes, allAllocations+allocations
		isOwn := name == "main" || strings.HasPrefix(name, "rfaudit/")
		if isOwn && bytes > mostBytesInOwnPackage {
			t.Errorf("%s allocates %d bytes at start-up; build its tables on first use", name, bytes)
		}
	}
	if allAllocations == 0 || allBytes > mostBytes || allAllocations > mostAllocations {
		t.Errorf("start-up takes %d bytes in %d allocations:\n%s", allBytes, allAllocations, trace)
	}
}

func TestLibrariesOfTheTestsAreNotLinked(t *testing.T) {
	for _, system := range []string{"linux", "windows", "darwin"} {
		list := exec.Command("go", "list", "-deps", ".")
		list.Env = append(os.Environ(), "GOOS="+system)
		linked, err := list.Output()
		if err != nil || !strings.Contains(string(linked), "rfaudit/audit") {
			t.Fatalf("%s: %v", system, err)
		}
		for _, library := range []string{"github.com/chromedp/", "codeberg.org/go-pdf/"} {
			if strings.Contains(string(linked), library) {
				t.Errorf("%s is linked on %s, and every command would pay for its start", library, system)
			}
		}
	}
}
