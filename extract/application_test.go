package extract_test

import (
	"os"
	"path/filepath"
	"reflect"
	"testing"

	"rfaudit/extract"
	"rfaudit/extract/application"
)

func sampleOfApplication(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("..", "corpus", "samples", "application", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestOnlyADocumentWithACalculationGivesAFiling(t *testing.T) {
	for name, kind := range map[string]application.Kind{
		"exposure.pdf": application.Exposure, "wifi-report.pdf": application.TestReport, "antenna.pdf": application.Antenna,
		"manual.pdf": application.Manual, "letter.pdf": application.Other,
	} {
		facts, filing, err := extract.ReadFacts(t.Context(), sampleOfApplication(t, name), "", extract.Options{NoOCR: true})
		if err != nil {
			t.Fatal(err)
		}
		if facts.Kind != kind || (filing != nil) != (kind == application.Exposure) || len(facts.Unread) > 0 {
			t.Errorf("%s: kind %s, filing %v, unread %v", name, facts.Kind, filing != nil, facts.Unread)
		}
	}
}

func TestTheFilingIsThatOfRead(t *testing.T) {
	data, o := sampleOfApplication(t, "exposure.pdf"), extract.Options{NoOCR: true}
	_, got, err := extract.ReadFacts(t.Context(), data, "", o)
	if err != nil {
		t.Fatal(err)
	}
	if want, err := extract.Read(t.Context(), data, o); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v, %v", got, want, err)
	}
}

func TestAReportThatIsCutOffSaysSo(t *testing.T) {
	whole := sampleOfApplication(t, "wifi-report.pdf")
	facts, _, err := extract.ReadFacts(t.Context(), append(whole, "\n99 0 obj\n<<"...), "", extract.Options{NoOCR: true})
	if err != nil || len(facts.Unread) == 0 {
		t.Errorf("facts %+v, error %v", facts, err)
	}
}

func TestAnUnknownKindIsRefused(t *testing.T) {
	if _, _, err := extract.ReadFacts(t.Context(), []byte("text"), "novel", extract.Options{}); err == nil {
		t.Error("no error")
	}
}
