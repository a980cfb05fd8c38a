// Package topic tells whether a text speaks of RF exposure.
package topic

// terms name RF exposure, or one of its rules or quantities. A space stands for any spaces and hyphens, or none.
// "Power density" is not among them: radio test reports say it for power spectral density.
var terms = []string{
	"exposure", "exposures", "sar", "mpe", "specific absorption", "radiation hazard",
	"exclusion", "exclusions", "exemption", "exemptions", "threshold erp", "erp threshold", "safe distance", "safety distance",
	"mw/cm", "uw/cm", "w/cm", "w/m2", "w/m^2", "mw/m2", "mw/m^2",
	"447498", "680106", "1.1307", "1.1310", "2.1091", "2.1093", "oet 65", "oet bulletin 65",
	"rss 102", "safety code 6",
	"62311", "62479", "50663", "50665", "50385", "1999/519", "icnirp", "2772.2", "arpansa",
	// The names of methods that hold none of the words above, as a table of inputs gives them.
	"exempt 1mw", "ised eirp", "low-threshold", "eu-low-power",
}

var termsByInitial = func() (index [256][]string) {
	for _, term := range terms {
		index[term[0]] = append(index[term[0]], term)
	}
	return index
}()

// Exposure reports whether a cleaned text holds a term of RF exposure as a whole word, in any case.
// Letters and digits part words, as in "KDB447498" and "1mW/cm2".
func Exposure(text string) bool {
	for i := range len(text) {
		if i > 0 && continues(text[i-1], text[i]) {
			continue
		}
		for _, term := range termsByInitial[lower(text[i])] {
			if startsWith(text[i:], term) && !isFraction(text, i) {
				return true
			}
		}
	}
	return false
}

// startsWith reports whether the first whole words of text are the term.
func startsWith(text, term string) bool {
	at := 0
	for i := range len(term) {
		switch {
		case term[i] == ' ':
			for at < len(text) && isGap(text[at]) {
				at++
			}
		case at < len(text) && lower(text[at]) == term[i]:
			at++
		default:
			return false
		}
	}
	return at == len(text) || !continues(text[at-1], text[at])
}

// isFraction reports whether the digits at i follow a decimal point, as in 0.62479.
func isFraction(text string, i int) bool {
	return i >= 2 && isDigit(text[i]) && text[i-1] == '.' && isDigit(text[i-2])
}

func continues(before, next byte) bool {
	return isLetter(before) && isLetter(next) || isDigit(before) && isDigit(next)
}

func isGap(c byte) bool    { return c == ' ' || c == '-' || c == '\n' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return lower(c) >= 'a' && lower(c) <= 'z' }

func lower(c byte) byte {
	if c >= 'A' && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}
