package facts

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/identity"
)

// documentOf sets text out in columns of one width. Lines that start with "|" are the rows of a ruled table, in which a
// cell "^" is merged with the one above, "<" with the one before, and "\n" breaks a line.
func documentOf(text string) *doc.Document {
	document := &doc.Document{Format: "text"}
	var table *doc.Table
	afterBlank := true
	for n, line := range strings.Split(text, "\n") {
		at := filing.Place{Page: 1, Line: n + 1, Source: line}
		if strings.HasPrefix(line, "|") {
			if table == nil {
				table = &doc.Table{}
				document.Blocks = append(document.Blocks, doc.Block{Table: table})
			}
			table.Rows = append(table.Rows, rowOf(line, table, at))
			continue
		}
		read := &doc.Line{Em: 2, Break: afterBlank, At: at}
		for column := 0; column < len(line); column++ {
			if word, _, _ := strings.Cut(line[column:], " "); word != "" {
				read.Words = append(read.Words, doc.Word{Text: word, Box: filing.Box{X0: float64(column), X1: float64(column + len(word))}})
				column += len(word)
			}
		}
		if table, afterBlank = nil, len(read.Words) == 0; !afterBlank {
			document.Blocks = append(document.Blocks, doc.Block{Line: read})
		}
	}
	return document
}

func rowOf(line string, table *doc.Table, at filing.Place) []*doc.Cell {
	var row []*doc.Cell
	for c, text := range strings.Split(line[1:], "|") {
		switch text = strings.TrimSpace(text); {
		case text == "<" && c > 0:
			row = append(row, row[c-1])
		case text == "^" && len(table.Rows) > 0 && c < len(table.Rows[len(table.Rows)-1]):
			row = append(row, table.Rows[len(table.Rows)-1][c])
		default:
			row = append(row, &doc.Cell{Text: strings.ReplaceAll(text, `\n`, "\n"), At: at})
		}
	}
	return row
}

// summary words the facts one to a line.
func summary(f application.Facts) []string {
	var lines []string
	add := func(format string, args ...string) {
		for _, arg := range args {
			format = strings.Replace(format, "%s", arg, 1)
		}
		lines = append(lines, strings.Join(strings.Fields(format), " "))
	}
	for _, m := range f.Radios {
		if !slices.ContainsFunc(f.Powers, func(p application.Power) bool { return p.Radio.Band == m.Band && p.Radio.Technology == m.Technology }) {
			add("radio %s", m.Name())
		}
	}
	for _, p := range f.Powers {
		add("%s: %s %s %s %s", p.Radio.Name(), p.Text, string(p.Unit), string(p.Detector), string(p.Kind))
	}
	for _, g := range f.Gains {
		of := "any"
		if g.Radio.Technology != "" {
			of = g.Radio.Name()
		} else if g.Radio.LowMHz > 0 {
			of = fmt.Sprint(g.Radio.LowMHz, "-", g.Radio.HighMHz)
		}
		add("gain %s: %s %s", of, g.Text, string(g.Unit))
	}
	for _, s := range f.Separations {
		add("separation %s %s %s", s.Text, string(s.Unit), string(s.Regulator))
	}
	for name, sentence := range map[string]*filing.Sentence{"worn": f.Worn, "held": f.Held, "referral": f.Referral, "co-location": f.CoLocation} {
		if sentence != nil {
			add(name)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(lines)))
}

// Each part of an archive is a document of the archive's kind. Its lines that start with "=" are all that it should give.
func TestFacts(t *testing.T) {
	for _, kind := range application.Kinds() {
		archive, err := txtar.ParseFile(filepath.Join("testdata", string(kind)+".txtar"))
		if err != nil {
			t.Fatal(err)
		}
		for _, part := range archive.Files {
			t.Run(string(kind)+"/"+part.Name, func(t *testing.T) {
				var want []string
				text := string(archive.Comment)
				for line := range strings.Lines(string(part.Data)) {
					if fact, isFact := strings.CutPrefix(line, "= "); isFact {
						want = append(want, strings.TrimSpace(fact))
					} else {
						text += line
					}
				}
				slices.Sort(want)
				read := factsOf(documentOf(text), "")
				if read.Kind != kind {
					t.Fatalf("taken for %s", read.Kind)
				}
				if got := summary(read.Facts); !slices.Equal(got, want) {
					t.Errorf("got\n\t%s\nwant\n\t%s", strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
				}
			})
		}
	}
}

func TestOwnAndCitedNumbers(t *testing.T) {
	read := factsOf(documentOf("Product Name: Wi-Fi Module\nModel No.: QM-7\nFCC ID: 2ZZZZ-HOST\nContains FCC ID: 2YYYY-PART"), "")
	if read.FCCID == nil || read.FCCID.Text != "2ZZZZ-HOST" || read.FCCID.At.Line != 3 {
		t.Errorf("own number: %+v", read.FCCID)
	}
	if !slices.Equal(read.Cited, []string{"2YYYY-PART"}) || read.Model != "QM-7" || !read.OfModule {
		t.Errorf("cited %v, model %q, module %v", read.Cited, read.Model, read.OfModule)
	}
}

func FuzzOf(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, part := range txtar.Parse(data).Files {
			f.Add(string(part.Data))
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, kind := range application.Kinds() {
			if read := factsOf(documentOf(doc.Clean(text)), kind); read.Kind != kind {
				t.Errorf("told to read a %s, read a %s", kind, read.Kind)
			}
		}
	})
}

func TestAModelKeepsAllItsWords(t *testing.T) {
	for line, want := range map[string]string{"Model: Quill Air 2": "Quill Air 2", "Model: QM-7 and its variants": "QM-7", "Model: QM-7 Brand Name: Quill": "QM-7"} {
		if got := factsOf(documentOf(line+"\nFCC ID: 2ZZZZ-HOST"), "").Model; got != want {
			t.Errorf("%q gives the model %q, want %q", line, got, want)
		}
	}
}

func factsOf(document *doc.Document, kind application.Kind) Reading {
	return Of(document, identity.Of(document), kind)
}
