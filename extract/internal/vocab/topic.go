package vocab

import (
	"slices"
	"strings"
)

var exposureWords = []string{"exposure", "447498", "rss-102", "rss 102", "rss102", "62479", "62311", "50663", "1.1310", "1.1307", "2.1091", "2.1093",
	"mw/cm", "uw/cm", "w/m^2", "w/m2", "exclusion", "exemption", "threshold erp", "safe distance", "safety distance", " sar ", " mpe ", "(mpe)", "exempt-", "ised-", "low-threshold", "low-power"}

// SpeaksOfExposure reports whether a text names RF exposure, or one of its rules or quantities.
func SpeaksOfExposure(text string) bool {
	lower := " " + strings.ToLower(text) + " "
	return slices.ContainsFunc(exposureWords, func(word string) bool { return strings.Contains(lower, word) })
}
