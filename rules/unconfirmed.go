package rules

func unconfirmedFactor(_ float64, e Exposure) string {
	if e.Extremity || e.Occupational {
		return "the limit for this kind of exposure"
	}
	return ""
}

func unconfirmedForLimbs(f float64, e Exposure) string {
	return unconfirmedFactor(f, Exposure{Extremity: e.Extremity})
}

func unconfirmedIssue4(_ float64, e Exposure) string {
	if e.beforeIssue(5) {
		return "the limit of RSS-102 Issue 4"
	}
	return ""
}

func unconfirmedISEDTable(f float64, e Exposure) string {
	switch {
	case e.beforeIssue(5):
		return unconfirmedIssue4(f, e)
	case e.beforeIssue(CurrentISEDIssue):
		return unconfirmedFactor(f, e)
	}
	return "the table of RSS-102 Issue 6"
}

func unconfirmedARPANSA(f float64, e Exposure) string {
	if f < 30 || e.RPS3 {
		return "the field level of ARPANSA"
	}
	return ""
}

func unconfirmedLowField(f float64, _ Exposure) string {
	if f < 0.3 {
		return "the limit under 300 kHz"
	}
	return ""
}

func unconfirmedStepC(f float64, _ Exposure) string {
	if f < 100 {
		return "the formula of step c)"
	}
	return ""
}
