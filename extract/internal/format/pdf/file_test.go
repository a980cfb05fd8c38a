package pdf

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"rfaudit/extract/internal/format/limit"
)

// The files are one page of ours, encrypted by qpdf with object streams and the owner's password "owner".
// Those named locked-* have the user's password "sésame".
func TestEncryption(t *testing.T) {
	names, _ := filepath.Glob("testdata/*.pdf")
	if len(names) == 0 {
		t.Fatal("no encrypted samples")
	}
	for _, name := range names {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, password := range []string{"", "wrong", "sésame", "owner"} {
			document, err := Read(t.Context(), data, password)
			if strings.Contains(name, "locked-") && (password == "" || password == "wrong") {
				if !errors.Is(err, ErrPassword) {
					t.Errorf("%s with %q: got %v, want ErrPassword", name, password, err)
				}
			} else if err != nil || outline(document) != "2402 MHz" {
				t.Errorf("%s with %q is not read: %v", name, password, err)
			}
		}
	}
}

func TestUntidyEnds(t *testing.T) {
	plain := sample{content: text("(a)Tj")}.bytes()
	for name, data := range map[string][]byte{
		"version 2":   bytes.Replace(plain, []byte("1.4"), []byte("2.0"), 1),
		"junk before": append([]byte("junk\r\n"), plain...),
		"junk after":  append(bytes.Clone(plain), make([]byte, 1000)...),
	} {
		if got := outline(mustRead(t, data)); got != "a" {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestCutFileIsRefusedOrWhole(t *testing.T) {
	data := report(2)
	whole := outline(mustRead(t, data))
	for length := range data {
		document, err := Read(t.Context(), data[:length], "")
		if err == nil && outline(document) != whole || err != nil && !errors.Is(err, ErrUnsupported) {
			t.Fatalf("cut to %d bytes: %v", length, err)
		}
	}
}

// circularStream returns a file whose object stream has its length stored inside itself, and this cross-reference entry.
func circularStream(entry string) []byte {
	file := "%PDF-1.5\n1 0 obj\n<</Type/ObjStm/N 1/First 4/Length 2 0 R>>\nstream\n2 0 5\nendstream\nendobj\n"
	table := stream("/Type/XRef/Size 3/W[1 1 1]/Root 2 0 R", "\x00\x00\x00"+entry+"\x02\x01\x00")
	return fmt.Appendf(nil, "%s3 0 obj\n%s\nendobj\nstartxref\n%d\n%%%%EOF\n", file, table, len(file))
}

func TestHostileFiles(t *testing.T) {
	form := func(content string) []string { return []string{stream("/Subtype/Form", content)} }
	spaces := stream("/Filter/FlateDecode", deflated(bytes.Repeat([]byte(" "), 16<<20)))
	for name, c := range map[string]struct {
		data []byte
		want error
	}{
		"circular Prev":   {assemble("/Prev SELF", catalogue), ErrUnsupported},
		"circular Kids":   {assemble("", catalogue, "<</Kids[2 0 R 2 0 R]>>"), ErrLimit},
		"circular length": {circularStream("\x01\x09\x00"), ErrLimit},
		"circular stream": {circularStream("\x02\x01\x00"), ErrUnsupported},
		"circular form":   {sample{content: "/X Do", extra: form("/X Do")}.bytes(), ErrLimit},
		"declared size":   {assemble("/Size 9000000000", catalogue), ErrLimit},
		"declared start":  {bytes.Replace(assemble("", catalogue), []byte("xref\n0"), []byte("xref\n900000000"), 1), ErrLimit},
		"deep arrays":     {assemble("", strings.Repeat("[", 100_000)), ErrUnsupported},
		"missing page":    {assemble("", catalogue, "<</Kids[9 0 R]>>"), ErrUnsupported},
		"missing content": {assemble("", catalogue, "<</Kids[<</Contents 9 0 R>>]>>"), ErrUnsupported},
		"unknown filter":  {sample{contentObject: stream("/Filter/Secret", "x")}.bytes(), ErrUnsupported},
		"too many pages":  {assemble("", catalogue, "<</Kids["+strings.Repeat("3 0 R ", limit.Pages+1)+"]>>", "<</Type/Page>>"), ErrLimit},
		"bomb":            {sample{contentObject: "[" + strings.Repeat("5 0 R ", 9) + "]", extra: []string{spaces}}.bytes(), ErrLimit},
		"bomb of calls":   {sample{content: strings.Repeat("/X Do", limit.UnpackedBytes/1024+1), extra: form("")}.bytes(), ErrLimit},
		"too many glyphs": {sample{content: text("-5.56 Tc(" + strings.Repeat("0", maxPageItems+1) + ")Tj")}.bytes(), ErrLimit},
	} {
		if _, err := Read(t.Context(), c.data, ""); !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", name, err, c.want)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, report(3), ""); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestPagesKeepTheirOrder(t *testing.T) {
	document, page := mustRead(t, report(20)), 0
	for _, block := range document.Blocks {
		if block.Table == nil {
			continue
		}
		cell := block.Table.Rows[19][5]
		if want := fmt.Sprintf("%d.119", page); cell.Text != want || cell.At.Page != page+1 {
			t.Fatalf("got %q on page %d, want %q on page %d", cell.Text, cell.At.Page, want, page+1)
		}
		page++
	}
	if page != 20 || len(document.Margins) != 1 {
		t.Errorf("got %d tables and %d running lines, want 20 and 1", page, len(document.Margins))
	}
}

// BenchmarkPages shows that time and memory grow in proportion to the pages.
func BenchmarkPages(b *testing.B) {
	for _, pages := range []int{50, 500} {
		data := report(pages)
		b.Run(fmt.Sprint(pages), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Read(b.Context(), data, ""); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
