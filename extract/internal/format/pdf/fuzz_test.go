package pdf

import (
	"errors"
	"runtime"
	"testing"
	"unicode/utf8"
)

// Read recovers from every panic, so a fault of ours shows as a runtime error inside its error.
func FuzzContent(f *testing.F) {
	for _, c := range contentCases {
		f.Add(c.content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		s := sample{content: content, font: identityFont, extra: []string{stream(unknownImage, "?")}}
		document, err := Read(t.Context(), s.bytes(), "")
		if fault := runtime.Error(nil); errors.As(err, &fault) {
			t.Fatal(err)
		}
		if err == nil && !utf8.ValidString(outline(document)) {
			t.Errorf("text is not UTF-8: %q", outline(document))
		}
	})
}

func FuzzCMap(f *testing.F) {
	f.Add([]byte(digitsCMap), uint32(2))
	f.Add([]byte("/Identity-H usecmap begincodespacerange<00><80><8140><FFFF>endcodespacerange begincidrange<00><FF>1 endcidrange"), uint32(0x81))
	f.Add([]byte("beginbfrange<00><FFFFFFFF>[<"), uint32(0))
	f.Fuzz(func(t *testing.T, data []byte, code uint32) {
		m := parseCMap(data)
		if text := m.text(code); !utf8.ValidString(text) {
			t.Errorf("code %#x is %q", code, text)
		}
		if length := m.codeLength([]byte{byte(code)}); length < 0 || length > 4 {
			t.Errorf("a code of %d bytes", length)
		}
	})
}

func FuzzTrueType(f *testing.F) {
	f.Add([]byte(programWithDigits()))
	f.Fuzz(func(t *testing.T, program []byte) {
		for glyph, r := range trueType(program).characters() {
			if glyph == 0 || r < ' ' {
				t.Errorf("glyph %d is %q", glyph, r)
			}
		}
	})
}
