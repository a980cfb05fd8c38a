package process

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/draw"

	"rfaudit/audit"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

// Job has the fields of worker.Job, which explains them. OneCore confines the worker to one core from now on,
// which is cheaper when every core has a worker. Last promises that the program is about to exit.
type Job struct {
	Name, Path    string
	Data          []byte
	Read          extract.Options
	Audit         audit.Options
	OneCore, Last bool
}

func (j Job) name() string {
	if j.Name == "" {
		return j.Path
	}
	return j.Name
}

func (j Job) request(t task) request {
	return request{Task: t, Path: []byte(j.Path), Read: j.Read, Audit: j.Audit, OneCore: j.OneCore}
}

// Audit reads and audits a file. Whatever goes wrong gives an unreadable report that names the cause.
func (p *Pool) Audit(ctx context.Context, job Job) audit.Report {
	report, err := p.TryAudit(ctx, job)
	if err != nil {
		return audit.UnreadableReport(job.name(), err)
	}
	return report
}

// TryAudit is Audit for callers that tell a bad file from this package's errors and the end of ctx.
func (p *Pool) TryAudit(ctx context.Context, job Job) (audit.Report, error) {
	if job.Last {
		if report, taken, err := p.auditLast(ctx, job); taken {
			return report, err
		}
	}
	var report audit.Report
	result, err := p.do(ctx, job.request(auditTask), job.Data)
	if err != nil {
		return report, err
	}
	err = json.Unmarshal(result, &report)
	report.File = job.name()
	return report, err
}

// Filing is extract.Read in a worker.
func (p *Pool) Filing(ctx context.Context, job Job) (*filing.Filing, error) {
	result, err := p.do(ctx, job.request(filingTask), job.Data)
	if err != nil {
		return nil, err
	}
	// Gob keeps the source lines, which JSON leaves out; but it does not tell an empty list from none.
	read := &filing.Filing{
		Rows: []filing.Row{}, Declarations: []filing.Transmitter{}, Sums: []filing.Sum{},
		Tables: []filing.Table{}, Unread: []filing.Unread{},
	}
	if err := gob.NewDecoder(bytes.NewReader(result)).Decode(read); err != nil {
		return nil, err
	}
	return read, nil
}

// Text is extract.Text in a worker.
func (p *Pool) Text(ctx context.Context, job Job) (string, error) {
	result, err := p.do(ctx, job.request(textTask), job.Data)
	return string(result), err
}

// PagePicture is extract.PagePicture in a worker.
func (p *Pool) PagePicture(ctx context.Context, job Job, page int, dpi float64) (image.Image, error) {
	r := job.request(pictureTask)
	r.Page, r.DPI = page, dpi
	result, err := p.do(ctx, r, job.Data)
	if err != nil {
		return nil, err
	}
	return decodePicture(result)
}

// perform is the worker's side of the methods above.
func perform(r request, data []byte) ([]byte, error) {
	ctx := context.Background()
	if r.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, r.Timeout)
		defer cancel()
	}
	if len(r.Path) > 0 {
		var err error
		if data, err = extract.Load(string(r.Path)); err != nil {
			return nil, err
		}
	}
	switch r.Task {
	case recordTask:
		return encodeRecord(ctx, r, data)
	case factsTask:
		return encodeFacts(ctx, r, data)
	case textTask:
		text, err := extract.Text(ctx, data, r.Read)
		return []byte(text), err
	case pictureTask:
		picture, err := extract.PagePicture(ctx, data, r.Page, r.DPI, r.Read)
		if err != nil {
			return nil, err
		}
		return encodePicture(picture), nil
	}
	read, err := extract.Read(ctx, data, r.Read)
	if err != nil {
		return nil, err
	}
	if r.Task == filingTask {
		var encoded bytes.Buffer
		err := gob.NewEncoder(&encoded).Encode(read)
		return encoded.Bytes(), err
	}
	encoded, err := json.Marshal(audit.Audit("", read, r.Audit))
	if err != nil {
		return nil, fmt.Errorf("rfaudit failed on this file: %w", err)
	}
	return encoded, nil
}

// encodePicture gives the bare pixels and then the width: compressing them would cost more than the pipe does.
func encodePicture(picture image.Image) []byte {
	size := picture.Bounds().Size()
	pixels := make([]byte, 4*size.X*size.Y, 4*size.X*size.Y+4)
	canvas := &image.RGBA{Pix: pixels, Stride: 4 * size.X, Rect: image.Rectangle{Max: size}}
	draw.Draw(canvas, canvas.Rect, picture, picture.Bounds().Min, draw.Src)
	return binary.LittleEndian.AppendUint32(pixels, uint32(size.X))
}

func decodePicture(encoded []byte) (image.Image, error) {
	if len(encoded) <= 4 {
		return nil, errors.New("the page has no area")
	}
	pixels := encoded[:len(encoded)-4]
	width := int(binary.LittleEndian.Uint32(encoded[len(pixels):]))
	return &image.RGBA{Pix: pixels, Stride: 4 * width, Rect: image.Rect(0, 0, width, len(pixels)/(4*width))}, nil
}
