package facts

import (
	"strings"
)

// subject is what a section of a report is about.
type subject uint8

const (
	unknown subject = iota
	description
	outputPower
	fundamental
	// emissions are the radiated ones, among which a report may list the fundamental.
	emissions
	// otherTest covers every test whose figures in dBm are no output power.
	otherTest
	// apparatus is the lab's equipment and uncertainty.
	apparatus
	exposure
)

// subjects are tried in order, so that "power spectral density" is no power.
var subjects = []struct {
	subject subject
	names   phrases
}{
	{exposure, list(`exposure, mpe, sar`)},
	{apparatus, list(`uncertaint*, equipment list, test equipment*, instrument*, equipment used, measuring equipment, measurement equipment,
		support equipment, support unit*, test facilit*, calibration`)},
	{fundamental, list(`fundamental, in band emission*, carrier field, h field`)},
	{otherTest, list(`density, psd, ppsd, bandwidth*, obw, ebw, dwell, occupancy, separation, hopping channel*, hopping frequenc*, number of hopping,
		stability, frequency error, frequency tolerance, blocking, adaptiv*, dfs, radar, peak to average, peak to avg, papr, ccdf, mask,
		adjacent channel, aclr, sensitivity, power line, powerline, ac power, mains, conducted emission*, conducted spurious, transient,
		intermodulation, receiver, contention, power control, minimum output, off power, modulation characteristic*, out of band, oob, medium utili*`)},
	{emissions, list(`spurious, radiated emission*, unwanted, band edge*, bandedge, restricted, harmonic*, field strength, radiated measurement*`)},
	{outputPower, list(`output power, conducted power, peak power, average power, transmit power, transmitter power, transmitting power, rf power,
		radiated power, eirp, erp, carrier power, power output, maximum power, power measurement*, power test, power result*, power table, tx power`)},
	{otherTest, list(`duty cycle`)},
	{description, list(`general information, general description, product information, description of, eut description, product description,
		technical data, product specification*, technical specification*, eut information, eut specification*, equipment under test, product feature*,
		device information, test item description, antenna requirement*, antenna information, antenna description, available antennas,
		technical characteristics, eut details, summary, product details`)},
}

var (
	ruleParts   = list(`limit, limits, requirement*, procedure*, method, standard applicable, applicable standard*, setup, set up, definition`)
	resultParts = list(`result*, data, record*, measurements, plot*, verdict`)
	otherParts  = list(`test, eut, deviation*, condition*, environment*, configuration, operation, operating, mode*, band, diagram, note*, measur*, general`)
	// modal words make a line a sentence of a rule or a procedure.
	modal = list(`shall, must, should, may, not exceed, exceed*, less than, greater than, more than, below, above, at least, if, when, permitted,
		allowed, reduced, limited, required, provided, will, can, within, unless`)
	verbs = list(`is, are, was, were, be, been, has, have, set, use, using, used, connect*, refer, see, record, measure`)
)

// section is the part of a document that a line stands in.
type section struct {
	subject subject
	heading words
	// quoting is set under a subheading for limits or procedure, whose round figures are the rule's.
	quoting bool
	// depth counts the parts of the heading's number: 2 for "7.3".
	depth int
}

// enter takes a short line as a heading if it reads like one, and reports whether a new subject began.
func (s *section) enter(text string, w words) bool {
	const longest = 14
	numbered := isNumbered(text)
	if w.length() > longest || w.has(modal) || w.has(verbs) || !numbered && (text[0] >= 'a' && text[0] <= 'z' && !w.has(radiatedWords) || strings.ContainsAny(text, "=")) {
		return false
	}
	if key, value, isField := strings.Cut(text, ":"); isField && strings.TrimSpace(value) != "" && !wordsOf(key).has(headingKeys) {
		return false
	}
	if !numbered && w.has(settingWords) {
		return false
	}
	depth := depthOf(text)
	// The steps of a procedure name other tests in passing.
	isStep := s.quoting && s.depth > 1 && depth < 2 && !w.has(headingKeys) && strings.ToUpper(text) != text && w.length() > 5+depth
	for _, candidate := range subjects {
		if isStep || !w.has(candidate.names) || candidate.subject == apparatus && !numbered && s.subject > description {
			continue
		}
		found := candidate.subject
		// A heading of two tests, or a caption that gives a channel's width, still leads to the power.
		if found == otherTest && w.has(namesPower) && !w.has(lessThanFull) && (w.has(conjunctions) || strings.ContainsAny(text, "&/,") || !w.has(densityWords)) ||
			found == fundamental && w.has(namesPower) {
			found = outputPower
		}
		if found == otherTest && !numbered && s.subject == outputPower && (w.has(channelWidth) || w == " bandwidth ") {
			return false
		}
		if found == description && !numbered && s.subject == outputPower {
			break
		}
		changed := found != s.subject
		*s = section{subject: found, heading: w, depth: max(depth, min(s.depth, 2)), quoting: w.has(ruleParts) && !w.has(resultParts) && found != description}
		return changed
	}
	switch {
	case w.has(resultParts):
		s.quoting = false
	case w.has(ruleParts):
		s.quoting = true
	case numbered && !isStep && !w.has(otherParts) && !strings.ContainsAny(strings.TrimLeft(text, "0123456789. "), "0123456789") && s.subject != outputPower && s.subject != description:
		*s = section{heading: w}
	}
	return false
}

var (
	headingKeys  = list(`appendix, annex, test item, test case, table, section, test name, attachment, test`)
	settingWords = list(`rbw, vbw, resolution, video, sweep, span, spectrum analy*, power meter, power sensor, attenuator, test receiver, emi receiver`)
	namesPower   = list(`output power, conducted power, eirp, erp, transmit power, radiated power`)
	lessThanFull = list(`minimum, lowest, off power`)
	densityWords = list(`density, psd, ppsd`)
	conjunctions = list(`and`)
	channelWidth = list(`mhz, channel bandwidth`)
)

// enterField follows a form whose keys are the subheadings: "Limit:", "Test procedure:", "Test result:".
func (s *section) enterField(key words) {
	switch {
	case key.length() > 3:
	case key.has(resultParts):
		s.quoting = false
	case key.has(list("procedure*")):
		s.quoting = true
	}
}

func depthOf(heading string) int {
	if !isNumbered(heading) {
		return 0
	}
	return len(strings.FieldsFunc(strings.Fields(heading)[0], func(r rune) bool { return r == '.' }))
}

// isNumbered spots "7.3 Output power" and "3. Results", but not a step such as "1) Connect" or a mode such as "802.11b".
func isNumbered(text string) bool {
	number, rest, _ := strings.Cut(text, " ")
	first, _, _ := strings.Cut(number, ".")
	rest = strings.TrimSpace(rest)
	return len(first) <= 2 && first != "" && strings.Trim(number, "0123456789.") == "" && len(rest) > 3 && rest[0] >= 'A' && rest[0] <= 'Z' &&
		!strings.HasPrefix(rest, "GHz") && !strings.HasPrefix(rest, "MHz")
}
