package identity

import "strings"

// 47 CFR 2.926: a grantee code of three characters that begins with a letter, or five that begin with 2,
// then a product code of up to fourteen.
var fccShape = pattern(`^((?:[A-Z][A-Z0-9]{2}|2[A-Z0-9]{4})(?: ?- ?)?[A-Z0-9][A-Z0-9-]{0,13})(?:$|[^\w-])`)

var idTail = pattern(`^ [A-Z]?\d[A-Z0-9]{1,5}(?:$|\t)`)

// citing are the words that give the label after them to a part of the device or to another document.
var citing = []string{
	"contains", "contain", "containing", "contained", "contient", "refer", "refers", "referred", "referring", "see", "original",
	"previous", "previously", "replaces", "incorporates", "incorporating", "integrates", "embeds", "certified", "reused",
	"includes", "uses", "utilizes", "utilises", "employs", "pre-approved",
}

// owner says whose number stands after a label.
type owner int

const (
	theDevice owner = iota
	// aModule may be a part of the device, or the device itself.
	aModule
	another
)

func ownerOf(text []passage, m mention) owner {
	p := text[m.index]
	lead := lastSentence(m.before)
	if len(lead) == m.start {
		lead = sentenceBefore(text, m.index) + " " + lead
	}
	// The cell before is a label of its own if it opens the row: "Radio module | FCC ID: ...".
	if first, rest, found := strings.Cut(p.lower[:m.start], "\t"); found && !strings.Contains(rest, "\t") &&
		!hasWord(first, "product", "eut", "equipment", "model", "name", "page") {
		lead = first + " " + lead
	}
	switch {
	case hasWord(lead, "host") && !hasWord(lead[strings.LastIndex(lead, "host"):], append(citing, "module")...):
		return theDevice
	case hasWord(lead, citing...):
		return another
	// A list of the equipment that was used in a test.
	case len(p.row) > 3 && hasWord(p.lower, "manufacturer", "mfr", "brand") && hasWord(p.lower, "serial", "s/n", "series", "cable"):
		return another
	case hasWord(lead, "module", "modules", "modular", "modem", "from"):
		return aModule
	}
	return theDevice
}

// candidateID is an FCC ID with the signs that it is the device's own.
type candidateID struct {
	id               string
	weight, readings int
	// headline is set if it stands in a margin or on the cover, and typed if it is not only known by OCR.
	headline, typed, cited bool
}

// fccID gives the device's own ID, and never that of a module or another device that the document cites.
func fccID(text []passage) string {
	var candidates []*candidateID
	byID := map[string]*candidateID{}
	for m := range mentions(text, "fcc id number", "fcc id no", "fcc identifier", "fcc id", "fcc-id", "fcc_id", "fccid", "fcc 1d") {
		id := idAfter(text, m)
		if id == "" {
			continue
		}
		if byID[id] == nil {
			byID[id] = &candidateID{id: id}
			candidates = append(candidates, byID[id])
		}
		byID[id].note(text, m)
	}
	best := &candidateID{}
	for _, c := range candidates {
		// OCR takes the 2 of a grantee code for a letter, which gives another ID that is well formed.
		legible := c.typed || c.readings > 1 || c.id[0] == '2'
		if legible && (c.headline || !c.cited) && c.weight > best.weight {
			best = c
		}
	}
	return best.id
}

func (c *candidateID) note(text []passage, m mention) {
	const titleLines = 3
	p := text[m.index]
	c.readings++
	c.typed = c.typed || !p.ocr
	weight := 0
	switch owner := ownerOf(text, m); {
	case owner == another:
		c.cited = true
	case owner == aModule:
		// A module's own exhibit names it in its title.
		if p.margin || m.index < bodyStart(text)+titleLines && !strings.HasPrefix(m.before, "module") {
			weight = 1
		}
	case p.margin:
		weight, c.headline = 5, true
	case onCover(text, m.index) && len(strings.Fields(m.before)) < 3:
		weight, c.headline = 4, true
	case onCover(text, m.index):
		weight = 3
	default:
		weight = 2
	}
	c.weight = max(c.weight, weight)
}

func idAfter(text []passage, m mention) string {
	values := m.values
	if rest, shared := cutSharedLabel(values[0]); shared {
		values = []string{rest}
	}
	for _, value := range values {
		if id := leadingFCCID(value); id != "" {
			return id
		}
	}
	if values[0] == "" {
		return displacedFCCID(text[m.index+1:])
	}
	return ""
}

// cutSharedLabel takes the rest of a label such as "FCC ID / IC" off the front of its value.
func cutSharedLabel(value string) (rest string, shared bool) {
	for _, other := range []string{"/ IC ID", "/IC ID", "/ IC", "/IC", "& IC"} {
		if rest, shared = strings.CutPrefix(value, other); shared {
			return trimLead(rest), true
		}
	}
	return value, false
}

func leadingFCCID(value string) string {
	value = strings.TrimLeft(strings.TrimPrefix(value, "is "), `"“(`)
	match := fccShape().FindStringSubmatch(value)
	if match == nil {
		return ""
	}
	id := strings.TrimRight(strings.ReplaceAll(match[1], " ", ""), "-")
	// Letters alone may be the next label or a heading, unless there are many and nothing follows them.
	if !strings.ContainsAny(id, "0123456789-") {
		rest := value[len(match[1]):]
		if len(id) < 6 || strings.HasPrefix(strings.TrimLeft(rest, " \t"), ":") || isCommonLabel(id) ||
			strings.HasPrefix(rest, " ") && !strings.HasPrefix(rest, " IC") && !strings.HasPrefix(rest, " Page") {
			return ""
		}
	}
	// An ID holds no space, so one that seems to go on after a space is not known.
	if strings.Trim(id, "X-") == "" || idTail().MatchString(value[len(match[1]):]) {
		return ""
	}
	return id
}

func isCommonLabel(word string) bool {
	return hasWord(lowerASCII(word), "applicant", "manufacturer", "product", "equipment", "standard", "pending", "number", "description", "frequency")
}

// displacedFCCID finds the value of a label that an extractor has set some lines above it.
// Only a five-character grantee code is telling enough to be taken without its label.
func displacedFCCID(following []passage) string {
	for _, p := range following[:min(len(following), 10)] {
		if len(p.text) > 6 && p.text[0] == '2' && 'A' <= p.text[1] && p.text[1] <= 'Z' && leadingFCCID(p.text) == p.text {
			return p.text
		}
	}
	return ""
}
