package term

import (
	"strings"
	"testing"
)

func TestTableAlignsWideCharactersAndDropsEmptyColumns(t *testing.T) {
	table := Table{Columns: []Column{{Heading: "mode"}, {Heading: "unused"}, {Heading: "power\nmW", Right: true}}}
	table.Add(Plain, "蓝牙模式", "", "1")
	table.Add(Red, "a\x1b[2Jb", "", "22.5")
	want := "  mode      power\n               mW\n  蓝牙模式      1\n  a [2Jb     22.5\n"
	if got := table.Format(Style{}); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestWrapHangsUnderItsLead(t *testing.T) {
	got := Wrap("1. ", strings.Repeat("word ", 21))
	if want := "1. " + strings.Repeat("word ", 18) + "word\n   word word\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestShorten(t *testing.T) {
	for text, want := range map[string]string{"8 chars.": "8 chars.", "nine char": "nine ...", "蓝牙模式测试": "蓝牙...", "a\u202eb\u009b": "a b "} {
		if got := Shorten(text, 8); got != want {
			t.Errorf("Shorten(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestNumber(t *testing.T) {
	for x, want := range map[float64]string{0: "0", 3: "3", 0.1 + 0.2: "0.3", 8.91251: "8.913", 123456.7: "123457", 1.5e-7: "0.00000015", -2.5: "-2.5"} {
		if got := Number(x, 4); got != want {
			t.Errorf("Number(%v) = %q, want %q", x, got, want)
		}
	}
}
