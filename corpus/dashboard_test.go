package corpus

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// tab is a dashboard in a real browser. Its methods end the test when they fail.
type tab struct {
	t   testing.TB
	ctx context.Context
}

// newTab starts a browser, in which an exception or a request to the network fails the test.
func newTab(t testing.TB) tab {
	var browser string
	for _, name := range []string{"chrome", "google-chrome", "chromium-browser", "chromium"} {
		if path, err := exec.LookPath(name); err == nil {
			browser = path
		}
	}
	if browser == "" && os.Getenv("CI") == "true" {
		t.Fatal("chromium is not on PATH, and CI skips nothing")
	} else if browser == "" {
		t.Skip("chromium is not on PATH, so the dashboard is not tested in a browser")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(browser), chromedp.DisableGPU, chromedp.WindowSize(1280, 900),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-component-update", true))
	ctx, stopClock := context.WithTimeout(context.Background(), 5*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() {
		closeTab()
		stopBrowser()
		stopClock()
	})
	must(t, chromedp.Listen(ctx, func(event any) {
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("the page threw %+v", event.ExceptionDetails.Exception)
		case *network.EventRequestWillBeSent:
			if strings.HasPrefix(event.Request.URL, "http") {
				t.Errorf("the page asked for %s", event.Request.URL)
			}
		}
	}))
	return tab{t, ctx}
}

func writeDashboard(t testing.TB, database *Database) (address string) {
	file, err := os.Create(filepath.Join(t.TempDir(), "audit.html"))
	must(t, err)
	must(t, errors.Join(database.WriteDashboard(file), file.Close()))
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(file.Name()), "/")}).String()
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	must(p.t, chromedp.Do(p.ctx, steps...))
}

func (p tab) click(selector string) {
	p.t.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// expect waits until the texts of some elements, with a bar between them, are as wanted.
func (p tab) expect(selector, want string) {
	p.t.Helper()
	quoted, _ := json.Marshal(selector)
	expression := fmt.Sprintf(`[...document.querySelectorAll(%s)].map(e => e.textContent).join("|")`, quoted)
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(10 * time.Millisecond) {
		got, err := chromedp.Run(p.ctx, chromedp.Evaluate[string](expression))
		if must(p.t, err); got == want {
			return
		}
		if time.Now().After(deadline) {
			p.t.Fatalf("%s shows %q, want %q", selector, got, want)
		}
	}
}

func (p tab) expectFiles(names string) {
	p.t.Helper()
	p.expect("#list .file button", strings.ReplaceAll(names, " ", ".pdf|")+".pdf")
}

func TestTheDashboardLeadsToTheFilings(t *testing.T) {
	p := newTab(t)
	p.do(chromedp.Navigate(writeDashboard(t, seeded(t, true))))
	p.expectFiles("sum over 1/review 2/review scan broken pass letter")
	for _, c := range []struct{ selector, files string }{
		{".tiles .fail", "sum over"},
		{".tiles .unreadable", "broken"},
		{"#verdicts .stack .review", "1/review 2/review"},
		{`#checks th a[href$="missing-tolerance"]`, "over 1/review 2/review"},
		{"#checks .stack .warning", "1/review 2/review"},
		{"#checks .stack .note", "over"},
		{"#ratios li:nth-child(9) a", "1/review 2/review"},
		{"#ratios li:nth-child(10) a", "pass"},
		{"#closest tbody tr:first-child a", "sum"},
		{"#labs tbody tr:nth-child(1) th a", "sum over 1/review 2/review"},
		{"#labs tbody tr:nth-child(2) th a", "pass"},
		{"#labs tbody tr:nth-child(3) th a", "scan"},
		{"#labs tbody tr:nth-child(1) .stack .fail", "sum over"},
		{"#years tbody tr:nth-child(2) th a", "over 1/review 2/review"},
		{`#methods .stack a[href$="=mpe"]`, "over pass"},
		{`#kinds .stack a[href$="=other"]`, "letter"},
		{`#unread a[href*="cause"]`, "broken"},
		{`#closest p a[href*="sort"]`, "sum over pass scan"},
	} {
		p.click(c.selector)
		p.expectFiles(c.files)
	}
	p.click("#chips button")
	p.expect("#count", "8 of 8 files")
	p.click(`[data-sort="path"]`)
	p.expectFiles("1/review 2/review broken letter over pass scan sum")
	p.click(`[data-sort="path"]`)
	p.expectFiles("sum scan pass over letter broken 2/review 1/review")

	p.click("[name=search]")
	p.do(chromedp.KeyEvent("ACME over"))
	p.expectFiles("over")
	p.click("#list .file button")
	p.expect(".detail .finding b", "error|note")
	p.expect(".detail .finding p", hostile+"|"+hostile)
	p.expect("#list script", "")
	p.do(chromedp.Reload())
	p.expectFiles("over")
}

func TestTheDashboardListsEveryFile(t *testing.T) {
	p := newTab(t)
	p.do(chromedp.Navigate(writeDashboard(t, filled(t, 1250))))
	p.expect("#position", "1 to 100 of 1,250")
	p.click("#next")
	p.expect("#position", "101 to 200 of 1,250")
	// Its findings are in the second box.
	p.click("[name=search]")
	p.do(chromedp.KeyEvent("0001240-"))
	p.expect("#count", "1 of 1,250 files")
	p.click("#list .file button")
	p.expect(".detail .finding:first-child code", "missing-tolerance")
}

func TestAFaultBetweenDocumentsLeadsToItsDevice(t *testing.T) {
	a := newArchive(t, map[string][]byte{
		"lamp/exposure.pdf": mpeExhibit("Lamp", 100, "0.0199"), "lamp/radio.pdf": testReport("2ZZZZ-LAMP", 23),
		"cool/exposure.pdf": mpeExhibit("FCC ID: Q9Z-COOL", 100, "0.0199"),
	})
	a.scan(ScanOptions{}, Progress{Audited: 3})
	p := newTab(t)
	p.do(chromedp.Navigate(writeDashboard(t, a.open())))
	p.expect("#count", "3 of 3 files")
	p.click("#between .stack a")
	p.expectFiles(filepath.Join("lamp", "exposure"))
	p.click("#list .file button")
	p.expect(".detail h3 + .finding code", "power-understated")
}
