package filing

// Account says what a printed number is there for.
type Account string

// The accounts of a figure.
const (
	// InputFigure is a frequency, power, gain or distance that a row is computed from.
	InputFigure Account = "input"
	// StepFigure lies between the inputs and the result, as a power in mW does beside the same in dBm.
	StepFigure   Account = "step"
	ResultFigure Account = "result"
	LimitFigure  Account = "limit"
	// TotalFigure belongs to a total for simultaneous transmission.
	TotalFigure Account = "total"
	// RestatedFigure repeats a figure of a row or a total.
	RestatedFigure Account = "restatement"
	// DeclaredFigure describes a radio or an antenna outside the rows.
	DeclaredFigure Account = "declaration"
	// QuotedFigure is part of the regulation's own text, formulas or tables.
	QuotedFigure Account = "regulation"
	// IdentifierFigure names or counts something: a date, a clause, a model, a channel, a voltage.
	IdentifierFigure Account = "identifier"
	// UnreadFigure has no account, and keeps the filing from passing.
	UnreadFigure Account = "unread"
)

// Figure is one printed number with its account.
type Figure struct {
	Value
	Account Account `json:"account"`
	// Row counts from 1 among the filing's rows; it is 0 for a figure that belongs to no single row.
	Row int `json:"row,omitempty"`
}

// Proof says how the roles of a row's figures are known.
type Proof string

// The proofs of a reading, the strongest first.
const (
	// ByArithmetic rows give their printed result from their printed inputs.
	ByArithmetic Proof = "arithmetic"
	// BySiblings rows do not, but other rows of the same table do with the same columns.
	BySiblings Proof = "siblings"
	// ByEquation rows print their inputs in the places of the formula.
	ByEquation Proof = "equation"
	// ByLabels rows have each input beside its own label and unit.
	ByLabels Proof = "labels"
)
