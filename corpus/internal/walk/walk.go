// Package walk lists the files in folders and zip files, in the order of their names, without unpacking anything to disk.
package walk

import (
	"archive/zip"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const separator = string(filepath.Separator)

// File is a file on disk or a member of a zip file.
type File struct {
	// Path is absolute and valid UTF-8. A zip file counts as a folder in it.
	Path string
	Size int64
	// Stamp changes when the content may have changed.
	Stamp int64
	// OnDisk is the name that the system knows the file by; a member has none.
	OnDisk string

	member  *zip.File
	archive *archive
}

// Changed reports whether a file on disk is no longer the one that the walk saw.
func (f File) Changed() bool {
	info, err := os.Stat(f.OnDisk)
	return err != nil || info.Size() != f.Size || stamp(info) != f.Stamp
}

// Walker says what to do with the things that a walk meets. Its functions are called one at a time.
type Walker struct {
	// Settled files are neither opened nor visited.
	Settled func(File) bool
	// Visit must see to it that the file is released.
	Visit func(File)
	// PassOver is told of what cannot be walked, and why.
	PassOver func(path string, cause error)
}

// Walk walks an absolute path, following links, until it is done or ctx ends.
func (w Walker) Walk(ctx context.Context, root string) {
	// A link to any folder above the root leads back into it.
	var above []fs.FileInfo
	if path, err := filepath.EvalSymlinks(root); err == nil {
		for ; path != filepath.Dir(path); path = filepath.Dir(path) {
			if info, err := os.Stat(filepath.Dir(path)); err == nil {
				above = append(above, info)
			}
		}
	}
	w.entry(ctx, root, Name(root), above)
}

// entry walks what the system knows as path, and the database as listed.
func (w Walker) entry(ctx context.Context, path, listed string, above []fs.FileInfo) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		w.PassOver(listed, fmt.Errorf("it cannot be reached: %w", cause(err)))
	case info.IsDir():
		w.folder(ctx, path, listed, info, above)
	// An irregular file is an ordinary one that Windows keeps with a provider such as OneDrive.
	case info.Mode().Type()&^fs.ModeIrregular != 0:
		w.PassOver(listed, errors.New("it is a device, a pipe or a socket"))
	default:
		file := File{Path: listed, Size: info.Size(), Stamp: stamp(info), OnDisk: path}
		if !w.Settled(file) && !w.zipOnDisk(ctx, file) {
			w.Visit(file)
		}
	}
}

func (w Walker) folder(ctx context.Context, path, listed string, info fs.FileInfo, above []fs.FileInfo) {
	if slices.ContainsFunc(above, func(other fs.FileInfo) bool { return os.SameFile(other, info) }) {
		w.PassOver(listed, errors.New("it is a link loop: it leads to a folder that holds it"))
		return
	}
	names, err := sortedNames(path)
	if err != nil {
		w.PassOver(listed, fmt.Errorf("the folder cannot be read: %w", cause(err)))
	}
	prefix, listedPrefix, renamed, above := Inside(path), Inside(listed), renamings(names), append(above, info)
	for _, name := range names {
		if ctx.Err() != nil {
			return
		}
		w.entry(ctx, prefix+name, listedPrefix+cmp.Or(renamed[name], name), above)
	}
}

// sortedNames takes a fifth of the memory of os.ReadDir, which matters in a folder of a million files.
func sortedNames(path string) ([]string, error) {
	folder, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = folder.Close() }()
	names, err := folder.Readdirnames(0)
	slices.Sort(names)
	return names, err
}

func cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// Inside gives what every path in a folder or zip file begins with.
func Inside(path string) string { return strings.TrimSuffix(path, separator) + separator }
