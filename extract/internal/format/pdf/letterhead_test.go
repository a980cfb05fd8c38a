package pdf

import (
	"fmt"
	"strings"
	"testing"
)

func TestLetterhead(t *testing.T) {
	prose := "BT/F 10 Tf 72 600 Td 12 TL" + strings.Repeat("(The device was set to its highest power.)'", 5) + "ET "
	picture := stream("/Subtype/Image/Width 2/Height 2", "abcd")
	for name, c := range map[string]struct{ content, want string }{
		"at the head":         {prose + "q 150 0 0 40 50 740 cm/X Do Q", "[150x40]"},
		"behind the text":     {"q 600 0 0 800 0 0 cm/X Do Q " + prose, "[0x0]"},
		"a scan":              {"q 600 0 0 800 0 0 cm/X Do Q", "[]"},
		"a photograph":        {prose + "q 150 0 0 140 50 600 cm/X Do Q", "[]"},
		"at the foot":         {prose + "q 150 0 0 40 50 20 cm/X Do Q", "[]"},
		"a rule":              {prose + "q 500 0 0 2 50 740 cm/X Do Q", "[]"},
		"a drawing in pieces": {prose + strings.Repeat("q 15 0 0 40 50 740 cm/X Do Q ", 20), "[]"},
	} {
		sizes := []string{}
		for _, logo := range mustRead(t, sample{content: c.content, extra: []string{picture}}.bytes()).Letterhead {
			sizes = append(sizes, fmt.Sprintf("%gx%g", logo.Width, logo.Height))
		}
		if got := fmt.Sprint(sizes); got != c.want {
			t.Errorf("%s: %s, want %s", name, got, c.want)
		}
	}
}

func TestALogoIsKnownByItsImageAndMask(t *testing.T) {
	digest := func(place, pixels, mask string) string {
		images := []string{stream("/Subtype/Image/SMask 6 0 R", pixels), stream("/Subtype/Image", mask)}
		return mustRead(t, sample{content: place + " cm/X Do", extra: images}.bytes()).Letterhead[0].Digest
	}
	const here, there = "150 0 0 40 50 740", "90 0 0 24 400 750"
	logo := digest(here, "abcd", "1234")
	if digest(there, "abcd", "1234") != logo {
		t.Error("another place gives another digest")
	}
	if digest(here, "abce", "1234") == logo || digest(here, "abcd", "1235") == logo {
		t.Error("another picture gives the same digest")
	}
}
