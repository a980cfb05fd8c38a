// Package corrections applies a reviewer's decisions to what was read from a document, and audits it again.
//
// [Load] reads a file of them. For each document, [File.For] picks those that belong to it, [Set.Reading] says how
// to read it, and [Set.Audit] takes the place of audit.Audit.
package corrections

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// Schema is the version of the file. Users keep these files, so every version must stay readable.
const Schema = 1

// File is a file of corrections.
type File struct {
	Schema int `json:"schema"`
	// Set is about the one document, or about an application as a whole.
	Set
	// Documents has a set for each of several documents, known by their hashes.
	Documents []Set `json:"documents,omitempty"`
}

// Set is the decisions about one document, in the order in which they were made.
type Set struct {
	// File is the document's name at the time, for messages only.
	File string `json:"file,omitempty"`
	// SHA256 is the document's [Hash]. A set that was written by hand may leave it out.
	SHA256 string `json:"sha256,omitempty"`
	// Kind is what the document is to be taken for in an application.
	Kind        string       `json:"kind,omitempty"`
	Corrections []Correction `json:"corrections"`
	Letter      *Letter      `json:"letter,omitempty"`
}

// Letter is an edited letter to the applicant.
type Letter struct {
	Text string `json:"text"`
	// Basis is the [BasisOf] the letter that was edited.
	Basis string `json:"basis,omitempty"`
}

// BasisOf sums up the requests that a letter is written from.
func BasisOf(requests [][]string) string { return Hash(fmt.Append(nil, requests))[:16] }

// IsStale reports whether the requests have changed since the letter was edited. The letter may be nil.
func (l *Letter) IsStale(requests [][]string) bool {
	return l != nil && l.Basis != "" && l.Basis != BasisOf(requests)
}

// Correction is one decision. Exactly one of Set, Remove, Figures, Add, NoCalculation, Dismiss and Assume is given.
type Correction struct {
	// Row keeps the ID that it had before any correction. Added rows take the next numbers.
	Row string `json:"row,omitempty"`
	// Set gives values of Row by their roles, or its "method", "label" or "exposure".
	Set map[string]string `json:"set,omitempty"`
	// Remove says that Row is no calculation.
	Remove bool `json:"remove,omitempty"`

	// Figures, one or a whole column, get another Value, Unit or Role in every row that uses them.
	Figures []Figure `json:"figures,omitempty"`
	Value   string   `json:"value,omitempty"`
	Unit    *string  `json:"unit,omitempty"`
	Role    string   `json:"role,omitempty"`

	// Add gives a new row as Set does, and From the figures that its values were taken from; without any, At is its place.
	Add  map[string]string `json:"add,omitempty"`
	From map[string]Figure `json:"from,omitempty"`
	// Settles is the unread part that holds nothing more once the row is added.
	Settles *filing.Place `json:"settles,omitempty"`

	// NoCalculation is the place of an unread part.
	NoCalculation *filing.Place `json:"no_calculation,omitempty"`

	// Dismiss is a check. Row, Rows or At narrow it to some of its findings.
	Dismiss string        `json:"dismiss,omitempty"`
	Rows    []string      `json:"rows,omitempty"`
	At      *filing.Place `json:"at,omitempty"`
	// Radio narrows it to the finding between documents about that radio, or about none if it is empty.
	Radio  *string `json:"radio,omitempty"`
	Reason string  `json:"reason,omitempty"`

	// Assume gives values that the document leaves out, by their names. It replaces any earlier Assume.
	Assume map[string]string `json:"assume,omitzero"`
}

// Figure points at a printed number.
type Figure struct {
	Text string       `json:"text"`
	At   filing.Place `json:"at"`
	// Offset tells apart two like numbers of one line.
	Offset int `json:"offset"`
	// Number is Text in plain digits, where that differs: 2402 for "2 402".
	Number string `json:"number,omitempty"`
}

// Hash identifies a document by its content.
func Hash(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// Load reads the file at path. An error names it.
func Load(path string) (*File, error) {
	data, err := extract.Load(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	file, err := Parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return file, nil
}

// Parse reads a file's content. It refuses a field that it does not know, since a decision would be lost.
func Parse(data []byte) (*File, error) {
	// Notepad and PowerShell save with a byte-order mark, or as UTF-16.
	data, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, err
	}
	var head struct{ Schema int }
	switch err := json.NewDecoder(bytes.NewReader(data)).Decode(&head); {
	case err != nil:
		return nil, notCorrections(data, err)
	case head.Schema > Schema:
		return nil, fmt.Errorf("these corrections have schema %d, and this rfaudit knows %d: use a newer one", head.Schema, Schema)
	case head.Schema < 1:
		return nil, errors.New(`this is no file of corrections: it lacks "schema": 1`)
	}
	var file File
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&file); err != nil {
		return nil, notCorrections(data, err)
	}
	if _, err := decoder.Token(); err != io.EOF {
		return nil, errors.New("this is no file of corrections: more follows the closing brace")
	}
	for _, set := range append([]Set{file.Set}, file.Documents...) {
		for i, c := range set.Corrections {
			if err := c.vet(); err != nil {
				return nil, &Error{Number: i + 1, Cause: err}
			}
		}
	}
	if slices.ContainsFunc(file.Documents, func(set Set) bool { return set.SHA256 == "" }) {
		return nil, errors.New(`each of "documents" needs its "sha256"`)
	}
	return &file, nil
}

func notCorrections(data []byte, err error) error {
	var syntax *json.SyntaxError
	var mistyped *json.UnmarshalTypeError
	cause := strings.TrimPrefix(err.Error(), "json: ")
	switch {
	case errors.As(err, &syntax):
		cause = fmt.Sprintf("line %d is not JSON (%s)", 1+bytes.Count(data[:syntax.Offset], []byte("\n")), cause)
	case errors.As(err, &mistyped) && mistyped.Field != "":
		cause = fmt.Sprintf("%q cannot take a JSON %s", strings.TrimPrefix(mistyped.Field, "Set."), mistyped.Value)
	case errors.As(err, &mistyped):
		cause = "it is not a JSON object"
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		cause = "it is empty or cut off"
	}
	return errors.New("this is no file of corrections: " + cause)
}

// For gives a set for each document, by their hashes; nil for a document that has none.
// It refuses corrections that were made for another document, or that could be about any of several.
func (f *File) For(hashes ...string) ([]*Set, error) {
	sets := make([]*Set, len(hashes))
	if f == nil {
		return sets, nil
	}
	named, general := f.Documents, f.Set
	if f.SHA256 != "" {
		named, general = append(slices.Clone(named), f.Set), Set{}
	}
	if len(hashes) > 1 && slices.ContainsFunc(general.Corrections, Correction.isAboutOneDocument) {
		return nil, errors.New(`these corrections name rows or places, but no document: give one exhibit, or add its "sha256"`)
	}
	found := false
	for i, hash := range hashes {
		var set Set
		if j := slices.IndexFunc(named, func(s Set) bool { return strings.EqualFold(s.SHA256, hash) }); j >= 0 {
			set, found = named[j], true
		}
		set.Corrections = slices.Concat(set.Corrections, general.Corrections)
		if set.Letter == nil && len(hashes) == 1 {
			set.Letter = general.Letter
		}
		if len(set.Corrections) > 0 || set.Letter != nil || set.Kind != "" {
			sets[i] = &set
		}
	}
	if len(named) > 0 && !found {
		return nil, fmt.Errorf("these corrections were made for another document, or another revision of it (%s)",
			strings.TrimPrefix(fmt.Sprintf("%s, SHA-256 %.12s", named[0].File, named[0].SHA256), ", "))
	}
	return sets, nil
}
