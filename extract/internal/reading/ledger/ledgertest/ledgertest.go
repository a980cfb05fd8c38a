// Package ledgertest makes ledgers for the tests of the stages.
package ledgertest

import (
	"testing"

	"rfaudit/extract/internal/format/plain"
	"rfaudit/extract/internal/reading/ledger"
)

// Of gives the ledger of a text.
func Of(t testing.TB, text string) *ledger.Ledger {
	t.Helper()
	document, err := plain.Read(text)
	if err != nil {
		t.Fatal(err)
	}
	return ledger.Of(document.Blocks)
}

// Unmarked gives a mark for each token, with none set.
func Unmarked(l *ledger.Ledger) []bool { return make([]bool, len(l.Tokens)) }
