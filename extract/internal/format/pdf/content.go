package pdf

import (
	"sync"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/ruled"
)

// graphicsState is what q saves and Q restores.
type graphicsState struct {
	ctm matrix
	// clip is the box around the clipping path.
	clip filing.Box
	fill shade
	textState
}

// painter runs the content streams of one page after another, and notes what they draw.
type painter struct {
	file *file
	page ruled.Page
	graphicsState
	saved []graphicsState
	// floor is the number of saved states that belong to the callers of the current form.
	floor            int
	text, lineMatrix matrix
	path             path
	drawing          drawing
	// hidden holds the glyphs that are placed but not painted.
	hidden     []ruled.Glyph
	spans      []span
	checkBoxes []checkBox
	// firstImages are those of the first page.
	firstImages []placedImage
	lost        lostGlyphs
	// damage says why some of the page could not be read.
	damage        string
	content       []byte
	depth         int
	spareOperands operands
}

// buffers is the memory that one file's painter leaves to the next.
type buffers struct {
	content []byte
	glyphs  []ruled.Glyph
	rulings []filing.Box
	thin    []fill
}

// Room for an ordinary page from the start is cheaper than growing.
var spareBuffers = sync.Pool{New: func() any {
	return &buffers{make([]byte, 0, 128<<10), make([]ruled.Glyph, 0, 4096), make([]filing.Box, 0, 1024), make([]fill, 0, 1024)}
}}

func newPainter(f *file) *painter {
	b := spareBuffers.Get().(*buffers)
	return &painter{file: f, content: b.content, page: ruled.Page{Glyphs: b.glyphs, Rulings: b.rulings}, drawing: drawing{thin: b.thin}}
}

func (p *painter) release() {
	spareBuffers.Put(&buffers{p.content, p.page.Glyphs, p.page.Rulings, p.drawing.thin})
}

const (
	maxOperands    = 1 << 16
	maxSavedStates = 1 << 12
)

// operands are the tokens before an operator.
type operands []token

// number returns the i-th of the last n operands.
func (o operands) number(i, n int) float64 {
	if len(o) < n {
		return 0
	}
	return o[len(o)-n+i].number
}

func (o operands) last() []byte {
	if len(o) == 0 {
		return nil
	}
	return o[len(o)-1].text
}

func (o operands) matrix() matrix {
	if len(o) < 6 {
		return identity
	}
	o = o[len(o)-6:]
	return matrix{o[0].number, o[1].number, o[2].number, o[3].number, o[4].number, o[5].number}
}

func (p *painter) run(content []byte, res *resources) {
	l := lexer{data: content}
	// A form that is drawn meanwhile finds none to borrow, and makes its own.
	args := p.spareOperands[:0]
	p.spareOperands = nil
	defer func() { p.spareOperands = args }()
	for count := 1; ; count++ {
		if count%4096 == 0 {
			p.file.stopIfCancelled()
		}
		if len(args) == maxOperands {
			args, p.damage = args[:0], "its content is damaged"
		}
		args = append(args, token{})
		t := &args[len(args)-1]
		if l.read(t); t.kind == endToken {
			return
		}
		if t.kind != operatorToken {
			continue
		}
		args = args[:len(args)-1]
		switch string(t.text) {
		case "true", "false", "null":
			continue
		case "BI":
			if !l.skipInlineImage() {
				p.damage = "a picture in its content has no end"
			}
			p.image(&xobject{})
		default:
			p.operate(t.text, args, res)
		}
		args = args[:0]
		l.release()
	}
}

func (p *painter) operate(operator []byte, args operands, res *resources) {
	switch string(operator) {
	case "q":
		if len(p.saved) >= maxSavedStates {
			p.damage = "its content is nested too deeply"
			return
		}
		p.saved = append(p.saved, p.graphicsState)
	case "Q":
		if last := len(p.saved) - 1; last >= p.floor {
			p.graphicsState, p.saved = p.saved[last], p.saved[:last]
		}
	case "cm":
		p.ctm = args.matrix().then(p.ctm)
	case "g", "rg", "k", "sc", "scn":
		p.fill = shadeOf(args)
	case "Do":
		p.drawObject(res.object(args.last()), res)
	case "BMC", "BDC":
		p.beginSpan(args, res)
	case "EMC":
		p.endSpan()
	default:
		if !p.operateText(operator, args, res) {
			p.operatePath(operator, args)
		}
	}
}

func (p *painter) drawObject(object *xobject, caller *resources) {
	switch {
	case object.hidden || p.isOnHiddenLayer():
		return
	case object.damaged:
		p.damage = "a part that it draws is missing or damaged"
	case object.image:
		p.image(object)
		return
	}
	if p.depth >= maxFormDepth {
		panic(limitError("drawings are nested more than %d deep", maxFormDepth))
	}
	// Forms that call forms can multiply a small file's work without end, so each call counts as unpacking.
	p.file.spend(len(object.content) + 1024)
	state, floor, text, line := p.graphicsState, p.floor, p.text, p.lineMatrix
	p.floor = len(p.saved)
	p.ctm = object.matrix.then(p.ctm)
	if object.bounded {
		p.clip = intersect(p.clip, p.ctm.bounds(object.box))
	}
	res := object.resources
	if res == nil {
		res = caller
	}
	spans := len(p.spans)
	p.depth++
	p.run(object.content, res)
	p.depth--
	p.saved, p.spans = p.saved[:p.floor], p.spans[:min(spans, len(p.spans))]
	p.graphicsState, p.floor, p.text, p.lineMatrix = state, floor, text, line
}
