package review_test

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"rfaudit/audit/review"
)

var update = flag.Bool("update", false, "rewrite the checks in docs/review.md")

func TestTheManualListsTheChecks(t *testing.T) {
	const path, start, end = "../../docs/review.md", "<!-- Written by go test ./audit/review -update -->\n", "<!-- End of the checks -->"
	var checks strings.Builder
	for _, c := range review.Checks() {
		fmt.Fprintf(&checks, "\n### `%s` (%s)\n\n%s\n\n*Example.* %s *To mend.* %s (%s)\n", c.ID, c.Severity, c.Explanation, c.Example, c.Remedy, c.Clause)
	}
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	before, rest, _ := strings.Cut(string(page), start)
	_, after, _ := strings.Cut(rest, end)
	want := before + start + checks.String() + "\n" + end + after
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if string(page) != want {
		t.Error("docs/review.md is out of date; run go test ./audit/review -update")
	}
}
