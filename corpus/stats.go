package corpus

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/corpus/internal/store"
)

// Grouping is what statistics are broken down by.
type Grouping string

// The groupings.
const (
	Ungrouped Grouping = ""
	ByLab     Grouping = "lab"
	ByYear    Grouping = "year"
	// ByGrantee groups by the first part of the FCC ID.
	ByGrantee Grouping = "grantee"
)

// Counts are numbers of paths: a file that is there twice counts twice. Names that count 0 are left out.
type Counts struct {
	Files int `json:"files"`
	// Exhibits are the exposure exhibits, and the other documents in which a calculation was read.
	// ExhibitVerdicts, Checks, Faults and Methods count only those.
	Exhibits int `json:"exhibits"`
	// Verdicts and Kinds count all files.
	Verdicts map[string]int `json:"verdicts"`
	Checks   map[string]int `json:"checks"`
	// Faults are the Checks that were raised as a warning or an error.
	Faults  map[string]int `json:"faults"`
	Methods map[string]int `json:"methods"`

	ExhibitVerdicts map[string]int `json:"exhibit_verdicts"`
	Kinds           map[string]int `json:"kinds"`
	// InferredLabs counts the exhibits that name no lab, and count under the one whose letterhead they bear.
	InferredLabs int `json:"inferred_labs"`
}

// Group is the files of one lab, year or grantee. The one without a name has those that print none.
type Group struct {
	Name string `json:"name"`
	Counts
	// Spellings are the names that were merged into a lab's.
	Spellings []string `json:"spellings,omitempty"`
}

// Stats describe a database.
type Stats struct {
	Counts
	// Distinct counts identical files once.
	Distinct int `json:"distinct"`
	// PassedOver counts the folders and links that could not be walked.
	PassedOver int `json:"passed_over"`
	// Unfinished is set while a scan is running, or was broken off and not taken up again.
	Unfinished bool `json:"unfinished"`
	// Groups are in the order of the years, or else the one with most exhibits first.
	Groups []Group `json:"groups,omitempty"`
	// Devices and DeviceVerdicts count each device once, however many files it has.
	Devices        int            `json:"devices"`
	DeviceVerdicts map[string]int `json:"device_verdicts"`
	// Unclassified counts the readable files that have no kind, because a release without kinds audited them.
	Unclassified int `json:"unclassified"`
}

// Stats counts verdicts, checks and methods.
func (d *Database) Stats(by Grouping) (Stats, error) {
	snapshot, err := d.db.Begin()
	if err != nil {
		return Stats{}, err
	}
	defer func() { _ = snapshot.Rollback() }()
	return d.stats(snapshot, by)
}

func (d *Database) stats(db store.Querier, by Grouping) (Stats, error) {
	result, err := summary(db, by)
	if err != nil {
		return result, err
	}
	if by == ByLab {
		names, err := d.labNames(db)
		if err != nil {
			return result, err
		}
		result.Groups = mergeLabs(result.Groups, names)
	}
	err = store.Each(db, "SELECT (SELECT count(*) FROM passed_over), EXISTS (SELECT 1 FROM unfinished)", nil,
		[]any{&result.PassedOver, &result.Unfinished}, func() error { return nil })
	return result, err
}

func summary(db store.Querier, by Grouping) (Stats, error) {
	if result, cached, err := cachedSummary(db, by); cached || err != nil {
		return result, err
	}
	all, err := summarise(db)
	if err != nil {
		return Stats{}, err
	}
	if all[by] == nil {
		return Stats{}, fmt.Errorf("statistics cannot be grouped by %q", by)
	}
	return *all[by], nil
}

// counted is what the statistics take of one file.
type counted struct {
	verdict, kind, checks, faults, methods string
	exhibit, inferred                      bool
}

// summarise counts for every grouping in one pass. Each spelling of a lab is a group of its own, since aliases come later.
func summarise(db store.Querier) (map[Grouping]*Stats, error) {
	total := Stats{Counts: newCounts(), DeviceVerdicts: map[string]int{}}
	groups := map[Grouping]map[string]*Group{ByLab: {}, ByYear: {}, ByGrantee: {}}
	var r counted
	var lab, year, grantee string
	addTo := func(by Grouping, name string) {
		if groups[by][name] == nil {
			groups[by][name] = &Group{Name: name, Counts: newCounts()}
		}
		groups[by][name].add(r)
	}
	err := store.Each(db, `SELECT verdict, coalesce(kind, ''), checks, faults, methods, exhibit, inferred_lab IS NOT NULL,
			coalesce(lab, inferred_lab, ''), coalesce(substr(date, 1, 4), ''), coalesce(grantee, '')
		FROM files CROSS JOIN reports ON reports.id = report_id LEFT JOIN device_files ON file_id = files.id`, nil,
		[]any{&r.verdict, &r.kind, &r.checks, &r.faults, &r.methods, &r.exhibit, &r.inferred, &lab, &year, &grantee}, func() error {
			if r.kind == "" && r.verdict != string(audit.Unreadable) {
				total.Unclassified++
			}
			total.add(r)
			addTo(ByLab, lab)
			addTo(ByYear, year)
			addTo(ByGrantee, grantee)
			return nil
		})
	if err == nil {
		err = total.countOnce(db)
	}
	all := map[Grouping]*Stats{Ungrouped: &total}
	for by, named := range groups {
		grouped := total
		grouped.Groups = sortedGroups(by, named)
		all[by] = &grouped
	}
	return all, err
}

// countOnce counts contents and devices. Files that could not be read share a report, but not a content.
func (s *Stats) countOnce(db store.Querier) error {
	err := store.Each(db, `SELECT (SELECT count(DISTINCT report_id) FROM files) + count(*) - count(DISTINCT report_id)
		FROM reports CROSS JOIN files ON report_id = reports.id WHERE sha256 IS NULL`, nil, []any{&s.Distinct}, func() error { return nil })
	if err != nil {
		return err
	}
	var rank, count int
	return store.Each(db, "SELECT verdict_rank, count(*) FROM devices GROUP BY 1", nil, []any{&rank, &count}, func() error {
		s.Devices, s.DeviceVerdicts[string(Verdicts()[rank])] = s.Devices+count, count
		return nil
	})
}

func sortedGroups(by Grouping, named map[string]*Group) []Group {
	groups := make([]Group, 0, len(named))
	for _, key := range slices.Sorted(maps.Keys(named)) {
		if key != "" {
			groups = append(groups, *named[key])
		}
	}
	if by != ByYear {
		slices.SortStableFunc(groups, func(a, b Group) int { return cmp.Or(b.Exhibits-a.Exhibits, b.Files-a.Files) })
	}
	if unnamed := named[""]; unnamed != nil {
		groups = append(groups, *unnamed)
	}
	return groups
}

func newCounts() Counts {
	return Counts{
		Verdicts: map[string]int{}, Checks: map[string]int{}, Faults: map[string]int{}, Methods: map[string]int{},
		ExhibitVerdicts: map[string]int{}, Kinds: map[string]int{},
	}
}

func (c *Counts) add(file counted) {
	count := func(counts map[string]int, names string) {
		for name := range strings.FieldsSeq(names) {
			counts[name]++
		}
	}
	c.Files++
	count(c.Verdicts, file.verdict)
	count(c.Kinds, file.kind)
	if !file.exhibit {
		return
	}
	if c.Exhibits++; file.inferred {
		c.InferredLabs++
	}
	count(c.ExhibitVerdicts, file.verdict)
	count(c.Checks, file.checks)
	count(c.Faults, file.faults)
	count(c.Methods, file.methods)
}

func (c *Counts) merge(other Counts) {
	c.Files, c.Exhibits, c.InferredLabs = c.Files+other.Files, c.Exhibits+other.Exhibits, c.InferredLabs+other.InferredLabs
	for _, pair := range [][2]map[string]int{
		{c.Verdicts, other.Verdicts}, {c.Checks, other.Checks}, {c.Faults, other.Faults}, {c.Methods, other.Methods},
		{c.ExhibitVerdicts, other.ExhibitVerdicts}, {c.Kinds, other.Kinds},
	} {
		for name, count := range pair[1] {
			pair[0][name] += count
		}
	}
}
