// Package store keeps reports in SQLite: it creates, recognises, upgrades, locks and writes the database.
// Its errors leave naming the database to the caller.
package store

import (
	"database/sql"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/gofrs/flock"
	_ "modernc.org/sqlite" // registers the driver
)

// applicationID is "RFAU"; SQLite keeps it in the file's header.
const applicationID = 0x52464155

var (
	errForeign = errors.New("it is not an rfaudit database, and was left as it is")
	errMissing = errors.New(`there is no such database; "rfaudit corpus scan" makes one`)
	errLocked  = errors.New("another scan is using it; wait for that one to end")
)

// IsPart reports whether path is the database or one of the files that are kept beside it.
func IsPart(database, path string) bool {
	suffix, found := strings.CutPrefix(path, database)
	return found && (suffix == "" || suffix == "-wal" || suffix == "-shm" || suffix == "-journal" || suffix == "-lock")
}

// prepare takes the lock that a scan holds, then creates or upgrades the database.
// The system drops the lock when its holder dies, so none is ever stale.
func prepare(path string) (_ *flock.Flock, err error) {
	if _, err := versionOf(path); err != nil {
		return nil, err
	}
	lock := flock.New(path+"-lock", flock.SetPermissions(0o666))
	if locked, err := lock.TryLock(); err != nil {
		return nil, fmt.Errorf("cannot write beside it: %w", err)
	} else if !locked {
		return nil, errLocked
	}
	version, err := versionOf(path)
	if err == nil && logsOnShare(path) {
		// The log may have held a later version than the header.
		if err = leaveLog(path); err == nil {
			version, err = versionOf(path)
		}
	}
	switch {
	case err != nil:
	case version == 0:
		err = create(path)
	case version < len(migrations):
		err = upgrade(path, version)
	}
	if err != nil {
		_ = lock.Unlock()
		return nil, err
	}
	return lock, nil
}

// create builds the database under another name, so that no crash leaves half of one.
func create(path string) error {
	draft := path + "-new"
	// The log of a database that was deleted would be played into the new one.
	for _, leftover := range []string{path + "-wal", path + "-shm", path + "-journal", draft, draft + "-journal", draft + "-wal", draft + "-shm"} {
		if err := os.Remove(leftover); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	if err := upgrade(draft, 0); err != nil {
		_ = os.Remove(draft)
		return err
	}
	return os.Rename(draft, path)
}

func upgrade(path string, from int) error {
	db, err := connect(path, "mode=rwc&_txlock=immediate")
	if err != nil {
		return err
	}
	if err = migrate(db, from); err == nil && !onShare(path) {
		_, err = db.Exec("PRAGMA journal_mode = WAL")
	}
	return errors.Join(err, db.Close())
}

// versionOf gives 0 for a missing or empty file, and refuses what this release must not touch.
func versionOf(path string) (int, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return 0, nil
	case err != nil:
		return 0, err
	case info.Mode().Type()&^fs.ModeIrregular != 0: // Windows calls a file in OneDrive irregular
		return 0, errForeign
	case info.Size() == 0:
		return 0, nil
	}
	read := marksInHeader
	if !isEmpty(path+"-wal") && !onShare(path) || !isEmpty(path+"-journal") {
		read = marksThroughLog
	}
	application, version, err := read(path)
	switch {
	case err != nil:
		return 0, err
	case application != applicationID || version < 1:
		return 0, errForeign
	case version > len(migrations):
		return 0, fmt.Errorf("it was written by a newer release (schema version %d; this one knows up to %d), and was left as it is; upgrade rfaudit",
			version, len(migrations))
	}
	return version, nil
}

// marksInHeader does without SQLite, which puts files beside a database even to read it.
func marksInHeader(path string) (application, version int, err error) {
	header, err := headerOf(path)
	return int(binary.BigEndian.Uint32(header[68:])), int(binary.BigEndian.Uint32(header[60:])), err
}

func headerOf(path string) (header [100]byte, err error) {
	file, err := os.Open(path)
	if err != nil {
		return header, err
	}
	defer func() { _ = file.Close() }()
	if _, err := io.ReadFull(file, header[:]); err != nil || string(header[:16]) != "SQLite format 3\x00" {
		return header, errForeign
	}
	return header, nil
}

// marksThroughLog serves a database that is in use or was not closed, whose header may be out of date.
func marksThroughLog(path string) (application, version int, err error) {
	mode := "mode=ro"
	if application, _, _ := marksInHeader(path); application == applicationID && exists(path+"-journal") {
		// What a crash has left half written must be rolled back before anything can be read.
		mode = "mode=rw"
	}
	db, err := connect(path, mode)
	if err != nil {
		return 0, 0, err
	}
	defer func() { _ = db.Close() }()
	err = db.QueryRow("SELECT * FROM pragma_application_id, pragma_user_version").Scan(&application, &version)
	return application, version, err
}

func connect(path, parameters string) (*sql.DB, error) {
	// A drive letter needs a slash before it; a network path keeps both of its own.
	address := url.URL{Scheme: "file", Path: filepath.ToSlash(path), RawQuery: parameters}
	if !strings.Contains(parameters, "busy_timeout") {
		address.RawQuery += "&_pragma=busy_timeout(30000)"
	}
	if !strings.HasPrefix(address.Path, "/") {
		address.Path = "/" + address.Path
	}
	db, err := sql.Open("sqlite", address.String())
	if err != nil {
		return nil, err
	}
	if _, err := db.Exec("PRAGMA schema_version"); err != nil {
		_ = db.Close()
		return nil, err
	}
	return db, nil
}

// resolve gives one name, and so one lock, to a database that is reached by several.
func resolve(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
