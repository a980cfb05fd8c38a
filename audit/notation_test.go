package audit

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// The tests write filings in a short notation, a line for each thing printed:
//
//	METHOD | LABEL | FIELD=VALUE ...   a row; its last power is the one used, unless another has a *
//	declared | LABEL | FIELD=VALUE ... a declaration
//	sum | LABEL | TERM TERM÷OVER LABEL:TERM ... total=VALUE limit=VALUE
//	cites | DOCUMENT | EDITION
//	says | KIND | TEXT                 never, together, included, required, complies, implant, nerve, local, conditions,
//	                                   inquiry, dated, apart, keep, closing, highest or limit
//
// A power's field is its labels, joined by dots: "max.eirp", "measured.1" (port 1), or "p" for none.
// A value ends in ^ if inherited, and in !UNIT if that unit is misprinted with it.

var valuePattern = regexp.MustCompile(`^(<?)(-?[\d.]+)(e-\d+)?([^!^*]*)(?:!([^^*]*))?(\^?)\*?$`)

type notation struct {
	t      testing.TB
	filing filing.Filing
	source string
	line   int
	from   int
}

func parseFiling(t testing.TB, text string) *filing.Filing {
	n := notation{t: t}
	for i, source := range strings.Split(text, "\n") {
		parts := strings.SplitN(source, "|", 3)
		if len(parts) < 3 {
			continue
		}
		n.source, n.line, n.from = source, i+1, len(parts[0])+len(parts[1])
		kind, label, rest := strings.TrimSpace(parts[0]), strings.TrimSpace(parts[1]), strings.TrimSpace(parts[2])
		switch kind {
		case "declared":
			n.filing.Declarations = append(n.filing.Declarations, n.row(label, rest).Transmitter)
		case "sum":
			n.sum(label, rest)
		case "cites":
			n.filing.Statements.Citations = append(n.filing.Statements.Citations, filing.Citation{Document: label, Edition: int(n.value(rest).Number), At: n.place()})
		case "says":
			n.statement(label, rest)
		default:
			row := n.row(label, rest)
			row.Method = rules.Method(kind)
			n.filing.Rows = append(n.filing.Rows, row)
		}
	}
	return &n.filing
}

func (n *notation) place() filing.Place { return filing.Place{Line: n.line, Source: n.source} }

func (n *notation) value(text string) *filing.Value {
	m := valuePattern.FindStringSubmatch(text)
	if m == nil {
		n.t.Fatalf("line %d: %q is no value", n.line, text)
	}
	v := &filing.Value{Text: m[2] + m[3], Bound: m[1], Unit: filing.Unit(m[4]), Misprint: filing.Unit(m[5]), At: n.place()}
	v.Number, _ = strconv.ParseFloat(v.Text, 64)
	scale, _ := strconv.ParseFloat("1"+m[3], 64)
	_, decimals, _ := strings.Cut(m[2], ".")
	v.Step = math.Pow10(-len(decimals)) * scale
	if m[6] != "" {
		v.Origin = filing.Inherited
	}
	v.At.Offset = n.from + strings.Index(n.source[n.from:], text) + len(m[1])
	n.from = v.At.Offset
	return v
}

func (n *notation) row(label, fields string) filing.Row {
	r := filing.Row{Transmitter: filing.Transmitter{Label: label, At: n.place()}}
	single := map[string]**filing.Value{
		"f": &r.Frequency, "ch": &r.Channel, "tol": &r.Tolerance, "d": &r.Distance, "loss": &r.Loss, "duty": &r.Duty,
		"antennas": &r.Antennas, "field": &r.Field, "at": &r.FieldDistance, "result": &r.Result, "limit": &r.Limit,
		"ratio": &r.Ratio, "sar": &r.EstimatedSAR, "root": &r.RootOfFrequency,
	}
	flags := map[string]*bool{"extremity": &r.Exposure.Extremity, "occupational": &r.Exposure.Occupational, "admitted": &r.AdmitsExcess}
	starred := false
	for field := range strings.FieldsSeq(fields) {
		name, text, _ := strings.Cut(field, "=")
		switch {
		case flags[name] != nil:
			*flags[name] = true
		case name == "table":
			n.filing.Tables = []filing.Table{{}}
		case single[name] != nil:
			*single[name] = n.value(text)
		case name == "band":
			low, high, _ := strings.Cut(text, "~")
			r.Band = &filing.Band{Low: *n.value(low), High: *n.value(high)}
		case strings.HasPrefix(name, "gain"):
			port, _ := strconv.Atoi(strings.TrimPrefix(name, "gain."))
			r.Gains = append(r.Gains, filing.Gain{Value: *n.value(text), Port: port, Directional: name == "gain.directional"})
		default:
			power := n.power(name, text)
			r.Powers = append(r.Powers, power)
			if !starred {
				r.Used, starred = &power, strings.HasSuffix(text, "*")
			}
		}
	}
	return r
}

func (n *notation) power(labels, text string) filing.Power {
	p := filing.Power{Value: *n.value(text), Kind: filing.Conducted}
	for label := range strings.SplitSeq(labels, ".") {
		switch label {
		case "p":
		case "max":
			p.Stage = filing.Maximum
		case "measured", "nominal", "minimum":
			p.Stage = filing.PowerStage(label)
		case "eirp", "erp", "higher":
			p.Kind = filing.PowerKind(label)
		case "average":
			p.Averaged = true
		case "total":
			p.Total = true
		case "1", "2":
			p.Port = int(label[0] - '0')
		default:
			n.t.Fatalf("line %d: unknown field %q", n.line, labels)
		}
	}
	return p
}

func (n *notation) sum(label, fields string) {
	s := filing.Sum{Label: label, At: n.place()}
	for field := range strings.FieldsSeq(fields) {
		if text, found := strings.CutPrefix(field, "total="); found {
			s.Total = *n.value(text)
		} else if text, found := strings.CutPrefix(field, "limit="); found {
			s.Limit = n.value(text)
		} else if label, value, found := strings.Cut(field, ":"); found {
			s.Terms = append(s.Terms, filing.Term{Label: label, Value: *n.value(value)})
		} else if value, over, found := strings.Cut(field, "÷"); found {
			s.Terms = append(s.Terms, filing.Term{Value: *n.value(value), Over: n.value(over)})
		} else {
			s.Terms = append(s.Terms, filing.Term{Value: *n.value(field)})
		}
	}
	n.filing.Sums = append(n.filing.Sums, s)
}

func (n *notation) statement(kind, text string) {
	s := &n.filing.Statements
	sentences := map[string]*[]filing.Sentence{
		"never": &s.NeverTogether, "together": &s.Together, "included": &s.TuneUpIncluded, "required": &s.TestingRequired, "complies": &s.Complies,
		"implant": &s.Implant, "nerve": &s.NerveStimulation, "local": &s.LocalDensity, "conditions": &s.ChargerConditions, "inquiry": &s.Inquiry,
	}
	switch {
	case sentences[kind] != nil:
		*sentences[kind] = append(*sentences[kind], filing.Sentence{Text: text, At: n.place()})
	case kind == "dated":
		n.filing.Identity.Date = text
	case kind == "apart":
		s.AntennaSeparation = n.value(text)
	case kind == "keep":
		s.UserDistance = n.value(text)
	default:
		s.Closing = append(s.Closing, filing.ClosingFigure{Value: *n.value(text), IsLimit: kind == "limit", IsHighest: kind == "highest"})
	}
}
