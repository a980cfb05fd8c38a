package walk

import (
	"fmt"
	"path/filepath"
	"strings"
	"unicode/utf8"
)

// Name gives the path under which a file on disk is listed: valid UTF-8, as SQLite and JSON need it, and no other file's.
func Name(path string) string {
	if utf8.ValidString(path) {
		return path
	}
	folder, base := filepath.Split(strings.TrimSuffix(path, separator))
	siblings, _ := sortedNames(filepath.Clean(folder))
	if name, renamed := renamings(siblings)[base]; renamed {
		return Name(folder) + name + path[len(folder)+len(base):]
	}
	return Name(folder) + escaped(path[len(folder):])
}

// renamings gives a name to each in a sorted list that is not UTF-8. A valid name is never changed:
// where lat%B5.md is there too, lat\xb5.md becomes "lat%B5.md (2)".
func renamings(names []string) map[string]string {
	var renamed map[string]string
	var taken map[string]bool
	for _, name := range names {
		if utf8.ValidString(name) {
			continue
		}
		if taken == nil {
			renamed, taken = map[string]string{}, setOf(names)
		}
		renamed[name] = firstFree(escaped(name), taken)
	}
	return renamed
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

// firstFree takes name, or else the first of "name (2)", "name (3)" and so on that is not taken.
func firstFree(name string, taken map[string]bool) string {
	free := name
	for n := 2; taken[free]; n++ {
		free = fmt.Sprintf("%s (%d)", name, n)
	}
	taken[free] = true
	return free
}

// escaped writes stray bytes as %B5.
func escaped(name string) string {
	var text strings.Builder
	for name != "" {
		r, size := utf8.DecodeRuneInString(name)
		if r == utf8.RuneError && size == 1 {
			fmt.Fprintf(&text, "%%%02X", name[0])
		} else {
			text.WriteRune(r)
		}
		name = name[size:]
	}
	return text.String()
}
