// Package review holds the documents of one device against each other: the exposure exhibits against the test reports,
// grants, tune-up letters, antenna sheets and manuals. It opens no file; see extract.ReadFacts.
package review

import (
	"rfaudit/audit"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

// Report is the review of one application. It survives a round trip through JSON, and its lists are never nil, Devices and Dismissed aside.
type Report struct {
	Verdict   audit.Verdict `json:"verdict"`
	FCCID     string        `json:"fcc_id"`
	IC        string        `json:"ic,omitempty"`
	Model     string        `json:"model,omitempty"`
	Documents []Listing     `json:"documents"`
	// Devices is set when the documents are of several devices. They are then not compared.
	Devices []Device `json:"devices,omitempty"`
	Radios  []Radio  `json:"radios"`
	// Separations are the distances from people that the documents give.
	Separations []Cell `json:"separations"`
	// Findings lie between documents. Those within an exhibit are in Reports.
	Findings []Finding      `json:"findings"`
	Reports  []audit.Report `json:"reports"`
	// Unread lists what could not be compared, each with its file. What an exhibit's audit could not read is in Reports.
	Unread []filing.Unread `json:"unread"`
	// Remarks name what is absent or was taken as given. They are no fault.
	Remarks []string `json:"remarks"`
	// Dismissed are the findings between documents that a reviewer has set aside. They do not count for the verdict.
	Dismissed []Dismissed `json:"dismissed,omitempty"`
}

// Listing is a document and its kind.
type Listing struct {
	File string           `json:"file"`
	Kind application.Kind `json:"kind"`
	// KindGiven is set where the kind is the reviewer's, and was not told from the content.
	KindGiven bool `json:"kind_given,omitempty"`
	// Module is set for the document of a module inside the device.
	Module bool   `json:"module,omitempty"`
	FCCID  string `json:"fcc_id,omitempty"`
	Error  string `json:"error,omitempty"`
}

// Device is one of several whose documents were given together.
type Device struct {
	// ID is an FCC ID or an IC number.
	ID    string   `json:"id"`
	Files []string `json:"files"`
}

// Radio is one line of the table of radios: what each kind of document says of it.
type Radio struct {
	Name    string   `json:"name"`
	LowMHz  float64  `json:"low_mhz"`
	HighMHz float64  `json:"high_mhz"`
	Modes   []string `json:"modes,omitempty"`
	// Evaluated is set when an exhibit has a row or an exemption for the radio, or a SAR report covers it.
	Evaluated bool `json:"evaluated"`
	// Exhibit holds each exhibit's highest powers and gain.
	Exhibit []Cell `json:"exhibit"`
	// Measured holds each test report's highest power of each kind, or its field strength.
	Measured []Cell `json:"measured"`
	Granted  []Cell `json:"granted"`
	TuneUp   []Cell `json:"tune_up"`
	// Gains are those of the test reports, antenna sheets and manuals.
	Gains []Cell `json:"gains"`
}

// Cell is one figure of the table, with its place.
type Cell struct {
	// Value is in Unit: dBm, dBuV/m, dBi or mm.
	Value float64     `json:"value"`
	Unit  filing.Unit `json:"unit"`
	// Quantity says what the figure is, such as "peak conducted", "e.i.r.p." or "gain".
	Quantity string           `json:"quantity"`
	File     string           `json:"file"`
	Kind     application.Kind `json:"kind"`
	At       filing.Place     `json:"at"`
	// Line is the printed line that holds the figure.
	Line string `json:"line,omitempty"`
	// Findings count from 1 among the report's. They are those in which this figure disagrees with another.
	Findings []int `json:"findings,omitempty"`
}

// Finding is one fault that lies between documents.
type Finding struct {
	Check    string         `json:"check"`
	Severity audit.Severity `json:"severity"`
	// Radio is the name of the radio, where the finding is about one.
	Radio   string `json:"radio,omitempty"`
	Message string `json:"message"`
	Clause  string `json:"clause"`
	// Evidence holds the exhibit's place first, where there is one, and then the other documents'.
	Evidence []Evidence `json:"evidence"`
}

// Evidence is a place in a document.
type Evidence struct {
	File string       `json:"file"`
	At   filing.Place `json:"at"`
	// Line is the printed line, and Text the figure or words in it that matter.
	Line string `json:"line,omitempty"`
	Text string `json:"text,omitempty"`
}
