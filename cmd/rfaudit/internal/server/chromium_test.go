package server

import (
	"context"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	cdpinput "github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// tab is a page in a real browser. Its methods end the test when they fail.
type tab struct {
	t   *testing.T
	ctx context.Context
	// down makes the server drop every connection, as if it had been stopped.
	down *atomic.Bool
	site *site
}

func findBrowser(t *testing.T, names ...string) string {
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") == "true" {
		t.Fatal(names[0] + " is not on PATH, and CI skips nothing")
	}
	t.Skip(names[0] + " is not on PATH, so the page is not tested in it")
	return ""
}

// openPage serves the page and opens it. An exception, or a request to elsewhere, fails the test.
func openPage(t *testing.T) tab {
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(findBrowser(t, "chromium", "chromium-browser", "google-chrome", "chrome")),
		chromedp.DisableGPU, chromedp.WindowSize(1366, 900), chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	s, down := siteWithTimeout(t, 5*time.Minute), new(atomic.Bool)
	routes := newHostGuard("127.0.0.1", net.IPv4(127, 0, 0, 1)).protect(s.routes())
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if down.Load() {
			panic(http.ErrAbortHandler)
		}
		routes.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	url := server.URL
	ctx, stopClock := context.WithTimeout(context.Background(), 5*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(func() {
		closeTab()
		stopBrowser()
		stopClock()
	})
	p := tab{t, ctx, down, s}
	p.must(chromedp.Listen(ctx, func(event any) {
		switch event := event.(type) {
		case *runtime.EventExceptionThrown:
			t.Errorf("the page threw %+v", event.ExceptionDetails.Exception)
		case *network.EventRequestWillBeSent:
			if to := event.Request.URL; strings.HasPrefix(to, "http") && !strings.HasPrefix(to, url) {
				t.Errorf("the page asked for %s", to)
			}
		}
	}))
	p.do(chromedp.EmulateViewport(1366, 640), chromedp.Navigate(url))
	return p
}

func (p tab) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	p.must(chromedp.Do(p.ctx, steps...))
}

func (p tab) click(selector string) {
	p.t.Helper()
	p.do(chromedp.Click(chromedp.CSS(selector)))
}

// fill types over what a field holds, or picks the option with that value.
func (p tab) fill(selector, text string) {
	p.t.Helper()
	p.expect(fmt.Sprintf(`(field => field && (field.focus(), field.value = %q, field.dispatchEvent(new Event("input", {bubbles: true})),
		field.dispatchEvent(new Event("change", {bubbles: true}))))(document.querySelector(%q))`, text, selector))
}

// clickFigure clicks the first figure of the exhibit whose description starts so.
func (p tab) clickFigure(start string) {
	p.t.Helper()
	p.click(fmt.Sprintf(`#exhibit .figure[title^=%q]`, start))
}

func (p tab) press(keys string) {
	p.t.Helper()
	p.do(chromedp.KeyEvent(keys))
}

// expect waits until a JavaScript expression is true.
func (p tab) expect(expression string) {
	p.t.Helper()
	for deadline := time.Now().Add(90 * time.Second); ; time.Sleep(50 * time.Millisecond) {
		holds, err := chromedp.Run(p.ctx, chromedp.Evaluate[bool]("Boolean("+expression+")"))
		if p.must(err); holds {
			return
		}
		if time.Now().After(deadline) {
			shown, _ := chromedp.Run(p.ctx, chromedp.Evaluate[string]("document.body.innerText"))
			p.t.Fatalf("never true: %s\nthe page shows:\n%s", expression, shown)
		}
	}
}

// expectText waits until an element that is shown has the text in it.
func (p tab) expectText(selector, text string) {
	p.t.Helper()
	p.expect(fmt.Sprintf("[...document.querySelectorAll(%q)].some(e => e.checkVisibility() && e.innerText.includes(%q))", selector, text))
}

func (p tab) choose(input string, paths ...string) {
	p.t.Helper()
	p.do(chromedp.SetUploadFiles(chromedp.CSS(input), paths))
}

// drop drags files or folders from the desktop to the top left corner of the page.
func (p tab) drop(paths ...string) {
	p.t.Helper()
	data := &cdpinput.DragData{Items: []*cdpinput.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, step := range []cdpinput.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		_, err := chromedp.Call(p.ctx, cdpinput.DispatchDragEvent, cdpinput.DispatchDragEventParams{Type: step, X: 30, Y: 30, Data: data})
		p.must(err)
	}
}

// download clicks a button, and gives the path of the file of that name that the browser then saves.
func (p tab) download(button, name string) string {
	p.t.Helper()
	folder := p.t.TempDir()
	_, err := chromedp.CallBrowser(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
	p.must(err)
	p.click(button)
	path := filepath.Join(folder, name)
	for deadline := time.Now().Add(90 * time.Second); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
		if info, err := os.Stat(path); err == nil && info.Size() > 0 {
			return path
		}
	}
	p.t.Fatalf("%s was not downloaded", name)
	return ""
}

func (p tab) expectDownload(button, name, text string) {
	p.t.Helper()
	content, err := os.ReadFile(p.download(button, name))
	if p.must(err); !strings.Contains(string(content), text) {
		p.t.Errorf("%s lacks %q:\n%.2000s", name, text, content)
	}
}
