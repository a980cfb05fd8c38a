package pdf

import (
	"slices"

	lib "github.com/ledongthuc/pdf"
)

// layers holds the optional content groups that are off when the file is opened.
// The library does not say which object a value is, so a group is known by its printed entries.
type layers map[string]bool

// hiddenLayers counts groups that print alike as hidden only if all of them are.
func hiddenLayers(catalogue lib.Value) layers {
	properties := catalogue.Key("OCProperties")
	count := func(list lib.Value) map[string]int {
		counts := map[string]int{}
		for i := range list.Len() {
			counts[list.Index(i).String()]++
		}
		return counts
	}
	initial := properties.Key("D")
	on, off := count(initial.Key("ON")), count(initial.Key("OFF"))
	hidden := layers{}
	for group, all := range count(properties.Key("OCGs")) {
		if off[group] >= all || initial.Key("BaseState").Name() == "OFF" && on[group] == 0 {
			hidden[group] = true
		}
	}
	return hidden
}

// hide reports whether what belongs to a group, or to a membership of several, is not shown.
func (l layers) hide(content lib.Value) bool {
	if len(l) == 0 || content.Kind() != lib.Dict {
		return false
	}
	if content.Key("Type").Name() != "OCMD" {
		return l[content.String()]
	}
	var isOff []bool
	groups := content.Key("OCGs")
	if groups.Kind() == lib.Dict {
		isOff = append(isOff, l[groups.String()])
	}
	for i := range groups.Len() {
		isOff = append(isOff, l[groups.Index(i).String()])
	}
	someOn, someOff := slices.Contains(isOff, false), slices.Contains(isOff, true)
	switch content.Key("P").Name() {
	case "AllOn":
		return someOff
	case "AllOff":
		return someOn
	case "AnyOff":
		return someOn && !someOff
	}
	return someOff && !someOn
}

// isOnHiddenLayer reports whether what is drawn now is not shown.
func (p *painter) isOnHiddenLayer() bool { return len(p.spans) > 0 && p.spans[len(p.spans)-1].hidden }
