package facts

import (
	"math"
	"slices"

	"rfaudit/audit/internal/budget"
	"rfaudit/audit/internal/phrase"
	"rfaudit/audit/internal/rounding"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Slip is a mistake that multiplies the power in a formula by a known number.
type Slip struct {
	// Name is the same in every row that has the slip. Detail completes "the result ...".
	Name, Detail string
	// Digits is how many printed digits it takes to tell the slip from chance in one row.
	Digits int
	scale  float64
}

// GainLeftOut names the slip of calculating without the antenna gain.
const GainLeftOut = "gain"

// FittingSlips lists the slips that give every printed digit of the row's result.
func (r *Row) FittingSlips() []Slip {
	allowed := r.Filed.Power.Range().Map(r.FiledResult)
	if r.IsFarField() {
		allowed = allowed.Widen(0.001)
	}
	return slices.DeleteFunc(r.possibleSlips(), func(s Slip) bool {
		return !rounding.Printed(r.Result).Overlaps(allowed.Scale(either(r.IsSafeDistance(), math.Sqrt(s.scale), s.scale)))
	})
}

func (r *Row) possibleSlips() []Slip {
	var slips []Slip
	add := func(name, detail string, scale float64, digits int) {
		slips = append(slips, Slip{name, detail, digits, scale})
	}
	for p := r.Filed.Power; p != nil; p = p.Parent {
		if p.Value != nil && p.Value.Unit == filing.DBm && p.Value.Number > 0 {
			add("dBm", "for "+phrase.Shown(p.Value)+" taken as mW", p.Value.Number/p.Exact, 2)
		}
	}
	if r.IsExclusionValue() {
		root := math.Sqrt(r.Filed.MHz / 1000)
		add("root", "with the frequency in place of its square root", root, 2)
		add("frequency", "without the frequency", 1/root, 3)
	}
	if gain := r.Filed.Power.Gain; gain != nil && r.IsFarField() {
		add(GainLeftOut, "without the antenna gain", 1/gain.Exact, 2)
		if gain.Value.Unit.Logarithmic() && gain.Value.Number > 0 {
			add("dBi", "for "+phrase.Shown(gain.Value)+" taken as a numeric gain", gain.Value.Number/gain.Exact, 2)
		}
	}
	if r.IsSafeDistance() {
		other := r.Exposure
		other.Occupational = !other.Occupational
		people := either(other.Occupational, "occupational exposure", "the general population")
		add("limit", "for the limit of "+people, r.FiledX()/r.LimitFor(other, r.Filed.MHz, r.Filed.MM), 2)
		return slips
	}
	mm := r.FiledX()
	if r.IsDensity() {
		add("square", "with the distance not squared", mm/10, 2)
	}
	for _, other := range r.UsualDistances()[:5] {
		add(phrase.Length(other), "for "+phrase.Length(other), math.Pow(mm/other, either(r.IsDensity(), 2.0, 1)), 3)
	}
	return slips
}

// findWorkings traces every row. A slip that explains all the rows of a table beats whatever fits a few of them by chance.
func (e *Exhibit) findWorkings() {
	type table struct {
		group  int
		method rules.Method
	}
	tables := map[table][]*Row{}
	for _, r := range e.Rows {
		if r.Filed = e.workingOf(&r.Calculation); r.Filed.Checked && r.Filed.Power != nil {
			tables[table{r.Group, r.Method}] = append(tables[table{r.Group, r.Method}], r)
		}
	}
	for _, rows := range tables {
		if len(rows) > 1 && slices.ContainsFunc(rows, func(r *Row) bool { return r.Filed.Fit == budget.NoFit }) {
			for i, working := range sharedSlip(rows) {
				rows[i].Filed = working
			}
		}
	}
}

// sharedSlip gives each row's working from its own printed inputs, if one slip then explains them all. Otherwise it gives none.
func sharedSlip(rows []*Row) []Working {
	workings, fitting := make([]Working, len(rows)), make([][]Slip, len(rows))
	for i, r := range rows {
		plain := Row{Calculation: r.Calculation, Filed: r.Filed}
		plain.Filed.OtherMHz, plain.Filed.MM = 0, orElse(r.printedMM(), r.Filed.MM)
		if plain.Filed.Power = r.Budget.Expect(r.Used, either(r.IsFarField(), filing.EIRP, r.Used.Kind), r.Used.Exact, 0); plain.Filed.Power == nil {
			return nil
		}
		if !rounding.Printed(r.Result).Overlaps(plain.Filed.Power.Range().Map(plain.FiledResult).Widen(0.001)) {
			plain.Filed.Fit = budget.NoFit
		}
		workings[i], fitting[i] = plain.Filed, plain.FittingSlips()
	}
	for _, candidate := range fitting[0] {
		isIt := func(s Slip) bool { return s.Name == candidate.Name }
		if slices.ContainsFunc(fitting, func(slips []Slip) bool { return !slices.ContainsFunc(slips, isIt) }) {
			continue
		}
		for i := range workings {
			workings[i].TableSlip = &fitting[i][slices.IndexFunc(fitting[i], isIt)]
		}
		return workings
	}
	return nil
}
