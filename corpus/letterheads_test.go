package corpus

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rfaudit/corpus/internal/generate"
	"rfaudit/extract"
	"rfaudit/extract/application"
)

// logo is a picture whose columns are shaded by the letters of a word. One with no rows lies behind the whole page.
type logo struct {
	word string
	rows int
}

// onLetterhead makes a PDF of one page.
func onLetterhead(text []byte, logos ...logo) []byte {
	stream := func(entries, data string) string {
		return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
	}
	var content, names strings.Builder
	var images []string
	for i, l := range logos {
		place := fmt.Sprintf("120 0 0 30 %d 750", 40+200*i)
		if l.rows == 0 {
			place = "600 0 0 800 0 0"
		}
		fmt.Fprintf(&content, "q %s cm/L%d Do Q\n", place, i)
		fmt.Fprintf(&names, "/L%d %d 0 R", i, 5+i)
		row := []byte(strings.Repeat(l.word, 24)[:24])
		for x := range row {
			row[x] *= 37
		}
		rows := max(l.rows, 1)
		images = append(images, stream(fmt.Sprint("/Subtype/Image/Width 24/Height ", rows), strings.Repeat(string(row), rows)))
	}
	content.WriteString("BT/F 8 Tf 30 720 Td 14 TL(Document)' 0 -40 Td")
	for line := range strings.Lines(string(text)) {
		fmt.Fprintf(&content, "(%s)'", strings.TrimSpace(line))
	}
	objects := append([]string{
		"<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R]/Count 1>>",
		"<</Type/Page/MediaBox[0 0 600 800]/Contents 4 0 R/Resources<</Font<</F<</Subtype/Type1/BaseFont/Courier>>>>/XObject<<" + names.String() + ">>>>>>",
		stream("", content.String()+"ET"),
	}, images...)
	return generate.AssemblePDF(objects)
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
	quillons, marlows, mark := logo{"quillon", 6}, logo{"marlow", 6}, logo{"accredited", 6}
	exhibit := func(product string, logos ...logo) []byte {
		return onLetterhead(mpeExhibit("FCC ID: 2ZZZZ-"+product, 100, "0.0199"), logos...)
	}
	report := func(lab, product string, logos ...logo) []byte {
		text := strings.Replace(string(testReport("2ZZZZ-"+product, 19)), quillon, lab, 1)
		return onLetterhead([]byte(text+strings.Repeat("The sample was tested as it was received.\n", 6)), logos...)
	}
	client, paper, both := logo{"lamps", 6}, logo{"paper", 0}, logo{"both", 6}
	namingExhibit := func(id string, logos ...logo) []byte {
		return onLetterhead(mpeExhibit("FCC ID: "+id+"\nTest laboratory: "+marlow, 100, "0.0199"), logos...)
	}
	files := map[string][]byte{
		"first.pdf": report(quillon, "A1", quillons), "second.pdf": report(marlow, "B1", marlows, mark, paper),
		"third.pdf": report(marlow, "L1", paper), "fourth.pdf": report(quillon, "M1", client, quillons),
		"fifth.pdf": report(quillon, "N1", both), "sixth.pdf": report(marlow, "P1", both),
		"name-beside-a-mark.pdf":      bytes.Replace(report(quillon, "Q1", mark), []byte("0 -40 Td"), []byte("0 -00 Td"), 1),
		"applicant-names-its-lab.pdf": namingExhibit("2ZZZZ-R1", client),
		"one-client.pdf":              namingExhibit("Q9Z-R2", logo{"ridge", 6}), "another-client.pdf": namingExhibit("Q8Z-R3", logo{"ridge", 6}),

		"logo.pdf": exhibit("E1", quillons), "logo-and-mark.pdf": exhibit("F1", mark, marlows), "paper.pdf": exhibit("G1", paper),
		"saved-again.pdf": exhibit("A1", logo{"quillon", 12}), "like-other-exhibits.pdf": exhibit("S1", logo{"ridge", 6}),

		"mark-alone.pdf": exhibit("H1", mark), "unknown-lab.pdf": exhibit("J1", logo{"ossery", 6}, mark),
		"another-logo.pdf": exhibit("A1", logo{"ossery", 6}), "applicants.pdf": exhibit("M1", client),
		"applicants-paper.pdf": exhibit("L1", logo{"lamps", 0}), "plain.pdf": exhibit("A1"), "of-two-labs.pdf": exhibit("N1", both),
		"letter.pdf": onLetterhead([]byte("FCC ID: 2ZZZZ-A1\nPlease keep the drawings confidential.\nSincerely"), quillons),
	}
	a := newArchive(t, files)
	options := ScanOptions{Read: extract.Options{NoOCR: true}}
	a.scan(options, Progress{Audited: len(files)})
	want := map[string]string{"logo": quillon, "saved-again": quillon, "logo-and-mark": marlow, "paper": marlow, "like-other-exhibits": marlow}
	a.wantInferredLabs(want)
	if stats, err := a.open().Stats(ByLab); err != nil || stats.InferredLabs != 5 || stats.Groups[0].Exhibits != 6 || stats.Groups[1].Exhibits != 2 {
		t.Errorf("%+v, %v", stats, err)
	}
	labOfDevice := func() []string { return a.column("SELECT coalesce(lab, '') FROM devices WHERE name = '2ZZZZ-F1'") }
	if got := labOfDevice(); got[0] != marlow {
		t.Errorf("the device's lab is %q", got)
	}

	// The files of other devices lose their lab with the only one that named it.
	must(t, os.Remove(a.path("second.pdf")))
	a.scan(options, Progress{Unchanged: len(files) - 1, Removed: 1})
	delete(want, "logo-and-mark")
	a.wantInferredLabs(want)
	if got := labOfDevice(); got[0] != "" {
		t.Errorf("the device's lab is still %q", got)
	}
}

func TestADeviceIsFoundUnderEachOfItsLabs(t *testing.T) {
	a := newArchive(t, map[string][]byte{
		"exposure.txt": mpeExhibit("FCC ID: 2ZZZZ-LAMP\nTest laboratory: Marlow Ridge Testing Inc.", 100, "0.0199"), "radio.txt": testReport("2ZZZZ-LAMP", 19),
	})
	a.scan(ScanOptions{}, Progress{Audited: 2})
	for _, lab := range []string{"marlow", "quillon"} {
		a.wantDevices(Filter{Labs: []string{lab}, Kinds: []application.Kind{application.Exposure}}, "2ZZZZ-LAMP pass 2 []")
	}
	a.wantDevices(Filter{Labs: []string{"ossery"}})
}
