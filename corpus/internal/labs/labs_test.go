package labs

import (
	"strings"
	"testing"
)

// wantLabs holds that each list is one lab, called by its first name.
func wantLabs(t *testing.T, aliases Aliases, labs map[string][]string) {
	t.Helper()
	spellings := map[string]int{}
	for name, others := range labs {
		for _, other := range others {
			if spellings[other] = 1; other == name {
				spellings[other] = 2
			}
		}
	}
	names := Names(spellings, aliases)
	for name, others := range labs {
		for _, other := range others {
			if names[other] != name {
				t.Errorf("%q is called %q, want %q", other, names[other], name)
			}
		}
	}
}

func TestSpellingsAndBranchesAreOneLab(t *testing.T) {
	labs := map[string][]string{}
	for _, names := range [][]string{
		{"Quillon Testing (Ningbo) Co., Ltd.", "QUILLON TESTING(NB)CO.,LTD", "Shenzhen Quillon Technology Co., Ltd", "Quillon Harbour Laboratory"},
		{"Prüfwerk Süd GmbH", "Prufwerk Sud of North America, Inc.", "PRÜFWERK SÜD (Hong Kong) Ltd."},
		{"Ossery Prove S.r.l.", "Ossery Prove SRL"},
		{"Global Testing Ltd."}, {"Global Marlow Testing Ltd."}, {"Global Certification Ltd."},
		{"Compliance Testing Services Inc.", "Compliance Testing Services (Kunshan) Inc."}, {"Compliance Engineering Ltd"},
		{"Shenzhen Testing Co., Ltd."}, {"Ningbo Testing Co., Ltd."},
		{"宁波奎隆检测有限公司"}, {""},
	} {
		labs[names[0]] = names
	}
	wantLabs(t, Aliases{}, labs)
}

func TestAliasesMergeAndKeepApart(t *testing.T) {
	const file = "# merged\r\nQTL = Quillon Testing; Marlow Ridge\r\n\r\nNingbo Ossery Testing Ltd\r\nXiamen Ossery Testing Ltd\r\n"
	wide := []byte("\xff\xfe")
	for _, c := range []byte(file) {
		wide = append(wide, c, 0)
	}
	for _, content := range [][]byte{[]byte(file), []byte("\uFEFF" + file), wide, []byte("# \xfc\n" + file)} {
		aliases, err := ParseAliases(content)
		if err != nil {
			t.Fatal(err)
		}
		wantLabs(t, aliases, map[string][]string{
			"QTL":                       {"Quillon Testing (Ningbo) Co., Ltd.", "MARLOW RIDGE GmbH", "Marlow Ridge Harbour Inc."},
			"Ningbo Ossery Testing Ltd": {"Ningbo Ossery Testing Ltd."},
			"Xiamen Ossery Testing Ltd": {"XIAMEN OSSERY TESTING LTD."},
		})
	}
}

func TestAFaultyAliasNamesItsLine(t *testing.T) {
	for _, file := range []string{"A = B\n= C", "A = B\nC = b", "A = B\nC = D = E"} {
		if _, err := ParseAliases([]byte(file)); err == nil || !strings.HasPrefix(err.Error(), "line 2: ") {
			t.Errorf("%q: %v", file, err)
		}
	}
}
