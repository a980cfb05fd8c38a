package pdf

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"strings"
	"testing"

	"rfaudit/extract/internal/doc"
)

// assemble makes a file of objects, which are numbered from 1; the first is the catalogue.
func assemble(trailer string, objects ...string) []byte {
	file := []byte("%PDF-1.4\n")
	table := fmt.Sprintf("xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	var entries strings.Builder
	for i, object := range objects {
		fmt.Fprintf(&entries, "%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	trailer = strings.ReplaceAll(trailer, "SELF", fmt.Sprint(len(file)))
	return fmt.Appendf(file, "%s%strailer\n<</Size %d/Root 1 0 R%s>>\nstartxref\n%d\n%%%%EOF\n",
		table, entries.String(), len(objects)+1, trailer, len(file))
}

const catalogue = "<</Type/Catalog/Pages 2 0 R>>"

func stream(entries, data string) string {
	return fmt.Sprintf("<<%s/Length %d>>\nstream\n%s\nendstream", entries, len(data), data)
}

func deflated(data []byte) string {
	var packed bytes.Buffer
	writer, _ := zlib.NewWriterLevel(&packed, zlib.BestSpeed)
	_, _ = writer.Write(data)
	_ = writer.Close()
	return packed.String()
}

// sample is a file of one page, 600 by 800 points. /F is Helvetica, /G is font and /X is object 5, the first of extra.
type sample struct {
	content, font, page string
	// contentObject replaces the stream that content would make.
	contentObject string
	extra         []string
}

func (s sample) bytes() []byte {
	if s.contentObject == "" {
		s.contentObject = stream("", s.content)
	}
	resources := "/Resources<</Font<</F<</Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>/G<<" + s.font + ">>>>/XObject<</X 5 0 R>>>>"
	return assemble("", append([]string{
		catalogue,
		"<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 600 800]" + resources + ">>",
		"<</Type/Page/Parent 2 0 R/Contents 4 0 R" + s.page + ">>",
		s.contentObject,
	}, s.extra...)...)
}

// report returns a file of pages that each hold a heading, prose and a ruled table.
func report(pages int) []byte {
	objects := []string{catalogue, "", "<</Subtype/Type1/BaseFont/Helvetica>>"}
	var kids strings.Builder
	for page := range pages {
		var content strings.Builder
		fmt.Fprintf(&content, "BT/F 10 Tf 72 760 Td(Report 17, page %d)Tj 0 -130 Td 12 TL", page+1)
		content.WriteString(strings.Repeat("(The device was set to transmit at its highest power on each channel.)'", 10) + "ET\n")
		for cell := range 20 * 6 {
			x, y := 72+cell%6*70, 480-cell/6*15
			fmt.Fprintf(&content, "%d %d 70 15 re S BT %d %d Td(%d.%d)Tj ET\n", x, y, x+5, y+4, page, cell)
		}
		fmt.Fprintf(&kids, "%d 0 R ", len(objects)+1)
		objects = append(objects, fmt.Sprintf("<</Type/Page/Contents %d 0 R/Resources<</Font<</F 3 0 R>>>>>>", len(objects)+2),
			stream("/Filter/FlateDecode", deflated([]byte(content.String()))))
	}
	objects[1] = "<</Type/Pages/Kids[" + kids.String() + "]>>"
	return assemble("", objects...)
}

func mustRead(t *testing.T, data []byte) *doc.Document {
	t.Helper()
	document, err := Read(t.Context(), data, "")
	if err != nil {
		t.Fatal(err)
	}
	return document
}

// outline shows a document with one line for each line, table row, picture and unread part.
func outline(document *doc.Document) string {
	var lines []string
	for _, block := range document.Blocks {
		switch {
		case block.Line != nil:
			lines = append(lines, block.Line.Text())
		case block.Picture != nil:
			lines = append(lines, fmt.Sprintf("[picture %.0fx%.0f]", block.Picture.Width, block.Picture.Height))
		default:
			for _, row := range block.Table.Rows {
				var texts []string
				for _, cell := range row {
					texts = append(texts, cell.Text)
				}
				lines = append(lines, strings.Join(texts, "|"))
			}
		}
	}
	for range document.Unread {
		lines = append(lines, "[unread]")
	}
	return strings.Join(lines, "\n")
}
