package statements

import "strings"

// words is a text in lower case, with single spaces between its words and one at each end.
type words string

func wordsOf(text string) words {
	fields := strings.Fields(strings.ToLower(text))
	return words(" " + strings.ReplaceAll(strings.Join(fields, " "), "’", "'") + " ")
}

func isLetter(b byte) bool { return b >= 'a' && b <= 'z' }

// says reports whether one of the phrases is there. A phrase may end inside a word, but not start there.
func (w words) says(phrases ...string) bool {
	for _, phrase := range phrases {
		if w.find(phrase, false) >= 0 {
			return true
		}
	}
	return false
}

// has reports whether one of the phrases is there as whole words.
func (w words) has(phrases ...string) bool {
	for _, phrase := range phrases {
		if w.find(phrase, true) >= 0 {
			return true
		}
	}
	return false
}

func (w words) find(phrase string, whole bool) int {
	for from := 0; ; from++ {
		at := strings.Index(string(w[from:]), phrase)
		if at < 0 {
			return -1
		}
		from += at
		end := from + len(phrase)
		starts := from == 0 || !isLetter(phrase[0]) || !isLetter(w[from-1])
		if starts && (!whole || end == len(w) || !isLetter(w[end])) {
			return from
		}
	}
}

// isConditional tells a rule, which holds if something is so, from a statement about the device.
func (w words) isConditional() bool {
	return w.has("if", "when", "whenever", "unless", "provided", "except", "once", "shall", "at or above", "whichever") ||
		strings.HasPrefix(string(w), " where ") && w.says("is <")
}

func (w words) isNegated() bool {
	return w.has("no", "not", "cannot", "never", "without", "unnecessary") || strings.Contains(string(w), "n't")
}
