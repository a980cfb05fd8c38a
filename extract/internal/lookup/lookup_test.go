package lookup

import (
	"slices"
	"testing"
)

func TestPhrasesAreFoundWhereverTheyStand(t *testing.T) {
	table := Of("band", "band edge", "edge", "BAND", "42")
	for text, want := range map[string][]int{
		"": nil, "b": nil, "ban": nil, "a band edge": {0, 1, 2}, "sidebands": {0}, "BAND 42": {3, 4}, "edge to edge": {2, 2},
	} {
		if got := slices.Sorted(table.In(text)); !slices.Equal(got, want) {
			t.Errorf("in %q: %v, want %v", text, got, want)
		}
	}
}

func TestOpeningLooksOnlyAtTheStart(t *testing.T) {
	table := Of("band", "band edge", "edge")
	for text, want := range map[string][]int{"": nil, "e": nil, "band edges": {0, 1}, "a band": nil} {
		if got := slices.Sorted(table.Opening(text)); !slices.Equal(got, want) {
			t.Errorf("opening %q: %v, want %v", text, got, want)
		}
	}
}
