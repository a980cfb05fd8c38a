package libreoffice

import (
	"archive/zip"
	"bytes"
	"errors"
	"testing"
)

func TestLostEquations(t *testing.T) {
	for _, c := range []struct {
		source, text string
		want         bool
	}{
		{`{\rtf1{\*\moMath x}}`, "<w:p/>", true}, {`{\rtf1{\*\moMath x}}`, "<m:oMath/>", false}, {`{\rtf1 x}`, "<w:p/>", false},
	} {
		var converted bytes.Buffer
		archive := zip.NewWriter(&converted)
		part, _ := archive.Create("word/document.xml")
		_, err := part.Write([]byte(c.text))
		if err := errors.Join(err, archive.Close()); err != nil {
			t.Fatal(err)
		}
		if got := RTF.LostEquations([]byte(c.source), converted.Bytes()); got != c.want {
			t.Errorf("%s made into %s: lost = %v", c.source, c.text, got)
		}
	}
}
