package rows

import (
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/fact"
	"rfaudit/extract/internal/reading/quoted"
	"rfaudit/extract/internal/reading/setting"
	"rfaudit/extract/internal/reading/tally"
	"rfaudit/extract/internal/reading/vocab"
	"rfaudit/rules"
)

func quantityOf(unit filing.Unit) filing.FieldQuantity {
	switch unit {
	case filing.VPerM:
		return filing.ElectricField
	case filing.APerM, filing.MicroTesla:
		return filing.MagneticField
	default:
		return ""
	}
}

// isFieldTable tells fields that were measured from those that were computed: they have no power beside them, and a low frequency.
func isFieldTable(records []fact.Record, s *setting.Setting) bool {
	facts := records[0].Facts
	outcomes := facts.Outcomes()
	if len(outcomes) == 0 || slices.ContainsFunc(outcomes, func(f *fact.Fact) bool { return quantityOf(f.Value.Unit) == "" }) {
		return false
	}
	if outcomes[0].Basis == fact.Guessed || !slices.ContainsFunc(outcomes, func(f *fact.Fact) bool { return !quoted.InFormula(f.Value.Number) }) && !s.Names(rules.FieldStrength) {
		return false
	}
	if frequency := facts.With(vocab.RoleFrequency).First(); frequency != nil {
		return frequency.Value.Base() < 30 && (s.Names(rules.FieldStrength) || len(facts.With(vocab.RolePower)) == 0)
	}
	return s.Names(rules.FieldStrength)
}

// fieldRows gives a row for each line and field, with the line's highest figure.
func fieldRows(e *Exhibit, stated stated, records []fact.Record) []Row {
	var rows []Row
	for i := range records {
		record := &records[i]
		for _, quantity := range []filing.FieldQuantity{filing.ElectricField, filing.MagneticField} {
			ofField := record.Facts.Where(func(f *fact.Fact) bool {
				return quantityOf(f.Value.Unit) == quantity && (!f.Borrowed || f.Role == vocab.RoleLimit)
			})
			measured, limits := ofField.Outcomes(), ofField.With(vocab.RoleLimit)
			if len(measured) == 0 {
				continue
			}
			highest := func(a, b *fact.Fact) int { return tally.Of(a.Value.Base() > b.Value.Base()*1.01)*2 - 1 }
			d := &draft{record: record, outcome: slices.MaxFunc(measured, highest)}
			d.frequency = slices.MaxFunc(append(d.choices(vocab.RoleFrequency, stated, func(st statement) bool { return !st.Quoted && st.Value.Base() < 30 }), choice{worth: -99}), byWorth)
			d.distance = slices.MaxFunc(append(d.choices(vocab.RoleDistance, stated, func(statement) bool { return true }), choice{worth: -99}), byWorth)
			row := Row{Record: record, Token: d.outcome.Token, Accounts: map[int]filing.Account{}}
			var inputs fact.List
			for _, c := range []choice{d.frequency, d.distance} {
				if c.Fact != nil {
					inputs, row.Accounts[c.Token] = append(inputs, c.Fact), filing.InputFigure
				}
			}
			for _, f := range ofField {
				row.Accounts[f.Token] = filing.StepFigure
			}
			row.Transmitter = Transmitter(e.Ledger, record, inputs)
			row.Method, row.Quantity, row.Proof, row.Result = rules.FieldStrength, quantity, filing.ByLabels, &d.outcome.Value
			row.Accounts[d.outcome.Token] = filing.ResultFigure
			if len(limits) > 0 {
				d.limit = choiceOf(slices.MaxFunc(limits, highest), 0)
				row.Limit, row.Accounts[d.limit.Token] = &d.limit.Value, filing.LimitFigure
			}
			forPublic := row.Limit == nil || row.Limit.Number <= 614 && quantity == filing.ElectricField || row.Limit.Number <= 1.63
			row.Exposure = e.Setting.Exposure(rules.FieldStrength, setting.OwnWords(d.ownText()), d.outcome.Token, rules.Exposure{}, forPublic)
			row.AdmitsExcess = d.admitsExcess()
			assume(&row.Row, e.Assume)
			rows = append(rows, row)
		}
	}
	return rows
}

// withoutRestatedFields drops the fields that a sentence repeats from a table.
func withoutRestatedFields(rows []Row) []Row {
	type field struct {
		number float64
		unit   filing.Unit
	}
	inTables := map[field]bool{}
	for _, row := range rows {
		if row.Record.Table > 0 {
			inTables[field{row.Result.Number, row.Result.Unit}] = true
		}
	}
	return slices.DeleteFunc(rows, func(row Row) bool {
		return row.Record.Table == 0 && inTables[field{row.Result.Number, row.Result.Unit}]
	})
}
