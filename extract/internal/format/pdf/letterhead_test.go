package pdf

import (
	"bytes"
	"image"
	"image/jpeg"
	"strings"
	"testing"
)

func TestLetterhead(t *testing.T) {
	prose := "BT/F 10 Tf 72 600 Td 12 TL" + strings.Repeat("(The device was set to its highest power.)'", 5) + "ET "
	picture := stream("/Subtype/Image/Width 2/Height 2", "abcd")
	for name, c := range map[string]struct{ content, want string }{
		"at the head":         {prose + "q 150 0 0 40 50 740 cm/X Do Q", "head"},
		"behind the text":     {"q 600 0 0 800 0 0 cm/X Do Q " + prose, "background"},
		"a scan":              {"q 600 0 0 800 0 0 cm/X Do Q", ""},
		"a photograph":        {prose + "q 150 0 0 140 50 600 cm/X Do Q", ""},
		"at the foot":         {prose + "q 150 0 0 40 50 20 cm/X Do Q", ""},
		"a rule":              {prose + "q 500 0 0 2 50 740 cm/X Do Q", ""},
		"a drawing in pieces": {prose + strings.Repeat("q 15 0 0 40 50 740 cm/X Do Q ", 20), ""},
	} {
		letterhead := mustRead(t, sample{content: c.content, extra: []string{picture}}.bytes()).Letterhead
		got := ""
		if letterhead.Head != "" {
			got = "head"
		}
		if letterhead.Background != "" {
			got += "background"
		}
		if got != c.want {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
	}
}

func TestALogoIsKnownByItsImageAndMask(t *testing.T) {
	digest := func(place, pixels, mask string) string {
		images := []string{stream("/Subtype/Image/SMask 6 0 R", pixels), stream("/Subtype/Image", mask)}
		return mustRead(t, sample{content: place + " cm/X Do", extra: images}.bytes()).Letterhead.Head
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

func TestASketchIsOfTheLookAlone(t *testing.T) {
	// halves is dark on the left and light on the right.
	halves := func(width, height int, left, right string) string {
		return strings.Repeat(strings.Repeat(left, width/2)+strings.Repeat(right, width/2), height)
	}
	var photograph bytes.Buffer
	if err := jpeg.Encode(&photograph, &image.Gray{Pix: []byte(halves(96, 24, "\x08", "\xf8")), Stride: 96, Rect: image.Rect(0, 0, 96, 24)}, nil); err != nil {
		t.Fatal(err)
	}
	const small, large = "/Subtype/Image/Width 48/Height 12", "/Subtype/Image/Width 96/Height 24"
	sketch := halves(sketchColumns, sketchRows, "f", "0")
	for name, c := range map[string]struct {
		images []string
		want   string
	}{
		"grey":   {[]string{stream(small, halves(48, 12, "\x00", "\xff"))}, sketch},
		"RGB":    {[]string{stream(large+"/Filter/FlateDecode", deflated([]byte(halves(96, 24, "\x00\x00\x00", "\xff\xff\xff"))))}, sketch},
		"JPEG":   {[]string{stream(large+"/Filter/DCTDecode", photograph.String())}, sketch},
		"masked": {[]string{stream(small+"/SMask 6 0 R", halves(48, 12, "\x00", "\x00")), stream(small, halves(48, 12, "\xff", "\x00"))}, sketch},

		"cut short":        {[]string{stream(small, "abc")}, ""},
		"of another size":  {[]string{stream(small+"/Filter/DCTDecode", photograph.String())}, ""},
		"of absurd size":   {[]string{stream("/Subtype/Image/Width 4000000000000/Height 4000000000000", "abc")}, ""},
		"in a rare filter": {[]string{stream(small+"/Filter/JPXDecode", "abc")}, ""},
	} {
		letterhead := mustRead(t, sample{content: "150 0 0 40 50 740 cm/X Do", extra: c.images}.bytes()).Letterhead
		if letterhead.Sketch != c.want || letterhead.Head == "" {
			t.Errorf("%s: %+v, want the sketch %q", name, letterhead, c.want)
		}
	}
}
