package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"slices"
	"strings"
	"testing"
)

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

func TestServeAnswersAtTheAddressThatItPrints(t *testing.T) {
	response, err := http.Get(startServing(t))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	if page, _ := io.ReadAll(response.Body); !strings.Contains(string(page), "Drop RF exposure exhibits") {
		t.Errorf("got %s: %.200s", response.Status, page)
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
