// Package application describes what the documents of an application say of a device: its radios, their powers
// and gains, and how near to people it is used. It judges nothing. All its types survive a round trip through JSON.
package application

import (
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Kind is what a document is.
type Kind string

// The kinds of document.
const (
	Exposure   Kind = "exposure"
	TestReport Kind = "test-report"
	SARReport  Kind = "sar-report"
	// Grant is also the kind of a certificate.
	Grant Kind = "grant"
	// TuneUp is also the kind of an operational description.
	TuneUp  Kind = "tune-up"
	Antenna Kind = "antenna"
	Manual  Kind = "manual"
	Other   Kind = "other"
)

// Kinds lists every kind.
func Kinds() []Kind {
	return []Kind{Exposure, TestReport, SARReport, Grant, TuneUp, Antenna, Manual, Other}
}

// Facts are what was read from one document, its exposure calculation aside.
type Facts struct {
	Kind Kind `json:"kind"`
	// Regulators are those whose rules the document applies. It is empty where the document serves any.
	Regulators []rules.Regulator `json:"regulators,omitempty"`
	// FCCID and IC are the document's own numbers. Cited are the other FCC IDs and IC numbers in it.
	FCCID        *Identifier `json:"fcc_id,omitempty"`
	IC           *Identifier `json:"ic,omitempty"`
	Cited        []string    `json:"cited,omitempty"`
	Model        string      `json:"model,omitempty"`
	ReportNumber string      `json:"report_number,omitempty"`
	// Letterhead is known only of a PDF. It is left out where the head of the page names the lab in text.
	Letterhead Letterhead `json:"letterhead,omitzero"`
	// OfModule is set when the document calls its product a module.
	OfModule bool `json:"of_module,omitempty"`
	// Radios are those that the document shows. Of an exposure exhibit, they are those that it calls exempt in words.
	Radios []Mention `json:"radios,omitempty"`
	// Powers holds the highest figure of each kind for each radio, and Gains the highest for each radio or frequency.
	Powers      []Power      `json:"powers,omitempty"`
	Gains       []Gain       `json:"gains,omitempty"`
	Separations []Separation `json:"separations,omitempty"`
	// Worn says that the device is worn on the body, and Held that it is used in the hand.
	Worn *filing.Sentence `json:"worn,omitempty"`
	Held *filing.Sentence `json:"held,omitempty"`
	// CoLocation is a grant's condition on other transmitters.
	CoLocation *filing.Sentence `json:"co_location,omitempty"`
	// Referral sends the reader of a test report to another report for the power.
	Referral *filing.Sentence `json:"referral,omitempty"`
	// Detector is set when an exposure exhibit calls all its powers peaks, or all averages.
	Detector Detector `json:"detector,omitempty"`
	// Unread lists the parts that could hold a fact which was looked for and not found.
	Unread []filing.Unread `json:"unread,omitempty"`
}

// Letterhead is the pictures that mark a first page as its author's. What they show is not read.
type Letterhead struct {
	// Head is a digest of the pictures at the top, and Background of those behind the whole page.
	// Each is the same for pictures that are stored alike, and empty where there are none.
	Head       string `json:"head,omitempty"`
	Background string `json:"background,omitempty"`
	// Sketch has a hexadecimal digit for the darkness of each part of the only picture at the top.
	// It changes little when the picture is encoded anew.
	Sketch string `json:"sketch,omitempty"`
}

// Identifier is an FCC ID or an IC number.
type Identifier struct {
	Text string       `json:"text"`
	At   filing.Place `json:"at"`
	// Line is the printed line that holds it.
	Line string `json:"line,omitempty"`
	OCR  bool   `json:"ocr,omitempty"`
}

// Mention is a radio that a document shows.
type Mention struct {
	Radio
	// Tested tells a radio that a report measures, or a grant lists, from one that is only described.
	Tested bool `json:"tested,omitempty"`
	// Modes are the radio's modes and modulations, such as 802.11b or GFSK.
	Modes []string     `json:"modes,omitempty"`
	At    filing.Place `json:"at"`
	Line  string       `json:"line,omitempty"`
}

// Figure is a printed number with the line that holds it.
type Figure struct {
	filing.Value
	Line string `json:"line,omitempty"`
	// OCR figures were read from a picture.
	OCR bool `json:"ocr,omitempty"`
}

// Detector says how a power was taken over time. It is empty when the document does not say.
type Detector string

// The detectors.
const (
	Peak      Detector = "peak"
	QuasiPeak Detector = "quasi-peak"
	Average   Detector = "average"
)

// FieldStrength is the kind of a Power that is the fundamental's field strength, in dBuV/m.
const FieldStrength filing.PowerKind = "field-strength"

// Power is an output power or a field strength.
type Power struct {
	Figure
	Radio    Radio            `json:"radio"`
	Kind     filing.PowerKind `json:"kind"`
	Detector Detector         `json:"detector,omitempty"`
	// Stage is Measured for a test result, Maximum for a tune-up power with its tolerance, and otherwise Unstated.
	Stage filing.PowerStage `json:"stage,omitempty"`
	// Total is set for the sum over several antennas.
	Total bool `json:"total,omitempty"`
	// Metres is the distance at which a field strength was measured.
	Metres float64 `json:"metres,omitempty"`
}

// Gain is an antenna's peak gain. A Radio without a band stands for all of the document's.
type Gain struct {
	Figure
	Radio Radio `json:"radio"`
}

// Separation is the distance from people that a document prescribes, or at which SAR was measured.
// It is 0 where a manual allows use against the body in words.
type Separation struct {
	Figure
	// Regulator is empty when the statement names none, or several.
	Regulator rules.Regulator `json:"regulator,omitempty"`
}
