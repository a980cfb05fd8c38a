// Package labs brings together the spellings and branches of one laboratory.
package labs

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Names gives each spelling the name of its lab. Spellings count how often each is printed:
// a lab that no alias names is called by its commonest.
func Names(spellings map[string]int, aliases Aliases) map[string]string {
	// Of two that are as common, the greater is not in capitals.
	commonestFirst := slices.SortedFunc(maps.Keys(spellings), func(a, b string) int {
		return cmp.Or(spellings[b]-spellings[a], strings.Compare(b, a))
	})
	cores, known := map[string]string{}, map[string]string{}
	for _, spelling := range commonestFirst {
		cores[spelling] = core(spelling)
		known[cores[spelling]] = spelling
	}
	names, byCore := map[string]string{}, map[string]string{}
	for _, spelling := range commonestFirst {
		name := aliases.nameOf(spelling, cores[spelling])
		if name == "" {
			parent := parentOf(cores[spelling], known)
			name = cmp.Or(byCore[parent], spelling)
			byCore[parent] = name
		}
		names[spelling] = name
	}
	return names
}

// core is what is left of a name without its legal form, its places and the words of the trade.
func core(name string) string {
	all := words(name)
	for _, dropped := range []func(string) bool{
		func(word string) bool { return legalForms(word) || places(word) || tradeWords(word) },
		// A name such as "Compliance Testing Services" has nothing else.
		func(word string) bool { return legalForms(word) || places(word) },
	} {
		if kept := slices.DeleteFunc(slices.Clone(all), dropped); slices.ContainsFunc(kept, isTelling) || len(kept) > 1 {
			return strings.Join(kept, " ")
		}
	}
	return strings.Join(all, " ")
}

func isTelling(word string) bool { return !commonWords(word) && !tradeWords(word) }

// parentOf takes "ossery harbour" for a branch of "ossery", if the archive has that too.
func parentOf(core string, known map[string]string) string {
	const shortest = 3
	parts := strings.Fields(core)
	for n := 1; n < len(parts); n++ {
		if parent := strings.Join(parts[:n], " "); known[parent] != "" && len(parent) >= shortest && slices.ContainsFunc(parts[:n], isTelling) {
			return parent
		}
	}
	return core
}

// words leaves out what stands in brackets, which is a place or a short form.
func words(name string) []string {
	var text strings.Builder
	depth := 0
	for _, r := range Fold(name) {
		switch {
		case r == '(':
			depth++
			text.WriteByte(' ')
		case r == ')':
			depth = max(0, depth-1)
		case depth > 0, r == '\'', r == '’':
		case unicode.IsLetter(r), unicode.IsDigit(r):
			text.WriteRune(r)
		default:
			text.WriteByte(' ')
		}
	}
	var joined []string
	initials := false
	for word := range strings.FieldsSeq(text.String()) {
		// "S.r.l." and "U.S." are one word.
		if single := len(word) == 1; single && initials {
			joined[len(joined)-1] += word
		} else {
			joined, initials = append(joined, word), single
		}
	}
	return joined
}

// Fold drops case and accents, so that "TÜV" is found by "tuv".
func Fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
}
