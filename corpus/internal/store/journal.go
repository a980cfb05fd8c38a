package store

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// onShare is a variable so that tests need no share.
var onShare = func(path string) bool { return isRemote(filepath.Dir(path)) }

// journalFor gives the connection parameters for writing at path. SQLite's log needs memory that all users of a database share,
// which computers on a network cannot; the rollback journal needs only file locks.
func journalFor(path string) string {
	if onShare(path) {
		// Readers keep a writer waiting here, and an export may take minutes.
		return "_pragma=synchronous(full)&_pragma=busy_timeout(900000)"
	}
	// With a log, NORMAL keeps the database whole through a power cut; only the last commits may be lost.
	return "_pragma=journal_mode(wal)&_pragma=synchronous(normal)"
}

// logsOnShare is true of a database that was made for a local disk and now lies on a share.
func logsOnShare(path string) bool {
	if !onShare(path) {
		return false
	}
	header, err := headerOf(path)
	const logMode = 2
	return err == nil && header[18] == logMode
}

// leaveLog folds the log in and changes to the rollback journal. Under an exclusive lock SQLite does without shared memory.
func leaveLog(path string) error {
	db, err := connect(path, "mode=rw&_pragma=locking_mode(exclusive)")
	if err == nil {
		_, err = db.Exec("PRAGMA journal_mode = DELETE")
		err = errors.Join(err, db.Close())
	}
	if err != nil {
		return fmt.Errorf("it is on a network share, where SQLite's log is not safe, and cannot be changed to a journal that is: %w", err)
	}
	_ = os.Remove(path + "-shm")
	return nil
}
