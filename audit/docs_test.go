package audit

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"

	"rfaudit/rules"
)

var update = flag.Bool("update", false, "write the generated pages of the manual")

const generated = "<!-- Generated from the code: go test ./audit -run Manual -update -->\n\n"

func TestManualIsCurrent(t *testing.T) {
	for path, want := range map[string]string{"../docs/checks.md": checksPage(), "../docs/methods.md": methodsPage()} {
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		got, err := os.ReadFile(path)
		if err != nil || strings.ReplaceAll(string(got), "\r", "") != want {
			t.Errorf("%s is out of date (%v): run go test ./audit -run Manual -update", path, err)
		}
	}
}

func checksPage() string {
	var page strings.Builder
	page.WriteString(generated + `# Checks

An **error** means that the filing's conclusion does not hold. A **warning** is something that a reviewer would send back, though the
device still passes. A **note** is worth knowing and needs no action.

Rounding alone is never a fault: 2.4 may be anything from 2.35 to 2.45, and each step may go on from the rounded figure or the unrounded one.
A figure is wrong if none of these ways leads to it. Nominal powers, tolerances and round distances are taken as exact.
One fault gives one finding, at its cause, and rows with the same cause share a finding. A finding cites its row's own regulator, and
says so where it rests on a figure that was not checked against the primary text.

A row or a total on which the rule gives no verdict never passes: unless a warning already sends it back, it is listed as unread.

| Check | Usual severity | In short |
| --- | --- | --- |
`)
	for _, c := range Checks() {
		fmt.Fprintf(&page, "| [`%s`](#%s) | %s | %s |\n", c.ID, c.ID, c.Severity, c.Title)
	}
	for _, c := range Checks() {
		fmt.Fprintf(&page, "\n## %s\n\n%s\n\n- Example: %s\n- Remedy: %s\n- Clause: %s\n", c.ID, c.Explanation, c.Example, c.Remedy, c.Clause)
	}
	return page.String()
}

func methodsPage() string {
	var page strings.Builder
	page.WriteString(generated + `# Methods

Each row of a filing has one method. rfaudit recomputes it with the formula and limit below, never with the filing's own.
A row that gives a band and no channel is judged at the stricter end of the band. On the edge between two lines of a limit table, the lower value holds.
Frequencies are in MHz unless GHz is written.

Of the primary texts, only the CFR was consulted, in its 2020 wording; the KDB publications, RSS-102 and the EN standards were not.
"Source" says what each method's figures rest on.

A total of shares is judged against 1, with each radio's worst row. One that prints no terms is recomputed from the rows. Sources of
1 mW or less are not added when their antennas are 2 cm apart; beside a stronger source, each counts by its Pth. Where a filing
prescribes no separation, a safe distance passes if it follows from the right inputs, or is longer than they need.

| Method | Regulator | Clause | Range |
| --- | --- | --- | --- |
`)
	for _, m := range rules.Methods() {
		fmt.Fprintf(&page, "| [`%s`](#%s) | %s | %s | %s |\n", m.Method, m.Method, m.Regulator, m.Clause, m.Range)
	}
	for _, m := range rules.Methods() {
		fmt.Fprintf(&page, "\n## %s\n\n%s. %s\n\n- Power: %s\n- Example: %s\n- Edition: %s\n- Source: %s\n",
			m.Method, m.Title, m.Formula, m.Power, m.Example, m.Edition, m.Source)
	}
	return page.String()
}
