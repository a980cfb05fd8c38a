package generate

import (
	"fmt"

	"rfaudit/rules"
)

// headings gives the names that labs have for a quantity.
func (c *Content) headings(q quantity) []string {
	how := kindOf(c.Method)
	switch q {
	case frequency:
		return []string{"Frequency", "Freq.", "Channel Frequency", "Test Frequency", "Operating frequency"}
	case measured:
		return []string{"Measured Power", "Measured conducted power", "Measured output power"}
	case nominal:
		return []string{"Target Power", "Nominal power", "Rated Power"}
	case tolerance:
		return []string{"Tolerance", "Tune-up tolerance"}
	case maximumDBm, maximumMW:
		if c.Fault == MissingTolerance {
			return []string{"Output Power", "Power", "Power to antenna"}
		}
		return []string{"Max. Tune-up Power", "Maximum tune up power", "Max power including tune-up tolerance", "Tune-up limit", "Max. Turn-up Power"}
	case gainDBi, gainNumeric:
		return []string{"Antenna Gain", "Ant. Gain", "Gain", "Max antenna gain"}
	case radiatedDBm, radiatedMW:
		return []string{how.radiated, "Max. " + how.radiated, map[string]string{"EIRP": "E.I.R.P.", "ERP": "E.R.P."}[how.radiated]}
	case distance:
		return []string{"Distance", "Separation distance", "Test Distance", "Min. separation", "Evaluation distance"}
	case result:
		return c.resultHeadings()
	default:
		return c.limitHeadings()
	}
}

func (c *Content) resultHeadings() []string {
	switch c.Method {
	case rules.SARExclusion:
		return []string{"Result", "Calculated Value", "Calculation result", "Exclusion value"}
	case rules.MPEDistance:
		return []string{"Safe distance", "Minimum safe distance", "Compliance distance", "MPE distance"}
	default:
		return []string{"Power Density", "Calculated power density", "S", "Result"}
	}
}

func (c *Content) limitHeadings() []string {
	switch {
	case c.Method == rules.SARExclusion:
		return []string{"Limit", "Threshold", "Exclusion threshold"}
	case kindOf(c.Method).density:
		return []string{"Limit", "Power density limit", "MPE Limit"}
	case c.Method == rules.ExemptSAR:
		return []string{"Pth", "Threshold", "Exemption limit", "Limit"}
	default:
		return []string{"Limit", "Threshold", "Power threshold", "Exemption limit"}
	}
}

// regulation is the passage that names the rule; its wording varies with the number.
func (c *Content) regulation(variant int) string {
	lead := []string{"This evaluation follows %s.", "According to %s, the following applies.", "Applicable standard: %s."}[variant%3]
	source, rule := c.rule()
	text := fmt.Sprintf(lead, source) + " " + rule
	switch {
	case c.Exposure.Extremity:
		text += " The device is worn on the wrist, so the 10-g extremity threshold applies."
	case c.Exposure.Occupational:
		text += " The equipment is for trained staff only, so the limits for occupational/controlled exposure apply."
	}
	return text
}

func (c *Content) rule() (source, rule string) {
	const d01, d04 = "KDB 447498 D01 General RF Exposure Guidance v06", " and KDB 447498 D04 v01"
	const density = "The power density is S = P × G / (4πR²), for a power P into an antenna of numeric gain G at a distance R."
	rss := fmt.Sprintf("RSS-102 Issue %d", c.Exposure.ISEDIssue)
	switch c.Method {
	case rules.SARExclusion:
		return d01, "SAR testing is excluded when [(power in mW) / (separation in mm)] × √f(GHz) ≤ 3.0 for 1-g SAR, or ≤ 7.5 for 10-g SAR."
	case rules.SARExclusionPower:
		return d01, "SAR testing is excluded when the power is below the SAR test exclusion power threshold of clause 4.3.1."
	case rules.LowThreshold:
		return "KDB 447498 D01 v04", "SAR evaluation is not required when the output power is below the low threshold of 60/f(GHz) mW."
	case rules.MPE:
		return "47 CFR 1.1310 and 2.1091", density
	case rules.MPEDistance:
		return "47 CFR 1.1310 and 2.1091", "The MPE limit S is met at the distance R = √(P × G / (4πS))."
	case rules.Exempt1mW:
		return "47 CFR 1.1307(b)(3)(i)(A)" + d04, "A source whose available maximum time-averaged power is no more than 1 mW is exempt at any distance."
	case rules.ExemptSAR:
		return "47 CFR 1.1307(b)(3)(i)(B)" + d04, "The SAR-based exemption holds when the greater of the power and the ERP is no more than Pth."
	case rules.ExemptMPE:
		return "47 CFR 1.1307(b)(3)(i)(C)" + d04, "The MPE-based exemption holds when the ERP is no more than the threshold ERP."
	case rules.ISEDSAR:
		return rss, "A device is exempt from SAR evaluation when the higher of its conducted power and e.i.r.p. is within the exemption limit."
	case rules.ISEDEIRP:
		return rss, "Beyond 20 cm, a device is exempt from RF exposure evaluation when its e.i.r.p. is within the exemption limit."
	case rules.ISEDMPE:
		return rss, density
	case rules.AUMPE:
		return "AS/NZS 2772.2:2016 and ARPANSA RPS S-1", density
	case rules.EULowPower:
		return "EN 62479:2010 and EN 50663:2017", "Equipment whose average power is within the low-power exclusion level complies without further assessment."
	default:
		return "EN IEC 62311:2020 and Council Recommendation 1999/519/EC", density
	}
}

func (c *Content) conclusion() string {
	text := "The device complies with the RF exposure requirements."
	if c.Method == rules.MPEDistance {
		text = fmt.Sprintf("The user manual prescribes a separation of at least %d cm. ", manualCM) + text
	}
	if c.lines[0].mode != c.lines[len(c.lines)-1].mode {
		text = "The radios cannot transmit simultaneously. " + text
	}
	return text
}
