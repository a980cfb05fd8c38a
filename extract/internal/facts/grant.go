package facts

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"rfaudit/extract/application"
	"rfaudit/extract/filing"
	"rfaudit/extract/internal/reading/ledger"
	"rfaudit/rules"
)

var (
	// grantLine matches a range in MHz and what follows it. OCR may lose the dash.
	grantLine = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`(?:^|\s)(\d+\.\d+)\s*(?:[-~–—]+\s*|\s)(\d+\.\d+)(?:\s+(\d*\.\d+|\d+)(\s*(?:PM|ppm|%|Hz|HZ)|[\dA-Z]+)?)?`)
	})
	// designator is the necessary bandwidth and class of an emission, 47 CFR 2.201.
	designator = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b\d{1,3}[KM]\d{0,2}([A-Z][\dX][A-Z])\b`) })
	// licensedPart is a rule part for mobile networks.
	licensedPart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\b(?:22H?|24E|27[A-Z]?|90[SR]|96)\s`) })
)

// grantLines reads the table of an FCC grant: a range, and where the rule limits power and not field strength, watts.
func (r *reader) grantLines() (radios []application.Mention, powers []application.Power) {
	for n := range r.Lines {
		line := &r.Lines[n]
		text := line.At.Source
		match := grantLine().FindStringSubmatchIndex(text)
		if match == nil || line.Empty() {
			continue
		}
		low, _ := strconv.ParseFloat(text[match[2]:match[3]], 64)
		high, _ := strconv.ParseFloat(text[match[4]:match[5]], 64)
		if high < low || high > 3*low {
			continue
		}
		radio, known := application.Radio{Technology: generationOf(text, text[:match[2]])}.At(low, high)
		if !known {
			if radio, known = (application.Radio{}).At(low, high); !known || radio.IsCellular() {
				radio = application.Radio{Band: strconv.FormatFloat(low, 'f', -1, 64) + " MHz", LowMHz: low, HighMHz: high}
			}
		}
		at := r.PlaceOf(line.Span)
		radios = withMention(radios, application.Mention{Radio: radio, Tested: true, At: at, Line: shortLine(text)})
		if match[6] < 0 || match[8] >= 0 {
			continue
		}
		if token, found := r.figureAt(line, match[6]); found && r.Tokens[token].Figure.Value > 0 {
			powers = append(powers, application.Power{Figure: printed(r.Ledger, token, filing.W), Radio: radio, Kind: r.grantedKind(radio)})
		}
	}
	return radios, powers
}

func (r *reader) figureAt(line *ledger.Line, offset int) (int, bool) {
	for _, i := range r.Figures(line.Span) {
		if r.Value(i).At.Offset == offset {
			return i, true
		}
	}
	return 0, false
}

// generationOf tells a cellular radio by its rule part, and its generation by its emission.
func generationOf(line, parts string) string {
	if !licensedPart().MatchString(parts + " ") {
		return ""
	}
	switch match := designator().FindStringSubmatch(line); {
	case match == nil:
	case match[1] == "GXW", match[1] == "G7W" && strings.Contains(match[0], "K"):
		return "GSM"
	case match[1] == "F9W" && strings.HasPrefix(match[0], "4M"):
		return "WCDMA"
	case match[1] == "F9W":
		return "CDMA"
	}
	return string(rules.Cellular)
}

// grantedKind follows the grant's notes. Where they name both kinds, or for a licensed radio neither, the radiated
// one is taken: it is the higher, and so raises no false alarm.
func (r *reader) grantedKind(radio application.Radio) filing.PowerKind {
	radiated, conducted := r.outline.body.has(list("eirp, erp")), r.outline.body.has(list("conducted"))
	switch {
	case conducted && (!radiated || !radio.IsCellular()), !radiated && !radio.IsCellular():
		return filing.Conducted
	case radio.LowMHz < 1000 && (radio.IsCellular() || r.outline.body.has(list("erp"))):
		return filing.ERP
	}
	return filing.EIRP
}
