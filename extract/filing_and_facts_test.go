package extract_test

import (
	"encoding/json"
	"os"
	"testing"

	"rfaudit/extract"
)

func TestReadingOnceGivesWhatTwoReadingsDo(t *testing.T) {
	exhibit, err := os.ReadFile("../corpus/samples/gateway.pdf")
	if err != nil {
		t.Fatal(err)
	}
	for name, data := range map[string][]byte{
		"exhibit": exhibit,
		"letter":  []byte("FCC ID: 2ZZZZ-L1\nPlease keep the drawings confidential."),
		"manual":  []byte("User manual\nKeep at least 20 cm between the antenna and your body."),
		"test report": []byte("FCC Part 15.247 test report\nFCC ID: 2ZZZZ-L1\nMaximum conducted output power\n" +
			"Mode      Frequency (MHz)   Output power (dBm)   Limit (dBm)\n802.11b   2437              17.3                 30\n"),
	} {
		o := extract.Options{NoOCR: true}
		read, facts, calculates, err := extract.ReadWithFacts(t.Context(), data, o)
		wantRead, readErr := extract.Read(t.Context(), data, o)
		wantFacts, calculation, factsErr := extract.ReadFacts(t.Context(), data, "", o)
		if err != nil || readErr != nil || factsErr != nil {
			t.Fatal(name, err, readErr, factsErr)
		}
		got, _ := json.Marshal([]any{read, facts, calculates})
		want, _ := json.Marshal([]any{wantRead, wantFacts, calculation != nil})
		if string(got) != string(want) {
			t.Errorf("%s:\n got %s\nwant %s", name, got, want)
		}
	}
}
