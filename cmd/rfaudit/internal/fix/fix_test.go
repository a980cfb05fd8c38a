package fix

import (
	"slices"
	"testing"

	"rfaudit/audit"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func exclusionRow(mhz, mW, result float64, stage filing.PowerStage) filing.Row {
	power := filing.Power{Value: *figure(&mW, 9, filing.MW), Kind: filing.Conducted, Stage: stage}
	return filing.Row{
		Transmitter: filing.Transmitter{
			Label: "802.11b", Frequency: figure(&mhz, 9, filing.MHz), Distance: figure(new(5.0), 1, filing.MM), Powers: []filing.Power{power},
		},
		Method: rules.SARExclusion, Used: &power, Result: figure(&result, 9, filing.NoUnit), Limit: tenths(3),
	}
}

func corrected(row filing.Row) (Row, []string) {
	read := &filing.Filing{Rows: []filing.Row{row}}
	correction := Correct(read, audit.Audit("", read, audit.Options{}))
	var left []string
	for _, finding := range correction.Left {
		left = append(left, finding.Check)
	}
	return correction.Rows[0], left
}

func TestWrongResultIsMended(t *testing.T) {
	row, left := corrected(exclusionRow(2462, 6.31, 1.14, filing.Maximum))
	if row.Corrected.Result.Text != "1.9" || !slices.Contains(row.Mends, "result-mismatch") || len(left) > 0 {
		t.Errorf("result %s, mends %v, left %v", row.Corrected.Result.Text, row.Mends, left)
	}
}

func TestRoundingNeverMovesARowAcrossItsLimit(t *testing.T) {
	row, left := corrected(exclusionRow(2462, 9.49996, 2.98, filing.Maximum))
	if got := row.Corrected.Used.Text; got != "9.49996" || row.Corrected.Result.Text != "2.8" || len(left) > 0 {
		t.Errorf("power %s, result %s, left %v", got, row.Corrected.Result.Text, left)
	}
}

func TestMeasuredPowerIsNotCalledAMaximum(t *testing.T) {
	row, left := corrected(exclusionRow(2462, 6.17, 1.94, filing.Measured))
	if row.Corrected.Used.Stage != filing.Measured || !slices.Equal(left, []string{"missing-tolerance"}) {
		t.Errorf("stage %q, left %v", row.Corrected.Used.Stage, left)
	}
}

func TestFrequencyThatContradictsItsChannelIsLeft(t *testing.T) {
	printed := exclusionRow(2462, 6, 1.9, filing.Maximum)
	printed.Channel = figure(new(6.0), 1, filing.NoUnit)
	if row, left := corrected(printed); len(row.Mends) > 0 || !slices.Equal(left, []string{"wrong-frequency"}) {
		t.Errorf("mends %v, left %v", row.Mends, left)
	}
}

func TestAMeasuredFieldKeepsItsFigureAndGetsTheRulesLimit(t *testing.T) {
	row, left := corrected(filing.Row{
		Transmitter: filing.Transmitter{Frequency: figure(new(13.56), 4, filing.MHz)}, Method: rules.FieldStrength, Quantity: filing.MagneticField,
		Result: figure(new(0.4), 1, filing.APerM), Limit: figure(new(1.63), 3, filing.APerM),
	})
	if row.Corrected.Result.Text != "0.4" || row.Corrected.Limit.Text != "0.1615" || !slices.Equal(left, []string{"limit-exceeded"}) {
		t.Errorf("result %s, limit %s, left %v", row.Corrected.Result.Text, row.Corrected.Limit.Text, left)
	}
}
