package extract

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

const draftRTF = `{\rtf1\ansi RF exposure\par\trowd\cellx2000\cellx4000\intbl BLE\cell 8\'b11 dBm\cell\row\pard}`

func needLibreOffice(t *testing.T) {
	t.Helper()
	if _, err := exec.LookPath("soffice"); err != nil && os.Getenv("CI") == "true" {
		t.Fatal("LibreOffice is not installed")
	} else if err != nil {
		t.Skip("LibreOffice is not installed")
	}
}

// savedAs has LibreOffice save a file in another format.
func savedAs(t *testing.T, folder, name string, content []byte, format string) []byte {
	t.Helper()
	check(t, os.WriteFile(filepath.Join(folder, name), content, 0o600))
	command := exec.Command("soffice", "-env:UserInstallation=file:///"+strings.TrimPrefix(filepath.ToSlash(folder), "/"), "--headless", "--convert-to", format, name)
	command.Dir = folder
	check(t, command.Run())
	saved, err := os.ReadFile(filepath.Join(folder, strings.TrimSuffix(name, filepath.Ext(name))+"."+format))
	check(t, err)
	return saved
}

func TestDraftsInOtherFormats(t *testing.T) {
	needLibreOffice(t)
	folder := t.TempDir()
	for format, content := range map[string][]byte{
		"rtf": []byte(draftRTF),
		"doc": savedAs(t, folder, "a.rtf", []byte(draftRTF), "doc"),
		"odt": savedAs(t, folder, "a.rtf", []byte(draftRTF), "odt"),
		"xls": savedAs(t, folder, "a.xlsx", workbook(t, ""), "xls"),
		"ods": savedAs(t, folder, "a.xlsx", workbook(t, ""), "ods"),
	} {
		want := "BLE | 8±1 dBm"
		if strings.HasSuffix(format, "s") {
			want = "0.13 | 2.68 | 0.666666667 | 0.3"
		}
		if document := documentOf(t, content); document.Format != format || !strings.Contains(document.String(), want) {
			t.Errorf("%s is read as %s:\n%s", format, document.Format, document)
		}
	}
}

func TestLinksAreNotFollowed(t *testing.T) {
	needLibreOffice(t)
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { t.Errorf("%s was fetched", r.URL) }))
	defer server.Close()
	const spaces = `xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
		xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0" xmlns:xlink="http://www.w3.org/1999/xlink"`
	const kind = "application/vnd.oasis.opendocument.text"
	for _, content := range [][]byte{
		fmt.Appendf(nil, `{\rtf1 text{\field{\*\fldinst INCLUDEPICTURE "%s/rtf.png" \\d}{\fldrslt}}\par}`, server.URL),
		zipOf(t, map[string]string{
			"mimetype": kind,
			"META-INF/manifest.xml": `<manifest:manifest xmlns:manifest="urn:oasis:names:tc:opendocument:xmlns:manifest:1.0">
				<manifest:file-entry manifest:full-path="/" manifest:media-type="` + kind + `"/>
				<manifest:file-entry manifest:full-path="content.xml" manifest:media-type="text/xml"/></manifest:manifest>`,
			"content.xml": `<office:document-content ` + spaces + `><office:body><office:text>
				<text:p>text<draw:frame><draw:image xlink:href="` + server.URL + `/odt.png"/></draw:frame></text:p>
				<text:section text:name="a"><text:section-source xlink:href="` + server.URL + `/section.odt"/><text:p/></text:section>
				</office:text></office:body></office:document-content>`,
		}),
	} {
		if text := documentOf(t, content).String(); !strings.Contains(text, "text") {
			t.Errorf("read as %q", text)
		}
	}
}

func TestLibreOfficeMissingOrHanging(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("elsewhere LibreOffice is also looked for outside PATH")
	}
	programs, scratch := t.TempDir(), t.TempDir()
	t.Setenv("PATH", programs)
	t.Setenv("TMPDIR", scratch)
	wantRefusal(t, []byte(draftRTF), Options{}, "only where LibreOffice is installed")

	check(t, os.WriteFile(filepath.Join(programs, "soffice"), []byte("#!/bin/sh\n/bin/sleep 600\n"), 0o700))
	ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
	defer cancel()
	_, err := Text(ctx, []byte(draftRTF), Options{})
	if left, _ := os.ReadDir(scratch); err == nil || !strings.Contains(err.Error(), "--timeout") || len(left) > 0 {
		t.Errorf("error %v, and %v is left", err, left)
	}
}
