package pdf

import (
	"encoding/binary"
	"strings"
	"testing"
)

const (
	identityFont   = "/Subtype/Type0/Encoding/Identity-H/DescendantFonts[<</DW 500/W[1[2000] 2 3 250]>>]"
	numberedSubset = "/Subtype/TrueType/FirstChar 128/LastChar 128/Widths[549]"
	digitsCMap     = "2 beginbfrange<0001><0003><0031> <0004><0005>[<00660069><D835DC43D835DC43>]endbfrange 1 beginbfchar<0006><00AD>endbfchar"
)

// programWithDigits is a TrueType font whose glyphs 1 to 10 are the digits.
func programWithDigits() string {
	var program []byte
	for _, word := range []uint16{
		1, 0, 1, 0, 0, 0, 'c'<<8 | 'm', 'a'<<8 | 'p', 0, 0, 0, 28, 0, 0,
		0, 1, 3, 1, 0, 12,
		4, 0, 0, 2, 0, 0, 0, '9', 0, '0', 0x10000 - '0' + 1, 0,
	} {
		program = binary.BigEndian.AppendUint16(program, word)
	}
	return string(program)
}

func TestFonts(t *testing.T) {
	for _, c := range []struct{ name, font, object, shown, want string }{
		{"Symbol", "/Subtype/Type1/BaseFont/Symbol", "", `(\243\326\261p\264)Tj`, "≤√±π×"},
		{"Symbol in private use", "/Subtype/TrueType/BaseFont/ABCDEF+SymbolMT/ToUnicode 5 0 R", "beginbfchar<01><F0B3>endbfchar", "<01>Tj", "≥"},
		{"Wingdings", "/Subtype/TrueType/BaseFont/Wingdings-Regular", "", `(\250\376l)Tj`, "□■•"},
		{"MacRoman", "/Subtype/TrueType/Encoding/MacRomanEncoding", "", `(\262\261)Tj`, "≤±"},
		{"Differences", "/Subtype/Type1/Encoding<</Differences[1/minus/one.sc/uni2264 65/f_i]>>", "", "<01020341>Tj", "-1≤fi"},
		{"Type 3", "/Subtype/Type3/FontMatrix[1 0 0 1 0 0]/FirstChar 49/Widths[40 40]/Encoding<</Differences[49/a49/a50]>>", "",
			"/G .12 Tf(1)Tj 5 0 Td(2)Tj 9 0 Td(1)Tj", "12 1"},
		{"ToUnicode", identityFont + "/ToUnicode 5 0 R", digitsCMap, "<000600020004>Tj", "-2fi"},
		{"CID widths", identityFont + "/ToUnicode 5 0 R", digitsCMap, "<0001>Tj 20 0 Td<0002>Tj 5 0 Td<0003>Tj", "12 3"},
		{"GBK", "/Subtype/Type0/Encoding/GBK-EUC-H", "", "<B9A6C2CA35>Tj", "功率5"},
		{"UCS-2", "/Subtype/Type0/Encoding/UniKS-UCS2-H", "", "<C8040035>Tj", "전5"},
		{"embedded CMap", "/Subtype/Type0/Encoding 5 0 R/DescendantFonts[<</CIDSystemInfo<</Ordering(Japan1)>>>>]",
			"begincodespacerange<00><7F>endcodespacerange begincidrange<01><0A>17 endcidrange", "<030501>Tj", "240"},
		{"font program", "/Subtype/Type0/Encoding/Identity-H/DescendantFonts[<</FontDescriptor<</FontFile2 5 0 R>>>>]",
			programWithDigits(), "<000300050001>Tj", "240"},
		{"undecoded words", identityFont, "", "<00090009000900090009000900090009>Tj", "��������\n[unread]"},
		{"undecoded sign of a number", identityFont, "", "<0009>Tj/F 10 Tf(3.5)Tj", "�3.5\n[unread]"},
		{"undecoded bullet", identityFont, "", "<0009>Tj/F 10 Tf( Note)Tj", "� Note"},
		{"subset numbered from 128", numberedSubset, "", `(8 \200 1)Tj`, "8 � 1\n[unread]"},
		{"subset in WinAnsi's codes", "/Subtype/TrueType/FirstChar 167/LastChar 167/Widths[556]", "", `(\2472.1)Tj`, "§2.1"},
		{"missing font", "", "", "/H 10 Tf(2402 MHz)Tj", "��������\n[unread]"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := sample{font: c.font, content: "BT/G 10 Tf 100 700 Td" + c.shown + " ET", extra: []string{stream("", c.object)}}
			if got := outline(mustRead(t, s.bytes())); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestCMapRanges(t *testing.T) {
	m := parseCMap([]byte(digitsCMap + " beginbfrange<0100><FFFFFFFF><0041>endbfrange beginbfchar<0101><007A>endbfchar"))
	for code, want := range map[uint32]string{0: "", 3: "3", 5: "𝑃", 7: "", 0x100: "A", 0x101: "z", 0x102: "C"} {
		if got := m.text(code); got != want {
			t.Errorf("code %#x is %q, want %q", code, got, want)
		}
	}
}

func TestOnlyKnowableTextIsOfferedToAnotherReader(t *testing.T) {
	for font, want := range map[string]bool{identityFont: true, numberedSubset: false} {
		s := sample{font: font, content: "BT/G 10 Tf 100 700 Td<8080>Tj/F 10 Tf(3.5)Tj ET", extra: []string{stream("", "")}}
		if box := mustRead(t, s.bytes()).Unread[0].At.Box; (box.X1 > 0) != want {
			t.Errorf("%s: box is %v", font, box)
		}
	}
}

func TestAPageThatNoReaderCouldDecodeIsAPicture(t *testing.T) {
	font := func(ordering string) string {
		return "/Subtype/Type0/Encoding/Identity-H/DescendantFonts[<</CIDSystemInfo<</Ordering(" + ordering + ")>>>>]"
	}
	numbers, ascii := "<"+strings.Repeat("7000", 9)+">Tj", "<0032003400300032004d0048007a002e002e>Tj"
	for name, c := range map[string]struct {
		sample
		isPicture bool
	}{
		"glyphs by number":     {sample{font: font("Identity"), content: text("/G 10 Tf" + numbers)}, true},
		"a known collection":   {sample{font: font("GB1"), content: text("/G 10 Tf" + numbers)}, false},
		"codes that are ASCII": {sample{font: font("Identity"), content: text("/G 10 Tf" + ascii)}, false},
		"mostly legible":       {sample{font: font("Identity"), content: text("(The power was measured at the port.)Tj/G 10 Tf" + numbers)}, false},
	} {
		got := outline(mustRead(t, c.bytes()))
		if c.isPicture && got != "[picture 600x800]" || !c.isPicture && !strings.HasSuffix(got, "[unread]") {
			t.Errorf("%s: %q", name, got)
		}
	}
}
