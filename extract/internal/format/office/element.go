package office

import (
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"

	"rfaudit/extract/internal/format/limit"
)

// Element is an XML element as it streams by: its content can be read once, and is skipped if it is not.
// Names have no namespace prefix.
type Element struct {
	Name       string
	attributes []xml.Attr
	depth      int
	stream     *stream
}

type stream struct {
	decoder *xml.Decoder
	depth   int
	err     error
}

// Walk calls visit on the root element of a part.
func (a *Archive) Walk(name string, visit func(root Element)) error {
	part, err := a.open(name)
	if err != nil {
		return damaged(name, err)
	}
	defer func() { _ = part.Close() }()
	s := &stream{decoder: xml.NewDecoder(part)}
	visited := false
	// Reading on to the end of the part checks its checksum.
	for root := range (Element{stream: s}).Children {
		visit(root)
		visited = true
	}
	switch {
	case !errors.Is(s.err, io.EOF):
		return damaged(name, s.err)
	case s.depth != 0 || !visited:
		return damaged(name, io.ErrUnexpectedEOF)
	}
	return nil
}

// next gives the next token within the element, or nil at its end.
func (e Element) next() xml.Token {
	s := e.stream
	if s.err != nil || s.depth < e.depth {
		return nil
	}
	var token xml.Token
	token, s.err = s.decoder.RawToken()
	switch token.(type) {
	case xml.StartElement:
		if s.depth++; s.depth > limit.Depth {
			s.err = limit.Exceeded(limit.Depth, "levels of nesting")
		}
	case xml.EndElement:
		if s.depth--; s.depth < 0 {
			s.err = errors.New("an end tag has no start")
		}
	}
	return token
}

// Children yields the elements directly within this one.
func (e Element) Children(yield func(Element) bool) {
	for token := e.next(); token != nil; token = e.next() {
		start, ok := token.(xml.StartElement)
		if ok && e.stream.depth == e.depth+1 && !yield(Element{start.Name.Local, start.Attr, e.depth + 1, e.stream}) {
			return
		}
	}
}

// Descendants yields the elements within this one at any depth, except within those whose content the caller reads.
func (e Element) Descendants(yield func(Element) bool) {
	for token := e.next(); token != nil; token = e.next() {
		start, ok := token.(xml.StartElement)
		if ok && !yield(Element{start.Name.Local, start.Attr, e.stream.depth, e.stream}) {
			return
		}
	}
}

// Text reads all the text within the element.
func (e Element) Text() string {
	var text strings.Builder
	for token := e.next(); token != nil; token = e.next() {
		data, _ := token.(xml.CharData)
		if text.Len()+len(data) > limit.LineBytes {
			e.Stop(limit.Exceeded(limit.LineBytes>>20, "MB for one line"))
			break
		}
		text.Write(data)
	}
	return text.String()
}

// Stop ends the walk, which then returns err.
func (e Element) Stop(err error) { e.stream.err = err }

// Attribute gives the value of an attribute, or "".
func (e Element) Attribute(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// Number gives the value of a whole-number attribute, or 0.
func (e Element) Number(name string) int {
	n, _ := strconv.Atoi(e.Attribute(name))
	return n
}

// IsOn reads a property such as <w:vanish/>, which holds unless its value denies it.
func (e Element) IsOn() bool {
	value := e.Attribute("val")
	return value != "0" && value != "false" && value != "off"
}

// Points converts the English Metric Units in which drawings are measured.
func Points(emu int) float64 { return float64(emu) / 12700 }
