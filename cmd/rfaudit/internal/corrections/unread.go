package corrections

import (
	"fmt"
	"slices"

	"rfaudit/audit"
	"rfaudit/extract/filing"
)

// unreadPart is a part of the filing with the indexes of its unread figures.
type unreadPart struct {
	at      filing.Place
	figures []int
}

// unreadParts gives each unread figure to the last part that starts on its line or before it.
func unreadParts(f *filing.Filing) []unreadPart {
	starts := map[filing.Place][]filing.Place{}
	for _, part := range f.Unread {
		starts[LineOf(part.At)] = append(starts[LineOf(part.At)], part.At)
	}
	var parts []unreadPart
	for i, figure := range f.Figures {
		if figure.Account != filing.UnreadFigure {
			continue
		}
		// Where two parts share a line, the figures do not tell whose they are.
		if here := starts[LineOf(figure.At)]; len(here) == 1 && (len(parts) == 0 || parts[len(parts)-1].at != here[0]) {
			parts = append(parts, unreadPart{at: here[0]})
		}
		if last := len(parts) - 1; last >= 0 {
			parts[last].figures = append(parts[last].figures, i)
		}
	}
	return parts
}

func (d *draft) markNoCalculation(c Correction) error {
	if err := d.settle(*c.NoCalculation); err != nil {
		return err
	}
	d.record(*c.NoCalculation, nil, "an unread part holds no calculation", c.Reason)
	return nil
}

// settle takes an unread part off the list, with the rows there that could not be judged.
func (d *draft) settle(at filing.Place) error {
	isThere := func(part filing.Unread) bool { return samePlace(part.At, at) }
	known := slices.ContainsFunc(d.Unread, isThere) || slices.ContainsFunc(audit.Audit("", d.Filing, audit.Options{}).Unread, isThere)
	if !known {
		return fmt.Errorf("nothing is unread at %q", at.String())
	}
	d.settled = append(d.settled, at)
	for i := len(d.Rows) - 1; i >= 0; i-- {
		if d.unjudged[d.ids[i]] && samePlace(d.Rows[i].At, at) {
			d.deleteRow(i)
		}
	}
	d.Unread = slices.DeleteFunc(d.Unread, isThere)
	for _, part := range d.parts {
		for _, i := range part.figures {
			if figure := &d.Figures[i]; figure.Account == filing.UnreadFigure && samePlace(part.at, at) {
				figure.Account = filing.IdentifierFigure
			}
		}
	}
	return nil
}

// isSettled spares a part at which a row stands: the reviewer's own row may be one that cannot be judged.
func (d *draft) isSettled(part filing.Unread) bool {
	return slices.ContainsFunc(d.settled, func(at filing.Place) bool { return samePlace(at, part.At) }) &&
		!slices.ContainsFunc(d.Rows, func(row filing.Row) bool { return row.At == part.At })
}

// settleAccounted takes the parts off the list in which the reviewer has given every unread figure an account.
func (d *draft) settleAccounted() {
	isUnread := func(i int) bool { return d.Figures[i].Account == filing.UnreadFigure }
	for _, part := range d.parts {
		i := slices.IndexFunc(d.Unread, func(u filing.Unread) bool { return u.At == part.at })
		if i >= 0 && !slices.ContainsFunc(part.figures, isUnread) {
			d.Unread = slices.Delete(d.Unread, i, i+1)
		}
	}
}
