package grouping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"
)

// group takes documents as "path number", where the base name begins with x for an exhibit and t for a test report,
// and a number that begins with a digit is an IC number. It gives each one's key, or "-".
func group(specs []string) string {
	var documents []Document
	for i, spec := range specs {
		fields := strings.Fields(spec)
		base := fields[0][strings.LastIndex(fields[0], "/")+1:]
		d := Document{ID: int64(i), Path: "/" + fields[0], Content: base, Exhibit: base[0] == 'x', Evidence: base[0] == 't'}
		for _, number := range fields[1:] {
			if number[0] <= '9' {
				d.IC = number
			} else {
				d.FCCID = number
			}
		}
		documents = append(documents, d)
	}
	slices.SortFunc(documents, func(a, b Document) int { return strings.Compare(a.Path, b.Path) })
	keys, links := make([]string, len(specs)), map[string]string{}
	g := Grouper{Assign: func(id int64, key string) { keys[id] += key }, Link: func(from, to string) { links[from] = to }}
	for _, d := range documents {
		g.Add(d)
	}
	g.Close()
	for i, key := range keys {
		keys[i] = cmp.Or(links[key], key, "-")
	}
	return strings.Join(keys, " ")
}

func TestGrouping(t *testing.T) {
	for name, c := range map[string]struct{ documents, want string }{
		"a folder for each device":       {"a/x1 A, a/t1 A, a/m1, b/x2 B, b/m2", "A A A B B"},
		"one number in several folders":  {"2020/x1 A-1, 2020/x2 B, 2021/t1 A1, 2021/t2 C", "A1 B A1 C"},
		"a subfolder for each kind":      {"a/rf/x1, a/test/t1 A, a/user/m1, b/rf/x2 B, b/user/m2", "A A A B B"},
		"a collection":                   {"x1 A, x2 B, x3, m1", "A B x3 -"},
		"exhibits without numbers":       {"a/x1, a/x2, b/x1", "x1 x2 x1"},
		"an application without numbers": {"a/x1, a/t1, b/x2 B, b/t2 B", "x1 x1 B B"},
		"two regulators in one folder":   {"a/x1 A, a/x2 1-A, b/x3 B, b/t1 1-A, b/x4 C", "A A B A C"},
		"two regulators in one document": {"x1 A 1-A, x2 1-A, x3 B", "A A B"},
		"a folder for each regulator":    {"a/fcc/x1 A, a/fcc/t1 A, a/ised/x2 1-A, b/x3 B", "A A A B"},
		"a mistyped number":              {"a/x1 Z, a/t1 A, a/m1 A, b/x2 B", "A A A B"},
		"a module's report":              {"a/x1 A, a/t1 A, a/t2 M 9-M, m/x2 M 9-M", "A A A M"},
		"two applications in one folder": {"x1 A, t1 A, x2 B, t2 B, m1", "A A B B -"},
		"a report beside an application": {"a/x1 A, a/t1 A, b/t2 B", "A A B"},
		"a loose copy of an exhibit":     {"a/x1, a/t1 A, b/x1, b/x2 B, b/x3 C", "A A A B C"},
	} {
		if got := group(strings.Split(c.documents, ", ")); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestACrowdedFolderIsNoApplication(t *testing.T) {
	specs := []string{"all/x1 A", "all/sub/x2 B", "all/sub/m0"}
	for n := range 2 * largestApplication {
		specs = append(specs, fmt.Sprintf("all/m%d", n+1))
	}
	if got, want := group(specs), "A B B"+strings.Repeat(" -", 2*largestApplication); got != want {
		t.Errorf("got %.40s", got)
	}
}
