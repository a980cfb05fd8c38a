package audit

import (
	"math"
	"slices"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Options adjust an audit.
type Options struct {
	// Ignore lists the checks whose findings are dropped, and so do not count towards the verdict.
	Ignore []string
}

// Audit recomputes a filing and reports on it under the given name. It does not change the filing.
func Audit(name string, f *filing.Filing, o Options) Report {
	a := analyse(f)
	if trusted := a.withoutMisread(); trusted != nil {
		f, a = trusted, analyse(trusted)
	}
	report := emptyReport(name)
	report.Format, report.Identity, report.Assumed = f.Format, f.Identity, assumed(f)
	report.Unread = append(report.Unread, f.Unread...)
	for _, l := range a.lines {
		report.Rows = append(report.Rows, l.report())
		if !isNumber(l.recomputed) {
			report.Unread = append(report.Unread, filing.Unread{
				Reason: "row " + l.id + " could not be recomputed: " + l.whyNotRecomputed(), Text: l.At.Source, At: l.At,
			})
		}
	}
	for _, s := range a.sums {
		report.Sums = append(report.Sums, s.report())
	}
	for _, c := range allChecks() {
		if !slices.Contains(o.Ignore, c.ID) {
			report.Findings = append(report.Findings, c.findings(a)...)
		}
	}
	slices.SortStableFunc(report.Findings, func(x, y Finding) int { return y.Severity.rank() - x.Severity.rank() })
	report.Verdict = verdictOf(&report)
	return report
}

// UnreadableReport is the report on a file that could not be opened.
func UnreadableReport(name string, err error) Report {
	report := emptyReport(name)
	report.Verdict, report.Error = Unreadable, err.Error()
	return report
}

func emptyReport(name string) Report {
	return Report{File: name, Rows: []Row{}, Sums: []Sum{}, Findings: []Finding{}, Unread: []filing.Unread{}}
}

func (s Severity) rank() int { return slices.Index([]Severity{Note, Warning, Error}, s) }

// verdictOf relies on the findings being sorted, the gravest first.
func verdictOf(r *Report) Verdict {
	gravest := Note
	if len(r.Findings) > 0 {
		gravest = r.Findings[0].Severity
	}
	switch {
	case gravest == Error:
		return Fail
	case len(r.Unread) > 0:
		return Incomplete
	case len(r.Rows) == 0 && len(r.Sums) > 0:
		// A total whose rows were not found shows that something was missed.
		r.Unread = append(r.Unread, filing.Unread{Reason: "a total was read, but none of the rows behind it", At: r.Sums[0].At})
		return Incomplete
	case len(r.Rows) == 0:
		return NoCalculation
	case gravest == Warning:
		return Review
	}
	return Pass
}

// assumed lists the inputs that the user supplied and a row took.
func assumed(f *filing.Filing) []string {
	var list []string
	add := func(name string, v *filing.Value) {
		if v != nil && v.Origin == filing.Assumed && !slices.Contains(list, name+" "+shown(v)) {
			list = append(list, name+" "+shown(v))
		}
	}
	for i := range f.Rows {
		row := &f.Rows[i]
		add("frequency", row.Frequency)
		add("distance", row.Distance)
		add("tolerance", row.Tolerance)
		for j := range row.Gains {
			add("gain", &row.Gains[j].Value)
		}
	}
	if f.AssumedExposure != nil && len(f.Rows) > 0 {
		list = append(list, "exposure "+f.AssumedExposure.String())
	}
	return list
}

func (l *line) report() Row {
	info := l.method.Info()
	r := Row{
		ID: l.id, Method: l.method, Label: l.Label, Unit: info.Unit, LimitUnit: info.LimitUnit, Exposure: l.exposure, At: l.At,
		FrequencyMHz: printedBase(l.Frequency), DistanceMM: printedBase(l.Distance),
		Reported: printedBase(l.result), Recomputed: optional(l.recomputed), Limit: optional(l.limit), Ratio: optional(l.share),
		Right: Inputs{FrequencyMHz: optional(l.mhz), PowerMW: optional(l.mW), DistanceMM: optional(l.mm)},
	}
	if r.Label == "" {
		r.Label = l.Section
	}
	if l.row.Used != nil {
		r.PowerMW = printedBase(&l.row.Used.Value)
	}
	if l.comparesPower() {
		r.Reported = printedBase(l.row.Limit)
	}
	if l.method == rules.MPEDistance && l.result != nil {
		r.Reported = optional(l.result.Base() / 10)
	}
	if l.needsGain() && l.gain > 0 {
		r.Right.PowerMW, r.Right.GainDBi = optional(l.mW/l.gain), optional(rules.ToDB(l.gain))
	}
	// Outside its range a method shows nothing either way.
	if isNumber(l.share) && (l.over() || l.inScope()) {
		r.Passes = new(!l.over())
	}
	return r
}

func isNumber(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// optional drops the noise of binary arithmetic, and whatever JSON cannot hold.
func optional(x float64) *float64 {
	if !isNumber(x) {
		return nil
	}
	if size := math.Abs(x); size > 1e-100 && size < 1e10 {
		x = rules.Round(x, 10-int(math.Floor(math.Log10(size))))
	}
	return &x
}

func printedBase(v *filing.Value) *float64 {
	if v == nil {
		return nil
	}
	return optional(v.Base())
}
