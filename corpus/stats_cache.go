package corpus

import (
	"encoding/json"

	"rfaudit/corpus/internal/store"
)

// cacheName must change with the meaning of Stats, so that no release takes another's summary for its own.
func cacheName(by Grouping) string { return "stats 1 " + string(by) }

func cachedSummary(db store.Querier, by Grouping) (result Stats, cached bool, err error) {
	var encoded []byte
	err = store.Each(db, "SELECT value FROM internal_cache WHERE name = ?", []any{cacheName(by)}, []any{&encoded}, func() error {
		cached = true
		return json.Unmarshal(encoded, &result)
	})
	return result, cached, err
}

// refreshSummaries ends a scan that has changed something, by counting once what would else be counted at every question.
func refreshSummaries(writer *store.Writer) error {
	if err := writer.Commit(); err != nil {
		return err
	}
	if _, cached, err := cachedSummary(writer, Ungrouped); cached || err != nil {
		return err
	}
	writer.Sweep()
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
