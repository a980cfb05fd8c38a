package extract

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/format/charset"
	"rfaudit/extract/internal/format/compose"
	"rfaudit/extract/internal/format/delimited"
	"rfaudit/extract/internal/format/docx"
	"rfaudit/extract/internal/format/generated"
	"rfaudit/extract/internal/format/libreoffice"
	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/office"
	"rfaudit/extract/internal/format/plain"
	"rfaudit/extract/internal/format/raster"
	"rfaudit/extract/internal/format/webpage"
	"rfaudit/extract/internal/format/xlsx"
)

var errEmpty = errors.New("the file is empty")

func readDocument(ctx context.Context, data []byte, o Options) (*doc.Document, error) {
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case len(data) == 0:
		return nil, errEmpty
	case len(data) > MaxFileBytes:
		return nil, errTooLarge()
	case startsWith(data, "PK\x03\x04", "PK\x05\x06"):
		return readOffice(ctx, data, o)
	case startsWith(data, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"):
		return readCompound(ctx, data, o)
	case raster.IsImage(data):
		return readImage(ctx, data, o)
	case isPDF(data):
		return readPDF(ctx, data, o)
	case startsWith(data, `{\rtf`) && !bytes.HasSuffix(bytes.TrimRight(data, "\x00\r\n\t "), []byte("}")):
		return nil, errors.New("the RTF file is cut off; get it again")
	case startsWith(data, `{\rtf`):
		return readConverted(ctx, libreoffice.RTF, data, o)
	case startsWith(data, "%!PS"):
		return nil, unsupported("a PostScript file", "PDF")
	case startsWith(data, "Rar!\x1a", "7z\xbc\xaf", "\x1f\x8b"):
		return nil, errArchive
	}
	return readText(ctx, data, o)
}

var errArchive = errors.New("this is an archive: unpack it and check the files in it")

func unsupported(kind, saveAs string) error {
	return fmt.Errorf("this is %s, which rfaudit does not read: save it as %s", kind, saveAs)
}

func startsWith(data []byte, signatures ...string) bool {
	for _, signature := range signatures {
		if bytes.HasPrefix(data, []byte(signature)) {
			return true
		}
	}
	return false
}

func isPDF(data []byte) bool { return bytes.Contains(data[:min(len(data), 1024)], []byte("%PDF-")) }

func readOffice(ctx context.Context, data []byte, o Options) (*doc.Document, error) {
	archive, err := office.Open(data)
	if err != nil {
		return nil, err
	}
	var out *compose.Builder
	switch main := archive.MainPart(); {
	case strings.HasPrefix(main, "word/"):
		out = compose.New("docx")
		err = docx.Read(out, archive)
	case strings.HasPrefix(main, "xl/") && strings.HasSuffix(main, ".xml"):
		out = compose.New("xlsx")
		err = xlsx.Read(out, archive, data)
	case strings.HasPrefix(main, "xl/"):
		err = unsupported("a binary Excel workbook (XLSB)", "PDF or XLSX")
	case strings.HasPrefix(main, "ppt/"):
		err = unsupported("a PowerPoint file", "PDF")
	case archive.Has("mimetype") && archive.Has("content.xml"):
		return readOpenDocument(ctx, archive, data, o)
	case archive.Has("[Content_Types].xml"):
		err = unsupported("an Office file that holds no document or workbook", "PDF")
	default:
		err = fmt.Errorf("%w, or give a zip file to 'rfaudit corpus scan'", errArchive)
	}
	if err != nil {
		return nil, err
	}
	return finish(ctx, out, o)
}

func readOpenDocument(ctx context.Context, archive *office.Archive, data []byte, o Options) (*doc.Document, error) {
	switch kind, _ := archive.Bytes("mimetype"); {
	case bytes.Contains(kind, []byte("opendocument.text")):
		return readConverted(ctx, libreoffice.ODT, data, o)
	case bytes.Contains(kind, []byte("opendocument.spreadsheet")):
		return readConverted(ctx, libreoffice.ODS, data, o)
	}
	return nil, unsupported("an OpenDocument file that is no text or spreadsheet", "PDF")
}

// readCompound reads the container of old Office files, in which new ones are kept when they are locked.
func readCompound(ctx context.Context, data []byte, o Options) (*doc.Document, error) {
	switch streams := office.Streams(data); {
	case slices.Contains(streams, "EncryptedPackage"):
		unlocked, err := office.Unlock(data, o.Password)
		if err != nil {
			return nil, err
		}
		return readOffice(ctx, unlocked, o)
	case slices.Contains(streams, "WordDocument"):
		return readConverted(ctx, libreoffice.DOC, data, o)
	case slices.Contains(streams, "Workbook"), slices.Contains(streams, "Book"):
		return readConverted(ctx, libreoffice.XLS, data, o)
	}
	return nil, errors.New("this is an Office file that is damaged, cut off, or of an old kind: save it as PDF, DOCX or XLSX")
}

func readConverted(ctx context.Context, kind libreoffice.Kind, data []byte, o Options) (*doc.Document, error) {
	converted, err := kind.Convert(ctx, data)
	if err != nil {
		return nil, err
	}
	document, err := readOffice(ctx, converted, o)
	if err != nil {
		return nil, err
	}
	document.Format = kind.Name
	if kind.LostEquations(data, converted) {
		document.Unread = append(document.Unread, filing.Unread{Reason: "LibreOffice left out the file's equations; install its Math component, or save the file as PDF"})
	}
	return document, nil
}

func readText(ctx context.Context, data []byte, o Options) (*doc.Document, error) {
	text, err := charset.Decode(data[:min(len(data), limit.TextBytes)], webpage.DeclaredEncoding(data))
	head := strings.TrimSpace(text[:min(len(text), 1024)])
	switch {
	case err != nil:
		return nil, err
	case len(data) > limit.TextBytes:
		return nil, limit.Exceeded(limit.TextBytes>>20, "MB of text")
	case strings.TrimSpace(text) == "":
		return nil, errEmpty
	case strings.HasPrefix(head, "<?xml") && strings.Contains(head, "<?mso-application"):
		return nil, unsupported("an Office XML file", "PDF, DOCX or XLSX")
	case strings.Contains(head, "MIME-Version:") && strings.Contains(head, "multipart/"):
		return nil, unsupported("a web archive (MHT) or an e-mail", "PDF, or check its attachments")
	case generated.Is(text):
		return generated.Read(text)
	case webpage.IsPage(text):
		out := compose.New("html")
		webpage.Read(out, text)
		return finish(ctx, out, o)
	case webpage.HasTable(text):
		out := compose.New("text")
		webpage.ReadTables(out, text)
		return finish(ctx, out, o)
	}
	if separator := delimited.Separator(text); separator != 0 {
		return delimited.Read(text, separator)
	}
	return plain.Read(text)
}
