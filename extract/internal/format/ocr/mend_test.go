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
