// Package office unlocks a DOCX or XLSX file, opens its zip archive and walks its XML parts.
package office

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"rfaudit/extract/internal/format/limit"
)

// Archive is an opened file.
type Archive struct{ parts map[string]*zip.File }

// Open checks the declared sizes against the limits; archive/zip refuses a part that is longer than declared.
func Open(data []byte) (*Archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, errors.New("the file is a damaged or cut-off DOCX, XLSX or zip file")
	}
	archive := &Archive{parts: map[string]*zip.File{}}
	var total uint64
	for _, part := range reader.File {
		if total += part.UncompressedSize64; max(total, part.UncompressedSize64) > limit.UnpackedBytes {
			return nil, limit.Exceeded(limit.UnpackedBytes>>30, "GB unpacked")
		}
		if part.UncompressedSize64 > limit.PartBytes {
			return nil, limit.Exceeded(limit.PartBytes>>20, "MB unpacked for one part")
		}
		archive.parts[keyOf(part.Name)] = part
	}
	return archive, nil
}

func keyOf(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// Has reports whether there is such a part.
func (a *Archive) Has(name string) bool { return a.parts[keyOf(name)] != nil }

func (a *Archive) open(name string) (io.ReadCloser, error) {
	if !a.Has(name) {
		return nil, errors.New("it is missing")
	}
	return a.parts[keyOf(name)].Open()
}

// Bytes unpacks a part.
func (a *Archive) Bytes(name string) ([]byte, error) {
	part, err := a.open(name)
	if err != nil {
		return nil, damaged(name, err)
	}
	defer func() { _ = part.Close() }()
	return io.ReadAll(part)
}

func damaged(name string, err error) error {
	if errors.Is(err, limit.ErrExceeded) {
		return err
	}
	return fmt.Errorf("the file is damaged: part %q: %w", name, err)
}

// Link is a reference from one part to another.
type Link struct {
	ID string
	// Kind is the last word of the relationship's type: image, header, worksheet.
	Kind string
	Part string
}

// Links lists what a part refers to within the file. The part "" is the archive itself.
func (a *Archive) Links(part string) ([]Link, error) {
	folder, base := path.Split(part)
	name := folder + "_rels/" + base + ".rels"
	if !a.Has(name) {
		return nil, nil
	}
	var links []Link
	err := a.Walk(name, func(root Element) {
		for link := range root.Children {
			if link.Attribute("TargetMode") == "External" {
				continue
			}
			target, isAbsolute := strings.CutPrefix(link.Attribute("Target"), "/")
			if !isAbsolute {
				target = path.Join(folder, target)
			}
			links = append(links, Link{link.Attribute("Id"), path.Base(link.Attribute("Type")), target})
		}
	})
	return links, err
}

// PartsByID indexes links by the identifier that the XML uses for them.
func PartsByID(links []Link) map[string]string {
	parts := make(map[string]string, len(links))
	for _, link := range links {
		parts[link.ID] = link.Part
	}
	return parts
}

// MainPart names the document or the workbook; it is empty in other archives.
func (a *Archive) MainPart() string {
	links, _ := a.Links("")
	for _, link := range links {
		if link.Kind == "officeDocument" {
			return link.Part
		}
	}
	for _, usual := range []string{"word/document.xml", "xl/workbook.xml"} {
		if a.Has(usual) {
			return usual
		}
	}
	return ""
}
