package walk

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"unicode/utf8"

	"rfaudit/extract"
)

// maxNesting is how many zip files deep the walk goes; one may hold itself.
const maxNesting = 4

// archive is an open zip file.
type archive struct {
	// visited counts the members that have not been released.
	visited sync.WaitGroup
	depth   int
	// held is the size of this zip file and of those around it, as far as they are in memory.
	held int64
}

// Release tells that the content of a visited file is no longer needed.
func (f File) Release() {
	if f.archive != nil {
		f.archive.visited.Done()
	}
}

// Unpack gives the content of a member.
func (f File) Unpack() ([]byte, error) {
	const encrypted = 1
	switch {
	case f.member.Flags&encrypted != 0:
		return nil, errors.New("it is encrypted in its zip file; unpack it with the password first")
	case f.member.UncompressedSize64 > extract.MaxFileBytes:
		return nil, fmt.Errorf("the file is over the limit of %d MB", extract.MaxFileBytes>>20)
	}
	packed, err := f.member.Open()
	if errors.Is(err, zip.ErrAlgorithm) {
		return nil, errors.New("its zip file uses a compression other than Deflate; unpack it first")
	}
	content := bytes.NewBuffer(make([]byte, 0, f.Size+bytes.MinRead))
	if err == nil {
		defer func() { _ = packed.Close() }()
		_, err = content.ReadFrom(packed)
	}
	if err != nil {
		return nil, fmt.Errorf("it is damaged in its zip file (%w)", err)
	}
	return content.Bytes(), nil
}

// NamedZip reports whether the file has the extension of a zip file.
func (f File) NamedZip() bool { return strings.EqualFold(filepath.Ext(f.Path), ".zip") }

// zipOnDisk walks the file if its content shows it to be a zip file.
func (w Walker) zipOnDisk(ctx context.Context, file File) bool {
	// The flag means nothing to a regular file, but spares four system calls that would set and clear it.
	handle, err := os.OpenFile(file.OnDisk, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return false
	}
	members := membersOf(handle, file.Size)
	if members == nil {
		_ = handle.Close()
		return false
	}
	opened := &archive{depth: 1}
	w.members(ctx, file.Path, members, opened)
	go func() {
		opened.visited.Wait()
		_ = handle.Close()
	}()
	return true
}

// zipInZip walks a member that is a zip file itself. Looking into every member would unpack it twice, so the name decides.
func (w Walker) zipInZip(ctx context.Context, file File) bool {
	if !file.NamedZip() {
		return false
	}
	opened := &archive{depth: file.archive.depth + 1, held: file.archive.held + file.Size}
	if opened.depth > maxNesting || opened.held > extract.MaxFileBytes {
		w.PassOver(file.Path, fmt.Errorf("zip files inside zip files are read up to %d deep and %d MB; unpack the outer one first",
			maxNesting, extract.MaxFileBytes>>20))
		return true
	}
	content, err := file.Unpack()
	if err != nil {
		return false
	}
	members := membersOf(bytes.NewReader(content), file.Size)
	w.members(ctx, file.Path, members, opened)
	opened.visited.Wait()
	return members != nil
}

func (w Walker) members(ctx context.Context, path string, members []*zip.File, opened *archive) {
	slices.SortStableFunc(members, func(a, b *zip.File) int { return strings.Compare(memberName(a), memberName(b)) })
	names := make([]string, len(members))
	for i, member := range members {
		names[i] = memberName(member)
	}
	taken := setOf(names)
	for i, member := range members {
		name := names[i]
		if ctx.Err() != nil {
			return
		}
		if strings.HasSuffix(name, separator) {
			continue
		}
		// A zip file may hold one name twice.
		if !utf8.ValidString(name) || i > 0 && name == names[i-1] {
			name = firstFree(escaped(name), taken)
		}
		file := File{
			Path: Inside(path) + name, Size: int64(min(member.UncompressedSize64, 1<<60)), Stamp: int64(member.CRC32),
			member: member, archive: opened,
		}
		if !w.Settled(file) && !w.zipInZip(ctx, file) {
			opened.visited.Add(1)
			w.Visit(file)
		}
	}
}

// memberName is only ever a label, so ".." in it does no harm.
func memberName(member *zip.File) string {
	return filepath.FromSlash(strings.ReplaceAll(member.Name, `\`, "/"))
}

// membersOf gives nil for what is no zip file, for a broken one, and for a document that is packed as one.
func membersOf(content io.ReaderAt, size int64) []*zip.File {
	var signature [4]byte
	if _, err := content.ReadAt(signature[:], 0); err != nil || string(signature[:]) != "PK\x03\x04" {
		return nil
	}
	reader, err := zip.NewReader(content, size)
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil
	}
	if slices.ContainsFunc(reader.File, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" }) {
		return nil
	}
	return reader.File
}
