package corpus

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"rfaudit/audit"
	"rfaudit/corpus/internal/store"
)

// Effect is what became of a file.
type Effect string

// The effects.
const (
	// Broke is a graver verdict, more faults and none fewer, or a calculation that is no longer read.
	Broke Effect = "broke"
	// Mended is a milder verdict, or fewer faults and none more. A file that is no longer read is never mended.
	Mended  Effect = "mended"
	Changed Effect = "changed"
	Added   Effect = "added"
	Removed Effect = "removed"
	// Moved is the same content with the same outcome under another path.
	Moved Effect = "moved"
)

// Effects lists the effects in the order in which changes are given.
func Effects() []Effect { return []Effect{Broke, Mended, Changed, Added, Removed, Moved} }

// Cause says why the report on a path is another.
type Cause string

// The causes.
const (
	FileChanged Cause = "file"
	// RulesChanged is another release, or other options.
	RulesChanged Cause = "rules"
	BothChanged  Cause = "file and rules"
	// Retried is a file that one of the scans could not open, or had no time to finish.
	Retried Cause = "retry"
)

// Outcome is what a report says, in short.
type Outcome struct {
	Verdict    audit.Verdict `json:"verdict"`
	WorstRatio *float64      `json:"worst_ratio"`
	// Faults are the checks that were raised as a warning or an error.
	Faults []string `json:"faults"`
}

// Change compares a path before the first of some scans with the same path after the last.
type Change struct {
	File   string `json:"file"`
	Effect Effect `json:"change"`
	Cause  Cause  `json:"cause"`
	// From is the earlier path of a file that was moved.
	From string `json:"from,omitempty"`
	// Before is nil for a file that was added, and After for one that was removed.
	Before *Outcome `json:"before"`
	After  *Outcome `json:"after"`
}

// DeviceChange is another verdict, or other faults, of a device with several documents. Its exhibit may be the same as before.
type DeviceChange struct {
	Device string `json:"device"`
	Effect Effect `json:"change"`
	// Cause is FileChanged where one of its documents came, went or changed.
	Cause  Cause   `json:"cause,omitempty"`
	Before Outcome `json:"before"`
	After  Outcome `json:"after"`
}

// Changes are what some scans did.
type Changes struct {
	Scans int `json:"scans"`
	// Since is when the first of them began.
	Since  time.Time      `json:"since,omitzero"`
	Counts map[Effect]int `json:"counts"`
	// Files are in the order of Effects, and then worst first.
	Files []Change `json:"changes"`
	// Devices are in the order of Effects. No limit cuts them.
	Devices []DeviceChange `json:"devices"`
}

// Changes tells what the scans since a time have changed, and lists at most limit files, or all for 0.
// The zero time stands for the last scan, together with the broken ones that it completed.
func (d *Database) Changes(since time.Time, limit int) (Changes, error) {
	snapshot, err := d.db.Begin()
	if err != nil {
		return Changes{}, err
	}
	defer func() { _ = snapshot.Rollback() }()
	changes := Changes{Counts: map[Effect]int{}, Files: []Change{}, Devices: []DeviceChange{}}
	first, err := changes.findScans(snapshot, since)
	if err != nil || changes.Scans == 0 {
		return changes, err
	}
	if changes.Devices, err = deviceChanges(snapshot, first); err != nil {
		return changes, err
	}
	err = eachChange(snapshot, first, func(c Change) {
		changes.Counts[c.Effect]++
		// Cutting the list as it grows keeps the memory flat.
		if changes.Files = append(changes.Files, c); limit > 0 && len(changes.Files)/2 > limit {
			changes.Files = firstChanges(changes.Files, limit)
		}
	})
	changes.Files = firstChanges(changes.Files, limit)
	return changes, err
}

// firstChanges sorts the changes, and keeps at most limit, or all for 0.
func firstChanges(changes []Change, limit int) []Change {
	effects := Effects()
	slices.SortFunc(changes, func(a, b Change) int {
		if a.Effect != b.Effect {
			return slices.Index(effects, a.Effect) - slices.Index(effects, b.Effect)
		}
		return cmp.Or(a.rank()-b.rank(), strings.Compare(a.File, b.File))
	})
	if limit > 0 {
		return changes[:min(limit, len(changes))]
	}
	return changes
}

func (c Change) rank() int { return rankOf(cmp.Or(c.After, c.Before).Verdict) }

func (c *Changes) findScans(db store.Querier, since time.Time) (first int64, err error) {
	where, arguments := "id > "+store.ScanBeforeLast, []any{}
	if !since.IsZero() {
		where, arguments = "id >= (SELECT min(id) FROM scans WHERE coalesce(finished, started) >= ?)", []any{store.Time(since)}
	}
	var started string
	err = store.Each(db, "SELECT count(*), coalesce(min(id), 0), coalesce(min(started), '') FROM scans WHERE "+where, arguments,
		[]any{&c.Scans, &first, &started}, func() (err error) {
			if c.Scans > 0 {
				c.Since, err = time.Parse(time.RFC3339, started)
			}
			return err
		})
	return first, err
}

func effectOf(before, after *Outcome) Effect {
	switch {
	case before == nil:
		return Added
	case after == nil:
		return Removed
	}
	judged := func(o *Outcome) bool {
		return o.Verdict == audit.Fail || o.Verdict == audit.Review || o.Verdict == audit.Pass
	}
	graver := rankOf(before.Verdict) - rankOf(after.Verdict)
	gained, lost := len(lacking(after.Faults, before.Faults)) > 0, len(lacking(before.Faults, after.Faults)) > 0
	switch {
	case !judged(after):
		if judged(before) || after.Verdict == audit.Unreadable && before.Verdict != audit.Unreadable {
			return Broke
		}
	case graver > 0 && after.Verdict != audit.Pass, graver == 0 && gained && !lost:
		return Broke
	case graver < 0, lost && !gained:
		return Mended
	}
	return Changed
}

// lacking gives the names that others lacks.
func lacking(names, others []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(others, name) })
}
