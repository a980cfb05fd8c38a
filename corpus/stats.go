package corpus

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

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
	// Exhibits are the files that hold a calculation, read or not: the denominator of Checks and Methods.
	Exhibits int            `json:"exhibits"`
	Verdicts map[string]int `json:"verdicts"`
	Checks   map[string]int `json:"checks"`
	// Faults are the Checks that were raised as a warning or an error.
	Faults  map[string]int `json:"faults"`
	Methods map[string]int `json:"methods"`
}

// Group is the files of one lab, year or grantee. The one without a name has those that print none.
type Group struct {
	Name string `json:"name"`
	Counts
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
}

// Stats counts verdicts, checks and methods.
func (d *Database) Stats(by Grouping) (Stats, error) {
	snapshot, err := d.db.Begin()
	if err != nil {
		return Stats{}, err
	}
	defer func() { _ = snapshot.Rollback() }()
	return stats(snapshot, by)
}

func stats(db store.Querier, by Grouping) (Stats, error) {
	result, err := summary(db, by)
	if err != nil {
		return result, err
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

// summarise counts for every grouping in one pass.
func summarise(db store.Querier) (map[Grouping]*Stats, error) {
	total := Stats{Counts: newCounts()}
	groups := map[Grouping]map[string]*Group{ByLab: {}, ByYear: {}, ByGrantee: {}}
	var verdict, checks, faults, methods, lab, year, grantee string
	var paths int
	var hashed bool
	addTo := func(by Grouping, key, name string) {
		group := groups[by][key]
		if group == nil {
			group = &Group{Name: name, Counts: newCounts()}
			groups[by][key] = group
		}
		// Of several spellings the greatest is not in capitals, and does not depend on the order of the files.
		group.Name = max(group.Name, name)
		group.add(paths, verdict, checks, faults, methods)
	}
	err := store.Each(db, `SELECT verdict, checks, faults, methods, coalesce(lab, ''), coalesce(substr(date, 1, 4), ''), coalesce(grantee, ''),
		sha256 IS NOT NULL, (SELECT count(*) FROM files WHERE report_id = reports.id) FROM reports`, nil,
		[]any{&verdict, &checks, &faults, &methods, &lab, &year, &grantee, &hashed, &paths}, func() error {
			if paths == 0 {
				return nil
			}
			if total.Distinct++; !hashed {
				total.Distinct += paths - 1
			}
			total.add(paths, verdict, checks, faults, methods)
			addTo(ByLab, labKey(lab), lab)
			addTo(ByYear, year, year)
			addTo(ByGrantee, grantee, grantee)
			return nil
		})
	all := map[Grouping]*Stats{Ungrouped: &total}
	for by, named := range groups {
		all[by] = &Stats{Counts: total.Counts, Distinct: total.Distinct, Groups: sortedGroups(by, named)}
	}
	return all, err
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

// labKey is the same for "Acme Test (Ningbo) Co., Ltd." and "ACME TEST(NINGBO) CO LTD".
func labKey(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

func newCounts() Counts {
	return Counts{Verdicts: map[string]int{}, Checks: map[string]int{}, Faults: map[string]int{}, Methods: map[string]int{}}
}

func (c *Counts) add(paths int, verdict, checks, faults, methods string) {
	c.Files += paths
	c.Verdicts[verdict] += paths
	if isExhibit(audit.Verdict(verdict)) || checks != "" {
		c.Exhibits += paths
	}
	count := func(counts map[string]int, names string) {
		for name := range strings.FieldsSeq(names) {
			counts[name] += paths
		}
	}
	count(c.Checks, checks)
	count(c.Faults, faults)
	count(c.Methods, methods)
}

func isExhibit(verdict audit.Verdict) bool {
	return verdict != audit.Unreadable && verdict != audit.NoCalculation
}
