package filing

// Statements are what the filing says in words.
type Statements struct {
	Citations []Citation `json:"citations,omitempty"`
	// NeverTogether and Together are sentences saying that radios cannot, or can, transmit at the same time.
	NeverTogether []Sentence `json:"never_together,omitempty"`
	Together      []Sentence `json:"together,omitempty"`
	// TuneUpIncluded are sentences, other than quoted regulation, saying that the power includes tune-up tolerance.
	TuneUpIncluded []Sentence `json:"tune_up_included,omitempty"`
	// TestingRequired are sentences saying that this device needs a SAR test or does not comply.
	TestingRequired []Sentence `json:"testing_required,omitempty"`
	// Complies are closing sentences saying that this device complies or needs no test.
	Complies []Sentence `json:"complies,omitempty"`
	// Closing are the figures that sentences after the rows give as the outcome.
	Closing []ClosingFigure `json:"closing,omitempty"`
	// UserDistance is the separation that the manual or the conclusion prescribes beside safe-distance rows.
	UserDistance *Value `json:"user_distance,omitempty"`
	// AntennaSeparation is the least distance that is given between two of the device's antennas.
	AntennaSeparation *Value `json:"antenna_separation,omitempty"`
	// Implant are sentences saying that this device is a medical implant.
	Implant []Sentence `json:"implant,omitempty"`
	// NerveStimulation and LocalDensity are sentences that deal with nerve stimulation, and with the power density close to the body.
	NerveStimulation []Sentence `json:"nerve_stimulation,omitempty"`
	LocalDensity     []Sentence `json:"local_density,omitempty"`
	// ChargerConditions are sentences claiming the conditions of KDB 680106. Inquiry are those that own to missing one, or to an inquiry.
	ChargerConditions []Sentence `json:"charger_conditions,omitempty"`
	Inquiry           []Sentence `json:"inquiry,omitempty"`
}

// Sentence is a passage of the filing.
type Sentence struct {
	Text string `json:"text"`
	At   Place  `json:"at"`
}

// Citation is a reference to a regulation.
type Citation struct {
	// Document is "KDB 447498", "KDB 447498 D01", "KDB 447498 D04", "KDB 680106", "RSS-102", "EN 62311", "EN 62479",
	// "EN 50663", "AS/NZS 2772.2", "RPS 3" or "RPS S-1".
	Document string `json:"document"`
	// Edition is the version, issue or year; 0 when none is given.
	Edition int    `json:"edition,omitempty"`
	Text    string `json:"text"`
	At      Place  `json:"at"`
}

// ClosingFigure is a number in a conclusion. Its unit tells a power from a density or an exclusion value.
type ClosingFigure struct {
	Value Value `json:"value"`
	// IsLimit tells a repeated limit from a result. IsHighest results are given as the maximum or worst case.
	IsLimit   bool `json:"is_limit,omitempty"`
	IsHighest bool `json:"is_highest,omitempty"`
	// Sentence is the passage around the figure, which may name the radio or regulator that it speaks of.
	Sentence string `json:"sentence"`
}
