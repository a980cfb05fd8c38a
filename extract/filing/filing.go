// Package filing describes what an RF exposure exhibit prints: every value with its text and its place.
// It judges nothing. A nil value is one that the exhibit does not print.
package filing

import "rfaudit/rules"

// Filing is everything that was read from one file.
type Filing struct {
	// Format is the kind of file: pdf, text, csv, html, docx, xlsx or image.
	Format   string   `json:"format"`
	Identity Identity `json:"identity"`
	Rows     []Row    `json:"rows"`
	// Declarations feed the rows without being calculations: lines of measured-power, tune-up and antenna tables,
	// and the product description's statements of gain and distance.
	Declarations []Transmitter `json:"declarations"`
	Sums         []Sum         `json:"sums"`
	Statements   Statements    `json:"statements"`
	// Tables lists the tables that gave rows or declarations, with the role given to each column.
	Tables []Table  `json:"tables"`
	Unread []Unread `json:"unread"`
	// Figures lists every number of the parts that deal with exposure, with what became of it.
	Figures []Figure `json:"figures,omitempty"`
	// AssumedExposure is the exposure that the user supplied for the rows, if any.
	AssumedExposure *rules.Exposure `json:"assumed_exposure,omitempty"`
}

// Identity says who filed the exhibit, and when.
type Identity struct {
	FCCID        string `json:"fcc_id,omitempty"`
	IC           string `json:"ic,omitempty"`
	Lab          string `json:"lab,omitempty"`
	ReportNumber string `json:"report_number,omitempty"`
	// Date is YYYY-MM-DD.
	Date string `json:"date,omitempty"`
}

// PowerKind says at which point of the transmitter a power is taken.
type PowerKind string

// The kinds of power.
const (
	// Conducted is also the kind of a power that is not said to be radiated.
	Conducted PowerKind = "conducted"
	EIRP      PowerKind = "eirp"
	ERP       PowerKind = "erp"
	// Higher is printed as the greater of the conducted and the radiated power.
	Higher PowerKind = "higher"
)

// PowerStage says what a power's label makes of it.
type PowerStage string

// The stages of a power.
const (
	// Unstated is a bare "power", "output power" or "max. power": tune-up is not in its label.
	Unstated PowerStage = ""
	Measured PowerStage = "measured"
	// Nominal is a target or rated power, such as the 8 of "8±1".
	Nominal PowerStage = "nominal"
	// Maximum is labelled as tune-up power, as including tolerance, or as the top of a declared range.
	Maximum PowerStage = "maximum"
	// Minimum is the bottom of a declared range.
	Minimum PowerStage = "minimum"
)

// Power is one printed power.
type Power struct {
	Value
	Kind  PowerKind  `json:"kind"`
	Stage PowerStage `json:"stage,omitempty"`
	// Averaged powers are labelled as time-averaged or as corrected for duty cycle.
	Averaged bool `json:"averaged,omitempty"`
	// Rounded powers are labelled as rounded.
	Rounded bool `json:"rounded,omitempty"`
	// Port is 1, 2, ... for the power of one antenna port among several, else 0.
	Port int `json:"port,omitempty"`
	// Total powers are labelled as the sum over ports.
	Total bool `json:"total,omitempty"`
}

// Gain is one printed antenna gain: in dBi, in dBd, or numeric with no unit.
type Gain struct {
	Value
	// Port is 1, 2, ... for the gain of one antenna among several, else 0.
	Port int `json:"port,omitempty"`
	// Directional gains are labelled as the combined gain of several antennas.
	Directional bool `json:"directional,omitempty"`
}

// Band is a printed frequency range.
type Band struct {
	Low  Value `json:"low"`
	High Value `json:"high"`
}

// Transmitter is what one line of a table, one block or one passage prints about a radio.
type Transmitter struct {
	// Label is the mode, band or position as printed; it may be empty.
	Label string `json:"label"`
	// Section is the nearest caption or heading above that names a radio or mode; it may be empty.
	Section string `json:"section,omitempty"`
	// Position is "low", "mid" or "high" where the channel is named so.
	Position  string `json:"position,omitempty"`
	Channel   *Value `json:"channel,omitempty"`
	Frequency *Value `json:"frequency,omitempty"`
	Band      *Band  `json:"band,omitempty"`
	// Powers are in printed order. The same power in dBm and in mW makes two entries.
	Powers []Power `json:"powers,omitempty"`
	// Tolerance is the upper tune-up tolerance, in dB or %. ToleranceBelow is set when the lower one differs.
	Tolerance      *Value `json:"tolerance,omitempty"`
	ToleranceBelow *Value `json:"tolerance_below,omitempty"`
	Gains          []Gain `json:"gains,omitempty"`
	// Loss is the cable loss in dB.
	Loss *Value `json:"loss,omitempty"`
	// Duty is a duty cycle in % or as a fraction, or a duty factor in dB of either sign.
	Duty *Value `json:"duty,omitempty"`
	// Antennas is the number of antennas that each carry the printed power.
	Antennas *Value `json:"antennas,omitempty"`
	// Field is a measured field strength in dBuV/m, taken at FieldDistance.
	Field         *Value `json:"field,omitempty"`
	FieldDistance *Value `json:"field_distance,omitempty"`
	// Distance is the separation from the body.
	Distance *Value `json:"distance,omitempty"`
	// Unaligned is set where the file does not show which heading a number stands under, so that order and arithmetic had to tell.
	Unaligned bool `json:"unaligned,omitempty"`
	// Group is shared by the lines of one table, and by the passages of one run of prose.
	Group int   `json:"group"`
	At    Place `json:"at"`
}

// Row is one exposure calculation.
type Row struct {
	Transmitter
	Method   rules.Method   `json:"method"`
	Exposure rules.Exposure `json:"exposure"`
	// Used is the power from which the lab computed, or which it compared: a copy of one of Powers.
	Used *Power `json:"used,omitempty"`
	// Result is the printed exclusion value, power density, field strength or safe distance.
	// Methods that compare a power with a threshold have none.
	Result *Value `json:"result,omitempty"`
	// Limit is the printed limit or power threshold.
	Limit *Value `json:"limit,omitempty"`
	// Ratio is the printed share of the limit.
	Ratio *Value `json:"ratio,omitempty"`
	// EstimatedSAR is the printed estimate for simultaneous transmission, in W/kg.
	EstimatedSAR *Value `json:"estimated_sar,omitempty"`
	// RootOfFrequency is set where an equation prints the square root of f(GHz) already worked out.
	RootOfFrequency *Value `json:"root_of_frequency,omitempty"`
	// Quantity is the field that a field-strength row measures. Its Result and Limit hold that field as printed.
	Quantity FieldQuantity `json:"quantity,omitempty"`
	// Proof says how the roles of the row's figures are known.
	Proof Proof `json:"proof,omitempty"`
	// AdmitsExcess is set when the filing itself says that this row is over its limit or needs testing.
	AdmitsExcess bool `json:"admits_excess,omitempty"`
	// FromOCR rows were read from a picture, and their own arithmetic confirms them.
	FromOCR bool `json:"from_ocr,omitempty"`
}

// FieldQuantity tells the electric from the magnetic field.
type FieldQuantity string

// The fields.
const (
	ElectricField FieldQuantity = "E"
	MagneticField FieldQuantity = "H"
)

// Sum is a printed total for simultaneous transmission.
type Sum struct {
	Label string `json:"label"`
	// Terms is empty when only the total is printed.
	Terms []Term `json:"terms"`
	Total Value  `json:"total"`
	Limit *Value `json:"limit,omitempty"`
	// AdmitsExcess is set when the filing itself says that the total is over its limit.
	AdmitsExcess bool  `json:"admits_excess,omitempty"`
	At           Place `json:"at"`
}

// Term is one addend of a Sum: Value, or Value / Over.
type Term struct {
	Label string `json:"label,omitempty"`
	Value Value  `json:"value"`
	Over  *Value `json:"over,omitempty"`
}

// Table records how a table was understood.
type Table struct {
	Group   int      `json:"group"`
	Columns []Column `json:"columns"`
	At      Place    `json:"at"`
}

// Column is a heading and the role that it was given.
type Column struct {
	Heading string `json:"heading"`
	Role    string `json:"role"`
	Unit    Unit   `json:"unit,omitempty"`
}

// Unread is something that looks like a calculation and could not be read.
type Unread struct {
	Reason string `json:"reason"`
	Text   string `json:"text,omitempty"`
	At     Place  `json:"at"`
}

// Assumptions supply what a filing leaves out. They never replace a printed value.
type Assumptions struct {
	Frequency *Value          `json:"frequency,omitempty"`
	Distance  *Value          `json:"distance,omitempty"`
	Gain      *Value          `json:"gain,omitempty"`
	Tolerance *Value          `json:"tolerance,omitempty"`
	Exposure  *rules.Exposure `json:"exposure,omitempty"`
}
