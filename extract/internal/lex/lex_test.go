package lex_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
)

// quantities gives the numbers of a text as "2402..2480MHz" or "8dBm+1-2dB", parted by spaces.
func quantities(text string, style lex.Style) string {
	var found []string
	for token := range lex.Tokens(text, style) {
		if token.Kind != lex.Number {
			continue
		}
		words := ""
		if !token.Bare {
			words = fmt.Sprint(token.Figure.Value)
			if token.High != nil {
				words += fmt.Sprint("..", token.High.Value)
			}
			words += string(token.Unit)
		}
		if token.Plus != nil {
			words += fmt.Sprint("+", token.Plus.Value)
			if token.Minus != nil {
				words += fmt.Sprint(-token.Minus.Value)
			}
			words += string(token.PlusUnit)
		}
		found = append(found, words)
	}
	return strings.Join(found, " ")
}

var examples = []struct{ text, want string }{
	{"-3.5 +2 .75", "-3.5 2 0.75"},
	{"8-3", "8 3"},
	{"1,250 and 1,250.5", "1250 1250.5"},
	{"0,79 mW", "0.79mW"},
	{"channels 1,6,11", "1 6 11"},
	{"2402,2480", "2402 2480"},
	{"It is 3.0.", "3"},
	{"1.2E-03 4 x 10^-3 5×10-2 6*10^(-2)", "0.0012 0.004 0.05 0.06"},
	{"2 x 10.5", "2 10.5"},

	{"2402-2480MHz", "2402..2480MHz"},
	{"2402 MHz ~ 2480 MHz", "2402..2480MHz"},
	{"300 MHz to 6 GHz", "300..6000MHz"},
	{"-2 to 1 dBm", "-2..1dBm"},
	{"2402 -5.1", "2402 -5.1"},
	{"3.2 -4.1", "3.2 -4.1"},
	{"7 dBi - 1 dB", "7dBi 1dB"},

	{"8±1", "8+1"},
	{"8 ± 1 dBm", "8dBm+1dBm"},
	{"8 dBm (±1.5 dB)", "8dBm+1.5dB"},
	{"8 dBm +1/-2 dB", "8dBm+1-2dB"},
	{"5 W ±20%", "5W+20%"},
	{"±0.5 dB", "+0.5dB"},
	{"8 dBm + 2 dBi", "8dBm 2dBi"},

	{"125kHz 2.4 GHZ", "125kHz 2.4GHz"},
	{"5 milliwatts, 2 Watts, 30uW, -3 dBW", "5mW 2W 30uW -3dBW"},
	{"5 (mm) 20[cm] 3 metres 8 inches 2 ft", "5mm 20cm 3m 8in 2ft"},
	{"1 mW/cm^2, 2 mW / cm2, 3 mW/cm 2, 4 W/m2", "1mW/cm2 2mW/cm2 3mW/cm2 4W/m2"},
	{"61 V/m 0.16 A/m 1.6 mW/g", "61V/m 0.16A/m 1.6W/kg"},
	{"95 dBuV/m 94 dB(uV/m)", "95dBuV/m 94dBuV/m"},
	{"8 dBm/3kHz, 11 dBm/MHz, 300 mAh", "8foreign 11foreign 300foreign"},
	{"1.58 (numeric)", "1.58numeric"},
	{"4 mW/5 mm", "4mW 5mm"},
	{"20\ncm", "20cm"},
	{"2 Wi-Fi radios", "2"},

	{"802.11n 8DPSK U-NII-2A HT20 1M 1-g 4.3.1 v06", ""},
	{"gain-1.2dBi", "-1.2dBi"},
	{"at20cm", "20cm"},
	{"功率8dBm", "8dBm"},
}

func TestQuantities(t *testing.T) {
	for _, e := range examples {
		if got := quantities(e.text, lex.Style{}); got != e.want {
			t.Errorf("%q: got %q, want %q", e.text, got, e.want)
		}
	}
}

func TestTheDocumentDecidesItsStyle(t *testing.T) {
	for _, c := range []struct{ document, text, want string }{
		{"0,79 mW and 3,0", "1,250", "1.25"},
		{"0,79 mW and 3,0", "1.250,5", "1250.5"},
		{"0.794 mW at 2,480 MHz", "1,250", "1250"},
		{"channels 1,6,11", "1,250", "1250"},
		{"at 2 480 MHz", "5 180", "5180"},
		{"at 2480 MHz", "5 180", "5 180"},
	} {
		var counter lex.StyleCounter
		counter.Add(c.document)
		if got := quantities(c.text, counter.Style()); got != c.want {
			t.Errorf("%q after %q: got %q, want %q", c.text, c.document, got, c.want)
		}
	}
}

func TestStepIsTheLastPrintedDigit(t *testing.T) {
	for text, want := range map[string]float64{"20": 1, "3.0": 0.1, "0,790": 0.001, "1,250": 1, "1.25E-03": 1e-5, "2.4 x 10^3": 100} {
		if got := slices.Collect(lex.Tokens(text, lex.Style{}))[0].Figure; got.Step != want || got.Text != text {
			t.Errorf("%q: got %+v, want the step %g", text, got, want)
		}
	}
}

func FuzzTokens(f *testing.F) {
	for i, e := range examples {
		f.Add(e.text, i%2 == 0, i%3 == 0)
	}
	f.Fuzz(func(t *testing.T, text string, commas, spaces bool) {
		new(lex.StyleCounter).Add(text)
		end := 0
		for token := range lex.Tokens(text, lex.Style{DecimalComma: commas, SpacedThousands: spaces}) {
			if token.End <= token.Start || token.Text != text[token.Start:token.End] || strings.TrimSpace(text[end:token.Start]) != "" {
				t.Fatalf("%+v does not follow offset %d", token, end)
			}
			end = token.End
			for _, figure := range []*lex.Figure{&token.Figure, token.High, token.Plus, token.Minus} {
				if figure != nil && (!strings.HasPrefix(text[figure.Start:end], figure.Text) || math.IsNaN(figure.Value) || math.IsInf(figure.Value, 0)) {
					t.Fatalf("%+v is no figure of %q", figure, token.Text)
				}
			}
			if token.Kind != lex.Number && token.Unit != filing.NoUnit {
				t.Fatalf("%q is no number and has a unit", token.Text)
			}
		}
		if strings.TrimSpace(text[end:]) != "" {
			t.Fatalf("%q is lost", text[end:])
		}
	})
}
