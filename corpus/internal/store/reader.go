package store

import (
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// Reader is a database that is open for queries, which may run during a scan.
type Reader struct {
	*sql.DB
	// Path is that of the database, or of the copy that is read in its place.
	Path string
	// scratch is the folder of that copy.
	scratch string
}

// Open opens a database for queries. One of an older version is upgraded first: in a copy, if it cannot be written to.
func Open(path string) (*Reader, error) {
	r := &Reader{Path: resolve(path)}
	version, err := versionOf(r.Path)
	switch {
	case err != nil:
		return nil, err
	case version == 0:
		return nil, errMissing
	case version < len(migrations), logsOnShare(r.Path):
		lock, err := prepare(r.Path)
		if err == nil {
			_ = lock.Unlock()
		} else if copyErr := r.turnToCopy(version); copyErr != nil {
			return nil, errors.Join(fmt.Errorf("%w; nor can a copy be read in its place: %w", err, copyErr), r.removeCopy())
		}
	}
	// A list in order of gravity jumps about in the tables. Up to 40 MB of pages, taken only as needed, save reading them again.
	if r.DB, err = connectToRead(r.Path, "&_pragma=query_only(1)&_pragma=cache_size(-40000)"); err != nil {
		return nil, errors.Join(err, r.removeCopy())
	}
	return r, nil
}

func connectToRead(path, pragmas string) (*sql.DB, error) {
	db, err := connect(path, "mode=rw"+pragmas)
	if err != nil && isEmpty(path+"-wal") && isEmpty(path+"-journal") {
		// On a disk that is full or cannot be written to, SQLite has nowhere to put its index of the log.
		return connect(path, "mode=ro&immutable=1")
	}
	return db, err
}

func isEmpty(path string) bool {
	info, err := os.Stat(path)
	return err != nil || info.Size() == 0
}

func (r *Reader) turnToCopy(version int) (err error) {
	if r.scratch, err = os.MkdirTemp("", "rfaudit"); err != nil {
		return err
	}
	original, err := connectToRead(r.Path, "")
	if err != nil {
		return err
	}
	r.Path = filepath.Join(r.scratch, "copy.db")
	_, err = original.Exec("VACUUM INTO ?", r.Path)
	if err = errors.Join(err, original.Close()); err != nil {
		return err
	}
	return upgrade(r.Path, version)
}

func (r *Reader) removeCopy() error {
	if r.scratch == "" {
		return nil
	}
	return os.RemoveAll(r.scratch)
}

// Close closes the database.
func (r *Reader) Close() error { return errors.Join(r.DB.Close(), r.removeCopy()) }
