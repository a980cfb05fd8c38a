package corpus

import (
	"context"
	"encoding/json"
	"errors"

	"rfaudit/corpus/internal/store"
)

// cacheName must change with the meaning of Stats, so that no release takes another's summary for its own.
func cacheName(by Grouping) string { return "stats 2 " + string(by) }

func cachedSummary(db store.Querier, by Grouping) (result Stats, cached bool, err error) {
	var encoded []byte
	err = store.Each(db, "SELECT value FROM internal_cache WHERE name = ?", []any{cacheName(by)}, []any{&encoded}, func() error {
		cached = true
		return json.Unmarshal(encoded, &result)
	})
	return result, cached, err
}

// refresh ends a scan that has changed something: it groups the devices, and counts once what would else be counted at every question.
// After a failure nothing since the last commit is kept.
func refresh(ctx context.Context, writer *store.Writer) (err error) {
	defer func() {
		if err != nil {
			writer.Rollback()
		}
	}()
	if _, cached, err := cachedSummary(writer, Ungrouped); cached || err != nil {
		return err
	}
	writer.Sweep()
	if err := regroup(ctx, writer); err != nil {
		return err
	}
	all, err := summarise(writer)
	if err != nil {
		return err
	}
	for by, summary := range all {
		encoded, err := json.Marshal(summary)
		if err != nil {
			return err
		}
		writer.Cache(cacheName(by), encoded)
	}
	return nil
}

// refreshUpgraded gives a database of version 1 its devices without a scan. Where another holds its lock, the scan will.
func refreshUpgraded(db *store.Reader) error {
	var due bool
	err := db.QueryRow("SELECT NOT EXISTS (SELECT 1 FROM scans) AND NOT EXISTS (SELECT 1 FROM internal_cache)").Scan(&due)
	if err != nil || !due {
		return err
	}
	if writer, err := store.OpenWriter(db.Path); err == nil {
		return errors.Join(refresh(context.Background(), writer), writer.Close())
	}
	return nil
}
