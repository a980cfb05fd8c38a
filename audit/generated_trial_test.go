package audit_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"rfaudit/audit"
	"rfaudit/audit/internal/generate"
	"rfaudit/audit/internal/typeset"
	"rfaudit/extract"
)

// A long run: go test ./audit -run Generated -exhibits 5000 -keep DIR
var (
	exhibitCount = flag.Uint64("exhibits", 150, "how many generated exhibits each property is tried on")
	firstSeed    = flag.Uint64("first-seed", 1, "the seed of the first generated exhibit")
	keepFolder   = flag.String("keep", "", "save the generated exhibits that fail in this folder")
)

// tryOnSeeds holds a property on one exhibit after another.
func tryOnSeeds(t *testing.T, name string, property func(try *trial, seed uint64) error) {
	t.Parallel()
	for seed := *firstSeed; seed < *firstSeed+*exhibitCount; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			try := &trial{t: t}
			if err := property(try, seed); err != nil {
				t.Errorf("%v\nexhibit: %s%s", err, try.description, try.keep(fmt.Sprintf("%s-%d", name, seed)))
			}
		})
	}
}

// trial is one seed's run of a property, with the files that it audited.
type trial struct {
	t                      *testing.T
	description, extension string
	files                  [][]byte
}

func (try *trial) audit(content generate.Content, layout generate.Layout, document typeset.Document) audit.Report {
	data, extension, err := layout.Write(document)
	if err != nil {
		try.t.Fatal(err)
	}
	try.description = fmt.Sprintf("%s, %d rows, %v", content.Method, len(content.Rows()), layout)
	try.files, try.extension = append(try.files, data), extension
	read, err := extract.Read(try.t.Context(), data, extract.Options{NoOCR: true})
	if err != nil {
		try.t.Fatal(err)
	}
	return audit.Audit("exhibit"+extension, read, audit.Options{})
}

func (try *trial) keep(name string) (remark string) {
	if *keepFolder == "" {
		return ""
	}
	remark = "; kept as"
	for i, data := range try.files {
		file := name + string(rune('a'+i)) + try.extension
		if err := os.WriteFile(filepath.Join(*keepFolder, file), data, 0o666); err != nil {
			return "; not kept: " + err.Error()
		}
		remark += " " + file
	}
	return remark
}
