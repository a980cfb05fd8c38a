package corpus

import (
	"cmp"
	"slices"
	"strings"

	"rfaudit/corpus/internal/store"
)

// side is a path before or after a change. Its verdict is empty where the path was not listed.
type side struct {
	content, faults string
	ruleSet         int64
	Outcome
}

func (s *side) columns() []any {
	return []any{&s.content, &s.ruleSet, (*string)(&s.Verdict), &s.WorstRatio, &s.faults}
}

func (s side) outcome() *Outcome {
	if s.Verdict == "" {
		return nil
	}
	return &Outcome{s.Verdict, s.WorstRatio, strings.Fields(s.faults)}
}

// span is all that happened to one path.
type span struct {
	path          string
	before, after side
}

// eachChange folds the history from a scan on into one change for each path.
func eachChange(db store.Querier, firstScan int64, visit func(Change)) error {
	// Only content that has left one path can have moved to another.
	gone := map[string][]span{}
	var content string
	err := store.Each(db, "SELECT old_sha256 FROM history WHERE scan_id >= ? AND new_verdict IS NULL AND old_sha256 IS NOT NULL",
		[]any{firstScan}, []any{&content}, func() error {
			gone[content] = nil
			return nil
		})
	if err != nil {
		return err
	}
	var arrived []span
	err = eachSpan(db, firstScan, func(s span) {
		_, mayHaveMoved := gone[s.after.content]
		switch {
		case s.before.Verdict == "" && s.after.Verdict == "", s.isUndone():
		case s.after.Verdict == "":
			gone[s.before.content] = append(gone[s.before.content], s)
		case s.before.Verdict == "" && mayHaveMoved && s.after.content != "":
			arrived = append(arrived, s)
		default:
			visit(s.change())
		}
	})
	for _, s := range arrived {
		origins := gone[s.after.content]
		if len(origins) == 0 {
			visit(s.change())
			continue
		}
		s.before, gone[s.after.content] = origins[0].before, origins[1:]
		change := s.change()
		if change.From = origins[0].path; s.saysTheSame() {
			change.Effect, change.Cause = Moved, FileChanged
		}
		visit(change)
	}
	for _, spans := range gone {
		for _, s := range spans {
			visit(s.change())
		}
	}
	return err
}

func eachSpan(db store.Querier, firstScan int64, visit func(span)) error {
	var row, current span
	err := store.Each(db, `SELECT path,
			coalesce(old_sha256, ''), coalesce(old_rule_set_id, 0), coalesce(old_verdict, ''), old_worst_ratio, coalesce(old_faults, ''),
			coalesce(new_sha256, ''), coalesce(new_rule_set_id, 0), coalesce(new_verdict, ''), new_worst_ratio, coalesce(new_faults, '')
		FROM history WHERE scan_id >= ? ORDER BY path, id`, []any{firstScan},
		slices.Concat([]any{&row.path}, row.before.columns(), row.after.columns()), func() error {
			if row.path == current.path {
				current.after = row.after
				return nil
			}
			if current.path != "" {
				visit(current)
			}
			current = row
			return nil
		})
	if current.path != "" {
		visit(current)
	}
	return err
}

func (s span) saysTheSame() bool {
	a, b := s.before, s.after
	sameRatio := a.WorstRatio == b.WorstRatio || a.WorstRatio != nil && b.WorstRatio != nil && *a.WorstRatio == *b.WorstRatio
	return a.Verdict == b.Verdict && a.faults == b.faults && sameRatio
}

// isUndone is true of a file that was put back, and of one whose report a new release has only worded otherwise.
func (s span) isUndone() bool { return s.before.content == s.after.content && s.saysTheSame() }

func (s span) change() Change {
	c := Change{File: s.path, Cause: FileChanged, Before: s.before.outcome(), After: s.after.outcome()}
	c.Effect = effectOf(c.Before, c.After)
	switch {
	case c.Before == nil || c.After == nil:
	case s.before.content == "" || s.after.content == "":
		c.Cause = Retried
	default:
		c.Cause = causeOf(s.before.content != s.after.content, s.before.ruleSet != s.after.ruleSet)
	}
	return c
}

func causeOf(otherFile, otherRules bool) Cause {
	switch {
	case otherFile && otherRules:
		return BothChanged
	case otherFile:
		return FileChanged
	case otherRules:
		return RulesChanged
	}
	return Retried
}

// and gives the cause of two changes in a row. An empty one is not on record.
func (c Cause) and(next Cause) Cause {
	if c == "" || next == "" {
		return cmp.Or(c, next)
	}
	either := func(cause Cause) bool { return c == cause || next == cause }
	return causeOf(either(FileChanged) || either(BothChanged), either(RulesChanged) || either(BothChanged))
}

func deviceChanges(db store.Querier, firstScan int64) ([]DeviceChange, error) {
	changes := []DeviceChange{}
	var name, cause string
	var before, after side
	err := store.Each(db, `SELECT name, old_verdict, old_worst_ratio, old_faults, new_verdict, new_worst_ratio, new_faults,
			coalesce((SELECT value FROM internal_settings setting WHERE setting.name = ? || id), '')
		FROM device_history WHERE scan_id >= ? ORDER BY name, id`, []any{store.DeviceCause, firstScan},
		[]any{&name, (*string)(&before.Verdict), &before.WorstRatio, &before.faults, (*string)(&after.Verdict), &after.WorstRatio, &after.faults, &cause},
		func() error {
			if len(changes) == 0 || changes[len(changes)-1].Device != name {
				changes = append(changes, DeviceChange{Device: name, Before: *before.outcome()})
			}
			c := &changes[len(changes)-1]
			c.After, c.Cause = *after.outcome(), c.Cause.and(Cause(cause))
			c.Effect = effectOf(&c.Before, &c.After)
			return nil
		})
	changes = slices.DeleteFunc(changes, func(c DeviceChange) bool {
		return c.Before.Verdict == c.After.Verdict && slices.Equal(c.Before.Faults, c.After.Faults)
	})
	slices.SortStableFunc(changes, func(a, b DeviceChange) int {
		return slices.Index(Effects(), a.Effect) - slices.Index(Effects(), b.Effect)
	})
	return changes, err
}
