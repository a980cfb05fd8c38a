package diff

import (
	"strconv"
	"strings"

	"rfaudit/audit"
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
	name := strings.ToLower(strings.Join(strings.Fields(row.Label), ""))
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

// pairing ties the rows of two revisions together. partner[i] is the old row of new row i, or unpaired.
type pairing struct {
	before, after []audit.Row
	partner       []int
	taken         []bool
}

func pairRows(before, after []audit.Row) pairing {
	p := pairing{before, after, make([]int, len(after)), make([]bool, len(before))}
	for i := range p.partner {
		p.partner[i] = unpaired
	}
	for _, traits := range likenesses {
		waiting := map[string][]int{}
		for i := range before {
			if k, known := key(&before[i], traits); known && !p.taken[i] {
				waiting[k] = append(waiting[k], i)
			}
		}
		for i := range after {
			if k, _ := key(&after[i], traits); p.partner[i] == unpaired && len(waiting[k]) > 0 {
				p.partner[i], waiting[k] = waiting[k][0], waiting[k][1:]
				p.taken[p.partner[i]] = true
			}
		}
	}
	return p
}

// subjects gives the subject of each row ID, for the old and for the new revision.
func (p pairing) subjects() (before, after map[string]int) {
	before, after = map[string]int{}, map[string]int{}
	for i, row := range p.before {
		before[row.ID] = unpaired
		if p.taken[i] {
			before[row.ID] = i
		}
	}
	for i, row := range p.after {
		after[row.ID] = p.partner[i]
	}
	return before, after
}

func (p pairing) changes() (changes []RowChange, unchanged int) {
	changes = []RowChange{}
	for i, partner := range p.partner {
		if partner == unpaired {
			changes = append(changes, RowChange{Added, nil, &p.after[i], []Field{}})
		} else if fields := changedFields(&p.before[partner], &p.after[i]); len(fields) > 0 {
			changes = append(changes, RowChange{Changed, &p.before[partner], &p.after[i], fields})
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
