package review

import "slices"

// Dismissed is a finding that a reviewer has set aside.
type Dismissed struct {
	Finding
	Reason string `json:"reason"`
}

// Dismiss gives the report with the findings for which decide is true moved to Dismissed, and judged again.
func (r Report) Dismiss(decide func(Finding) (reason string, dismissed bool)) Report {
	kept, numbers := []Finding{}, map[int]int{}
	for i, finding := range r.Findings {
		if reason, dismissed := decide(finding); dismissed {
			r.Dismissed = append(slices.Clip(r.Dismissed), Dismissed{finding, reason})
			continue
		}
		kept = append(kept, finding)
		numbers[i+1] = len(kept)
	}
	r.Findings, r.Radios = kept, slices.Clone(r.Radios)
	renumber(&r.Separations, numbers)
	for i := range r.Radios {
		radio := &r.Radios[i]
		for _, cells := range []*[]Cell{&radio.Exhibit, &radio.Measured, &radio.Granted, &radio.TuneUp, &radio.Gains} {
			renumber(cells, numbers)
		}
	}
	r.Verdict = verdictOf(&r)
	return r
}

// renumber replaces cells with a copy that marks only the findings that have a new number.
func renumber(cells *[]Cell, numbers map[int]int) {
	*cells = slices.Clone(*cells)
	for i, cell := range *cells {
		(*cells)[i].Findings = nil
		for _, old := range cell.Findings {
			if number := numbers[old]; number > 0 {
				(*cells)[i].Findings = append((*cells)[i].Findings, number)
			}
		}
	}
}
