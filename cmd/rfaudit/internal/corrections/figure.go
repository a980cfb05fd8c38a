package corrections

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rfaudit/cmd/rfaudit/internal/quantity"
	"rfaudit/extract/filing"
)

// FigureOf points at a value.
func FigureOf(v filing.Value) Figure {
	figure := Figure{Text: v.Text, At: v.At, Offset: v.At.Offset}
	if _, err := strconv.ParseFloat(v.Text, 64); err != nil && v.Step > 0 {
		figure.Number = strconv.FormatFloat(v.Number, 'f', max(0, int(math.Round(-math.Log10(v.Step)))), 64)
	}
	return figure
}

func (f Figure) place() filing.Place {
	at := f.At
	at.Offset = f.Offset
	return at
}

func (f Figure) is(v *filing.Value) bool {
	return v.Text == f.Text && v.At.Offset == f.Offset && sameLine(v.At, f.At)
}

// holders yields the rows with their indexes, and then the declarations with -1.
func (d *draft) holders(yield func(int, holder) bool) {
	for i := range d.Rows {
		if !yield(i, holderOf(&d.Rows[i])) {
			return
		}
	}
	for i := range d.Declarations {
		if !yield(-1, holder{Transmitter: &d.Declarations[i]}) {
			return
		}
	}
}

func (d *draft) changeFigures(c Correction) error {
	if c.Value != "" && len(c.Figures) > 1 {
		return FieldError{"value", errors.New("a value is given to one figure at a time")}
	}
	var role Role
	if c.Role != "" && c.Role != None {
		var err error
		if role, err = roleNamed(c.Role); err != nil {
			return FieldError{"role", fmt.Errorf("role %w", err)}
		}
	}
	var rows []string
	var was, is string
	for _, figure := range c.Figures {
		change, err := d.changeFigure(figure, c, role)
		if err != nil {
			return err
		}
		for _, i := range change.rows {
			rows = append(rows, d.idOf(i))
			delete(d.unjudged, d.ids[i])
		}
		if was == "" && change.found {
			was, is = change.words()
		}
	}
	if was == "" {
		first := c.Figures[0]
		return FieldError{"role", fmt.Errorf("%s (%s) belongs to no row, and stands on the line of none; add a row for it", first.Text, first.At)}
	}
	message := is + ", read as " + was
	if is == was && c.Role == None {
		message = c.Figures[0].Text + " is no part of a calculation"
	}
	if len(c.Figures) > 1 {
		message += fmt.Sprintf("; and so for the %d figures of its column", len(c.Figures))
	}
	d.record(c.Figures[0].At, slices.Compact(rows), message, c.Reason)
	return nil
}

// figureChange is what became of one figure.
type figureChange struct {
	was, is Held
	found   bool
	rows    []int
}

func (c figureChange) words() (was, is string) {
	say := func(h Held) string {
		if h.Role == None {
			return h.Text + " with no role"
		}
		return strings.TrimSpace(h.Role + " " + quantity.Shown(h.Value))
	}
	return say(c.was), say(c.is)
}

func (d *draft) changeFigure(figure Figure, c Correction, role Role) (change figureChange, err error) {
	change.was = Held{filing.Value{Text: figure.Text, At: figure.place()}, None}
	if plain, err := strconv.ParseFloat(figure.Number, 64); err == nil {
		_, decimals, _ := strings.Cut(figure.Number, ".")
		change.was.Number, change.was.Step = plain, math.Pow10(-len(decimals))
	}
	var users, neighbours []holder
	var usingRows, neighbouringRows []int
	for i, h := range d.holders {
		values := h.values()
		if j := slices.IndexFunc(values, func(v Held) bool { return figure.is(&v.Value) }); j >= 0 {
			change.was, users, usingRows = values[j], append(users, h), append(usingRows, i)
		} else if sameLine(h.At, figure.At) || c.Row != "" && i >= 0 && d.ids[i] == c.Row {
			neighbours, neighbouringRows = append(neighbours, h), append(neighbouringRows, i)
		}
	}
	var elsewhere []*filing.Value
	for _, v := range d.otherValues() {
		if figure.is(v) {
			elsewhere = append(elsewhere, v)
		}
	}
	if len(users) == 0 && len(elsewhere) > 0 {
		change.was = Held{Value: *elsewhere[0]}
	} else if len(users) == 0 && role.Name != "" {
		users, usingRows = neighbours, neighbouringRows
	}
	listed := slices.ContainsFunc(d.Figures, func(f filing.Figure) bool { return figure.is(&f.Value) })
	change.found = len(users)+len(elsewhere) > 0 || listed && c.Role == None
	change.rows = slices.DeleteFunc(usingRows, func(i int) bool { return i < 0 })
	if !change.found {
		return change, nil
	}
	if change.is, err = revised(change.was, c, role); err != nil {
		return change, err
	}
	for _, h := range users {
		h.vouch()
		if change.is.Role == change.was.Role {
			h.replace(func(v filing.Value) filing.Value {
				if !figure.is(&v) {
					return v
				}
				next := change.is.Value
				next.Origin = v.Origin
				return next
			})
			continue
		}
		take(h, figure.is)
		if role.Name != "" {
			h.give(role.Name, change.is.Value)
		}
	}
	for _, v := range elsewhere {
		*v = change.is.Value
	}
	for i := range d.Figures {
		if listed := &d.Figures[i]; figure.is(&listed.Value) {
			listed.Value = change.is.Value
			if c.Role == None {
				listed.Account, listed.Row = filing.IdentifierFigure, 0
			} else if change.is.Role != change.was.Role {
				listed.Account = filing.InputFigure
			}
		}
	}
	return change, nil
}

// revised gives a value as the correction has it.
func revised(was Held, c Correction, role Role) (Held, error) {
	is := was
	is.Role = cmp.Or(c.Role, was.Role)
	if c.Role == None {
		return is, nil
	}
	if role.Name == "" {
		role, _ = roleNamed(was.Role)
	}
	text, unit := cmp.Or(strings.TrimSpace(c.Value), was.Text), string(was.Unit)
	if c.Unit != nil {
		unit = *c.Unit
	}
	if c.Value == "" && was.Step > 0 {
		// The number stays as it was read, whatever its notation.
		text = "1"
	}
	if strings.Trim(text, "+-−.,0123456789 ") == "" {
		text += unit
	}
	var value *filing.Value
	var err error
	if role.Name != "" {
		value, err = role.read(text)
	} else {
		value, err = quantity.In(append([]filing.Unit{was.Unit, filing.Percent, filing.WPerKg}, slices.Concat(outcomeUnits, powerUnits, lengthUnits)...), "value", "0.5", text)
	}
	switch {
	case err != nil && c.Value == "" && was.Step > 0:
		return is, FieldError{"unit", fmt.Errorf("the %s cannot be in %q; give its unit", cmp.Or(role.Name, "figure"), unit)}
	case err != nil:
		return is, FieldError{"value", err}
	case c.Value != "" || was.Step == 0:
		is.Text, is.Number, is.Step = value.Text, value.Number, value.Step
	}
	is.Unit, is.Misprint = value.Unit, filing.NoUnit
	return is, nil
}

// otherValues are the figures of totals and conclusions. The draft has its own copy of each.
func (d *draft) otherValues() []*filing.Value {
	var values []*filing.Value
	own := func(v **filing.Value) {
		if *v != nil {
			*v = new(**v)
			values = append(values, *v)
		}
	}
	for i := range d.Sums {
		sum := &d.Sums[i]
		values = append(values, &sum.Total)
		own(&sum.Limit)
		for j := range sum.Terms {
			values = append(values, &sum.Terms[j].Value)
			own(&sum.Terms[j].Over)
		}
	}
	for i := range d.Statements.Closing {
		values = append(values, &d.Statements.Closing[i].Value)
	}
	own(&d.Statements.UserDistance)
	return values
}

func (d *draft) account(figure Figure, account filing.Account, row int) {
	for i := range d.Figures {
		if listed := &d.Figures[i]; figure.is(&listed.Value) {
			listed.Account, listed.Row = account, row
		}
	}
}
