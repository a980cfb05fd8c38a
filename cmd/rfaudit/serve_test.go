package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"
	"time"

	"rfaudit/audit"
	"rfaudit/corpus/worker"
	"rfaudit/extract"
)

// uploadedExhibit prints a right row, and one for the given mode whose right result is 1.25.
func uploadedExhibit(mode, result string) string {
	return `RF exposure evaluation under KDB 447498 D01 v06, 4.3.1: SAR test exclusion

| Mode | Frequency (MHz) | Tune-up power (dBm) | Max. power (mW) | Distance (mm) | Result | Limit |
| --- | --- | --- | --- | --- | --- | --- |
| GFSK | 2402 | 5±1 | 3.98 | 5 | 1.23 | 3.0 |
| ` + mode + ` | 2480 | 5±1 | 3.98 | 5 | ` + result + ` | 3.0 |

No SAR test is required.
`
}

// startServing runs the command on a free port until the test ends, and gives the address that it printed.
func startServing(t *testing.T) string {
	t.Helper()
	printed, out := io.Pipe()
	ctx, stop := context.WithCancel(t.Context())
	command := newServeCommand()
	command.SetArgs([]string{"--addr", "127.0.0.1:0", "--no-open", "--ocr", "never"})
	command.SetOut(out)
	ended := make(chan error, 1)
	go func() {
		ended <- command.ExecuteContext(ctx)
		_ = out.Close()
	}()
	t.Cleanup(func() {
		stop()
		if err := <-ended; err != nil {
			t.Errorf("serve ended with %v", err)
		}
	})
	line, err := bufio.NewReader(printed).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(line[strings.Index(line, "http://"):])
}

// formPart is a file, or a plain value when it has no file name.
type formPart struct{ field, file, content string }

func uploadRequest(t *testing.T, url string, parts ...formPart) *http.Request {
	t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	for _, part := range parts {
		w, err := form.CreateFormFile(part.field, part.file)
		if err != nil {
			t.Fatal(err)
		}
		_, _ = io.WriteString(w, part.content)
	}
	_ = form.Close()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, url, &body)
	if err != nil {
		t.Fatal(err)
	}
	request.Header.Set("Content-Type", form.FormDataContentType())
	return request
}

func siteWithTimeout(t *testing.T, timeout time.Duration) *site {
	pool := worker.NewPool(1, timeout)
	t.Cleanup(pool.Close)
	return newSite(pool, extract.Options{NoOCR: true})
}

func wantAnswer(t *testing.T, handler http.Handler, request *http.Request, status int, words string) {
	t.Helper()
	answer := httptest.NewRecorder()
	handler.ServeHTTP(answer, request)
	if answer.Code != status || !strings.Contains(answer.Body.String(), words) {
		t.Errorf("%s: got %d %.600q, want %d with %q", request.URL, answer.Code, answer.Body, status, words)
	}
}

func TestServeAnswersWithTheJSONOfCheck(t *testing.T) {
	response, err := http.DefaultClient.Do(uploadRequest(t, startServing(t)+"api/check",
		formPart{"file", "empty.pdf", ""},
		formPart{"file", "草稿.md", uploadedExhibit("8DPSK", "1.52")},
		formPart{"file", "revised.md", uploadedExhibit("8DPSK", "1.25")}))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	var answer struct {
		Schema  int
		Reports []audit.Report
	}
	if err := json.NewDecoder(response.Body).Decode(&answer); err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, report := range answer.Reports {
		got = append(got, fmt.Sprint(report.File, " ", report.Verdict, " ", len(report.Rows)))
	}
	if want := []string{"empty.pdf unreadable 0", "草稿.md review 2", "revised.md pass 2"}; answer.Schema != 1 || !slices.Equal(got, want) {
		t.Errorf("got schema %d and %q, want %q", answer.Schema, got, want)
	}
}

func TestServeFormatsAndBadRequests(t *testing.T) {
	routes := siteWithTimeout(t, time.Minute).routes()
	draft := formPart{"file", "draft.md", uploadedExhibit("8DPSK", "1.52")}
	for _, c := range []struct {
		url    string
		parts  []formPart
		status int
		words  string
	}{
		{"/api/check?format=html", []formPart{draft}, 200, "<mark>1.52</mark>"},
		{"/api/check?format=csv", []formPart{draft}, 200, "8DPSK"},
		{"/api/check", []formPart{draft, {"format", "", "letter"}}, 200, "Dear applicant"},
		{"/api/check?format=pdf", []formPart{draft}, 400, "not json, html, csv or letter"},
		{"/api/check", []formPart{{"upload", "draft.md", "x"}}, 400, `field named \"file\"`},
		{"/api/check", []formPart{draft, {"assume", "", "distance=5"}}, 400, "needs one of the units"},
		{"/page/render", []formPart{draft, {"reports", "", "[]"}}, 400, "one report for each file"},
		{"/page/diff", []formPart{draft}, 400, "two files"},
		{"/page/diff", []formPart{draft, {"file", "new.pdf", ""}}, 422, "new.pdf: "},
	} {
		wantAnswer(t, routes, uploadRequest(t, c.url, c.parts...), c.status, c.words)
	}
	wantAnswer(t, routes, httptest.NewRequest("POST", "/api/check", strings.NewReader("x")), 400, "multipart")
	wantAnswer(t, routes, httptest.NewRequest("GET", "/api/check", nil), 405, "")
	wantAnswer(t, routes, httptest.NewRequest("GET", "/assets/report.css", nil), 200, ".card")
	wantAnswer(t, routes, httptest.NewRequest("GET", "/assets/none.js", nil), 404, "")

	// Half a file must not be audited as if it were whole.
	cutOff := uploadRequest(t, "/api/check", draft)
	cutOff.Body = io.NopCloser(io.LimitReader(cutOff.Body, cutOff.ContentLength-100))
	wantAnswer(t, routes, cutOff, 400, "broken")
}

func TestServeLimitsUploads(t *testing.T) {
	s := siteWithTimeout(t, time.Minute)
	s.limits = uploadLimits{file: 1 << 20, request: 2 << 20}
	full := formPart{"file", "full.pdf", strings.Repeat("\x00", 1<<20)}
	wantAnswer(t, s.routes(), uploadRequest(t, "/api/check", full), 200, "full.pdf")
	wantAnswer(t, s.routes(), uploadRequest(t, "/api/check", formPart{"file", "big.pdf", full.content + "x"}), 413, "big.pdf is over the limit of 1 MB")
	for _, saysItsLength := range []bool{true, false} {
		request := uploadRequest(t, "/api/check", full, full, full)
		if !saysItsLength {
			request.ContentLength = -1
		}
		wantAnswer(t, s.routes(), request, 413, "2 MB in all")
	}
}

func TestServeGivesUpOnAFileAtItsTimeLimit(t *testing.T) {
	long := formPart{"file", "long.md", strings.Repeat(uploadedExhibit("8DPSK", "1.25"), 2000)}
	wantAnswer(t, siteWithTimeout(t, time.Nanosecond).routes(), uploadRequest(t, "/api/check", long), 200, "timed out")
}

func TestServeRefusesForeignHostsAndOrigins(t *testing.T) {
	local, shared := newHostGuard(loopback, net.ParseIP(loopback)), newHostGuard("Bench.Example", net.IPv4zero)
	for _, c := range []struct {
		guard               hostGuard
		host, header, value string
		status              int
	}{
		{local, "127.0.0.1:7498", "", "", 404},
		{local, "[::1]:7498", "", "", 404},
		{local, "LocalHost:7498", "Origin", "http://localhost:7498", 404},
		{local, "other.example:7498", "", "", 403},
		{local, "other.example:7498", "Origin", "http://other.example:7498", 403},
		{local, "localhost.other.example", "", "", 403},
		{local, "192.0.2.1:7498", "", "", 403},
		{local, "", "", "", 403},
		{local, "127.0.0.1:7498", "Origin", "https://other.example", 403},
		{local, "127.0.0.1:7498", "Origin", "http://127.0.0.1:8000", 403},
		{local, "127.0.0.1:7498", "Origin", "null", 403},
		{local, "127.0.0.1:7498", "Sec-Fetch-Site", "cross-site", 403},
		{shared, "192.0.2.1:7498", "", "", 404},
		{shared, "bench.example:7498", "", "", 404},
		{shared, "other.example:7498", "", "", 403},
	} {
		t.Run(c.host+" "+c.value, func(t *testing.T) {
			request := httptest.NewRequest("POST", "/api/check", nil)
			request.Host = c.host
			request.Header.Set(c.header, c.value)
			wantAnswer(t, c.guard.protect(http.NotFoundHandler()), request, c.status, "")
		})
	}
}

func TestServeAddressIsLoopbackUnlessAsked(t *testing.T) {
	for address, want := range map[string]string{
		"": "127.0.0.1 ", "127.0.0.1": "127.0.0.1 ", ":8080": "127.0.0.1 8080", "0": "127.0.0.1 0",
		"localhost:0": "localhost 0", "0.0.0.0:80": "0.0.0.0 80", "[::1]": "::1 ", "::1": "::1 ",
	} {
		if host, port := splitAddress(address); host+" "+port != want {
			t.Errorf("%q gives %q and %q, want %q", address, host, port, want)
		}
	}
}

func TestServeNamesAnAddressThatIsTaken(t *testing.T) {
	taken := strings.Trim(strings.TrimPrefix(startServing(t), "http://"), "/")
	err := (&serveCommand{address: taken, noOpen: true}).run(t.Context(), io.Discard)
	if err == nil || !strings.Contains(err.Error(), "--addr "+taken) {
		t.Errorf("got %v", err)
	}
}

func TestDoubleClickServes(t *testing.T) {
	dropped := t.TempDir()
	for _, c := range []struct {
		args     []string
		explorer bool
		want     []string
	}{
		{nil, true, []string{"serve"}},
		{[]string{dropped}, true, []string{"serve"}},
		{[]string{"serve", "--no-open"}, true, []string{"serve", "--no-open"}},
		{nil, false, nil},
	} {
		if got := argumentsOrServe(c.args, func() bool { return c.explorer }); !slices.Equal(got, c.want) {
			t.Errorf("%q, from Explorer %v: got %q, want %q", c.args, c.explorer, got, c.want)
		}
	}
}
