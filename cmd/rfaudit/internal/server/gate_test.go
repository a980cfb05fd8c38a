package server

import (
	"bufio"
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// stalled starts a large upload, sends so many bytes of it, and then nothing.
func stalled(t *testing.T, server *httptest.Server, sent int) net.Conn {
	t.Helper()
	connection, err := net.Dial("tcp", server.Listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = connection.Close() })
	_, _ = fmt.Fprintf(connection, "POST /api/check HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: %d\r\n\r\n"+
		"--b\r\nContent-Disposition: form-data; name=\"file\"; filename=\"a\"\r\n\r\n%s", 190<<20, strings.Repeat("x", sent))
	return connection
}

func statusOf(t *testing.T, request *http.Request) int {
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Error(err)
		return 0
	}
	_ = response.Body.Close()
	return response.StatusCode
}

func TestSlowUploadsBlockNoOthers(t *testing.T) {
	s := siteWithTimeout(t, time.Minute)
	s.gate.pause = time.Hour
	server := serving(t, s)
	for range 8 {
		stalled(t, server, 10)
	}
	for _, size := range []int{10, 2 << 20} {
		if status := statusOf(t, uploadRequest(t, server.URL+"/api/check", formPart{"file", "a.pdf", strings.Repeat("\x00", size)})); status != http.StatusOK {
			t.Errorf("an upload of %d bytes got %d", size, status)
		}
	}
}

func TestAStalledUploadIsAnswered(t *testing.T) {
	s := siteWithTimeout(t, time.Minute)
	s.gate.pause = 50 * time.Millisecond
	server := serving(t, s)
	for _, sent := range []int{10, 1<<20 + 100} {
		response, err := http.ReadResponse(bufio.NewReader(stalled(t, server, sent)), nil)
		if err != nil || response.StatusCode != http.StatusRequestTimeout {
			t.Errorf("after %d bytes: got %v, %v", sent, response, err)
		}
	}
}

func TestUploadsInMemoryAreBounded(t *testing.T) {
	l := usualLimits
	l.head, l.memory = 100, 2500
	s := &site{gate: newGate(l)}
	var inside atomic.Int64
	upload := s.admitted(func(http.ResponseWriter, *http.Request) error {
		defer inside.Add(-1000)
		if taken := inside.Add(1000); taken > l.memory {
			return fmt.Errorf("%d bytes are in at once", taken)
		}
		time.Sleep(time.Millisecond)
		return nil
	})
	request := func() *http.Request {
		return httptest.NewRequest("POST", "/", strings.NewReader(strings.Repeat("x", 1000)))
	}
	var group sync.WaitGroup
	for range 20 {
		group.Go(func() { wantAnswer(t, upload, request(), http.StatusOK, "") })
	}
	group.Wait()

	s.gate.wait = 50 * time.Millisecond
	s.gate.taken.TryAcquire(l.memory)
	wantAnswer(t, upload, request(), http.StatusServiceUnavailable, "busy")
}

func TestTheShelfForgetsTheLeastRecentlyUsed(t *testing.T) {
	s := newShelf(3 * (overhead + 1))
	first, second := s.add([]byte("a")), s.add([]byte("b"))
	s.add([]byte("c"))
	_, _ = s.get(first.token)
	s.add([]byte("d"))
	if _, err := s.get(second.token); err == nil {
		t.Error("the least recently used file was kept")
	}
	if _, err := s.get(first.token); err != nil {
		t.Error("a file in use was forgotten")
	}
}
