package diff

import (
	"cmp"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/extract/filing"
)

// Entry is a total or a declaration that was changed, added or removed.
type Entry struct {
	Change Change       `json:"change"`
	Label  string       `json:"label"`
	Fields []Field      `json:"fields"`
	At     filing.Place `json:"at"`
}

// printed is one figure under the name of its Field: as it is shown, and in a form that is blind to its unit.
type printed struct{ name, text, base string }

func differences(before, after []printed) []Field {
	changed := []Field{}
	for i := range before {
		if before[i].base != after[i].base {
			changed = append(changed, Field{before[i].name, before[i].text, after[i].text})
		}
	}
	return changed
}

func printedAs(name string, values ...*filing.Value) printed {
	var texts, bases []string
	for _, v := range values {
		if v != nil && v.Origin != filing.Assumed && v.Origin != filing.Derived {
			texts = append(texts, strings.TrimSpace(v.Text+" "+string(v.Unit)))
			bases = append(bases, figure(new(v.Base())))
		}
	}
	return printed{name, strings.Join(texts, ", "), strings.Join(bases, " ")}
}

func powersOf(t *filing.Transmitter, stage filing.PowerStage, used *filing.Power) []*filing.Value {
	var values []*filing.Value
	for i, p := range t.Powers {
		if p.Stage == stage && (used == nil || p != *used) {
			values = append(values, &t.Powers[i].Value)
		}
	}
	return values
}

// stepsOf gives what a line prints on the way to the power that it uses.
func stepsOf(t *filing.Transmitter, used *filing.Power) []printed {
	return []printed{
		printedAs("channel", t.Channel),
		printedAs("measured_power", powersOf(t, filing.Measured, used)...),
		printedAs("nominal_power", powersOf(t, filing.Nominal, used)...),
		printedAs("tolerance", t.Tolerance),
		printedAs("maximum_power", powersOf(t, filing.Maximum, used)...),
		printedAs("other_power", slices.Concat(powersOf(t, filing.Unstated, used), powersOf(t, filing.Minimum, used))...),
		printedAs("duty", t.Duty), printedAs("loss", t.Loss), printedAs("field", t.Field),
	}
}

// beyondReport gives the figures of a row that its report leaves out.
func beyondReport(row *filing.Row) []printed {
	figures := append(stepsOf(&row.Transmitter, row.Used), printedAs("printed_ratio", row.Ratio))
	// Without a result, the limit is what the report gives as reported.
	if row.Result == nil {
		return append(figures, printedAs("printed_limit"))
	}
	return append(figures, printedAs("printed_limit", row.Limit))
}

// item is a total or a declaration. Those of one key pair up in their order, the unchanged ones first.
type item struct {
	id, key, label string
	figures        []printed
	at             filing.Place
}

func sumItems(sums []audit.Sum) []item {
	var items []item
	for _, sum := range sums {
		number := func(name, text string) printed { return printed{name, text, text} }
		items = append(items, item{id: sum.ID, label: sum.Label, at: sum.At, figures: []printed{
			number("reported", figure(sum.Reported)), number("recomputed", figure(sum.Recomputed)),
			number("limit", figure(sum.Limit)), number("passes", answer(sum.Passes)),
		}})
	}
	return items
}

func declaredItems(f *filing.Filing) []item {
	var items []item
	for i := range f.Declarations {
		t := &f.Declarations[i]
		var gains []*filing.Value
		for j := range t.Gains {
			gains = append(gains, &t.Gains[j].Value)
		}
		frequency, label := printedAs("", t.Frequency), cmp.Or(t.Label, t.Section)
		items = append(items, item{
			key: plain(label) + " " + frequency.base, label: strings.TrimSpace(label + " " + frequency.text), at: t.At,
			figures: append(stepsOf(t, nil), printedAs("gain", gains...), printedAs("distance", t.Distance)),
		})
	}
	return items
}

// compareItems also gives, by the ID of a new item, the ID of its old partner.
func compareItems(before, after []item) (entries []Entry, partners map[string]string) {
	same := func(it item) string {
		key := it.key
		for _, f := range it.figures {
			key += "\x00" + f.base
		}
		return key
	}
	p := newPairing(len(before), len(after))
	for _, key := range []func(item) string{same, func(it item) string { return it.key + plain(it.label) }, func(it item) string { return it.key }} {
		p.pair(func(i int) (string, bool) { return key(before[i]), true }, func(i int) string { return key(after[i]) })
	}
	entries, partners = []Entry{}, map[string]string{}
	blank := func(it item) []printed {
		none := make([]printed, len(it.figures))
		for i := range none {
			none[i].name = it.figures[i].name
		}
		return none
	}
	for i, it := range after {
		if p.partner[i] == unpaired {
			entries = append(entries, Entry{Added, it.label, differences(blank(it), it.figures), it.at})
			continue
		}
		old := before[p.partner[i]]
		if partners[it.id] = old.id; same(old) != same(it) {
			entries = append(entries, Entry{Changed, it.label, differences(old.figures, it.figures), it.at})
		}
	}
	for i, it := range before {
		if !p.taken[i] {
			entries = append(entries, Entry{Removed, it.label, differences(it.figures, blank(it)), it.at})
		}
	}
	return slices.DeleteFunc(entries, func(e Entry) bool { return len(e.Fields) == 0 }), partners
}
