package audit_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rfaudit/audit"
	"rfaudit/audit/internal/generate"
	"rfaudit/audit/internal/typeset"
	"rfaudit/extract"
)

// A long run: go test ./audit -run Generated -v -strict -exhibits 5000 -keep DIR
var (
	exhibitCount = flag.Uint64("exhibits", 150, "how many generated exhibits each property is tried on")
	firstSeed    = flag.Uint64("first-seed", 1, "the seed of the first generated exhibit")
	keepFolder   = flag.String("keep", "", "save the generated exhibits that fail in this folder")
	strict       = flag.Bool("strict", false, "fail on the generated exhibits that are listed as known to fail, too")
	record       = flag.Bool("record", false, "write the lists of generated exhibits that are known to fail anew")
)

// tryOnSeeds holds a property on one exhibit after another. Those on which it is known not to hold yet are listed,
// with the reason, in testdata/generated; they are skipped, and any other failure is a regression.
func tryOnSeeds(t *testing.T, name string, property func(try *trial, seed uint64) error) {
	t.Parallel()
	listPath := filepath.Join("testdata", "generated", name+"-known-failures.txt")
	known, err := os.ReadFile(listPath)
	if err != nil && !*record {
		t.Fatal(err)
	}
	var failures []string
	for seed := *firstSeed; seed < *firstSeed+*exhibitCount; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			try := &trial{t: t}
			err := property(try, seed)
			if err == nil {
				return
			}
			failures = append(failures, fmt.Sprintf("%d\t%s\t%.120s\n", seed, try.description, err))
			if !*strict && (*record || strings.Contains("\n"+string(known), fmt.Sprintf("\n%d\t", seed))) {
				t.Skipf("known to fail: %v", err)
			}
			t.Errorf("%v\nexhibit: %s%s", err, try.description, try.keep(fmt.Sprintf("%s-%d", name, seed)))
		})
	}
	t.Logf("the property fails on %d exhibits", len(failures))
	if *record {
		if err := os.WriteFile(listPath, []byte(strings.Join(failures, "")), 0o666); err != nil {
			t.Fatal(err)
		}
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
