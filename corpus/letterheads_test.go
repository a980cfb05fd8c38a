package corpus

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rfaudit/extract"
)

// logo is a picture with its width on the page. One of width 0 lies behind the whole page.
type logo struct {
	pixels string
	width  int
}

// onLetterhead makes a PDF of one page.
func onLetterhead(text []byte, logos ...logo) []byte {
	stream := func(entries, data string) string {
		return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
	}
	var content, names strings.Builder
	var images []string
	for i, l := range logos {
		place := fmt.Sprintf("%d 0 0 30 %d 750", l.width, 40+200*i)
		if l.width == 0 {
			place = "600 0 0 800 0 0"
		}
		fmt.Fprintf(&content, "q %s cm/L%d Do Q\n", place, i)
		fmt.Fprintf(&names, "/L%d %d 0 R", i, 5+i)
		images = append(images, stream("/Subtype/Image", l.pixels))
	}
	content.WriteString("BT/F 8 Tf 30 720 Td 14 TL")
	for line := range strings.Lines(string(text)) {
		fmt.Fprintf(&content, "(%s)'", strings.TrimSpace(line))
	}
	objects := append([]string{
		"<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>",
		"<</Type/Page/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<</Font<</F<</Subtype/Type1/BaseFont/Courier>>>>/XObject<<" + names.String() + ">>>>>>",
		stream("", content.String()+"ET"),
	}, images...)
	file, table := []byte("%PDF-1.4\n"), fmt.Appendf(nil, "xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		table = fmt.Appendf(table, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(file, "%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n", table, len(objects)+1, len(file))
}

func (a archive) wantInferredLabs(want map[string]string) {
	a.t.Helper()
	entries, err := a.open().List(Filter{})
	must(a.t, err)
	got := map[string]string{}
	for _, entry := range entries {
		if entry.InferredLab != "" {
			got[strings.TrimSuffix(filepath.Base(entry.File), ".pdf")] = entry.InferredLab
		}
	}
	if !maps.Equal(got, want) {
		a.t.Errorf("the inferred labs are %q, want %q", got, want)
	}
}

func TestALabIsKnownByItsLetterhead(t *testing.T) {
	const quillon, marlow = "Quillon Testing Ltd.", "Marlow Ridge Testing Inc."
	quillons, marlows, mark := logo{"quillon", 120}, logo{"marlow", 80}, logo{"accredited", 30}
	exhibit := func(product string, logos ...logo) []byte {
		return onLetterhead(mpeExhibit("FCC ID: 2ZZZZ-"+product, 100, "0.0199"), logos...)
	}
	report := func(lab, product string, logos ...logo) []byte {
		text := strings.Replace(string(testReport("2ZZZZ-"+product, 19)), quillon, lab, 1)
		return onLetterhead([]byte(text+strings.Repeat("The sample was tested as it was received.\n", 6)), logos...)
	}
	files := map[string][]byte{
		"first.pdf": report(quillon, "A1", quillons, mark), "second.pdf": report(marlow, "B1", marlows, mark, logo{"paper", 0}),
		"branch.pdf": report("Quillon Testing (Ningbo) Co., Ltd.", "C1", quillons), "third.pdf": report(quillon, "D1", quillons),

		"logo.pdf": exhibit("E1", quillons), "logo-and-mark.pdf": exhibit("F1", marlows, mark), "paper.pdf": exhibit("G1", logo{"paper", 0}),
		"saved-again.pdf": exhibit("A1", logo{"quillon, coarser", 121}),

		"mark-alone.pdf": exhibit("H1", mark), "unknown-lab.pdf": exhibit("J1", logo{"ossery", 100}, mark),
		"same-size.pdf": exhibit("K1", logo{"ossery", 120}), "applicants.pdf": exhibit("D1", logo{"lamps", 60}),
		"applicants-paper.pdf": exhibit("B1", logo{"lamps", 0}), "plain.pdf": exhibit("C1"),
		"letter.pdf": onLetterhead([]byte("FCC ID: 2ZZZZ-A1\nPlease keep the drawings confidential.\nSincerely"), quillons),
	}
	a := newArchive(t, files)
	options := ScanOptions{Read: extract.Options{NoOCR: true}}
	a.scan(options, Progress{Audited: len(files)})
	stats, err := a.open().Stats(ByLab)
	must(t, err)
	want := map[string]string{"logo": quillon, "saved-again": quillon, "logo-and-mark": marlow, "paper": marlow}
	a.wantInferredLabs(want)
	if stats.InferredLabs != 4 || stats.Groups[0].Exhibits != 2 || stats.Groups[1].Exhibits != 2 {
		t.Errorf("%+v", stats)
	}
	a.wantDevices(Filter{Labs: []string{"marlow"}}, "2ZZZZ-B1 pass 2 []", "2ZZZZ-F1 pass 1 []", "2ZZZZ-G1 pass 1 []")

	// The files of other devices lose their lab with the only one that named it.
	must(t, os.Remove(a.path("second.pdf")))
	a.scan(options, Progress{Unchanged: len(files) - 1, Removed: 1})
	a.wantInferredLabs(map[string]string{"logo": quillon, "saved-again": quillon})
	a.wantDevices(Filter{Labs: []string{"marlow"}})
}
