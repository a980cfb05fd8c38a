// Package checks holds the checks, one to a file. Each finds its own fault among the facts of a filing, which it only reads.
package checks

import (
	"rfaudit/audit/internal/facts"
	"rfaudit/extract/filing"
)

// Severity says how much a finding matters.
type Severity string

// The severities.
const (
	Note    Severity = "note"
	Warning Severity = "warning"
	Error   Severity = "error"
)

// Check is one kind of fault, with the code that looks for it.
type Check struct {
	Doc
	run func(e *facts.Exhibit, raise func(fault))
	// clauseFor cites a row's own regulator, for the findings whose wording cites none. It may be nil.
	clauseFor func(*facts.Row) string
}

// Doc is what the help and the manual say of a check.
type Doc struct {
	ID    string
	Title string
	// Severity is the usual one; Explanation says when a finding has another.
	Severity    Severity
	Explanation string
	Clause      string
	Example     string
	Remedy      string
}

// All lists the checks in the order of the manual.
func All() []*Check {
	return []*Check{
		&limitExceeded, &resultMismatch, &wrongFrequency, &notWorstCase, &missingTolerance, &toleranceNotShown,
		&wrongPower, &tuneUpSum, &measuredAboveTuneUp, &measuredBelowTuneUp, &unroundedComparison, &conversionMismatch,
		&inputMismatch, &unitMismatch, &wrongLimit, &distanceFloor, &outOfScope, &missingInput, &modeNotEvaluated,
		&conclusionMismatch, &simultaneousSum, &simultaneousNotAddressed, &outdatedGuidance, &evaluationMissing, &mixedGuidance,
	}
}

// consistencyClause stands where a fault breaks no one clause.
const consistencyClause = "The filing must agree with itself"

// fault is one place where a check fires. Faults with the same cause and severity make one finding.
type fault struct {
	cause string
	// minor faults are notes and grave ones warnings, whatever the check's usual severity.
	minor, grave bool
	rows         []*facts.Row
	// weight picks the fault that speaks for its finding: the heaviest, or else the first.
	weight float64
	// describe is called only for the faults that are shown, so that a long table costs little.
	describe func() wording
}

// wording is what a finding says of one fault.
type wording struct {
	message string
	// steps is the arithmetic. The last step also stands for the fault in the finding of another.
	steps []string
	// values are those at fault, the most telling first; nil ones are passed over.
	values []*filing.Value
	// at is the place, where no value gives it.
	at     filing.Place
	clause string
}

// asRows is the row that a transmitter is, or none for a declaration.
func asRows(t *facts.Transmitter) []*facts.Row {
	if t.Row == nil {
		return nil
	}
	return []*facts.Row{t.Row}
}

func either[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}
