package statements

import "strings"

// describesImplant tells that this device is an implant from the rules' own sentences on implants,
// and from what only works with one.
func (w words) describesImplant() bool {
	at := w.find("implant", false)
	if at < 0 || w.isConditional() {
		return false
	}
	before, after := w[:at], w[at:]
	if before.isNegated() || before.has("with", "for", "to", "from", "near", "non", "external") ||
		after.says("may only", "can only", "are limited", "programmer", "charger", "is defined", "n/a", "not applicable") || after.has("no") {
		return false
	}
	names := before.has("this", "eut", "dut", "the device", "the product", "the equipment", "the transmitter", "the unit", "it is")
	labelled := strings.ContainsAny(string(before), ":|") || before.says("product", "description", "device type", "equipment type", "category", "eut type")
	return names || labelled && len(before) < 60 || after.has("yes")
}

func (w words) isLeftUndone() bool {
	return w.says("not evaluated", "not assessed", "not been", "not performed", "not measured", "not considered", "not covered", "not addressed")
}

func (w words) evaluatesNerveStimulation() bool {
	named := w.says("nerve stim", "nerve-stim", "neurostimulation exposure", "spr-002", "spr 002", "102.ns", "stimulation des nerfs") ||
		w.has("ns") && w.says("exempt", "evaluat", "assess", "limit")
	return named && !w.isLeftUndone()
}

// evaluatesLocalDensity reports whether the sentence points to an evaluation of the power density close to the body.
func (w words) evaluatesLocalDensity() bool {
	named := w.has("apd", "ipd", "pspd") ||
		w.says("absorbed power density", "incident power density", "local power density", "localized power density", "localised power density",
			"spr-003", "power density report", "power density test report", "pd report")
	return named && w.says("report", "measured", "simulat", "evaluated", "assessed", "tested") && !w.isLeftUndone() && !w.isConditional()
}

// chargerConditions tells whether a charger claims the conditions of KDB 680106, or owns to needing an inquiry.
func (w words) chargerConditions() (claimed, inquiry bool) {
	if w.says("inquiry", "enquiry") || w.has("pag", "ecr") {
		waived := w.isNegated() || w.says("excluded from", "exempt from", "excepted from")
		return waived, !waived && !w.isConditional() && w.says("submitted", "was ", "has been", "is required", "is needed", "number", "approved", "accepted")
	}
	half := w.says("50%", "50 %", "50 percent", "half of the", "half the") && w.says("limit", "mpe") && w.says("field", "a/m", "v/m")
	if !half {
		return w.says("conditions") && w.has("met", "meets", "satisfied", "satisfies") && w.says("all ", "680106") && !w.isNegated(), false
	}
	answer := words(" " + strings.TrimRight(string(w), " |.") + " ")
	refused := strings.HasSuffix(string(answer), " no ") || w.says("not met", "not meet", "no, ", "| no ")
	return !refused, refused
}
