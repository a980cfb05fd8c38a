package audit

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// example is one case of testdata/*.txt: "# name", a filing in the tests' notation, and what is expected of its report:
//
//	> SEVERITY CHECK: part of the message   every warning and error must be listed so; notes may be
//	> no CHECK
//	> verdict VERDICT
//	> json PART                             part of the report as JSON
type example struct {
	name, filing string
	expected     []string
}

func readExamples(t testing.TB) []example {
	paths, err := filepath.Glob("testdata/*.txt")
	if err != nil {
		t.Fatal(err)
	}
	var examples []example
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for block := range strings.SplitSeq(strings.TrimSpace(strings.ReplaceAll(string(data), "\r", "")), "\n\n") {
			parts := strings.Split(block, "\n> ")
			name, text, _ := strings.Cut(strings.TrimPrefix(parts[0], "# "), "\n")
			examples = append(examples, example{name, text, parts[1:]})
		}
	}
	return examples
}

func TestExamples(t *testing.T) {
	for _, e := range readExamples(t) {
		t.Run(e.name, func(t *testing.T) {
			report := Audit("example", parseFiling(t, e.filing), Options{})
			var found []string
			for _, f := range report.Findings {
				heading := fmt.Sprintf("%s %s", f.Severity, f.Check)
				found = append(found, heading+": "+f.Message)
				t.Log(heading+":", f.Message, f.Steps)
				if f.Severity != Note && !slices.ContainsFunc(e.expected, func(want string) bool { return strings.HasPrefix(want, heading) }) {
					t.Errorf("false alarm: %s", heading)
				}
			}
			if len(e.expected) == 0 {
				t.Error("the example expects nothing")
			}
			for _, want := range e.expected {
				if !holds(t, want, &report, found) {
					t.Errorf("expected %q; the verdict is %s", want, report.Verdict)
				}
			}
		})
	}
}

func holds(t *testing.T, want string, report *Report, found []string) bool {
	switch word, rest, _ := strings.Cut(want, " "); word {
	case "verdict":
		return string(report.Verdict) == rest
	case "no":
		return !slices.ContainsFunc(report.Findings, func(f Finding) bool { return f.Check == rest })
	case "json":
		data, err := json.Marshal(report)
		if err != nil || !strings.Contains(string(data), rest) {
			t.Log(string(data), err)
			return false
		}
		return true
	}
	heading, part, _ := strings.Cut(want, ": ")
	return slices.ContainsFunc(found, func(text string) bool { return strings.HasPrefix(text, heading+":") && strings.Contains(text, part) })
}

func TestEveryCheckIsDocumentedAndHasAFiringAndAQuietExample(t *testing.T) {
	var expected []string
	for _, e := range readExamples(t) {
		expected = append(expected, e.expected...)
	}
	if len(Checks()) < 25 {
		t.Errorf("%d checks, want the 25 that were promised", len(Checks()))
	}
	for _, c := range Checks() {
		if slices.Contains([]string{c.ID, c.Title, string(c.Severity), c.Explanation, c.Clause, c.Example, c.Remedy}, "") {
			t.Errorf("%s is not fully documented", c.ID)
		}
		if !slices.ContainsFunc(expected, func(want string) bool { return strings.HasPrefix(want, string(c.Severity)+" "+c.ID) }) {
			t.Errorf("%s has no example that fires it with its usual severity", c.ID)
		}
		if !slices.Contains(expected, "no "+c.ID) {
			t.Errorf("%s has no example that leaves it quiet", c.ID)
		}
	}
}
