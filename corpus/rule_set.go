package corpus

import (
	"crypto/pbkdf2"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"strings"

	"rfaudit/corpus/internal/store"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// rulesOf names all that decides a report beside the file itself.
func rulesOf(writer *store.Writer, o ScanOptions) (store.Rules, error) {
	build, err := buildID()
	if err != nil {
		return store.Rules{}, fmt.Errorf("cannot read the program's own file: %w", err)
	}
	options, err := describe(o.Read, writer.Salt())
	program := strings.TrimSpace(o.Release + " build " + build)
	return store.Rules{SetID: writer.RuleSet(program, options), Timeout: o.Timeout}, err
}

// buildID tells apart builds that have no version, or the same one. The linker puts a hash of all its input
// near the start of a program, so the rest need not be read.
func buildID() (string, error) {
	self, err := os.Executable()
	if err != nil {
		return "", err
	}
	program, err := os.Open(self)
	if err != nil {
		return "", err
	}
	defer func() { _ = program.Close() }()
	start := make([]byte, 64<<10)
	_, err = program.ReadAt(start, 0)
	return fmt.Sprintf("%.6x", sha256.Sum256(start)), err
}

func describe(read extract.Options, salt string) (string, error) {
	described := struct {
		OCR      bool               `json:"ocr"`
		Password string             `json:"password_digest,omitempty"`
		Assume   filing.Assumptions `json:"assume,omitzero"`
	}{OCR: read.UsesOCR(), Assume: read.Assume}
	if read.Password != "" {
		// Enough to notice another password; slow and salted, because databases are passed around.
		digest, err := pbkdf2.Key(sha256.New, read.Password, []byte(salt), 200_000, 16)
		if err != nil {
			return "", err
		}
		described.Password = fmt.Sprintf("%.4x", digest)
	}
	encoded, err := json.Marshal(described)
	return string(encoded), err
}
