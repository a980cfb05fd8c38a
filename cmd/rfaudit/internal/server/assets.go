package server

import (
	"embed"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"

	"rfaudit/audit/render"
	"rfaudit/cmd/rfaudit/internal/corrections"
	"rfaudit/corpus/samples"
	"rfaudit/extract/application"
	"rfaudit/rules"
)

//go:embed page/*.html page/*.css page/*.js page/*.svg
var pageAssets embed.FS

const utf8 = "; charset=utf-8"

var contentTypes = map[string]string{
	"json": "application/json" + utf8, "html": "text/html" + utf8, "csv": "text/csv" + utf8, "letter": "text/plain" + utf8,
	"css": "text/css" + utf8, "js": "text/javascript" + utf8, "svg": "image/svg+xml" + utf8, "pdf": "application/pdf", "png": "image/png",
}

// sendAsset does not ask the system for the type of a file: the Windows registry often has the wrong one for scripts.
func sendAsset(w http.ResponseWriter, r *http.Request, name string) {
	if name == "report.css" {
		send(w, "css", []byte(render.Stylesheet()))
		return
	}
	content, err := pageAssets.ReadFile("page/" + name)
	if err != nil {
		http.NotFound(w, r)
		return
	}
	_, extension, _ := strings.Cut(name, ".")
	send(w, extension, content)
}

func sendSample(w http.ResponseWriter, r *http.Request) {
	http.ServeFileFS(w, r, samples.Files, "camera-draft.pdf")
}

// sendChoices gives what the forms offer, as a module, so that the page has it from the start.
func sendChoices(w http.ResponseWriter, _ *http.Request) error {
	type choice struct {
		Name  string `json:"name"`
		Title string `json:"title"`
	}
	var methods []choice
	for _, info := range rules.Methods() {
		methods = append(methods, choice{string(info.Method), info.Title})
	}
	encoded, err := json.Marshal(struct {
		Methods []choice           `json:"methods"`
		Roles   []corrections.Role `json:"roles"`
		Kinds   []application.Kind `json:"kinds"`
	}{methods, corrections.Roles, application.Kinds()})
	if err == nil {
		send(w, "js", fmt.Appendf(nil, "export const choices = %s;\n", encoded))
	}
	return err
}

// sendDocument sends a report. One in HTML has a policy of its own, which allows its inline stylesheet.
func sendDocument(w http.ResponseWriter, format string, content []byte) {
	if format == "html" {
		w.Header().Del("Content-Security-Policy")
	}
	send(w, format, content)
}

func send(w http.ResponseWriter, format string, content []byte) {
	w.Header().Set("Content-Type", contentTypes[format])
	_, _ = w.Write(content)
}
