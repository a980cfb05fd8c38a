package corrections

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"rfaudit/cmd/rfaudit/internal/quantity"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func (d *draft) setRow(c Correction) error {
	i, err := d.find(c.Row)
	if err != nil {
		return err
	}
	changes, err := fill(&d.Rows[i], c.Set, nil)
	if err != nil {
		return err
	}
	delete(d.unjudged, d.ids[i])
	d.record(d.Rows[i].At, d.ids[i:i+1], strings.Join(changes, "; "), c.Reason)
	return nil
}

func (d *draft) addRow(c Correction) error {
	if c.Add["method"] == "" {
		return FieldError{"method", errors.New("a new row needs its method")}
	}
	// No table has a negative group, so the row has no siblings.
	row := filing.Row{Transmitter: filing.Transmitter{Group: -1 - d.lastID}}
	if at := cmp.Or(c.At, c.Settles); at != nil {
		row.At = *at
	}
	for _, role := range Roles {
		if figure, pointed := c.From[role.Name]; pointed {
			row.At = figure.place()
		}
	}
	if _, err := fill(&row, c.Add, c.From); err != nil {
		return err
	}
	if c.Settles != nil {
		if err := d.settle(*c.Settles); err != nil {
			return err
		}
	}
	d.Rows, d.ids = append(d.Rows, row), append(d.ids, "")
	words := []string{string(row.Method)}
	for _, held := range ValuesOf(&row) {
		words = append(words, held.Role+" "+quantity.Shown(held.Value))
	}
	for _, figure := range c.From {
		d.account(figure, filing.InputFigure, len(d.Rows))
	}
	message := "a row was added: " + strings.Join(words, ", ")
	if c.Settles != nil {
		message += "; the unread part holds nothing more"
	}
	d.record(row.At, []string{d.idOf(len(d.Rows) - 1)}, message, c.Reason)
	return nil
}

// fill gives a row the typed values, and words each change.
func fill(row *filing.Row, typed map[string]string, from map[string]Figure) (changes []string, err error) {
	// The method comes first, since it tells the unit of a bare result; then the order of a calculation.
	order := func(name string) int { return slices.IndexFunc(Roles, func(r Role) bool { return r.Name == name }) }
	names := slices.SortedFunc(maps.Keys(typed), func(a, b string) int { return cmp.Or(order(a)-order(b), strings.Compare(a, b)) })
	for _, name := range names {
		var was, is string
		switch text := strings.TrimSpace(typed[name]); name {
		case "label":
			was, is, row.Label = row.Label, text, text
		case "method":
			was, is = string(row.Method), text
			err = setMethod(row, text)
		case "exposure":
			was = row.Exposure.String()
			err = setExposure(row, text)
			is = row.Exposure.String()
		default:
			was, is, err = setValue(row, name, text, from[name], typed)
		}
		if err != nil {
			return nil, FieldError{name, err}
		}
		changes = append(changes, fmt.Sprintf("%s is %s, read as %s", name, cmp.Or(is, None), cmp.Or(was, None)))
	}
	holderOf(row).vouch()
	return changes, nil
}

func setMethod(row *filing.Row, name string) error {
	var names []string
	for _, info := range rules.Methods() {
		names = append(names, string(info.Method))
	}
	if !slices.Contains(names, name) {
		return fmt.Errorf("method %q is not one of %s", name, strings.Join(names, ", "))
	}
	row.Method = rules.Method(name)
	return nil
}

func setExposure(row *filing.Row, text string) error {
	exposure, err := quantity.Exposure(text)
	if err != nil {
		return err
	}
	exposure.ISEDIssue = cmp.Or(exposure.ISEDIssue, row.Exposure.ISEDIssue)
	row.Exposure = *exposure
	return nil
}

// setValue makes a typed value the row's only one in its role. A maximum power also takes the place of the steps
// that led to the one that was read, unless they are typed with it: they would contradict it.
func setValue(row *filing.Row, name, text string, from Figure, typed map[string]string) (was, is string, err error) {
	role, err := roleNamed(name)
	if err != nil {
		return "", "", fmt.Errorf("%w, label, method or exposure", err)
	}
	var old []filing.Value
	for _, held := range ValuesOf(row) {
		if held.Role == name {
			old = append(old, held.Value)
		}
	}
	at, used := row.At, row.Used
	if name == "power" && used != nil {
		old = append(old, used.Value)
	}
	if len(old) > 0 {
		was, at = quantity.Shown(old[len(old)-1]), old[len(old)-1].At
	}
	if from.Text != "" {
		at = from.place()
	}
	h := holderOf(row)
	take(h, func(v *filing.Value) bool { return slices.Contains(old, *v) })
	if text == None {
		return was, "", nil
	}
	if name == "frequency" {
		if band, isRange := quantity.Band(text); isRange {
			band.Low.At, band.High.At, band.Low.Origin, band.High.Origin = at, at, filing.Own, filing.Own
			row.Band = band
			return was, band.Low.Text + "-" + quantity.Shown(band.High), nil
		}
	}
	value, err := role.read(text)
	if err != nil {
		return "", "", err
	}
	value.At = at
	if value.Unit == filing.NoUnit && (name == "result" || name == "limit") {
		value.Unit = usualUnit(row.Method, name)
	}
	h.give(name, *value)
	if name == "power" && used != nil && typed["measured"]+typed["nominal"] == "" {
		power := powerInRole(name, *value)
		power.Kind, power.Averaged = used.Kind, used.Averaged
		row.Powers, row.Used = []filing.Power{power}, &power
		row.Tolerance, row.ToleranceBelow, row.Field = nil, nil, nil
	}
	return was, quantity.Shown(*value), nil
}

// usualUnit is the unit in which a report gives the result or the limit of a method.
func usualUnit(method rules.Method, role string) filing.Unit {
	if role == "limit" {
		return filing.Unit(method.Info().LimitUnit)
	}
	return filing.Unit(method.Info().Unit)
}
