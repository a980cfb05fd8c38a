package main

import (
	"bytes"
	"embed"
	"net/http"
	"strings"

	"rfaudit/audit/render"
)

//go:embed serve
var pageAssets embed.FS

var contentTypes = map[string]string{
	"json": "application/json", "html": "text/html", "csv": "text/csv", "letter": "text/plain",
	"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml",
}

// sendAsset does not ask the system for the type of a file: the Windows registry often has the wrong one for scripts.
func sendAsset(w http.ResponseWriter, r *http.Request, name string) {
	content, err := pageAssets.ReadFile("serve/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	_, extension, _ := strings.Cut(name, ".")
	send(w, extension, content)
}

// sendReportStyle takes the stylesheet out of an empty report, so that the page looks like the reports that it shows.
func sendReportStyle(w http.ResponseWriter, _ *http.Request) {
	var page bytes.Buffer
	if err := render.HTML(&page, nil, ""); err != nil {
		refuse(w, err)
		return
	}
	_, style, _ := bytes.Cut(page.Bytes(), []byte("<style>"))
	style, _, _ = bytes.Cut(style, []byte("</style>"))
	send(w, "css", style)
}

func send(w http.ResponseWriter, format string, content []byte) {
	w.Header().Set("Content-Type", contentTypes[format]+"; charset=utf-8")
	_, _ = w.Write(content)
}
