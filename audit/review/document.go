package review

import (
	"math"
	"regexp"
	"slices"
	"sync"

	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Document is all that a review needs of one file. It survives a round trip through JSON, so a device can be
// reviewed again without its files.
type Document struct {
	File string `json:"file"`
	// Error says why the file could not be opened.
	Error string `json:"error,omitempty"`
	application.Facts
	// KindGiven is set where the kind is the reviewer's, and was not told from the content.
	KindGiven bool `json:"kind_given,omitempty"`
	// Report is the audit of the document's exposure calculation, if it has one, and Inputs what its rows start from.
	Report *audit.Report `json:"report,omitempty"`
	Inputs []Inputs      `json:"inputs,omitempty"`
}

// Inputs are the printed figures of one row of a report. What the row lacks is nil.
type Inputs struct {
	// Row is the ID in the report.
	Row string `json:"row"`
	// Radios are those that the row names. Where it names none, there is one without a technology.
	Radios []application.Radio `json:"radios"`
	// Conducted and Radiated are the row's highest powers, before any averaging over time.
	Conducted *application.Power  `json:"conducted,omitempty"`
	Radiated  *application.Power  `json:"radiated,omitempty"`
	Gain      *application.Figure `json:"gain,omitempty"`
	Distance  *application.Figure `json:"distance,omitempty"`
	// PerAntenna is set where the power is that of one antenna among several.
	PerAntenna bool   `json:"per_antenna,omitempty"`
	Line       string `json:"line,omitempty"`
}

// NewDocument audits what extract.ReadFacts gave. The filing may be nil.
func NewDocument(name string, facts *application.Facts, f *filing.Filing, o audit.Options) Document {
	document := Document{File: name, Facts: *facts}
	if f == nil {
		return document
	}
	return document.WithReport(f, audit.Audit(name, f, o))
}

// UnreadableDocument stands for a file that could not be opened.
func UnreadableDocument(name string, err error) Document {
	return Document{File: name, Error: err.Error(), Facts: application.Facts{Kind: application.Other}}
}

// WithReport gives the document with another audit of its filing, such as one after a reviewer's corrections.
func (d Document) WithReport(f *filing.Filing, report audit.Report) Document {
	d.Report, d.Inputs = &report, nil
	// The audit keeps the order of the rows, but may leave some out.
	rest := f.Rows
	for _, row := range report.Rows {
		i := slices.IndexFunc(rest, func(r filing.Row) bool { return r.At == row.At })
		printed := &filing.Row{}
		if i >= 0 {
			printed, rest = &rest[i], rest[i+1:]
		}
		d.Inputs = append(d.Inputs, inputsOf(printed, row, f, d.Detector))
	}
	return d
}

func figureOf(v filing.Value) application.Figure {
	return application.Figure{Value: v, Line: v.At.Source}
}

var antennaLabel = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)(ant(enna)?|chain|port)[ ._#]*[0-4AB]\b`) })

func inputsOf(printed *filing.Row, row audit.Row, f *filing.Filing, detector application.Detector) Inputs {
	in := Inputs{Row: row.ID, Radios: radiosOf(printed, row), Line: row.At.Source}
	in.PerAntenna = printed.Antennas != nil || antennaLabel().MatchString(row.Label+" "+printed.Section) ||
		slices.ContainsFunc(printed.Powers, func(p filing.Power) bool { return p.Port > 0 }) && !slices.ContainsFunc(printed.Powers, func(p filing.Power) bool { return p.Total })
	powers := slices.Clone(printed.Powers)
	if printed.Used != nil {
		powers = append(powers, *printed.Used)
	}
	// A power that was rounded or averaged counts only where the row prints no other.
	for _, isLesser := range []func(filing.Power) bool{
		func(p filing.Power) bool { return p.Stage == filing.Minimum },
		func(p filing.Power) bool { return p.Rounded || !p.Unit.Logarithmic() && p.Step >= 1 && p.Number < 100 },
		func(p filing.Power) bool { return p.Averaged },
	} {
		if others := slices.DeleteFunc(slices.Clone(powers), isLesser); len(others) > 0 {
			powers = others
		}
	}
	for _, p := range powers {
		power := &application.Power{Figure: figureOf(p.Value), Kind: p.Kind, Stage: p.Stage, Detector: detector}
		if tolerance := printed.Tolerance; p.Stage == filing.Nominal && tolerance != nil && tolerance.Unit != filing.Percent && p.Unit == filing.DBm {
			power.Value = derived(p.Number+tolerance.Number, filing.DBm, p.At)
		}
		if p.Averaged {
			power.Detector = application.Average
		} else if printed.Field != nil && printed.Duty == nil && detector == "" {
			power.Detector = application.Peak
		}
		slot := &in.Conducted
		if p.Kind == filing.EIRP || p.Kind == filing.ERP {
			slot = &in.Radiated
		}
		// Of one power in two units, that in dBm is the one to show.
		if gap := gapDB(power, *slot); gap > 0.03 || gap > -0.03 && power.Unit == filing.DBm && ((*slot).Unit != filing.DBm || gap > 0) {
			*slot = power
		}
	}
	if in.Conducted == nil && in.Radiated == nil && row.PowerMW != nil && *row.PowerMW > 0 {
		in.Conducted = &application.Power{Figure: figureOf(derived(rules.ToDB(*row.PowerMW), filing.DBm, row.At)), Kind: filing.Conducted, Detector: detector}
	}
	for _, gain := range printed.Gains {
		if gain.Origin != filing.Assumed && (in.Gain == nil || gain.Base() > in.Gain.Base()*1.01 || gain.Base() > in.Gain.Base()*0.99 && gain.Unit.Logarithmic() && !in.Gain.Unit.Logarithmic()) {
			in.Gain = new(figureOf(gain.Value))
		}
	}
	if printed.Distance != nil {
		in.Distance = new(figureOf(*printed.Distance))
	}
	if stated := f.Statements.UserDistance; row.Method == rules.MPEDistance && stated != nil {
		in.Distance = new(figureOf(*stated))
	}
	return in
}

// gapDB is by how much a power is over another, which may be missing.
func gapDB(power, other *application.Power) float64 {
	if other == nil {
		return math.Inf(1)
	}
	return level(power) - level(other)
}

// radiosOf goes by the row's own label, and only then by its section's.
func radiosOf(printed *filing.Row, row audit.Row) []application.Radio {
	var low, high float64
	switch {
	case printed.Frequency != nil:
		low, high = printed.Frequency.Base(), printed.Frequency.Base()
	case printed.Band != nil:
		low, high = printed.Band.Low.Base(), printed.Band.High.Base()
	case len(application.RadiosNamed(row.Label+" "+printed.Section)) == 0 && row.Right.FrequencyMHz != nil:
		low, high = *row.Right.FrequencyMHz, *row.Right.FrequencyMHz
	}
	low, high = rules.Round(low, 4), rules.Round(high, 4)
	for _, label := range []string{row.Label, printed.Section + " " + row.Label, "LTE " + row.Label} {
		var radios []application.Radio
		named := application.RadiosNamed(label)
		for _, radio := range named {
			if label == "LTE "+row.Label {
				// "Band 12" alone does not tell the generation.
				if radio.Technology = string(rules.Cellular); radio.Band == "" || low > 5000 {
					continue
				}
			}
			// A row for "LTE band 2/4" at one frequency still covers both, and a wrong frequency is the audit's to report.
			if placed, fits := radio.At(low, high); fits && (len(named) == 1 || radio.Band == "" || placed.Band == radio.Band) {
				if radio.IsCellular() && radio.Band == "" {
					placed.Band = "" // several bands hold the frequency
				}
				radio = placed
			} else if bare, _ := (application.Radio{}).At(low, high); label == row.Label && len(named) == 1 && bare.Band == "2.4 GHz" && radio.Technology == string(rules.WiFi) && radio.Band == "" {
				radio.Band = bare.Band // taken at the band's edge, where Wi-Fi has no channel
			} else if low > 0 && (radio.Band == "" || label != row.Label) {
				continue
			}
			radios = append(radios, radio)
		}
		if len(radios) > 0 {
			return radios
		}
	}
	radio, _ := application.Radio{}.At(low, high)
	if radio.IsCellular() {
		radio.Band = ""
	}
	return []application.Radio{radio}
}
