package filing

import "image/color"

// Comment is a remark to be put on a page of a document.
type Comment struct {
	// Page counts from 1.
	Page int
	// Boxes are highlighted. Without any, the comment is a note in the page's margin.
	Boxes                 []Box
	Author, Subject, Text string
	Colour                color.RGBA
}
