package extract

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"rfaudit/extract/internal/format/limit"
)

func wordParts(body string) map[string]string {
	return map[string]string{
		"word/document.xml": "<w:document><w:body>" + body + "</w:body></w:document>",
		"word/_rels/document.xml.rels": `<Relationships><Relationship Id="h" Type="x/header" Target="header1.xml"/>
			<Relationship Id="i" Type="x/image" Target="media/image1.png"/></Relationships>`,
		"word/header1.xml": "<w:hdr>" + paragraph("Alder Labs") + "</w:hdr>",
	}
}

func run(text string) string       { return "<w:r><w:t>" + text + "</w:t></w:r>" }
func paragraph(text string) string { return "<w:p>" + run(text) + "</w:p>" }
func mathRun(text string) string   { return "<m:r><m:t>" + text + "</m:t></m:r>" }

func styledRun(properties, text string) string {
	return "<w:r><w:rPr>" + properties + "</w:rPr><w:t>" + text + "</w:t></w:r>"
}

func wordCell(properties, text string) string {
	return "<w:tc><w:tcPr>" + properties + "</w:tcPr>" + paragraph(text) + "</w:tc>"
}

const (
	raised      = `<w:vertAlign w:val="superscript"/>`
	wordPicture = `<w:p><w:r><w:drawing><wp:extent cx="5080000" cy="1270000"/><a:blip r:embed="i"/></w:drawing></w:r></w:p>`
	textBox     = "<w:txbxContent><w:p><w:r><w:t>boxed</w:t></w:r></w:p></w:txbxContent>"
)

var wordCases = map[string][]string{
	"<w:p>" + run("10") + styledRun(raised, "-") + styledRun(raised, "7") + `<w:r><w:sym w:font="Symbol" w:char="F0A3"/></w:r>` +
		styledRun(`<w:rFonts w:ascii="Symbol"/>`, "p") + styledRun("<w:vanish/>", "hidden") + "</w:p>": {"10^-7≤π"},

	"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>" + run("Power ") + "<w:del>" + run("8") + "</w:del></w:p>" +
		"<w:p><w:ins>" + run("9") + "</w:ins><w:r><w:instrText>PAGE</w:instrText></w:r></w:p>": {"Power 9"},

	"<w:p><m:oMath><m:f><m:num>" + mathRun("2") + "</m:num><m:den><m:sSup><m:e>" + mathRun("R") + "</m:e><m:sup>" + mathRun("2") +
		"</m:sup></m:sSup></m:den></m:f><m:rad><m:deg/><m:e>" + mathRun("2.4") + "</m:e></m:rad></m:oMath></w:p>": {"(2)/(R^2)√(2.4)"},

	"<w:tbl><w:tr>" + wordCell(`<w:vMerge w:val="restart"/>`, "Mode") + wordCell(`<w:gridSpan w:val="2"/>`, "Power") + "</w:tr>" +
		"<w:tr>" + wordCell("<w:vMerge/>", "") + wordCell("", "dBm") + "<w:sdt>" + wordCell("", "mW") + "</w:sdt></w:tr>" +
		"<w:tr><w:trPr><w:del/></w:trPr>" + wordCell("", "gone") + "</w:tr>" +
		`<w:tr><w:trPr><w:gridBefore w:val="1"/></w:trPr>` + wordCell("", "3") + "</w:tr></w:tbl>": {
		"Mode | Power | Power", "Mode | dBm | mW", "| 3 |"},

	"<w:p><w:r><mc:AlternateContent><mc:Choice><w:drawing>" + textBox + "</w:drawing></mc:Choice><mc:Fallback><w:pict>" + textBox +
		"</w:pict></mc:Fallback></mc:AlternateContent></w:r>" + run("anchor") + "</w:p>": {"anchor", "boxed"},

	paragraph("Mode\tMHz") + paragraph("BLE\t2402") + wordPicture +
		"<w:p><w:r><w:object><o:OLEObject/></w:object></w:r></w:p>": {"Mode | MHz", "BLE | 2402", "[picture]", "[picture]"},
}

func TestDOCX(t *testing.T) {
	for body, want := range wordCases {
		document := documentOf(t, zipOf(t, wordParts(body)))
		if wantWording(t, document, want...); len(document.Margins) != 1 || document.Margins[0].Text() != "Alder Labs" {
			t.Errorf("margins are %+v", document.Margins)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	const compound = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "word/document.xml", UncompressedSize64: 2 * limit.UnpackedBytes})
	check(t, err)
	check(t, archive.Close())
	for cause, data := range map[string][]byte{
		"empty":                  []byte(" \r\n"),
		"binary":                 []byte("\x7fELF\x02\x01\x01\x00\x00\x00\x00\x03\x00"),
		"cut off":                []byte(`{\rtf1 text`),
		"of an old kind":         []byte(compound + "W\x00o\x00r\x00d\x00"),
		"no text or spreadsheet": zipOf(t, map[string]string{"mimetype": "", "content.xml": ""}),
		"archive":                zipOf(t, map[string]string{"a.pdf": "%PDF-1.4"}),
		"damaged":                zipOf(t, map[string]string{"word/document.xml": "<w:document><w:body>" + paragraph("cut")}),
		"levels of nesting":      zipOf(t, wordParts(strings.Repeat("<w:sdt>", limit.Depth))),
		"1 GB unpacked":          bomb.Bytes(),
		"5000 pages":             []byte(strings.Repeat("page\f", limit.Pages+1)),
	} {
		wantRefusal(t, data, Options{}, cause)
	}
}

func TestCutOffOfficeFilesAreRefused(t *testing.T) {
	for _, file := range [][]byte{zipOf(t, wordParts(paragraph("text"))), workbook(t, "")} {
		for length := 4; length < len(file); length++ {
			wantRefusal(t, file[:length], Options{}, "cut-off")
		}
	}
}
