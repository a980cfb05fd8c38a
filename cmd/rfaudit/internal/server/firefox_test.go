package server

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// firefox is driven by Marionette, its own protocol: JSON arrays, each after its length and a colon.
type firefox struct {
	t          *testing.T
	connection net.Conn
	answers    *bufio.Reader
}

func startFirefox(t *testing.T) firefox {
	profile := t.TempDir()
	// Any free port; and a proxy that is none, so that the browser reaches nothing but this computer.
	saveUpload(t, profile, "user.js", `user_pref("marionette.port", 0); user_pref("network.proxy.type", 1);
		user_pref("network.proxy.socks", "127.0.0.1"); user_pref("network.proxy.socks_remote_dns", true);
		user_pref("network.proxy.failover_direct", false); user_pref("network.proxy.allow_bypass", false);
		user_pref("network.proxy.socks_port", `+closedPort(t)+`);`)
	command := exec.Command(findBrowser(t, "firefox-esr", "firefox"), "--headless", "--marionette", "--no-remote", "--profile", profile)
	command.Env = append(os.Environ(), "HOME="+profile)
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		defer time.AfterFunc(20*time.Second, func() { _ = command.Process.Kill() }).Stop()
		_ = command.Wait()
	})
	for deadline := time.Now().Add(2 * time.Minute); time.Now().Before(deadline); time.Sleep(200 * time.Millisecond) {
		port, _ := os.ReadFile(filepath.Join(profile, "MarionetteActivePort"))
		if len(port) == 0 {
			continue
		}
		connection, err := net.Dial("tcp", "127.0.0.1:"+strings.TrimSpace(string(port)))
		if err != nil {
			t.Fatal(err)
		}
		f := firefox{t, connection, bufio.NewReader(connection)}
		f.receive()
		f.call("WebDriver:NewSession", `{"timeouts": {"implicit": 90000}}`)
		t.Cleanup(func() { f.call("Marionette:Quit", `{"flags": ["eForceQuit"]}`) })
		return f
	}
	t.Fatal("Firefox did not start")
	return firefox{}
}

// closedPort is a port of the test's own that hangs up on whoever calls.
func closedPort(t *testing.T) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for connection, err := listener.Accept(); err == nil; connection, err = listener.Accept() {
			_ = connection.Close()
		}
	}()
	return fmt.Sprint(listener.Addr().(*net.TCPAddr).Port)
}

func (f firefox) receive() []byte {
	f.t.Helper()
	var length int
	_, err := fmt.Fscanf(f.answers, "%d:", &length)
	message := make([]byte, length)
	if _, failure := io.ReadFull(f.answers, message); err != nil || failure != nil {
		f.t.Fatal(err, failure)
	}
	return message
}

func (f firefox) call(command, parameters string) json.RawMessage {
	f.t.Helper()
	message := fmt.Sprintf(`[0, 1, %q, %s]`, command, parameters)
	_, _ = fmt.Fprintf(f.connection, "%d:%s", len(message), message)
	var answer [4]json.RawMessage
	if err := json.Unmarshal(f.receive(), &answer); err != nil || string(answer[2]) != "null" {
		f.t.Fatalf("%s %s: %v %.300s", command, parameters, err, answer[2])
	}
	return answer[3]
}

// find waits for an element, and gives its ID.
func (f firefox) find(selector string) (id string) {
	f.t.Helper()
	var found struct{ Value map[string]string }
	_ = json.Unmarshal(f.call("WebDriver:FindElement", fmt.Sprintf(`{"using": "css selector", "value": %q}`, selector)), &found)
	for _, id = range found.Value {
		break
	}
	return id
}

func (f firefox) click(selector string) {
	f.t.Helper()
	f.call("WebDriver:ElementClick", fmt.Sprintf(`{"id": %q}`, f.find(selector)))
}

func (f firefox) send(selector, keys string) {
	f.t.Helper()
	f.call("WebDriver:ElementSendKeys", fmt.Sprintf(`{"id": %q, "text": %q}`, f.find(selector), keys))
}

func TestMainPathInFirefox(t *testing.T) {
	url := serving(t, siteWithTimeout(t, 5*time.Minute)).URL
	page := startFirefox(t)
	page.call("WebDriver:Navigate", fmt.Sprintf(`{"url": %q}`, url))
	page.send("#files", saveUpload(t, t.TempDir(), "draft.pdf", exhibitAsPDF(t, uploadedExhibit("8DPSK", "1.52"), "")))
	page.find(".verdict.review")
	page.find(".sheet img[src]")
	page.click(".figure.wrong")
	page.call("WebDriver:ElementClear", fmt.Sprintf(`{"id": %q}`, page.find("#inspector [name=value]")))
	page.send("#inspector [name=value]", "1.25")
	page.click("#inspector .primary")
	page.find(".verdict.pass")
	page.click("#undo")
	page.find(".verdict.review")
}
