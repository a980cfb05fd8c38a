// Command makesamples writes the example filings into the current folder. Run it by go generate ./corpus/samples.
package main

import (
	"log"
	"os"
	"path/filepath"

	"rfaudit/audit/internal/typeset"
)

func main() {
	documents := map[string]typeset.Document{
		"earbuds.pdf":        earbuds(),
		"camera-draft.pdf":   cameraDraft(),
		"camera-revised.pdf": cameraRevised(),
		"gateway.pdf":        gateway(),
	}
	for name, document := range applicationFiles() {
		documents[filepath.Join("application", name)] = document
	}
	for name, document := range documents {
		data, err := document.PDF(typeset.PDFStyle{Ruling: typeset.Grid})
		if err == nil {
			err = os.WriteFile(name, data, 0o666)
		}
		if err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}
