package grouping

import (
	"cmp"
	"maps"
	"slices"
)

// The most that one application holds: its own FCC ID and those of two modules, and an exhibit for each of three more markets.
const (
	mostIDs             = 3
	mostUnnamedExhibits = 3
)

// bearers counts the different documents that bear one number.
type bearers struct{ exhibits, evidence, all int }

// census is what some documents say of themselves. Identical files count once.
type census struct {
	ids, ics                            map[string]bearers
	exhibits, unnamedExhibits, evidence int
	// firstExhibit is the least content of an exhibit, which names a device that has no number.
	firstExhibit string
}

func censusOf(documents []Document) census {
	c := census{ids: map[string]bearers{}, ics: map[string]bearers{}}
	seen := make(map[string]bool, len(documents))
	for _, d := range documents {
		if seen[d.Content] {
			continue
		}
		seen[d.Content] = true
		count(c.ids, d.FCCID, d)
		count(c.ics, d.IC, d)
		if d.Evidence {
			c.evidence++
		}
		if d.Exhibit {
			c.exhibits++
			c.firstExhibit = min(cmp.Or(c.firstExhibit, d.Content), d.Content)
			if d.FCCID == "" && d.IC == "" {
				c.unnamedExhibits++
			}
		}
	}
	return c
}

func count(numbers map[string]bearers, number string, d Document) {
	if number == "" {
		return
	}
	b := numbers[number]
	b.all++
	if d.Exhibit {
		b.exhibits++
	}
	if d.Evidence {
		b.evidence++
	}
	numbers[number] = b
}

// isApplication tells one device's documents from a collection. In a folder of exhibits alone, nothing but a number ties two together.
func (c census) isApplication() bool {
	if c.exhibits > 1 && c.unnamedExhibits > 0 && (c.evidence == 0 || c.unnamedExhibits > mostUnnamedExhibits) {
		return false
	}
	return hasOneOwner(c.ids) && hasOneOwner(c.ics)
}

// hasOneOwner allows other numbers beside the device's: a module's on its report, and a mistyped one on an exhibit,
// which the review is to find.
func hasOneOwner(numbers map[string]bearers) bool {
	var evaluated, complete int
	for _, b := range numbers {
		if b.exhibits > 0 {
			evaluated++
			if b.evidence > 0 {
				complete++
			}
		}
	}
	return len(numbers) <= 1 || len(numbers) <= mostIDs && (evaluated == 1 || evaluated == 2 && complete == 1)
}

func (c census) key() string { return cmp.Or(owner(c.ids), owner(c.ics), c.firstExhibit) }

// owner is the number that has both an exhibit and evidence, or else that most documents bear.
func owner(numbers map[string]bearers) string {
	if len(numbers) == 0 {
		return ""
	}
	return slices.MaxFunc(slices.Sorted(maps.Keys(numbers)), func(a, b string) int {
		x, y := numbers[a], numbers[b]
		return cmp.Or(min(x.exhibits, x.evidence, 1)-min(y.exhibits, y.evidence, 1), x.all-y.all, x.exhibits-y.exhibits)
	})
}
