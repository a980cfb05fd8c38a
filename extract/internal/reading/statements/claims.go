package statements

import "strings"

func (w words) speaksOfTogether() bool {
	return w.says("simultan", "non-simul", "co-locat", "colocat", "collocat", "co locat", "concurrent", "same time", "together")
}

// simultaneity tells whether radios are said to transmit at the same time, or never to.
func (w words) simultaneity() (together, never bool) {
	inTurn := w.says("at a time", "time-shar", "time shar", "time-division", "time division", "time-multiplex", "time multiplex", "mutually exclusive",
		"only one transmitter", "only one radio", "single transmitter", "one transmitter only", "alternately") ||
		w.has("either") && w.says("never both", "not both")
	if !w.speaksOfTogether() && !inTurn {
		return false, false
	}
	// The warning in a manual against other transmitters says nothing of the device's own.
	if w.says("any other", "no other", "other antenna or", "other transmitter") && !w.says("simultan") {
		return false, false
	}
	clause := w.clauseWith(words.speaksOfTogether)
	denied := clause.isNegated() && !clause.has("without") || clause.says("unable", "n/a", "none", "unsupported", "impossible", "non-simul", "prevent", "disabled")
	if denied && !w.says("not exceed", "not required", "not more than", "no more than", "not be greater", "not greater") {
		return false, true
	}
	if clause.speaksOfTogether() && !w.isConditional() && clause.has("can", "may", "are", "will", "able", "support", "supports", "supported",
		"operate", "operates", "transmit", "transmits", "work", "works", "yes") {
		return true, false
	}
	return false, inTurn
}

// clauseWith narrows a sentence to its first clause that is wanted.
func (w words) clauseWith(wanted func(words) bool) words {
	for _, joint := range []string{", and ", ", so ", ", but ", "; ", " therefore", ", thus", ", hence"} {
		for part := range strings.SplitSeq(string(w), joint) {
			if clause := words(" " + part + " "); wanted(clause) {
				w = clause
				break
			}
		}
	}
	return w
}

// includesTuneUp tells a statement about this device's power from the words of the formula.
func (w words) includesTuneUp() bool {
	if !w.says("tune", "tuning", "turn-up", "turn up", "turnup", "toleran") {
		return false
	}
	including := w.says("includ", "inclusive", "contain") || w.has("incl", "inc", "with", "plus", "adjusted")
	highest := w.has("max", "maximum", "maximal", "highest", "worst", "upper")
	ofPower := w.has("power", "powers", "output", "conducted", "eirp", "erp", "e.i.r.p") || including && w.says("figures", "values", "levels")
	quoted := w.says("power of channel", "power of the channel", "adjusted for", "/(min", "/ (min", "√", "sqrt") || w.isConditional()
	return (including || highest) && ofPower && !quoted && !w.has("without", "excluding", "excl", "before", "not include", "not included")
}

// verdict tells whether the device is said to need a test, or to comply.
func (w words) verdict() (testingRequired, complies bool) {
	needsTest := w.has("sar") && w.has("required", "require", "requires", "needed", "necessary", "needs") ||
		w.says("evaluation is required", "testing is required", "test is required", "sar report", "sar tested")
	fails := w.says("does not comply", "not compliant", "not exempt", "not excluded", "does not meet", "not qualify")
	meets := w.says("compl", "meet", "exempt", "excluded", "pass", "satisf", "below the", "less than", "within the")
	if !needsTest && !fails && !meets || w.isConditional() {
		return false, false
	}
	negated := w.isNegated() || w.has("n/a")
	testingRequired = fails || needsTest && !negated && !w.says("exempt from", "excluded from")
	return testingRequired, !fails && (needsTest && negated || meets && !needsTest)
}
