// Package rules holds the RF exposure regulations as pure functions.
// Frequencies are in MHz, powers in mW, distances in mm and power densities in mW/cm2.
package rules

import (
	"cmp"
	"strconv"
	"strings"
)

// Method names one way of showing compliance.
type Method string

// The methods, by the names that reports give them.
const (
	SARExclusion      Method = "sar-exclusion"
	SARExclusionPower Method = "sar-exclusion-power"
	LowThreshold      Method = "low-threshold"
	MPE               Method = "mpe"
	MPEDistance       Method = "mpe-distance"
	Exempt1mW         Method = "exempt-1mw"
	ExemptSAR         Method = "exempt-sar"
	ExemptMPE         Method = "exempt-mpe"
	ISEDSAR           Method = "ised-sar"
	ISEDEIRP          Method = "ised-eirp"
	ISEDMPE           Method = "ised-mpe"
	EULowPower        Method = "eu-low-power"
	EUMPE             Method = "eu-mpe"
	AUMPE             Method = "au-mpe"
	FieldStrength     Method = "field-strength"
)

// Exposure says who is exposed, and where. The zero value is the head and trunk of the general public.
type Exposure struct {
	// Extremity selects the 10-g limits for hands, wrists and limbs.
	Extremity bool `json:"extremity,omitempty"`
	// Occupational selects the limits for workers and controlled use.
	Occupational bool `json:"occupational,omitempty"`
	// ISEDIssue is the issue of RSS-102; 0 stands for the current one.
	ISEDIssue int `json:"ised_issue,omitempty"`
	// RPS3 selects the Australian levels of 2002 in place of those of RPS S-1.
	RPS3 bool `json:"rps3,omitempty"`
}

// String words the exposure: "general", or such as "occupational extremity issue 5".
func (e Exposure) String() string {
	var words []string
	if e.Occupational {
		words = append(words, "occupational")
	}
	if e.Extremity {
		words = append(words, "extremity")
	}
	if e.ISEDIssue > 0 {
		words = append(words, "issue "+strconv.Itoa(e.ISEDIssue))
	}
	if e.RPS3 {
		words = append(words, "RPS 3")
	}
	return cmp.Or(strings.Join(words, " "), "general")
}
