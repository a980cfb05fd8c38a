package dashboard

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"html/template"
	"math"
)

// File is one line of the page's list.
type File struct {
	Path string
	// Report and DeviceFindings are its keys in the page's two Shelves.
	Report, DeviceFindings              int64
	Verdict, Kind                       string
	Exhibit, LabInferred                bool
	Ratio                               *float64
	Checks, Faults, Methods             string
	Error, ID, Lab, Date                string
	Device, DeviceVerdict, DeviceFaults string
	// Columns has a bit for each column of the histogram in which the file has a row.
	Columns int
}

// List holds all files as columns, in which a text that many share stands once. dashboard.js reads it back.
type List struct {
	Paths []string `json:"paths"`
	// Texts has columns of indexes into Words, and Numbers columns of their own values.
	Texts   [12][]int32  `json:"texts"`
	Numbers [6][]float64 `json:"numbers"`
	Words   []string     `json:"words"`
	indexes map[string]int32
}

// Add adds a file.
func (l *List) Add(f File) {
	l.Paths = append(l.Paths, f.Path)
	for i, text := range [...]string{f.Verdict, f.Kind, f.Checks, f.Faults, f.Methods, f.Error, f.ID, f.Lab, f.Date, f.Device, f.DeviceVerdict, f.DeviceFaults} {
		l.Texts[i] = append(l.Texts[i], l.indexOf(text))
	}
	// No ratio is negative. Rounding up keeps a file that is just over its limit over it.
	ratio := -1.0
	if f.Ratio != nil {
		ratio = math.Ceil(min(*f.Ratio, 1e12)*1e6-1e-6) / 1e6
	}
	for i, n := range [...]float64{float64(f.Report), float64(f.DeviceFindings), bit(f.Exhibit), bit(f.LabInferred), ratio, float64(f.Columns)} {
		l.Numbers[i] = append(l.Numbers[i], n)
	}
}

func (l *List) indexOf(text string) int32 {
	index, known := l.indexes[text]
	if !known {
		if l.indexes == nil {
			l.indexes = map[string]int32{}
		}
		index = int32(len(l.Words))
		l.indexes[text], l.Words = index, append(l.Words, text)
	}
	return index
}

func bit(set bool) float64 {
	if set {
		return 1
	}
	return 0
}

// Packed is the list as the page holds it.
func (l *List) Packed() (template.HTML, error) { return pack(new(packer), l) }

// Finding is a finding, or with the severity "unread" a part that was not read.
type Finding struct {
	Severity string `json:"severity"`
	Check    string `json:"check,omitempty"`
	Message  string `json:"message"`
	Clause   string `json:"clause,omitempty"`
	Place    string `json:"place,omitempty"`
}

// keysPerBox is known to dashboard.js too.
const keysPerBox = 1024

// Shelf holds findings in boxes, of which the browser unpacks only the one that it needs.
type Shelf struct {
	boxes  []box
	open   map[int64][]Finding
	number int64
	packer packer
	err    error
}

type box struct {
	Number int64
	Packed template.HTML
}

// Add adds a finding. Keys must come in rising order.
func (s *Shelf) Add(key int64, f Finding) {
	if key/keysPerBox != s.number {
		s.closeBox()
	}
	if s.open == nil {
		s.open, s.number = map[int64][]Finding{}, key/keysPerBox
	}
	s.open[key] = append(s.open[key], f)
}

func (s *Shelf) closeBox() {
	if s.open != nil && s.err == nil {
		full := box{Number: s.number}
		full.Packed, s.err = pack(&s.packer, s.open)
		s.boxes = append(s.boxes, full)
	}
	s.open = nil
}

// Boxes gives all that was added.
func (s *Shelf) Boxes() ([]box, error) {
	s.closeBox()
	return s.boxes, s.err
}

// packer keeps the compressor's tables from one box to the next.
type packer struct{ compressor *gzip.Writer }

// pack gives JSON, gzipped, in base64: an alphabet in which no filing's text can be taken for markup.
func pack[T any](p *packer, value T) (template.HTML, error) {
	var packed bytes.Buffer
	if p.compressor == nil {
		p.compressor, _ = gzip.NewWriterLevel(nil, gzip.BestSpeed)
	}
	p.compressor.Reset(&packed)
	if err := json.NewEncoder(p.compressor).Encode(value); err != nil {
		return "", err
	}
	err := p.compressor.Close()
	return template.HTML(base64.StdEncoding.EncodeToString(packed.Bytes())), err
}
