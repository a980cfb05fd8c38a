package server

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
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

func TestMain(m *testing.M) {
	worker.Main()
	os.Exit(m.Run())
}

// serving serves a site on a free port until the test ends.
func serving(t *testing.T, s *site) *httptest.Server {
	server := httptest.NewServer(newHostGuard("127.0.0.1", net.IPv4(127, 0, 0, 1)).protect(s.routes()))
	t.Cleanup(server.Close)
	return server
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
	return newSite(Options{Pool: pool, Read: extract.Options{NoOCR: true}, IsDocument: func(string) bool { return true }})
}

func wantAnswer(t *testing.T, handler http.Handler, request *http.Request, status int, words string) {
	t.Helper()
	answer := httptest.NewRecorder()
	handler.ServeHTTP(answer, request)
	if answer.Code != status || !strings.Contains(answer.Body.String(), words) {
		t.Errorf("%s: got %d %.600q, want %d with %q", request.URL, answer.Code, answer.Body, status, words)
	}
}

func TestAnswersWithTheJSONOfCheck(t *testing.T) {
	response, err := http.DefaultClient.Do(uploadRequest(t, serving(t, siteWithTimeout(t, time.Minute)).URL+"/api/check",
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

func TestFormatsAndBadRequests(t *testing.T) {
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
		{"/api/check?format=doc", []formPart{draft}, 400, "not json, html, csv, letter or pdf"},
		{"/api/check?format=pdf", []formPart{draft}, 422, "draft.md: only a PDF can be marked"},
		{"/api/check", []formPart{draft, {"corrections", "c.json", `{"schema": 1, "corrections": [{"dismiss": "result-mismatch"}]}`}}, 200, `"verdict": "pass"`},
		{"/api/check", []formPart{draft, {"corrections", "", `{"schema": 1, "sha256": "0f"}`}}, 400, "another document"},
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

func TestLimitsUploads(t *testing.T) {
	s := siteWithTimeout(t, time.Minute)
	s.gate.file, s.gate.request = 1<<20, 2<<20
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

func TestGivesUpOnAFileAtItsTimeLimit(t *testing.T) {
	long := formPart{"file", "long.md", strings.Repeat(uploadedExhibit("8DPSK", "1.25"), 2000)}
	wantAnswer(t, siteWithTimeout(t, time.Nanosecond).routes(), uploadRequest(t, "/api/check", long), 200, "timed out")
}

func TestRefusesForeignHostsAndOrigins(t *testing.T) {
	local, shared := newHostGuard("127.0.0.1", net.IPv4(127, 0, 0, 1)), newHostGuard("Bench.Example", net.IPv4zero)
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
