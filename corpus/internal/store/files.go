package store

import (
	"slices"
	"strings"
	"time"

	"rfaudit/corpus/internal/walk"
)

// SetFile lists a file under a report, and tells whether that is news.
func (w *Writer) SetFile(file walk.File, reportID int64) (changed bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	_, n := w.exec(`INSERT INTO files (path, size, stamp, report_id) VALUES (?,?,?,?)
		ON CONFLICT (path) DO UPDATE SET size = excluded.size, stamp = excluded.stamp, report_id = excluded.report_id
		WHERE (size, stamp, report_id) != (excluded.size, excluded.stamp, excluded.report_id)`,
		file.Path, file.Size, file.Stamp, reportID)
	return n > 0
}

// Survey compares a walk with the files that earlier scans listed. It serves one goroutine,
// and takes one byte of memory for each file.
type Survey struct {
	writer *Writer
	rules  Rules
	// lastID is that of the last file listed before the survey; met is indexed by the IDs up to it.
	lastID int64
	met    []bool
	// window holds the listed files from the path windowStart on. A walk is nearly in their order,
	// so one query serves many.
	window      []listed
	windowStart string
}

type listed struct {
	path            string
	id, size, stamp int64
	current         bool
}

const windowSize = 256

// Survey starts the scan of some absolute paths.
func (w *Writer) Survey(roots []string, rules Rules) *Survey {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	s := &Survey{writer: w, rules: rules}
	w.scan("SELECT coalesce(max(id), 0) FROM files", nil, &s.lastID)
	s.met = make([]bool, s.lastID+1)
	w.exec("INSERT INTO scans (started, rule_set_id) VALUES (?, ?)", Time(time.Now()), rules.SetID)
	for _, root := range roots {
		w.exec("INSERT OR IGNORE INTO unfinished VALUES (?)", walk.Name(root))
		w.exec("DELETE FROM passed_over WHERE "+within, withinArguments(walk.Name(root))...)
	}
	return s
}

// Current reports whether the file is listed as it is now, with a report that stands.
func (s *Survey) Current(file walk.File) bool {
	entry, found := s.find(file.Path)
	current := found && entry.current && entry.size == file.Size && entry.stamp == file.Stamp
	if current {
		s.met[entry.id] = true
	}
	return current
}

// Keep marks a file as still being there.
func (s *Survey) Keep(file walk.File) {
	if entry, found := s.find(file.Path); found {
		s.met[entry.id] = true
	}
}

// PassOver records what could not be walked. What is listed inside it stays: the drive may come back.
func (s *Survey) PassOver(path string, cause error) {
	s.writer.mutex.Lock()
	defer s.writer.mutex.Unlock()
	for _, id := range s.unmetWithin(path) {
		s.met[id] = true
	}
	s.writer.exec("INSERT OR REPLACE INTO passed_over VALUES (?, ?)", path, cause.Error())
}

// Finish follows a complete walk of root: it removes the files that are no longer there, and counts them.
func (s *Survey) Finish(root string) (removed int) {
	w := s.writer
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for _, id := range s.unmetWithin(walk.Name(root)) {
		w.exec("DELETE FROM files WHERE id = ?", id)
		removed++
	}
	w.exec("DELETE FROM unfinished WHERE "+within, withinArguments(walk.Name(root))...)
	return removed
}

// End marks the scan as complete.
func (s *Survey) End() {
	s.writer.do("UPDATE scans SET finished = ? WHERE id = (SELECT max(id) FROM scans)", Time(time.Now()))
}

// Time is how a time is stored: in UTC, so that the order of the texts is that of the times.
func Time(t time.Time) string { return t.UTC().Format(time.RFC3339) }

// Sweep removes the reports that no file is listed under. The history has its own copy of them.
func (w *Writer) Sweep() {
	w.do("DELETE FROM reports WHERE NOT EXISTS (SELECT 1 FROM files WHERE report_id = reports.id)")
}

func (s *Survey) find(path string) (listed, bool) {
	if s.lastID == 0 {
		return listed{}, false
	}
	if s.windowStart == "" || path < s.windowStart || len(s.window) == windowSize && path > s.window[windowSize-1].path {
		s.moveWindow(path)
	}
	i, found := slices.BinarySearchFunc(s.window, path, func(entry listed, path string) int { return strings.Compare(entry.path, path) })
	if !found || s.window[i].id > s.lastID {
		return listed{}, false
	}
	return s.window[i], true
}

func (s *Survey) moveWindow(start string) {
	s.window, s.windowStart = s.window[:0], start
	var entry listed
	var seconds float64
	var timedOut bool
	s.writer.mutex.Lock()
	defer s.writer.mutex.Unlock()
	s.writer.each(`SELECT path, files.id, size, stamp, rule_set_id = ? AND sha256 IS NOT NULL, seconds, timed_out
		FROM files CROSS JOIN reports ON reports.id = report_id WHERE path >= ? ORDER BY path LIMIT ?`,
		[]any{s.rules.SetID, start, windowSize},
		[]any{&entry.path, &entry.id, &entry.size, &entry.stamp, &entry.current, &seconds, &timedOut},
		func() {
			entry.current = entry.current && s.rules.stand(seconds, timedOut)
			s.window = append(s.window, entry)
		})
}

// within selects a path and all that is inside it.
const within = "(path = ? OR path >= ? AND path < ?)"

func withinArguments(path string) []any {
	prefix := walk.Inside(path)
	last := len(prefix) - 1
	return []any{path, prefix, prefix[:last] + string(rune(prefix[last]+1))}
}

// unmetWithin gives the files in path that were listed before the survey, and have not been met. It needs the writer's mutex held.
func (s *Survey) unmetWithin(path string) (ids []int64) {
	var id int64
	s.writer.each("SELECT id FROM files WHERE "+within, withinArguments(path), []any{&id}, func() {
		if id <= s.lastID && !s.met[id] {
			ids = append(ids, id)
		}
	})
	return ids
}
