package vocab_test

import (
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/vocab"
)

func meaningOf(heading string, unit filing.Unit) vocab.Meaning {
	label := vocab.Parse(heading)
	return label.Meaning(unit)
}

func TestRoles(t *testing.T) {
	for want, headings := range map[vocab.Role][]string{
		vocab.RoleChannel:       {"Channel", "CH No."},
		vocab.RoleFrequency:     {"Freq. (MHz)", "Channel (MHz)", "f [GHz]", "Frequen\ncy", "频率"},
		vocab.RolePower:         {"Output power", "P (mW)", "E.I.R.P.", "Tune-up limit (dBm)", "Max. power incl. tolerance (dBm)", "Sendeleistung", "OutputPower", "Power + antenna gain (dBm)"},
		vocab.RoleTolerance:     {"Tolerance (dB)", "Tune-up tolerance (dB)", "Power tolerance (%)"},
		vocab.RoleGain:          {"Antenna gain", "Ant. (dBi)", "G (numeric)", "Directional gain (dB)", "Antenna gain (dBm)"},
		vocab.RoleLoss:          {"Cable loss (dB)"},
		vocab.RoleDuty:          {"Duty cycle", "Duty cycle (%)", "Duty factor (dB)"},
		vocab.RoleAntennas:      {"Number of antennas"},
		vocab.RoleField:         {"Field strength (dBuV/m)"},
		vocab.RoleFieldDistance: {"Measurement distance (m)"},
		vocab.RoleDistance:      {"Min. test separation distance (mm)", "R (cm)", "Evaluation distance (cm)"},
		vocab.RoleSafeDistance:  {"Safe distance (cm)", "MPE distance (cm)", "Distance to the limit (m)"},
		vocab.RoleRoot:          {"√f (GHz)", "sqrt(f)"},
		vocab.RoleResult:        {"Result", "Calculated value", "Calculated threshold", "(P/d) x √f(GHz)"},
		vocab.RoleDensity:       {"Power density", "S (mW/cm^2)", "MPE (W/m2)", "Power density at 20 cm (mW/cm2)", "E-field (V/m)"},
		vocab.RoleLimit:         {"Limit", "1-g SAR threshold", "Power density limit (mW/cm2)", "Limit of power density (mW/cm2)", "Reference level (V/m)"},
		vocab.RoleThreshold:     {"Pth (mW)", "Exemption limit (dBm)", "ERP threshold (W)", "SAR test exclusion (mW)", "60/f (mW)"},
		vocab.RoleRatio:         {"MPE ratio", "Result / Limit", "% of limit"},
		vocab.RoleEstimate:      {"Estimated SAR (W/kg)"},
		vocab.RoleSum:           {"Sum of ratios", "Total", "∑ SAR (W/kg)"},
		vocab.RoleIgnored:       {"Margin (dB)", "Power spectral density (dBm)", "Bandwidth (MHz)", "λ/2π (mm)", "Power setting", "Number of channels", "Limit (dBuV/m)", "Max. allowed gain (dBi)"},
		vocab.NoRole:            {"", "Mode", "802.11b/g", "Verdict"},
	} {
		for _, heading := range headings {
			if got := meaningOf(heading, filing.NoUnit).Role; got != want {
				t.Errorf("%q: got %q, want %q", heading, got, want)
			}
		}
	}
}

func TestPowers(t *testing.T) {
	for _, c := range []struct {
		heading string
		kind    filing.PowerKind
		stage   filing.PowerStage
		port    int
	}{
		{"Max. output power", filing.Conducted, filing.Unstated, 0},
		{"Measured e.i.r.p.", filing.EIRP, filing.Measured, 0},
		{"Effective radiated power", filing.ERP, filing.Unstated, 0},
		{"Effective isotropic radiated power", filing.EIRP, filing.Unstated, 0},
		{"Power including antenna gain", filing.EIRP, filing.Unstated, 0},
		{"Conducted power (= EIRP - gain)", filing.Conducted, filing.Unstated, 0},
		{"Higher of power and ERP", filing.Higher, filing.Unstated, 0},
		{"Target power", filing.Conducted, filing.Nominal, 0},
		{"Power without tune-up", filing.Conducted, filing.Nominal, 0},
		{"Turn up power", filing.Conducted, filing.Maximum, 0},
		{"Measured power + tolerance", filing.Conducted, filing.Maximum, 0},
		{"Tune-up lower limit", filing.Conducted, filing.Minimum, 0},
		{"Chain 0 power", filing.Conducted, filing.Unstated, 1},
		{"Port B power", filing.Conducted, filing.Unstated, 2},
		{"Ant 1 + Ant 2 power", filing.Conducted, filing.Unstated, 0},
	} {
		if got := meaningOf(c.heading, filing.DBm); got.Role != vocab.RolePower || got.Kind != c.kind || got.Stage != c.stage || got.Port != c.port {
			t.Errorf("got %+v, want %+v", got, c)
		}
	}
}

func TestUnits(t *testing.T) {
	for _, c := range []struct {
		heading       string
		printed, want filing.Unit
	}{
		{"Power (dBm)", filing.NoUnit, filing.DBm},
		{"Power (dBm)", filing.MW, filing.MW},
		{"Chain 1 (dBm)", filing.NoUnit, filing.DBm},
		{"Density (mW/cm2) at 20 cm", filing.NoUnit, filing.MWPerCM2},
		{"Gain (dB)", filing.NoUnit, filing.DBi},
		{"Linear gain", filing.NoUnit, lex.Numeric},
	} {
		if got := meaningOf(c.heading, c.printed).Unit; got != c.want {
			t.Errorf("%q over a number in %q: got %q, want %q", c.heading, c.printed, got, c.want)
		}
	}
}
