package corpus

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"rfaudit/audit"
	"rfaudit/audit/review"
	"rfaudit/corpus/internal/process"
	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/internal/walk"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

const hostile = `=1+1<script>alert("x")</script>'; DROP TABLE files; --`

// seeded is a database of known reports. With finish, it has the summaries that a complete scan leaves.
func seeded(t *testing.T, finish bool) *Database {
	exhibit := func(verdict audit.Verdict, method rules.Method, ratio float64, who filing.Identity, checks ...string) audit.Report {
		report := audit.Report{Verdict: verdict, Identity: who, Rows: []audit.Row{
			{ID: "r1", Method: method, Label: hostile, Ratio: &ratio, Passes: new(ratio <= 1)}, {ID: "r2", Method: method},
		}}
		for _, check := range checks {
			severity := audit.Warning
			if check == "limit-exceeded" {
				severity = audit.Error
			} else if verdict == audit.Fail {
				severity = audit.Note
			}
			report.Findings = append(report.Findings, audit.Finding{Check: check, Severity: severity, Message: hostile})
		}
		return report
	}
	overInSum := exhibit(audit.Fail, rules.ExemptMPE, 0.7, filing.Identity{FCCID: "Q9Z-1", Lab: "ACME TEST CO LTD", Date: "2019-01-02"}, "limit-exceeded")
	overInSum.Sums = []audit.Sum{{ID: "s1", Recomputed: new(2.4), Limit: new(1.6)}}
	acme := filing.Identity{FCCID: "2AXYZ-1", Lab: "Acme Test Co., Ltd.", Date: "2021-05-06"}

	a := newArchive(t, nil)
	writer, err := store.OpenWriter(a.database)
	must(t, err)
	rules := store.Rules{SetID: writer.RuleSet("test", "{}")}
	writer.Survey(nil, rules)
	for paths, report := range map[string]audit.Report{
		"over.pdf":                  exhibit(audit.Fail, "mpe", 1.2, acme, "limit-exceeded", "missing-tolerance"),
		"sum.pdf":                   overInSum,
		"2/review.pdf 1/review.pdf": exhibit(audit.Review, "sar-exclusion", 0.9, acme, "missing-tolerance", "missing-tolerance"),
		"pass.pdf":                  exhibit(audit.Pass, "mpe", 1, filing.Identity{Lab: hostile}),
		"broken.pdf":                audit.UnreadableReport("", errors.New(hostile)),
		"letter.pdf":                {Verdict: audit.NoCalculation},
		"scan.pdf":                  {Verdict: audit.Incomplete, Unread: []filing.Unread{{Reason: "it is a picture"}}},
		"":                          exhibit(audit.Fail, "mpe", 9, acme, "out-of-scope"),
	} {
		kind, known := map[string]application.Kind{"broken.pdf": "", "letter.pdf": "other"}[paths]
		if !known {
			kind = "exposure"
		}
		id := writer.AddReport(store.Audited{SHA256: "of " + paths, Record: recordOf(t, kind, report)}, rules)
		for path := range strings.FieldsSeq(paths) {
			writer.SetFile(walk.File{Path: "/archive/" + path}, id)
		}
	}
	if finish {
		must(t, refresh(t.Context(), writer))
	}
	must(t, writer.Close())
	return a.open()
}

// recordOf is what a worker would give for a report.
func recordOf(t testing.TB, kind application.Kind, report audit.Report) process.Record {
	facts := review.Document{Facts: application.Facts{Kind: kind}}.WithReport(&filing.Filing{}, report)
	facts.Report = nil
	document, err := json.Marshal(struct {
		review.Document
		Calculates bool `json:"calculates"`
	}{facts, kind == application.Exposure})
	must(t, err)
	return process.Record{Report: report, Kind: kind, Document: document}
}

func TestStatsCountPaths(t *testing.T) {
	want := Stats{Distinct: 7, Counts: Counts{
		Files: 8, Exhibits: 6,
		Verdicts: map[string]int{"fail": 2, "review": 2, "pass": 1, "incomplete": 1, "unreadable": 1, "no-calculation": 1},
		Checks:   map[string]int{"limit-exceeded": 2, "missing-tolerance": 3},
		Faults:   map[string]int{"limit-exceeded": 2, "missing-tolerance": 2},
		Methods:  map[string]int{"mpe": 2, "exempt-mpe": 1, "sar-exclusion": 2},

		ExhibitVerdicts: map[string]int{"fail": 2, "review": 2, "pass": 1, "incomplete": 1},
		Kinds:           map[string]int{"exposure": 6, "other": 1},
	}}
	for _, finished := range []bool{false, true} {
		database := seeded(t, finished)
		if want.DeviceVerdicts = map[string]int{}; finished {
			want.Devices, want.DeviceVerdicts = 4, map[string]int{"fail": 2, "incomplete": 1, "pass": 1}
		}
		if got, err := database.Stats(Ungrouped); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("finished %v: %+v, %v", finished, got, err)
		}
		for by, want := range map[Grouping][]string{
			ByLab:     {"Acme Test Co., Ltd. ####", hostile + " #", " ###"},
			ByYear:    {"2019 #", "2021 ###", " ####"},
			ByGrantee: {"2AXYZ ###", "Q9Z #", " ####"},
		} {
			stats, err := database.Stats(by)
			var got []string
			for _, group := range stats.Groups {
				got = append(got, group.Name+" "+strings.Repeat("#", group.Files))
			}
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("finished %v, by %s: %q, %v", finished, by, got, err)
			}
		}
	}
}

func TestListIsWorstFirst(t *testing.T) {
	database := seeded(t, false)
	for want, filter := range map[string]Filter{
		"sum over 1/review 2/review scan broken pass letter": {},
		"sum over":                             {Limit: 2},
		"broken pass":                          {Verdicts: []audit.Verdict{audit.Pass, audit.Unreadable}},
		"over 1/review 2/review":               {Checks: []string{"missing-tolerance"}},
		"sum over 1/review 2/review":           {Checks: []string{"missing-tolerance", "limit-exceeded"}},
		"over pass":                            {Methods: []rules.Method{rules.MPE}},
		"sum over pass":                        {MinRatio: new(1.0)},
		"over":                                 {MinRatio: new(1.0), Checks: []string{"missing-tolerance"}},
		"1/review 2/review":                    {Labs: []string{"cme tÉst"}, Verdicts: []audit.Verdict{audit.Review}},
		"sum pass":                             {Labs: []string{"acme test co ltd", "DROP TABLE"}},
		"sum":                                  {Years: []int{2018, 2019}},
		"sum over 1/review 2/review scan pass": {Kinds: []application.Kind{application.Exposure}},
		"sum 1/review 2/review":                {Grantees: []string{"q9z", "2AXYZ"}, Methods: []rules.Method{rules.ExemptMPE, "sar-exclusion"}},
		"":                                     {MinRatio: new(0.0), Verdicts: []audit.Verdict{audit.Unreadable}},
	} {
		entries, err := database.List(filter)
		var got []string
		for _, entry := range entries {
			got = append(got, strings.TrimSuffix(strings.TrimPrefix(entry.File, "/archive/"), ".pdf"))
		}
		if err != nil || strings.Join(got, " ") != want {
			t.Errorf("%+v gives %q, %v; want %q", filter, got, err, want)
		}
	}
}

func TestAReportIsFoundByTheEndOfItsPath(t *testing.T) {
	database := seeded(t, true)
	for _, path := range []string{"/archive/1/review.pdf", filepath.Join("1", "review.pdf")} {
		if report, err := database.Report(path); err != nil || report.File != "/archive/1/review.pdf" || len(report.Findings) != 2 {
			t.Errorf("%s: %+v, %v", path, report, err)
		}
	}
	for path, cause := range map[string]string{"review.pdf": "several files", "ver.pdf": "no such file", "%.pdf": "no such file"} {
		if _, err := database.Report(path); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", path, err)
		}
	}
}

func TestExportsKeepToAFilter(t *testing.T) {
	database := seeded(t, true)
	must(t, database.UseLabAliases([]byte("Apex = Acme Test")))
	only := database.Only(Filter{Labs: []string{"apex"}, Years: []int{2019}})
	var lines, packed bytes.Buffer
	must(t, errors.Join(only.WriteJSONL(&lines), only.WriteXLSX(&packed)))
	if got := lines.String(); strings.Count(got, "\n") != 1 || !strings.Contains(got, "sum.pdf") {
		t.Errorf("the export is %s", got)
	}
	book, err := excelize.OpenReader(&packed)
	must(t, err)
	for sheet, want := range map[string]int{"Files": 1, "Rows": 2, "Sums": 1, "Findings": 1, "Unread": 0} {
		if rows, err := book.GetRows(sheet); err != nil || len(rows)-1 != want {
			t.Errorf("%s has %q, %v", sheet, rows, err)
		}
	}
}

func TestCSVHasOneHeadingAndNoFormula(t *testing.T) {
	var out bytes.Buffer
	must(t, seeded(t, true).WriteCSV(&out))
	records, err := csv.NewReader(&out).ReadAll()
	must(t, err)
	const rows, sums, findings, others = 10, 1, 7, 3
	if len(records) != 1+rows+sums+findings+others || records[0][0] != "file" || !slices.Contains(records[1], "'"+hostile) {
		t.Errorf("%d records: %q", len(records), records[:2])
	}
}

func TestWorkbookKeepsTextAndGoesOnWhenASheetIsFull(t *testing.T) {
	var out bytes.Buffer
	must(t, seeded(t, true).writeXLSX(&out, 9))
	book, err := excelize.OpenReader(&out)
	must(t, err)
	var sizes []int
	for _, name := range book.GetSheetList() {
		rows, err := book.GetRows(name)
		must(t, err)
		sizes = append(sizes, len(rows)-1)
	}
	if !slices.Equal(book.GetSheetList(), []string{"Files", "Rows", "Rows 2", "Sums", "Findings", "Unread"}) || !slices.Equal(sizes, []int{8, 8, 2, 1, 7, 1}) {
		t.Errorf("sheets %q of %d rows", book.GetSheetList(), sizes)
	}
	label, _ := book.GetCellValue("Rows", "D2")
	passes, _ := book.GetCellValue("Rows", "N2")
	if formula, _ := book.GetCellFormula("Rows", "D2"); label != hostile || formula != "" || passes != "TRUE" {
		t.Errorf("label %q, formula %q, passes %q", label, formula, passes)
	}
}

func TestDashboardShowsDenominatorsAndKeepsTextAsText(t *testing.T) {
	var out strings.Builder
	must(t, seeded(t, true).WriteDashboard(&out))
	page := out.String()
	for _, want := range []string{
		"6 exposure exhibits in 8 files", "33.3%</strong> fail <small>2 of 6 exhibits", "<b>50.0%</b> <small>3 of 6</small>",
		"1 of 5 rows (20.0%) are over their limit", "3 of 5 (60.0%) take more than 80%", "Another 5 could not",
		"12.5%</strong> could not be opened <small>1 of 8 files", "150%", "it is a picture", "&lt;script&gt;",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	for _, unwanted := range []string{"<script>alert", "http:", "https:", "src=", "url(", "ZgotmplZ", "NaN"} {
		if strings.Contains(page, unwanted) {
			t.Errorf("the page has %q", unwanted)
		}
	}
}

func TestAnEmptyDatabaseAnswers(t *testing.T) {
	a := newArchive(t, nil)
	a.scan(ScanOptions{}, Progress{})
	var page, book bytes.Buffer
	must(t, errors.Join(a.open().WriteDashboard(&page), a.open().WriteXLSX(&book)))
	if !strings.Contains(page.String(), "0 exposure exhibits in 0 files") || strings.Contains(page.String(), "NaN") {
		t.Error(page.String())
	}
}
