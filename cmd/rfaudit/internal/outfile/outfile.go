// Package outfile writes a command's output to a file: never over an input, and whole or not at all.
package outfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Same reports whether two names lead to one file, through links or another spelling.
func Same(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// Write gives the file at path the content that render writes. After a failure an earlier file is as it was.
// A link stays a link, and a file keeps its permissions.
func Write(path string, render func(io.Writer) error) error {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = replace(target(path), nil, render)
	case err != nil:
	case info.IsDir():
		err = errors.New("it is a folder")
	// /dev/stdout may lead to a file that the shell is writing to.
	case isStandardOutput(info):
		err = Buffered(os.Stdout, render)
	// Windows calls a file in OneDrive irregular.
	case info.Mode().Type()&^fs.ModeIrregular != 0:
		err = writeThrough(path, render)
	default:
		if err = writable(path); err == nil {
			err = replace(target(path), info, render)
		}
	}
	if err == nil {
		return nil
	}
	// The system's errors name the draft, which means nothing to the user.
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	} else if linkError, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkError.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// Buffered passes what render writes to w in large pieces.
func Buffered(w io.Writer, render func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 64<<10)
	if err := render(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}

func isStandardOutput(file fs.FileInfo) bool {
	out, err := os.Stdout.Stat()
	return err == nil && os.SameFile(out, file)
}

// writable keeps a read-only file from being replaced, which its folder alone would allow.
func writable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// writeThrough serves a device or a pipe, which has no old content to keep.
func writeThrough(path string, render func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return errors.Join(Buffered(file, render), file.Close())
}

// target follows links, also to a file that is not there yet.
func target(path string) string {
	const mostLinks = 40
	for range mostLinks {
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(link) {
			link = filepath.Join(folder, link)
		}
		path = link
	}
	return path
}

// replace writes a draft under a name that no other file has, and renames it once it is on the disk.
func replace(path string, old fs.FileInfo, render func(io.Writer) error) error {
	permissions := fs.FileMode(0o666)
	if old != nil {
		permissions = old.Mode().Perm()
	}
	name := filepath.Join(filepath.Dir(path), ".rfaudit-"+rand.Text()[:10]+".part")
	draft, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, permissions)
	if err != nil {
		return err
	}
	if old != nil {
		// The umask may have taken some away. Not every file system has permissions.
		_ = draft.Chmod(permissions)
	}
	if err = Buffered(draft, render); err == nil {
		err = draft.Sync()
	}
	if err = errors.Join(err, draft.Close()); err == nil {
		err = os.Rename(name, path)
	}
	if err != nil {
		_ = os.Remove(name)
	}
	return err
}
