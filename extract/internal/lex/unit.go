package lex

import (
	"strings"

	"rfaudit/extract/filing"
)

// Units that the reader must tell apart, and that no Filing holds.
const (
	// Numeric marks a gain that is said to be a plain ratio.
	Numeric filing.Unit = "numeric"
	// Foreign is any unit that has no part in an exposure calculation.
	Foreign filing.Unit = "foreign"
)

// Dimension is what a unit measures.
type Dimension uint8

// The dimensions.
const (
	Plain Dimension = iota
	Frequency
	Power
	Gain
	Length
	Density
	Emission
	Other
)

// DimensionOf tells what a unit measures. Field strengths that are compared with a limit count as densities.
func DimensionOf(unit filing.Unit) Dimension {
	switch unit {
	case filing.NoUnit:
		return Plain
	case filing.Hz, filing.KHz, filing.MHz, filing.GHz:
		return Frequency
	case filing.DBm, filing.DBW, filing.MicroW, filing.MW, filing.W:
		return Power
	case filing.DBi, filing.DBd, Numeric:
		return Gain
	case filing.MM, filing.CM, filing.M, filing.Inch, filing.Foot:
		return Length
	case filing.MWPerCM2, filing.MicroWPerCM2, filing.WPerM2, filing.MWPerM2, filing.VPerM, filing.APerM, filing.MicroTesla:
		return Density
	case filing.DBuVPerM:
		return Emission
	default:
		return Other
	}
}

func unitNamed(name string) filing.Unit {
	if name == "M" {
		return filing.NoUnit // a data rate, as in "LE 1M"
	}
	var lower [14]byte
	if len(name) > len(lower) {
		return filing.NoUnit
	}
	// A name has only letters and a slash, which this leaves as it is.
	for i := range len(name) {
		lower[i] = name[i] | 0x20
	}
	switch string(lower[:len(name)]) {
	case "hz":
		return filing.Hz
	case "khz":
		return filing.KHz
	case "mhz", "megahertz":
		return filing.MHz
	case "ghz", "gigahertz":
		return filing.GHz
	case "dbm", "dbmw":
		return filing.DBm
	case "dbw":
		return filing.DBW
	case "uw", "microwatt", "microwatts":
		return filing.MicroW
	case "mw", "milliwatt", "milliwatts", "mwatt", "mwatts":
		return filing.MW
	case "w", "watt", "watts":
		return filing.W
	case "db":
		return filing.DB
	case "dbi", "dbic":
		return filing.DBi
	case "dbd":
		return filing.DBd
	case "mm", "millimeter", "millimeters", "millimetre", "millimetres":
		return filing.MM
	case "cm", "centimeter", "centimeters", "centimetre", "centimetres":
		return filing.CM
	case "m", "meter", "meters", "metre", "metres":
		return filing.M
	case "inch", "inches":
		return filing.Inch
	case "ft", "feet", "foot":
		return filing.Foot
	case "mw/cm", "milliwatts/cm":
		return filing.MWPerCM2
	case "uw/cm", "microwatts/cm":
		return filing.MicroWPerCM2
	case "mw/m":
		return filing.MWPerM2
	case "w/m", "watts/m":
		return filing.WPerM2
	case "v/m":
		return filing.VPerM
	case "ut":
		return filing.MicroTesla
	case "a/m":
		return filing.APerM
	case "dbuv/m", "dbuv", "dbv/m":
		return filing.DBuVPerM
	case "w/kg", "mw/g":
		return filing.WPerKg
	case "numeric", "numerical", "linear", "num", "lin", "unitless":
		return Numeric
	case "ms", "us", "ns", "sec", "minutes", "mah", "ma", "vdc", "vac", "ohm", "ppm", "kpa", "dbc", "dbua/m", "dbua",
		"dbm/mhz", "dbm/khz", "dbm/hz", "mw/mhz", "uv/m", "mv/m":
		return Foreign
	}
	return filing.NoUnit
}

// unit reads the unit after a number: glued, after spaces, on the next line, or in brackets.
func (s scanner) unit(end int) (filing.Unit, int) {
	at := s.skipSpaces(end)
	if at == end {
		at += s.prefix(at, "⋅", "·") // as mathematics programs join a number to its unit
	}
	wrapped := s.byteAt(at) == '\n'
	if wrapped {
		at++
	}
	open := s.prefix(at, "(", "[")
	unit, after := UnitAt(s.text, s.skipSpaces(at+open))
	if open > 0 {
		after = s.skipSpaces(after)
		if s.prefix(after, ")", "]") == 0 {
			return filing.NoUnit, end
		}
		after++
	}
	if unit == filing.NoUnit || wrapped && (open > 0 || after-at == 1 && !strings.ContainsRune(".,\n\x00", rune(s.byteAt(after))) || unit == Numeric) {
		return filing.NoUnit, end
	}
	return unit, after
}

// UnitAt reads the unit that starts at a place in text, and gives its end.
func UnitAt(text string, at int) (filing.Unit, int) {
	s := scanner{text: text}
	if s.byteAt(at) == '%' {
		return filing.Percent, at + 1
	}
	end := s.lettersEnd(at)
	if end == at {
		return filing.NoUnit, at
	}
	name := text[at:end]
	if inner := s.prefix(end, "(uV/m)", " (uV/m)", " uV/m"); inner > 0 && strings.EqualFold(name, "db") {
		return filing.DBuVPerM, end + inner
	}
	slash := s.skipSpaces(end)
	for s.byteAt(slash) == '\n' {
		slash++
	}
	if s.byteAt(slash) == '/' {
		under := slash + 1
		for b := s.byteAt(under); b == ' ' || b == '\n'; b = s.byteAt(under) {
			under++
		}
		if under < len(text) {
			underEnd := s.lettersEnd(under)
			if unit := unitNamed(name + "/" + text[under:underEnd]); unit != filing.NoUnit {
				return unit, s.squareEnd(unit, underEnd)
			}
			if per, _ := UnitAt(text, s.skipSpaces(s.digitsEnd(under))); slash == end && DimensionOf(per) == Frequency && strings.EqualFold(name, "dbm") {
				return Foreign, s.lettersEnd(s.skipSpaces(s.digitsEnd(under)))
			}
		}
	}
	if name == "in" && s.byteAt(at-1) == '(' && (end == len(text) || s.prefix(end, ")", ".)") > 0) {
		return filing.Inch, end
	}
	if b := s.byteAt(end); len(name) == 1 && (isDigit(b) || s.prefix(end, "/tol", "/ tol", "/Tol", "/ Tol", "/o ") > 0 || b == '-' && isLetter(s.byteAt(end+1))) {
		return filing.NoUnit, at
	}
	return unitNamed(name), end
}

func (s scanner) lettersEnd(at int) int {
	for isLetter(s.byteAt(at)) {
		at++
	}
	return at
}

// IsPerArea tells the units of power density from those of field strength, which share their dimension.
func IsPerArea(unit filing.Unit) bool { return strings.HasSuffix(string(unit), "m2") }

// squareEnd passes the 2 of cm2, wherever an extractor has put it.
func (s scanner) squareEnd(unit filing.Unit, end int) int {
	if !IsPerArea(unit) {
		return end
	}
	if size := s.prefix(end, "^2", "2", " ^2", "**2"); size > 0 {
		return end + size
	}
	if next := s.byteAt(end + 2); s.prefix(end, " 2", "\n2") > 0 && !isDigit(next) && !isDigit(s.byteAt(end+3)) && !isLetter(next) {
		return end + 2
	}
	return end
}
