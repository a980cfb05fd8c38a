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
// The two differ where a row was too doubtful to be judged.
func (r *Report) RowsIn(f *filing.Filing) map[string]int {
	indexes := map[string]int{}
	if f == nil {
		return indexes
	}
	next := 0
	for n, row := range r.Rows {
		// Several rows may share a line, so the method tells them apart while there are rows to spare.
		for i := next; i < len(f.Rows); i++ {
			spare := len(f.Rows)-i > len(r.Rows)-n
			if !spare || f.Rows[i].At.String() == row.At.String() && f.Rows[i].Method == row.Method {
				indexes[row.ID], next = i, i+1
				break
			}
		}
	}
	return indexes
}
