package store

import (
	"database/sql"
	_ "embed"
	"fmt"
)

var (
	//go:embed migrations/001.sql
	version1 string
	//go:embed migrations/002.sql
	version2 string
)

// migrations[n] takes a database from version n to n+1. A new database goes through all of them,
// so it cannot differ from an upgraded one.
var migrations = []string{version1, version2}

// migrate applies the missing steps in one transaction: an upgrade that is cut short leaves the old version.
func migrate(db *sql.DB, from int) error {
	transaction, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() { _ = transaction.Rollback() }()
	for step := from; step < len(migrations); step++ {
		if _, err := transaction.Exec(migrations[step]); err != nil {
			return fmt.Errorf("cannot bring it to schema version %d: %w", step+1, err)
		}
	}
	marks := fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, len(migrations))
	if _, err := transaction.Exec(marks); err != nil {
		return err
	}
	return transaction.Commit()
}
