package layout

import (
	"math"
	"slices"
	"strings"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/vocab"
	"rfaudit/rules"
)

// field is a stretch of a line that may be a cell: one quantity, a placeholder or a run of words.
type field struct {
	line        *Line
	start, end  int
	left, right float64
	numeric     bool
	placeholder bool
	token       lex.Token
}

func (f *field) text() string    { return f.line.Text[f.start:f.end] }
func (f *field) centre() float64 { return (f.left + f.right) / 2 }
func (f *field) isValue() bool   { return f.numeric || f.placeholder }

func (f *field) cell() Cell {
	cell := Cell{Text: f.text(), At: f.line.PlaceOf(f.start, f.end)}
	if f.numeric {
		cell.Figures = figures(cell.Text, f.line.style)
	}
	return cell
}

func (l *Line) newField(start, end int) field {
	left, right := l.extent(start, end)
	return field{line: l, start: start, end: end, left: left, right: right}
}

// cutFields parts the line into fields, once.
func (l *Line) cutFields() []field {
	if l.cut {
		return l.fields
	}
	l.cut, l.cues = true, vocab.CuesOf(l.Text)
	chunks := l.chunks()
	for _, chunk := range chunks {
		text := chunk.text()
		parts := l.splitChunk(chunk)
		values := 0
		for _, part := range parts {
			if part.numeric {
				values++
			}
		}
		// Between wide gaps, words with one number are a name, and a number with a remark is one cell.
		if len(chunks) > 2 && len(parts) > 1 && (values == 1 && !endsInMeasure(parts) || !strings.Contains(text, " ") || strings.ContainsAny(text, "/(=<≤") && values > 0) {
			if found := figures(text, l.style); len(found) > 0 {
				chunk.numeric, chunk.token = true, found[0]
			}
			parts = []field{chunk}
		}
		l.fields = append(l.fields, parts...)
	}
	return l.fields
}

// endsInMeasure spots a label that runs into the next column, as in "802.11n HT20 2412".
func endsInMeasure(parts []field) bool {
	last := parts[len(parts)-1]
	return last.numeric && last.token.Unit == filing.NoUnit && last.token.Figure.Value > 2000 && !strings.ContainsAny(parts[0].text(), "(/")
}

func (l *Line) splitChunk(chunk field) []field {
	tokens := lex.Tokens(chunk.text(), l.style)
	var parts []field
	depth := 0
	for i, token := range tokens {
		part := l.newField(chunk.start+token.Start, chunk.start+token.End)
		afterWords := len(parts) > 0 && !parts[len(parts)-1].isValue()
		alone := (i == 0 || tokens[i-1].End < token.Start) && (i+1 == len(tokens) || tokens[i+1].Start > token.End)
		switch {
		case token.Is("(", "["):
			depth++
		case token.Is(")", "]"):
			depth = max(depth-1, 0)
		case token.Kind == lex.Number && (depth == 0 || !afterWords) && !isPartOfName(tokens, i):
			part.numeric, part.token = true, token
			if i > 0 && isBound(&tokens[i-1]) && afterWords && parts[len(parts)-1].start == chunk.start+tokens[i-1].Start {
				part.start, part.left, parts = parts[len(parts)-1].start, parts[len(parts)-1].left, parts[:len(parts)-1]
			}
		case token.Is("-", "/") && alone && !afterWords && (len(tokens) == 1 || token.Is("-") && i > 0):
			part.placeholder = true
		}
		if !part.isValue() && afterWords && !isBound(&token) {
			last := &parts[len(parts)-1]
			last.end, last.right = part.end, part.right
			continue
		}
		parts = append(parts, part)
	}
	for i := range parts {
		if text := parts[i].text(); !parts[i].numeric && IsPlaceholder(text) && (len(text) > 1 || len(parts) == 1) {
			parts[i].placeholder = true
		}
	}
	return parts
}

func isBound(token *lex.Token) bool { return token.Is("<", "≤", ">", "≥", "≦", "≧") }

// isPartOfName spots the numbers of "LTE Band 5", "1 Mbps" and "2.4 GHz WLAN".
func isPartOfName(tokens []lex.Token, i int) bool {
	token := &tokens[i]
	var before, after lex.Token
	if i > 0 {
		before = tokens[i-1]
	}
	if i+1 < len(tokens) {
		after = tokens[i+1]
	}
	if token.Plus != nil || token.High != nil {
		return false
	}
	if IsBandName(token) && (before.Kind == lex.Word && i > 0 && !before.Is("at", "is", "of", "frequency") || after.Kind == lex.Word && after.Text != "") {
		return true
	}
	if token.Unit == filing.MHz && math.Mod(token.Figure.Value, 100) == 0 && after.Is("fhss", "dts", "ism", "band", "radio", "lora", "srd", "rfid") {
		return true
	}
	if token.Unit == filing.MHz && i > 0 && before.Kind == lex.Word && IsBandwidth(token.Figure.Value) {
		return true
	}
	if token.Unit != filing.NoUnit {
		return false
	}
	if before.Is("^") || i+1 == len(tokens) && opensBandName(&before, token) {
		return true
	}
	whole := token.Figure.Step == 1 && token.Figure.Value >= 0
	switch {
	case before.Is("*", "※") && before.End == token.Start && whole && token.Figure.Value < 10 && (i == 1 || tokens[i-2].Kind != lex.Number):
		return true // the mark of a footnote
	case after.Is("°", "mbps", "kbps", "G", "M", "slot", "slots", "tx", "txslot", "txslots", "qam", "phy"), after.Is("g") && whole,
		after.Is("dpsk", "psk", "fsk", "gfsk") && (token.Text == "8" || token.Text == "4") && (i == 0 || before.Is("/")):
		return true
	case whole && token.Figure.Value < 9 && len(tokens) > i+1 && (after.Is("wave") || after.Is("/") && i+3 < len(tokens) && tokens[i+3].Is("wave")):
		return true
	case before.Is("/") && i > 1 && tokens[i-2].Kind != lex.Number && before.End == token.Start:
		return true
	case before.Is("gsm", "gprs", "egprs", "edge", "pcs", "dcs", "cdma", "wcdma", "umts", "srd", "lora") && whole:
		return token.Figure.Value < 10 || math.Mod(token.Figure.Value, 50) == 0 || before.Is("srd", "lora") && after.Kind == lex.Number && after.Figure.Value > 300
	case before.Is("ch", "channel") && i > 1 && whole:
		return rules.RadioOf(tokens[i-2].Text) != ""
	case before.Is("ratio") && whole:
		return token.Figure.Value < 5 && (after.Is("ratio") || i > 2 && tokens[i-3].Is("ratio"))
	case before.Is("bluetooth", "bt", "ble"):
		return token.Figure.Step == 0.1 && token.Figure.Value >= 2.1 && token.Figure.Value <= 6 && i+2 == len(tokens)
	}
	return whole && token.Figure.Value < 100 && before.Is("band", "lte", "nr", "ant", "antenna", "chain", "port", "unii", "u-nii", "mode",
		"class", "subtest", "table", "figure", "page", "issue", "option", "note", "step", "radio", "module", "fdd", "tdd", "efdd", "etdd", "type", "case")
}

// IsBandName reports whether a frequency is the rough one that names a band, such as 2.4 GHz.
func IsBandName(token *lex.Token) bool {
	value := token.Figure.Value
	return token.Unit == filing.GHz && token.High == nil && token.Figure.Step >= 0.1 && (value == 2.4 || value >= 5 && value <= 6)
}

// IsBandwidth reports whether a number of MHz is the width of a Wi-Fi channel.
func IsBandwidth(mhz float64) bool { return mhz == 20 || mhz == 40 || mhz == 80 || mhz == 160 }

// figures gives the quantities of a numeric cell, and nothing for a cell of words.
// Of a worked formula it gives what follows the last equals sign.
func figures(text string, style lex.Style) []lex.Token {
	if !strings.ContainsAny(text, "0123456789") || len(text) > 160 {
		return nil
	}
	if strings.Count(text, "-") == 2 && !strings.ContainsAny(text, " .~/") && text[0] != '-' {
		return nil // a date
	}
	style.SpacedThousands = true
	tokens := lex.Tokens(text, style)
	for i := len(tokens) - 2; i > 0; i-- {
		if tokens[i].Is("=", "≈") && !isBound(&tokens[i-1]) && tokens[i+1].Kind == lex.Number && slices.ContainsFunc(tokens[:i], func(t lex.Token) bool { return t.Kind == lex.Number }) {
			tokens = tokens[i+1:]
			break
		}
	}
	if signed := signedAside(tokens); signed != nil {
		return signed
	}
	var found []lex.Token
	depth := 0
	for i, token := range tokens {
		switch {
		case token.Is("(", "["):
			depth++
		case token.Is(")", "]"):
			depth--
		case token.Kind == lex.Number && i > 0 && tokens[i-1].Is("^"):
		case token.Kind == lex.Number:
			if depth == 0 || len(found) == 0 || token.Unit != filing.NoUnit || found[0].Unit == filing.NoUnit && token.Figure.Value > 300 {
				found = append(found, token)
			}
		case token.Is("√", "×", "^") && i+1 < len(tokens) && depth == 0 && !token.Is("^"):
			return nil
		case token.Kind == lex.Word && (len(found) == 0 || depth == 0 && !isRemark(&token, &found[0])):
			return nil
		}
	}
	return found
}

// isRemark reports whether a word after a number leaves it a number.
func isRemark(word, number *lex.Token) bool {
	if word.Is("max", "min", "typ", "peak", "avg", "and", "or", "at", "pass", "eirp", "erp", "e.i.r.p", "conducted") {
		return true
	}
	dimension := lex.DimensionOf(number.Unit)
	return dimension != lex.Plain && dimension != lex.Frequency && (dimension != lex.Length || vocab.CuesOf(word.Text) != 0) && dimension != lex.Other && !vocab.CuesOf(word.Text).Has(vocab.Filler)
}

// unlikeness says how little two quantities look like cells of one column: 0 for twins, about 1 for strangers.
func unlikeness(a, b *lex.Token) float64 {
	cost := 0.0
	if (a.Plus == nil) != (b.Plus == nil) || a.Unit != b.Unit {
		cost += 0.8
	}
	if (a.High == nil) != (b.High == nil) {
		cost += 0.3
	}
	if a.Figure.Step != b.Figure.Step {
		cost += 0.3
	}
	if a.Figure.Value != b.Figure.Value {
		size := func(t *lex.Token) float64 { return math.Log10(math.Abs(t.Figure.Value) + t.Figure.Step) }
		cost += 0.08 + 0.4*min(math.Abs(size(a)-size(b)), 2.5)
	}
	return cost
}

// signedAside reads a cell whose minus does not stand hard before its number: "- 1.0", "1.24-" and "(1.24)".
func signedAside(tokens []lex.Token) []lex.Token {
	at := slices.IndexFunc(tokens, func(t lex.Token) bool { return t.Kind == lex.Number })
	switch {
	case at < 0 || tokens[at].Figure.Value < 0 || tokens[at].High != nil || tokens[at].Bare:
		return nil
	case len(tokens) == 2 && tokens[1-at].Is("-"):
		tokens[at].Figure.Value = -tokens[at].Figure.Value
	case len(tokens) == 3 && at == 1 && tokens[0].Is("(") && tokens[2].Is(")") && tokens[1].Unit == filing.NoUnit && tokens[1].Figure.Step < 1:
		tokens[at].Bracketed = true
	default:
		return nil
	}
	return tokens[at : at+1]
}

// opensBandName spots "WLAN 2.4", whose "GHz" has gone to the next line.
func opensBandName(radio, number *lex.Token) bool {
	value := number.Figure.Value
	return radio.Is("wlan", "wi-fi", "wifi", "rlan") && number.Unit == filing.NoUnit && number.Figure.Step >= 0.1 && (value == 2.4 || value >= 5 && value <= 6)
}
