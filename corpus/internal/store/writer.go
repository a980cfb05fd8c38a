package store

import (
	"context"
	"database/sql"
	"errors"
	"sync"

	"github.com/gofrs/flock"
)

// Writer is the one scan that may change a database. It is safe for concurrent use.
// Changes gather in a transaction until Commit. After a failure it does nothing more, and Commit gives the error:
// half of a file's records are never committed.
type Writer struct {
	path string
	lock *flock.Flock
	db   *sql.DB

	mutex      sync.Mutex
	connection *sql.Conn
	statements map[string]*sql.Stmt
	begun      bool
	err        error
}

// tuning gives the writer 6 MB of cache, and lets the log grow to 8 MB between two waits for the disk.
// A longer log would be copied back at the end of a scan, while every core but one stands idle.
const tuning = "PRAGMA cache_size = -6000; PRAGMA wal_autocheckpoint = 2000; PRAGMA journal_size_limit = 67108864"

// OpenWriter opens a database for a scan, and creates it if need be.
func OpenWriter(path string) (*Writer, error) {
	path = resolve(path)
	lock, err := prepare(path)
	if err != nil {
		return nil, err
	}
	w := &Writer{path: path, lock: lock, statements: map[string]*sql.Stmt{}}
	w.db, err = connect(path, "mode=rw&"+journalFor(path))
	if err == nil {
		if w.connection, err = w.db.Conn(context.Background()); err == nil {
			_, w.err = w.connection.ExecContext(context.Background(), tuning)
			return w, nil
		}
		_ = w.db.Close()
	}
	_ = lock.Unlock()
	return nil, err
}

// Path is where the database is, with links resolved.
func (w *Writer) Path() string { return w.path }

// Query reads what has been written so far, committed or not. It goes through the writer's own connection, which no journal
// can lock out. The rows must be closed before Commit is called.
func (w *Writer) Query(query string, arguments ...any) (*sql.Rows, error) {
	return w.connection.QueryContext(context.Background(), query, arguments...)
}

// Commit makes the changes so far last.
func (w *Writer) Commit() error {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.begun && w.err == nil {
		_, w.err = w.connection.ExecContext(context.Background(), "COMMIT")
		w.begun = false
	}
	return w.err
}

// Rollback drops the changes since the last commit.
func (w *Writer) Rollback() {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.begun && w.err == nil {
		_, w.err = w.connection.ExecContext(context.Background(), "ROLLBACK")
		w.begun = false
	}
}

// Close commits, unless something has failed, and gives up the lock.
func (w *Writer) Close() error {
	err := w.Commit()
	for _, statement := range w.statements {
		_ = statement.Close()
	}
	_ = w.connection.Close()
	if closeErr := w.db.Close(); err == nil {
		err = closeErr
	}
	_ = w.lock.Unlock()
	return err
}

// Cache keeps a value until the files next change.
func (w *Writer) Cache(name string, value []byte) {
	w.do("INSERT OR REPLACE INTO internal_cache VALUES (?, ?)", name, string(value))
}

// do is exec for a caller that does not hold the mutex.
func (w *Writer) do(query string, arguments ...any) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.exec(query, arguments...)
}

// statement prepares each query once, and gives nil after a failure. Like exec and scan, it needs the mutex held.
func (w *Writer) statement(query string) *sql.Stmt {
	if w.err == nil && w.statements[query] == nil {
		statement, err := w.connection.PrepareContext(context.Background(), query)
		if w.err = err; err == nil {
			w.statements[query] = statement
		}
	}
	if w.err != nil {
		return nil
	}
	return w.statements[query]
}

func (w *Writer) exec(query string, arguments ...any) (insertedID, changed int64) {
	if !w.begun && w.err == nil {
		_, w.err = w.connection.ExecContext(context.Background(), "BEGIN IMMEDIATE")
		w.begun = true
	}
	statement := w.statement(query)
	if statement == nil {
		return 0, 0
	}
	result, err := statement.Exec(arguments...)
	if w.err = err; err != nil {
		return 0, 0
	}
	insertedID, _ = result.LastInsertId()
	changed, _ = result.RowsAffected()
	return insertedID, changed
}

// scan reads the first row of a query, if there is one.
func (w *Writer) scan(query string, arguments []any, columns ...any) (found bool) {
	statement := w.statement(query)
	if statement == nil {
		return false
	}
	err := statement.QueryRow(arguments...).Scan(columns...)
	if !errors.Is(err, sql.ErrNoRows) {
		w.err = err
	}
	return err == nil
}

// each is Each for a writer whose mutex is held.
func (w *Writer) each(query string, arguments, columns []any, visit func()) {
	if w.err == nil {
		w.err = Each(w, query, arguments, columns, func() error {
			visit()
			return nil
		})
	}
}

// Querier is a database or a transaction.
type Querier interface {
	Query(query string, arguments ...any) (*sql.Rows, error)
}

// Each runs a query, and calls visit after reading each row into columns.
func Each(db Querier, query string, arguments, columns []any, visit func() error) error {
	rows, err := db.Query(query, arguments...)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		if err := rows.Scan(columns...); err != nil {
			return err
		}
		if err := visit(); err != nil {
			return err
		}
	}
	return rows.Err()
}
