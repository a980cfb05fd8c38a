package pdf

import (
	"errors"
	"fmt"
	"slices"

	lib "github.com/ledongthuc/pdf"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/format/limit"
	"rfaudit/extract/internal/format/ruled"
)

// pageNode is a node of the page tree with what it inherits.
type pageNode struct {
	dict        lib.Value
	resources   *resources
	media, crop filing.Box
	degrees     int64
}

func (f *file) pages() []pageNode {
	var pages []pageNode
	visits := 0
	var walk func(node pageNode, depth int)
	walk = func(node pageNode, depth int) {
		if visits++; depth > maxTreeDepth || visits > 4*limit.Pages {
			panic(limitError("its tree of pages runs in a circle or is nested more than %d deep", maxTreeDepth))
		}
		if node.dict.Kind() != lib.Dict {
			panic(errors.New("a page is missing"))
		}
		f.inherit(&node)
		kids := node.dict.Key("Kids")
		if kids.Kind() != lib.Array {
			if pages = append(pages, node); len(pages) > limit.Pages {
				panic(limitError("it has more than %d pages", limit.Pages))
			}
		}
		for i := range kids.Len() {
			node.dict = kids.Index(i)
			walk(node, depth+1)
		}
	}
	root := f.reader.Trailer().Key("Root").Key("Pages")
	walk(pageNode{dict: root, resources: f.resourcesOf(lib.Value{}), media: filing.Box{X1: 612, Y1: 792}}, 0)
	if len(pages) == 0 {
		panic(errors.New("it has no pages"))
	}
	return pages
}

func (f *file) inherit(node *pageNode) {
	if dict := node.dict.Key("Resources"); dict.Kind() == lib.Dict {
		node.resources = f.resourcesOf(dict)
	}
	if box, ok := boxOf(node.dict.Key("MediaBox")); ok {
		node.media = box
	}
	if box, ok := boxOf(node.dict.Key("CropBox")); ok {
		node.crop = box
	}
	if degrees := node.dict.Key("Rotate"); !degrees.IsNull() {
		node.degrees = int64(degrees.Float64())
	}
}

// begin readies the painter for a page, keeping its memory.
func (p *painter) begin(number int, node pageNode) {
	box := intersect(node.media, node.crop)
	if box.X0 >= box.X1 || box.Y0 >= box.Y1 {
		box = node.media
	}
	display := displayMatrix(box, node.degrees)
	shown := display.bounds(box)
	p.page = ruled.Page{Number: number, Width: shown.X1, Height: shown.Y1, Glyphs: p.page.Glyphs[:0], Rulings: p.page.Rulings[:0]}
	p.graphicsState = graphicsState{ctm: display, clip: shown, textState: textState{stretch: 1}}
	p.text, p.lineMatrix = identity, identity
	p.drawing = drawing{thin: p.drawing.thin[:0], wide: p.drawing.wide[:0]}
	p.saved, p.hidden, p.spans, p.damage = p.saved[:0], p.hidden[:0], p.spans[:0], ""
	p.checkBoxes, p.lost = p.checkBoxes[:0], lostGlyphs{}
	p.path.reset()
}

// draw runs a page. The result is valid until the next call.
func (p *painter) draw(number int, node pageNode) *ruled.Page {
	p.begin(number, node)
	initial := p.graphicsState
	p.content = p.content[:0]
	switch contents := node.dict.Key("Contents"); contents.Kind() {
	case lib.Array:
		for i := range contents.Len() {
			p.addContent(contents.Index(i))
		}
	case lib.Stream:
		p.addContent(contents)
	default:
		if hasKey(node.dict, "Contents") {
			panic(fmt.Errorf("the content of page %d is missing", number))
		}
	}
	p.run(p.content, node.resources)
	annotations := node.dict.Key("Annots")
	for i := range annotations.Len() {
		p.graphicsState, p.spans = initial, p.spans[:0]
		p.drawAnnotation(annotations.Index(i), node.resources)
	}
	p.graphicsState = initial
	p.finish()
	return &p.page
}

func hasKey(dict lib.Value, key string) bool { return slices.Contains(dict.Keys(), key) }

func (p *painter) addContent(stream lib.Value) {
	content, damaged := p.file.decode(p.content, stream)
	if p.content = append(content, '\n'); damaged {
		p.damage = "its content is damaged"
	}
}
