package ocr

import (
	"image"
	"testing"

	"rfaudit/extract/internal/format/bitmap"
)

func TestRespelled(t *testing.T) {
	for read, want := range map[string]string{
		"(mWicm?)": "(mW/cm^2)", "[mw]": "[mW]", "dByV/m": "dBuV/m", "dOBi": "dBi", "[Miz]": "[MHz]", "DO1": "D01",
		"Gain=OdBi": "Gain=0dBi", "11/4-DQPSK": "π/4-DQPSK", "802.1la": "802.11a", "[Vf(GHz)]": "[√f(GHz)]",
		"v5.0": "v5.0", "V/m": "V/m", "PCB": "PCB",
	} {
		if got := respelled(read); got != want {
			t.Errorf("respelled(%q) = %q, want %q", read, got, want)
		}
	}
}

// printed sets the marks of a number in type 30 pixels high.
func printed(number string) bitmap.Phrase {
	phrase := bitmap.Phrase{Baseline: 30, Letter: 30}
	for i, sign := range number {
		shape := image.Rect(0, 0, 20, 30)
		switch sign {
		case '1':
			shape = image.Rect(4, 0, 15, 30)
		case '.':
			shape = image.Rect(8, 26, 12, 30)
		case '-':
			shape = image.Rect(4, 17, 16, 20)
		}
		phrase.Marks = append(phrase.Marks, bitmap.Mark{Rectangle: shape.Add(image.Pt(23*i, 0))})
	}
	phrase.Rectangle = boxOf(phrase.Marks)
	return phrase
}

func TestNumbersAreHeldAgainstTheirMarks(t *testing.T) {
	for read, want := range map[string]string{"140": "-14.0", "2.55": "2.5", "7.4": "7.1", "0.55": "0.55"} {
		phrase := printed(want)
		words, doubtful := mended(phrase, []word{{read, phrase.Rectangle, 90}}, nil, phrase.Letter)
		if len(words) != 1 || words[0].text != want || doubtful != 0 {
			t.Errorf("%q is mended to %v with %d doubtful marks, want %q", read, words, doubtful, want)
		}
	}
	if words, doubtful := mended(printed("2.5"), nil, nil, 30); len(words) != 0 || doubtful != 3 {
		t.Errorf("marks that were not read give %v with %d doubtful", words, doubtful)
	}
}

func TestSeveralTolerancesInOneWord(t *testing.T) {
	// "14±1/15±1", whose signs were erased at 20 and 70.
	var marks []bitmap.Mark
	for _, x := range []int{0, 10, 30, 40, 50, 60, 80} {
		marks = append(marks, bitmap.Mark{Rectangle: image.Rect(x, 0, x+8, 12)})
	}
	text := "141/151"
	for _, x := range []int{20, 70} {
		text = withSignAt(text, marks, image.Rect(x, 0, x+8, 12))
	}
	if text != "14±1/15±1" {
		t.Errorf("got %q", text)
	}
}

func TestUnitsAreRespelled(t *testing.T) {
	for read, want := range map[string]string{
		"(Vim)": "(V/m)", "(Wim?)": "(W/m^2)", "mW/cnt": "mW/cm^2", "é.i.r.p.": "e.i.r.p.", "[Bm]": "[dBm]", "802.119": "802.11g",
		"S=PG/4TrR?": "S=PG/4πR^2", "[V2.480(GHz)]": "[√2.480(GHz)]", "Vimal": "Vimal", "V2.4": "V2.4", "802.1195": "802.1195",
	} {
		if got := respelled(read); got != want {
			t.Errorf("%s is respelled %s, want %s", read, got, want)
		}
	}
}
