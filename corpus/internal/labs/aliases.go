package labs

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Aliases are a user's names for labs. The zero value has none.
type Aliases struct {
	// bySpelling goes before byCore, so that two names which the rules would merge can be kept apart.
	bySpelling, byCore map[string]string
}

// ParseAliases reads lines of "Name = other name; another", in any of the encodings that Notepad saves.
func ParseAliases(content []byte) (Aliases, error) {
	aliases := Aliases{map[string]string{}, map[string]string{}}
	for i, line := range strings.Split(decode(content), "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		name, others, _ := strings.Cut(line, "=")
		if name = strings.TrimSpace(name); spelling(name) == "" || strings.Contains(others, "=") || strings.Contains(name, ";") {
			return Aliases{}, fmt.Errorf(`line %d: write "Name = other name; another name"`, i+1)
		}
		for other := range strings.SplitSeq(name+";"+others, ";") {
			key := spelling(other)
			if key == "" {
				continue
			}
			if earlier := aliases.bySpelling[key]; earlier != "" && earlier != name {
				return Aliases{}, fmt.Errorf("line %d: %q is a name of %q already", i+1, strings.TrimSpace(other), earlier)
			}
			aliases.bySpelling[key] = name
			aliases.byCore[core(other)] = cmp.Or(aliases.byCore[core(other)], name)
		}
	}
	return aliases, nil
}

func decode(content []byte) string {
	decoder := charmap.Windows1252.NewDecoder()
	switch text := string(content); {
	case strings.HasPrefix(text, "\xff\xfe"), strings.HasPrefix(text, "\xfe\xff"):
		decoder = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()
	case utf8.Valid(content):
		return strings.TrimPrefix(text, "\uFEFF")
	}
	// Both decoders replace what they cannot read.
	decoded, _ := decoder.Bytes(content)
	return string(decoded)
}

func (a Aliases) nameOf(name, core string) string {
	if len(a.bySpelling) == 0 {
		return ""
	}
	return cmp.Or(a.bySpelling[spelling(name)], a.byCore[core], a.byCore[parentOf(core, a.byCore)])
}

// spelling is a name without its case, spaces and punctuation.
func spelling(name string) string {
	return strings.Join(words(strings.NewReplacer("(", " ", ")", " ").Replace(name)), "")
}
