package corpus

import (
	"crypto/sha256"
	"encoding/hex"
	"os"
	"path/filepath"
	"strings"

	"rfaudit/corpus/internal/store"
	"rfaudit/corpus/internal/walk"
)

// Holds reports whether the file at path is one that was scanned, or a zip file whose members were.
// It knows the file under another name too: through a link, or by its content after the archive was moved.
func (d *Database) Holds(path string) (held bool, err error) {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() && info.Mode().Type() != os.ModeIrregular {
		return false, nil
	}
	if path, err = filepath.Abs(path); err != nil {
		return false, err
	}
	real, err := filepath.EvalSymlinks(path)
	if err != nil {
		return false, err
	}
	var listed, digest, ownDigest string
	var size int64
	separator := string(filepath.Separator)
	for _, name := range []string{path, real} {
		name = walk.Name(name)
		base := separator + filepath.Base(name)
		err = store.Each(d.db, `SELECT path, size, coalesce((SELECT sha256 FROM reports WHERE id = report_id), '') FROM files
			WHERE size = ? OR instr(lower(path || ?), lower(?))`, []any{info.Size(), separator, base + separator},
			[]any{&listed, &size, &digest}, func() error {
				if size == info.Size() && size > 0 && ownDigest == "" {
					ownDigest = digestOf(path)
				}
				held = held || digest != "" && digest == ownDigest || strings.HasPrefix(listed+separator, name+separator) || liesIn(listed, info)
				return nil
			})
		if held || err != nil || real == path {
			break
		}
	}
	return held, err
}

// liesIn reports whether a listed path leads to the file, or to a member of it.
func liesIn(listed string, file os.FileInfo) bool {
	for ; listed != filepath.Dir(listed); listed = filepath.Dir(listed) {
		if info, err := os.Stat(listed); err == nil {
			return os.SameFile(info, file)
		}
	}
	return false
}

func digestOf(path string) string {
	hash := sha256.New()
	if copyFile(hash, path, nil) != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}
