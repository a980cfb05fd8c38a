package diff

import (
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit"
	"rfaudit/rules"
)

// RowChange is a row that was changed, added (Old is nil) or removed (New is nil).
type RowChange struct {
	Change Change     `json:"change"`
	Old    *audit.Row `json:"old"`
	New    *audit.Row `json:"new"`
	Fields []Field    `json:"fields"`
}

// Field is one value of a changed row, under its name in the JSON of a report. An unknown value is empty.
type Field struct {
	Name string `json:"name"`
	Old  string `json:"old"`
	New  string `json:"new"`
}

// trait is a set of the things by which a row is known.
type trait int

const (
	method trait = 1 << iota
	label
	frequency
	distance
	power
	reported
)

// likenesses are tried in order, so a row goes to the partner that it resembles most.
var likenesses = [...]trait{
	method | label | frequency | distance | power | reported,
	method | label | frequency | distance | power,
	method | label | frequency | distance,
	method | frequency | distance | power | reported,
	method | label | frequency,
	method | label | distance | power | reported,
	method | frequency | distance | power,
	label | frequency,
	method | label | distance | power,
	method | label,
}

// key is equal for rows that share the traits. Rows without a label are not alike for that reason alone.
func key(row *audit.Row, traits trait) (string, bool) {
	name := plain(row.Label)
	var parts []string
	for i, value := range []string{
		string(row.Method), name, figure(row.FrequencyMHz), figure(row.DistanceMM), figure(row.PowerMW), figure(row.Reported),
	} {
		if traits&(1<<i) != 0 {
			parts = append(parts, value)
		}
	}
	return strings.Join(parts, "\x00"), name != "" || traits != method|label
}

const unpaired = -1

// pairing ties the things of two revisions together. partner[i] is the old one of new thing i, or unpaired.
type pairing struct {
	partner []int
	taken   []bool
}

func newPairing(before, after int) pairing {
	return pairing{slices.Repeat([]int{unpaired}, after), make([]bool, before)}
}

// pair ties, in their order, the things that are still free and have one key.
func (p pairing) pair(oldKey func(i int) (key string, known bool), newKey func(i int) string) {
	waiting := map[string][]int{}
	for i, taken := range p.taken {
		if k, known := oldKey(i); known && !taken {
			waiting[k] = append(waiting[k], i)
		}
	}
	for i := range p.partner {
		if k := newKey(i); p.partner[i] == unpaired && len(waiting[k]) > 0 {
			p.partner[i], waiting[k] = waiting[k][0], waiting[k][1:]
			p.taken[p.partner[i]] = true
		}
	}
}

type rowPairing struct {
	pairing
	before, after []audit.Row
}

func pairRows(before, after []audit.Row) rowPairing {
	p := rowPairing{newPairing(len(before), len(after)), before, after}
	by := func(key func(*audit.Row) (string, bool)) {
		p.pair(func(i int) (string, bool) { return key(&before[i]) }, func(i int) string {
			k, _ := key(&after[i])
			return k
		})
	}
	for _, traits := range likenesses {
		by(func(row *audit.Row) (string, bool) { return key(row, traits) })
	}
	// What is left may have been renamed and mended at once: the same radio, or the same line, at the same frequency.
	by(func(row *audit.Row) (string, bool) {
		k, _ := key(row, method|frequency|distance)
		radio := rules.RadioOf(row.Label)
		return k + string(radio), radio != ""
	})
	by(func(row *audit.Row) (string, bool) {
		k, _ := key(row, method|frequency|distance)
		return k + row.At.String(), row.At.String() != "" && row.FrequencyMHz != nil
	})
	return p
}

// addPartners records the old ID of each new row that has one, and gives the old IDs of the doubtful pairs.
func (p rowPairing) addPartners(partners map[string]string) (replaced map[string]bool) {
	replaced = map[string]bool{}
	for i, partner := range p.partner {
		if partner != unpaired {
			old, row := &p.before[partner], &p.after[i]
			partners[row.ID] = old.ID
			differs := func(a, b *float64) bool { return figure(a) != figure(b) }
			replaced[old.ID] = plain(old.Label) != plain(row.Label) && differs(old.PowerMW, row.PowerMW) ||
				differs(old.FrequencyMHz, row.FrequencyMHz) && differs(old.Reported, row.Reported)
		}
	}
	return replaced
}

func (p rowPairing) shareAPower() bool {
	for i, partner := range p.partner {
		if partner != unpaired && figure(p.before[partner].PowerMW) == figure(p.after[i].PowerMW) {
			return true
		}
	}
	return false
}

// changes takes from further what else differs in a pair of rows.
func (p rowPairing) changes(further func(oldID, newID string) []Field) (changes []RowChange, unchanged int) {
	changes = []RowChange{}
	for i, partner := range p.partner {
		if partner == unpaired {
			changes = append(changes, RowChange{Added, nil, &p.after[i], []Field{}})
			continue
		}
		old, row := &p.before[partner], &p.after[i]
		if fields := append(changedFields(old, row), further(old.ID, row.ID)...); len(fields) > 0 {
			changes = append(changes, RowChange{Changed, old, row, fields})
		} else {
			unchanged++
		}
	}
	for i, taken := range p.taken {
		if !taken {
			changes = append(changes, RowChange{Removed, &p.before[i], nil, []Field{}})
		}
	}
	return changes, unchanged
}

func changedFields(before, after *audit.Row) []Field {
	var changed []Field
	for _, field := range []Field{
		{"method", string(before.Method), string(after.Method)},
		{"label", before.Label, after.Label},
		{"exposure", before.Exposure.String(), after.Exposure.String()},
		{"frequency_mhz", figure(before.FrequencyMHz), figure(after.FrequencyMHz)},
		{"power_mw", figure(before.PowerMW), figure(after.PowerMW)},
		{"gain_dbi", figure(before.Right.GainDBi), figure(after.Right.GainDBi)},
		{"distance_mm", figure(before.DistanceMM), figure(after.DistanceMM)},
		{"reported", figure(before.Reported), figure(after.Reported)},
		{"recomputed", figure(before.Recomputed), figure(after.Recomputed)},
		{"passes", answer(before.Passes), answer(after.Passes)},
	} {
		if field.Old != field.New {
			changed = append(changed, field)
		}
	}
	return changed
}

// figure keeps six digits: enough for what filings print, and blind to the noise of a change of units.
func figure(x *float64) string {
	if x == nil {
		return ""
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(*x, 'e', 5, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func answer(b *bool) string {
	if b == nil {
		return ""
	}
	return strconv.FormatBool(*b)
}
