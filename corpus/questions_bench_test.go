package corpus

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"rfaudit/audit"
	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/internal/walk"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// filled is a database as a scan of so many files would leave it, without the files. Each folder of five is a device
// with two exhibits of four rows; every other device has two findings in each. There are 500 labs in 1,000 spellings.
func filled(t testing.TB, files int) *Database {
	path := filepath.Join(t.TempDir(), "audit.db")
	writer, err := store.OpenWriter(path)
	must(t, err)
	set := store.Rules{SetID: writer.RuleSet("test", "{}")}
	survey := writer.Survey(nil, set)
	random := rand.New(rand.NewPCG(1, 1))
	for n := range files {
		device := n / 5
		audited := store.Audited{SHA256: fmt.Sprintf("%064d", n)}
		audited.Kind = []application.Kind{application.Exposure, application.Exposure, application.Manual, application.Other, application.Other}[n%5]
		audited.Report = audit.Report{Verdict: audit.NoCalculation, Identity: filing.Identity{FCCID: fmt.Sprintf("2Z%03d-D%d", device%997, device)}}
		if n%5 < 2 {
			fillExhibit(&audited.Report, device, random)
		}
		audited.Record = recordOf(t, audited.Kind, audited.Report)
		name := fmt.Sprintf("/archive/%d/device-%06d/%07d-%s.pdf", 2015+device%10, device, n, audited.Kind)
		writer.SetFile(walk.File{Path: name}, writer.AddReport(audited, set))
	}
	survey.End()
	must(t, refresh(t.Context(), writer))
	must(t, writer.Close())
	database, err := Open(path)
	must(t, err)
	t.Cleanup(func() { _ = database.Close() })
	return database
}

func fillExhibit(report *audit.Report, device int, random *rand.Rand) {
	report.Verdict = audit.Pass
	report.Identity.Date = fmt.Sprintf("%d-03-04", 2015+device%10)
	report.Identity.Lab = fmt.Sprintf("Quillon%d Testing (%s) Ltd.", device%500, []string{"Ningbo", "Taipei"}[device/500%2])
	for range 4 {
		report.Rows = append(report.Rows, audit.Row{ID: "r1", Method: rules.MPE, Label: "802.11b", Ratio: new(random.Float64())})
	}
	if device%2 == 1 {
		return
	}
	report.Verdict = audit.Review
	for _, check := range []string{"missing-tolerance", "result-mismatch"} {
		report.Findings = append(report.Findings, audit.Finding{
			Check: check, Severity: audit.Warning, Clause: "47 CFR 1.1310", At: filing.Place{Page: 2, Line: 14},
			Message: fmt.Sprintf("802.11b at 2437 MHz: %.2f mW x 1.58 / (4 pi x (20 cm)^2) = %.4f mW/cm2, but the filing prints %.4f mW/cm2.",
				100*random.Float64(), random.Float64(), random.Float64()),
		})
	}
}

func errorOf[T any](_ T, err error) error { return err }

// BenchmarkQuestions times each question on 100,000 files, and the dashboard in a browser.
func BenchmarkQuestions(b *testing.B) {
	d := filled(b, 100_000)
	const shown = 1000
	for _, question := range []struct {
		name string
		ask  func() error
	}{
		{"stats", func() error { return errorOf(d.Stats(Ungrouped)) }},
		{"stats by lab", func() error { return errorOf(d.Stats(ByLab)) }},
		{"list", func() error { return errorOf(d.List(Filter{Limit: shown})) }},
		{"list all", func() error { return errorOf(d.List(Filter{})) }},
		{"list lab", func() error { return errorOf(d.List(Filter{Labs: []string{"quillon42"}})) }},
		{"list year kind", func() error {
			return errorOf(d.List(Filter{Years: []int{2020}, Kinds: []application.Kind{application.Exposure}}))
		}},
		{"list grantee", func() error { return errorOf(d.List(Filter{Grantees: []string{"2Z007"}})) }},
		{"export lab", func() error { return d.Only(Filter{Labs: []string{"quillon42"}}).WriteCSV(io.Discard) }},
		{"devices", func() error { return errorOf(d.Devices(Filter{Limit: shown})) }},
		{"devices lab", func() error { return errorOf(d.Devices(Filter{Limit: shown, Labs: []string{"quillon42"}})) }},
		{"devices all", func() error { return errorOf(d.Devices(Filter{})) }},
		{"changes", func() error { return errorOf(d.Changes(time.Time{}, shown)) }},
		{"show", func() error { return errorOf(d.Report("0099990-exposure.pdf")) }},
		{"report", func() error { return d.WriteDashboard(io.Discard) }},
	} {
		b.Run(question.name, func(b *testing.B) {
			for b.Loop() {
				must(b, question.ask())
			}
		})
	}
	b.Run("open the dashboard", func(b *testing.B) {
		p, address := newTab(b), writeDashboard(b, d)
		p.do(chromedp.Navigate("about:blank"))
		for b.Loop() {
			p.do(chromedp.Navigate(address))
			p.expect("#count", "100,000 of 100,000 files")
		}
		if info, err := os.Stat(address[len("file://"):]); err == nil {
			b.ReportMetric(float64(info.Size())/1e6, "MB")
		}
	})
}
