package corpus

import (
	"maps"
	"slices"

	"rfaudit/corpus/internal/labs"
	"rfaudit/corpus/internal/store"
)

// UseLabAliases merges and names labs as an alias file says. Each line is "Name = other name; another", or a comment after "#".
func (d *Database) UseLabAliases(content []byte) (err error) {
	d.aliases, err = labs.ParseAliases(content)
	return err
}

// labNames gives each spelling in the database the name of its lab.
func (d *Database) labNames(db store.Querier) (map[string]string, error) {
	spellings := map[string]int{}
	var spelling string
	var count int
	err := store.Each(db, "SELECT lab, count(*) FROM reports WHERE lab IS NOT NULL GROUP BY lab", nil, []any{&spelling, &count}, func() error {
		spellings[spelling] = count
		return nil
	})
	return labs.Names(spellings, d.aliases), err
}

// mergeLabs turns a group for each spelling into one for each lab.
func mergeLabs(spellings []Group, names map[string]string) []Group {
	merged := map[string]*Group{}
	for _, spelling := range spellings {
		name := names[spelling.Name]
		if merged[name] == nil {
			merged[name] = &Group{Name: name, Counts: newCounts()}
		}
		merged[name].merge(spelling.Counts)
		if name != "" {
			merged[name].Spellings = append(merged[name].Spellings, spelling.Name)
		}
	}
	for group := range maps.Values(merged) {
		slices.Sort(group.Spellings)
	}
	return sortedGroups(ByLab, merged)
}
