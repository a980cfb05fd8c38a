package rows

import (
	"math"
	"slices"

	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
)

// register holds the rows so far, to know a calculation that is printed again.
type register struct {
	rows []*draft
	used map[*fact.Fact][]rules.Method
	// bySize finds rows by the logarithm of their outcome, so that a long table is not searched whole for each line.
	bySize map[int][]*draft
}

func newRegister() *register {
	return &register{used: map[*fact.Fact][]rules.Method{}, bySize: map[int][]*draft{}}
}

func sizeOf(d *draft) int { return int(math.Floor(math.Log2(max(d.outcome.Value.Base(), 1e-30)))) }

func (r *register) add(d *draft) {
	r.rows = append(r.rows, d)
	for _, f := range d.recordOf(d.power).Facts.With(vocab.RolePower) {
		if f.Column == d.power.Column || !d.power.stated && d.record.Table == 0 && d.keepsPower(f, d.record) {
			r.used[f] = append(r.used[f], family(d.method))
		}
	}
	r.bySize[sizeOf(d)] = append(r.bySize[sizeOf(d)], d)
}

func (r *register) uses(power *fact.Fact) bool { return len(r.used[power]) > 0 }

func (r *register) compares(power *fact.Fact, method rules.Method) bool {
	return slices.Contains(r.used[power], family(method))
}

// repeats reports whether a draft prints again what a row has. Two lines of one table are always two rows.
func (r *register) repeats(d *draft) bool {
	if d.outcome.Role == vocab.RoleThreshold && d.power.stated && d.record.Table == 0 && r.hasThresholdOf(d) {
		return true
	}
	if d.method == rules.SARExclusionPower && len(r.rows) < 200 && slices.ContainsFunc(r.rows, func(row *draft) bool {
		samePower := d.power.Fact != nil && agree(&row.power.Value, &d.power.Value) && row.frequency.value.Overlaps(d.frequency.value)
		return row.method == rules.SARExclusion && d.limitFits && samePower && (d.record.Table == 0 || row.record.Table == 0)
	}) {
		return true
	}
	for size := sizeOf(d) - 1; size <= sizeOf(d)+1; size++ {
		rows := r.bySize[size]
		if d.record.Table > 0 {
			for len(rows) > 0 && rows[len(rows)-1].record.Table == d.record.Table {
				if rows[0].record.Table == d.record.Table {
					rows = nil
				} else {
					at, _ := slices.BinarySearchFunc(rows, d.record.Table, func(row *draft, table int) int { return tally.Of(row.record.Table == table) - 1 })
					rows = rows[:min(at, len(rows)-1)]
				}
			}
		}
		if slices.ContainsFunc(rows[max(len(rows)-400, 0):], d.repeats) {
			return true
		}
	}
	return false
}

func (d *draft) repeats(row *draft) bool {
	if row.outcome.Role != d.outcome.Role || row.record == d.record || !agree(&row.outcome.Value, &d.outcome.Value) ||
		row.outcome.Value.Step == d.outcome.Value.Step && row.outcome.Value.Unit == d.outcome.Value.Unit && row.outcome.Value.Number != d.outcome.Value.Number {
		return false
	}
	if d.power.Fact == nil || d.power.stated {
		// With no power of its own it is a summary, unless it sets the result against another regulator's limit, or names another radio.
		otherLimit := row.method != d.method && d.limitFits
		otherRadio := d.bits > 0 && row.power.Fact != d.power.Fact && row.power.stated
		otherPower := d.outcome.Role == vocab.RoleThreshold && d.record.Table > 0 && d.power.Fact != nil && !agree(&row.power.Value, &d.power.Value)
		return !otherLimit && !otherRadio && !otherPower
	}
	if d.record.Table == 0 && d.bits == 0 && d.outcome.Basis != fact.Operand && d.outcome.Role != vocab.RoleThreshold && (row.record.Table > 0 || d.outcome.Cues.Has(vocab.Max)) {
		return true // the power beside it is another matter
	}
	if row.method != d.method && d.limit.Fact != nil || d.frequency.Fact != nil && !d.frequency.stated && row.frequency.Fact != nil && !row.frequency.value.Overlaps(d.frequency.value) {
		return false
	}
	samePower := slices.ContainsFunc(row.recordOf(row.power).Facts.With(vocab.RolePower), func(f *fact.Fact) bool { return agree(&f.Value, &d.power.Value) })
	if d.record.Table == 0 && row.record.Table > 0 {
		isUnproved := d.bits == 0 && d.outcome.Basis != fact.Operand
		concludes := d.outcome.Role == vocab.RoleThreshold && d.outcome.Cues.Has(vocab.Compared) && d.frequency.stated && d.record.Label == ""
		return samePower || isUnproved || concludes
	}
	sameName := d.record.Label == row.record.Label && d.record.Section == row.record.Section
	if d.record.Table > 0 {
		return samePower && sameName && d.record.Label != "" && d.record.Heading != row.record.Heading
	}
	isSummary := d.record.Label == "" && d.outcome.Basis != fact.Operand && len(d.record.Facts) < len(row.record.Facts)
	bothWorked := d.outcome.Basis == fact.Operand && row.outcome.Basis == fact.Operand
	return samePower && (sameName || isSummary) && !bothWorked
}

// hasInputsOf reports whether a row has the very inputs and limit of a draft.
func (r *register) hasInputsOf(d *draft) bool {
	return r.uses(d.power.Fact) && slices.ContainsFunc(r.rows[max(len(r.rows)-50, 0):], func(row *draft) bool {
		return row.power.Fact == d.power.Fact && row.method == d.method && row.gain.value == d.gain.value && d.outcome.Role != vocab.RoleSafeDistance && row.distance.value == d.distance.value &&
			(d.outcome.Role != vocab.RoleResult || row.frequency.value == d.frequency.value)
	})
}

// hasThresholdOf reports whether a row was compared with about this threshold, which is then only worked out here.
func (r *register) hasThresholdOf(d *draft) bool {
	return slices.ContainsFunc(r.bySize[sizeOf(d)], func(row *draft) bool {
		return row.method == d.method && math.Abs(row.outcome.Value.Base()/d.outcome.Value.Base()-1) < 0.02 && d.subject.kinship(row.subject) != unrelated && d.power.from.Table > 0
	})
}
