package pdf

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"rfaudit/extract/filing"
)

func text(operators string) string { return "BT/F 10 Tf 100 700 Td " + operators + " ET " }

const (
	twoCells     = "BT/F 10 Tf 105 705 Td(a)Tj 50 0 Td(b)Tj ET "
	unknownImage = "/Subtype/Image/Width 1/Height 1/Filter/NoSuchFilter"
)

var contentCases = []struct {
	name string
	sample
	want string
}{
	{"escapes", sample{content: text(`(a\(b\) \261 (c)\` + "\n" + `d)Tj<2041 4>Tj`)}, "a(b) ± (c)d A@"},
	{"kerning and gaps", sample{content: text("[(24)20(02)-300(MHz)]TJ")}, "2402 MHz"},
	{"next line", sample{content: text(`(a)Tj 0 -12 TD(b)Tj T*(c)Tj(d)' 0 0(e)"`)}, "a\nb\nc\nd\ne"},
	{"letter spacing", sample{content: text("3 Tc(Output of 20 dBm)Tj")}, "Output of 20 dBm"},
	{"character spacing as columns", sample{content: text("30 Tc(15)Tj")}, "1 5"},
	{"stretch", sample{content: "BT/F 10 Tf 50 Tz 100 700 Td(00)Tj 5.56 0 Td(1)Tj 5.56 0 Td(2)Tj ET"}, "001 2"},
	{"rise", sample{content: text("(10)Tj 4 Ts(-3)Tj 0 Ts( W)Tj")}, "10^-3 W"},
	{"drawn twice", sample{content: text("(100 mW)Tj .3 0 Td(100 mW)Tj")}, "100 mW"},
	{"each glyph drawn twice", sample{content: text("(1)Tj .2 0 Td(1)Tj 5.36 0 Td(1)Tj .2 0 Td(1)Tj")}, "11"},
	{"diagonal watermark", sample{content: text("(kept)Tj .7 .7 -.7 .7 100 690 Tm(DRAFT)Tj")}, "kept"},
	{"clipped away", sample{content: "q 0 0 50 50 re W n " + text("(gone)Tj") + "Q " + text("(kept)Tj")}, "kept"},
	{"unbalanced Q", sample{content: "Q Q " + text("(kept)Tj")}, "kept"},
	{"form", sample{content: "q 1 0 0 1 0 50 cm/X Do Q " + text("(below)Tj"),
		extra: []string{stream("/Subtype/Form/BBox[0 0 600 800]/Matrix[1 0 0 1 0 -20]", "Q "+text("(above)Tj")+"q 0 0 0 0 0 0 cm")}}, "above\nbelow"},
	{"missing form", sample{content: "/Y Do"}, "[unread]"},
	{"typed-in text", sample{page: "/Annots[<</Subtype/FreeText/Rect[100 100 200 120]/AP<</N 5 0 R>>>>]",
		extra: []string{stream("/BBox[0 0 100 20]", "BT/F 10 Tf 2 5 Td(5 mm)Tj ET")}}, "5 mm"},
	{"field without a drawing", sample{page: "/Annots[<</Subtype/Widget/Parent<</FT/Tx/V(8\\2611)>>/Rect[100 100 200 114]>>]"}, "8±1"},
	{"field with a drawing", sample{page: "/Annots[<</Subtype/Widget/FT/Tx/V(5)/Rect[100 100 200 120]/AP<</N 5 0 R>>>>]",
		extra: []string{stream("/BBox[0 0 100 20]", "BT/F 10 Tf 2 5 Td(5.0)Tj ET")}}, "5.0"},
	{"note without a drawing", sample{page: "/Annots[<</Subtype/FreeText/Contents(a\\rb)/Rect[100 100 200 130]>>]"}, "a\nb"},
	{"image", sample{content: "200 0 0 100 50 50 cm/X Do", extra: []string{stream(unknownImage, "?")}}, "[picture 200x100]"},
	{"image in bands", sample{content: "200 0 0 2 50 50 cm" + strings.Repeat("/X Do 1 0 0 1 0 1 cm", 50), extra: []string{stream(unknownImage, "?")}}, "[picture 200x100]"},
	{"inline image", sample{content: "q 80 0 0 40 0 0 cm BI/W 1/H 1 ID <(\xffEI\x00\xfe\nEI Q " + text("(after)Tj")}, "after\n[picture 80x40]"},
	{"endless inline image", sample{content: "0 0 0 0 -5 -5 cm BI ID <"}, "[unread]"},
	{"scanner's hidden text", sample{content: "q 600 0 0 800 0 0 cm/X Do Q 3 Tr " + text("(guess)Tj"), extra: []string{stream(unknownImage, "?")}}, "[picture 600x800]"},
	{"outlined text", sample{content: strings.Repeat("100 100 m 100 108 105 108 105 100 c 104 100 101 100 101 101 c h f 1 0 0 1 6 0 cm ", 20)}, "[picture 119x8]"},
	{"stroked cells", sample{content: twoCells + "100 700 50 20 re 150 700 50 20 re S"}, "a|b"},
	{"lines", sample{content: twoCells + "100 700 m 200 700 l 100 720 m 200 720 l 150 700 m 150 720 l S"}, "a|b"},
	{"thin fills", sample{content: twoCells + "100 700 100 .5 re 100 720 100 .5 re 150 700 .5 20 re f"}, "a|b"},
	{"frames", sample{content: twoCells + "100 700 50 20 re 101 701 48 18 re f* 151 700 50 20 re 152 701 48 18 re f*"}, "a|b"},
	{"sliver of shading", sample{content: twoCells + "100 700 100 20 re S .8 g 100 700 49 20 re f 149 700 1 20 re f"}, "a b"},
	{"check boxes", sample{content: text("(Mobile)Tj 60 0 Td(Portable)Tj") + "88 699 9 9 re S 148 699 9 9 re S 148 699 m 157 708 l S"}, "□ Mobile ■ Portable"},
	{"hex filter", sample{contentObject: stream("/Filter/ASCIIHexDecode", "4254 2F46 2039 2054 66 28 61 29 546A>")}, "a"},
	{"ascii85 filter", sample{contentObject: stream("/Filter[/ASCII85Decode]", `6<#U-+?:QDAgh(:<,)~>`)}, "a"},
	{"wrong length", sample{contentObject: "<</Length 3>>\nstream\n" + text("(whole)Tj") + "\nendstream"}, "whole"},
	{"cut stream", sample{contentObject: stream("/Filter/FlateDecode", deflated([]byte(text("(a)Tj")))[:8])}, "[unread]"},
}

func TestContent(t *testing.T) {
	for _, c := range contentCases {
		t.Run(c.name, func(t *testing.T) {
			if got := outline(mustRead(t, c.bytes())); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestPlacesAreOnTheDisplayedPage(t *testing.T) {
	for _, c := range []struct {
		page, matrix string
		want         filing.Box
	}{
		{"", "1 0 0 1", filing.Box{X0: 100, Y0: 92, X1: 111.12, Y1: 102}},
		{"/CropBox[50 0 600 750]", "1 0 0 1", filing.Box{X0: 50, Y0: 42, X1: 61.12, Y1: 52}},
		{"/Rotate 90", "0 1 -1 0", filing.Box{X0: 700, Y0: 92, X1: 711.12, Y1: 102}},
		{"/Rotate 180", "-1 0 0 -1", filing.Box{X0: 500, Y0: 692, X1: 511.12, Y1: 702}},
		{"/Rotate -90", "0 -1 1 0", filing.Box{X0: 100, Y0: 492, X1: 111.12, Y1: 502}},
		{"", "0 1 -1 0", filing.Box{X0: 92, Y0: 88.88, X1: 102, Y1: 100}},
	} {
		line := mustRead(t, sample{page: c.page, content: "BT/F 10 Tf " + c.matrix + " 100 700 Tm(20)Tj ET"}.bytes()).Blocks[0].Line
		got := line.At.Box
		off := math.Abs(got.X0-c.want.X0) + math.Abs(got.Y0-c.want.Y0) + math.Abs(got.X1-c.want.X1) + math.Abs(got.Y1-c.want.Y1)
		if line.Text() != "20" || off > 0.01 {
			t.Errorf("%q with %s: %q at %v, want 20 at %v", c.page, c.matrix, line.Text(), got, c.want)
		}
	}
}

func TestHiddenLayers(t *testing.T) {
	line := func(y int, word string) string { return fmt.Sprintf("BT/F 10 Tf 100 %d Td(%s)Tj ET ", y, word) }
	data := assemble("",
		"<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[5 0 R 6 0 R]/D<</OFF[5 0 R]>>>>>>",
		"<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 600 800]>>",
		"<</Type/Page/Contents 4 0 R/Resources<</Font<</F<</Subtype/Type1/BaseFont/Helvetica>>>>/XObject<</X 7 0 R>>"+
			"/Properties<</Old 5 0 R/New 6 0 R/Either<</Type/OCMD/OCGs[5 0 R 6 0 R]>>/Both<</Type/OCMD/P/AllOn/OCGs[5 0 R 6 0 R]>>>>>>>>",
		stream("", "/OC/Old BDC/Span BMC "+line(700, "old")+"EMC "+line(680, "old")+"EMC/OC/New BDC "+line(660, "new")+
			"EMC/OC/Either BDC "+line(640, "either")+"EMC/OC/Both BDC "+line(620, "both")+"EMC/X Do "+line(600, "plain")),
		"<</Type/OCG/Name(Old)>>", "<</Type/OCG/Name(New)>>", stream("/Subtype/Form/OC 5 0 R", line(500, "form")))
	if got, want := outline(mustRead(t, data)), "new\neither\nplain"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
