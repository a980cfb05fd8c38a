// Package audit recomputes a filing under the regulations and reports what is wrong with it.
package audit

import (
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Schema is the version of the JSON that holds reports.
const Schema = 1

// Verdict is the outcome for one file.
type Verdict string

// The verdicts.
const (
	Pass          Verdict = "pass"
	Review        Verdict = "review"
	Fail          Verdict = "fail"
	Incomplete    Verdict = "incomplete"
	NoCalculation Verdict = "no-calculation"
	Unreadable    Verdict = "unreadable"
)

// Severity says how much a finding matters.
type Severity string

// The severities.
const (
	Note    Severity = "note"
	Warning Severity = "warning"
	Error   Severity = "error"
)

// Report is the audit of one file. It survives a round trip through JSON, and its lists are never nil.
type Report struct {
	File    string  `json:"file"`
	Verdict Verdict `json:"verdict"`
	// Error says why an unreadable file could not be opened.
	Error    string          `json:"error,omitempty"`
	Format   string          `json:"format,omitempty"`
	Identity filing.Identity `json:"identity"`
	// Assumed lists the inputs that the user supplied and a row took, such as "frequency 2437 MHz".
	Assumed  []string        `json:"assumed,omitempty"`
	Rows     []Row           `json:"rows"`
	Sums     []Sum           `json:"sums"`
	Findings []Finding       `json:"findings"`
	Unread   []filing.Unread `json:"unread"`
}

// Row is one calculation, as printed and as the rule has it. An unknown value is nil.
type Row struct {
	ID     string       `json:"id"`
	Method rules.Method `json:"method"`
	Label  string       `json:"label"`
	// FrequencyMHz, PowerMW and DistanceMM are the inputs as printed.
	FrequencyMHz *float64 `json:"frequency_mhz"`
	PowerMW      *float64 `json:"power_mw"`
	DistanceMM   *float64 `json:"distance_mm"`
	// Reported and Recomputed are in Unit; Limit is in LimitUnit.
	Reported   *float64 `json:"reported"`
	Recomputed *float64 `json:"recomputed"`
	Unit       string   `json:"unit"`
	Limit      *float64 `json:"limit"`
	LimitUnit  string   `json:"limit_unit"`
	// Ratio is the share of its limit that the row takes by the rule: over 1 it fails.
	Ratio  *float64 `json:"ratio"`
	Passes *bool    `json:"passes"`
	// Right holds the inputs that the rule takes: tolerance added, the right kind of power, the worst edge of a band.
	Right    Inputs         `json:"right"`
	Exposure rules.Exposure `json:"exposure"`
	At       filing.Place   `json:"at"`
}

// Inputs are what a method is computed from.
type Inputs struct {
	FrequencyMHz *float64 `json:"frequency_mhz"`
	// PowerMW is the power that is compared, or that GainDBi is applied to.
	PowerMW    *float64 `json:"power_mw"`
	GainDBi    *float64 `json:"gain_dbi"`
	DistanceMM *float64 `json:"distance_mm"`
}

// Sum is a total for simultaneous transmission.
type Sum struct {
	ID         string       `json:"id"`
	Label      string       `json:"label"`
	Rows       []string     `json:"rows"`
	Reported   *float64     `json:"reported"`
	Recomputed *float64     `json:"recomputed"`
	Limit      *float64     `json:"limit"`
	Passes     *bool        `json:"passes"`
	At         filing.Place `json:"at"`
}

// Finding is one fault with one cause, in any number of rows.
type Finding struct {
	Check    string   `json:"check"`
	Severity Severity `json:"severity"`
	Rows     []string `json:"rows"`
	Message  string   `json:"message"`
	// Steps is the arithmetic, one step a line, with the range that rounding allows.
	Steps  []string     `json:"steps,omitempty"`
	Clause string       `json:"clause"`
	At     filing.Place `json:"at"`
	// Excerpts are the source lines behind the finding, the most telling first.
	Excerpts []Excerpt `json:"excerpts,omitempty"`
}

// Excerpt is one line or table row of the filing with the values at fault marked.
type Excerpt struct {
	Text  string `json:"text"`
	Marks []Mark `json:"marks"`
}

// Mark is a value in an Excerpt: the bytes from Start up to End, and its place in the file.
type Mark struct {
	Start int          `json:"start"`
	End   int          `json:"end"`
	At    filing.Place `json:"at"`
}
