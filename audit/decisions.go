package audit

import "rfaudit/extract/filing"

// Decisions are what a reviewer changed in a report. In JSON they stand among the report's own fields.
type Decisions struct {
	Corrected []Corrected `json:"corrected,omitempty"`
	// Dismissed findings count for neither the verdict nor the letter.
	Dismissed []Dismissed `json:"dismissed,omitempty"`
	// Letter is the letter to the applicant as the reviewer edited it; empty if it was not edited.
	Letter string `json:"letter,omitempty"`
}

// Corrected is one change to what was read.
type Corrected struct {
	Message string       `json:"message"`
	Rows    []string     `json:"rows"`
	At      filing.Place `json:"at"`
}

// Dismissed is a finding that the reviewer set aside.
type Dismissed struct {
	Finding
	Reason string `json:"reason"`
}

// RowsIn gives, by a row's ID, its index in the filing that the report was made from.
// The rows stand in the same order, but an ID need not count them: a reviewer may have left a row out.
func (r *Report) RowsIn(f *filing.Filing) map[string]int {
	indexes := map[string]int{}
	if f == nil {
		return indexes
	}
	for i, row := range r.Rows[:min(len(r.Rows), len(f.Rows))] {
		indexes[row.ID] = i
	}
	return indexes
}
