package pdf

import (
	"strings"
	"sync"

	lib "github.com/ledongthuc/pdf"

	"rfaudit/extract/filing"
)

// cache loads each value once, however many pages ask for it at the same time.
type cache[V any] struct {
	mu      sync.Mutex
	entries map[string]func() V
}

func (c *cache[V]) get(key string, load func() V) V {
	c.mu.Lock()
	entry, ok := c.entries[key]
	if !ok {
		if c.entries == nil {
			c.entries = map[string]func() V{}
		}
		entry = sync.OnceValue(load)
		c.entries[key] = entry
	}
	c.mu.Unlock()
	return entry()
}

// namedObjects is the Font or XObject dictionary of some resources.
type namedObjects struct {
	dict lib.Value
	// references maps names to "12 0 R". The library keeps no objects and shows references only in print.
	references map[string]string
}

func namedObjectsOf(dict lib.Value) namedObjects {
	named := namedObjects{dict: dict, references: map[string]string{}}
	printed := strings.TrimSuffix(strings.TrimPrefix(dict.String(), "<<"), ">>")
	if strings.Contains(printed, "<<") {
		return named
	}
	for entry := range strings.SplitSeq(printed, "/") {
		if name, reference, _ := strings.Cut(strings.TrimSpace(entry), " "); strings.HasSuffix(reference, " R") {
			named.references[name] = reference
		}
	}
	return named
}

// key identifies the named object within the file.
func (n namedObjects) key(name string) string {
	if reference, ok := n.references[name]; ok {
		return reference
	}
	return n.dict.Key(name).String()
}

// resources are the fonts and external objects that a content stream may name.
type resources struct {
	file           *file
	dict           lib.Value
	fonts, objects func() namedObjects
	// loaded saves working out a font's key at every change of font.
	mu     sync.Mutex
	loaded map[string]*font
}

func (f *file) resourcesOf(dict lib.Value) *resources {
	return &resources{
		file:    f,
		dict:    dict,
		fonts:   sync.OnceValue(func() namedObjects { return namedObjectsOf(dict.Key("Font")) }),
		objects: sync.OnceValue(func() namedObjects { return namedObjectsOf(dict.Key("XObject")) }),
		loaded:  map[string]*font{},
	}
}

func (r *resources) font(nameBytes []byte) *font {
	r.mu.Lock()
	defer r.mu.Unlock()
	if loaded, ok := r.loaded[string(nameBytes)]; ok {
		return loaded
	}
	name, fonts := string(nameBytes), r.fonts()
	loaded := r.file.fonts.get(fonts.key(name), func() *font { return r.file.loadFont(fonts.dict.Key(name)) })
	r.loaded[name] = loaded
	return loaded
}

// xobject is an image, which is left packed, or a form.
type xobject struct {
	id                     string
	stream                 lib.Value
	image, damaged, hidden bool
	content                []byte
	matrix                 matrix
	box                    filing.Box
	bounded                bool
	// resources is nil for a form that uses its caller's.
	resources *resources
}

func (r *resources) object(nameBytes []byte) *xobject {
	name, objects := string(nameBytes), r.objects()
	key := objects.key(name)
	return r.file.objects.get(key, func() *xobject { return r.file.loadObject(key, objects.dict.Key(name)) })
}

func (f *file) loadObject(id string, stream lib.Value) *xobject {
	if len(f.layers) > 0 && f.layers.hide(stream.Key("OC")) {
		return &xobject{hidden: true}
	}
	if stream.Key("Subtype").Name() == "Image" {
		return &xobject{id: id, stream: stream, image: true}
	}
	form := &xobject{matrix: matrixOf(stream.Key("Matrix"))}
	form.box, form.bounded = boxOf(stream.Key("BBox"))
	form.content, form.damaged = f.decode(nil, stream)
	if dict := stream.Key("Resources"); dict.Kind() == lib.Dict {
		form.resources = f.resourcesOf(dict)
	}
	return form
}
