package expression

import (
	"maps"
	"testing"

	"rfaudit/extract/internal/format/plain"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/extract/internal/reading/ledger/ledgertest"
	"rfaudit/extract/internal/reading/vocab"
)

func TestFormulasAreEvaluated(t *testing.T) {
	for text, holds := range map[string]bool{
		"(4 mW / 5 mm) x √2.48 = 1.26":        true,
		"(4 / 5) * 2.48 = 1.26":               true, // the root is lost
		"100 * 2 / (4 * π * 20^2) = 0.0398":   true,
		"100 * 2 / (4 * π * 202) = 0.0398":    true, // the exponent has dropped to the line
		"100 * 2 / (4 * 20^2) = 0.0398":       true, // π is lost
		"0.25/1 + 0.3/0.6 = 0.75":             true,
		"10 log(50) = 16.99":                  true,
		"(4 mW / 5 mm) x √2.48 = 0.96":        false,
		"100 * 2 / (4 * π * 20^2) = 0.398":    false,
		"(0.53mW /5mm) .[√2.48(GHz)] = 0.167": true,
	} {
		l := ledgertest.Of(t, text)
		formulas := Find(l, ledgertest.Unmarked(l))
		if len(formulas) != 1 || !formulas[0].Parsed || formulas[0].Holds != holds {
			t.Errorf("%s: %+v, want one formula that holds: %t", text, formulas, holds)
		}
	}
}

func TestListsAndDatesAreNoFormulas(t *testing.T) {
	for _, text := range []string{"Channels 2402/2440/2480 were tested.", "Issued 2021-03-04", "The gain (2.0) is declared."} {
		l := ledgertest.Of(t, text)
		if formulas := Find(l, ledgertest.Unmarked(l)); len(formulas) > 0 {
			t.Errorf("%s: %+v", text, formulas)
		}
	}
}

func TestOperandsTakeTheRolesOfTheirPlaces(t *testing.T) {
	l := ledgertest.Of(t, "S = 63.1 * 1.58 / (4 * π * 25^2) = 0.0127")
	got := map[string]vocab.Role{}
	for token, meaning := range Find(l, ledgertest.Unmarked(l))[0].Roles(l) {
		got[l.Tokens[token].Text] = meaning.Role
	}
	want := map[string]vocab.Role{"63.1": vocab.RolePower, "1.58": vocab.RoleGain, "25": vocab.RoleDistance, "0.0127": vocab.RoleDensity}
	if !maps.Equal(got, want) {
		t.Errorf("roles = %v, want %v", got, want)
	}
}

func FuzzFind(f *testing.F) {
	for _, seed := range []string{
		"(4 mW / 5 mm) x √2.48 = 1.26", "((((1/0)^½ = 2", "10(3/10) x 106 / 4π202 = 1 = 2 + 3 = 5", "√ √ -1 ^ log π ) 1/2 = 0", "[30 x 0.1 x 1-2]^0.5/0.2=8",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		document, err := plain.Read(text)
		if err != nil {
			return
		}
		l, end := ledger.Of(document.Blocks), 0
		for _, formula := range Find(l, ledgertest.Unmarked(l)) {
			if formula.From < end || formula.Empty() || formula.Holds && (!formula.Parsed || formula.Result < 0) {
				t.Errorf("%+v, after a formula that ends at %d", formula, end)
			}
			for token := range formula.Roles(l) {
				if !l.Tokens[token].IsFigure() {
					t.Errorf("%q has a role", l.Tokens[token].Text)
				}
			}
			end = formula.To
		}
	})
}
