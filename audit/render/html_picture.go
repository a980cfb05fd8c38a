package render

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html/template"
	"image/png"
	"maps"
	"slices"

	"rfaudit/audit"
	"rfaudit/audit/render/internal/clipping"
	"rfaudit/extract/filing"
)

const (
	// pictureDPI keeps small print sharp on a dense screen and on paper.
	pictureDPI = 168
	// shownDPI makes a clipping a little larger than life on a screen of 96 pixels an inch.
	shownDPI = 108
	// These bound the size of the page, and the time it takes, for a filing with hundreds of findings.
	excerptsPerCard = 8
	pagesPerCard    = 3
	picturesPerFile = 100
	failuresPerFile = 2
)

type htmlPicture struct {
	Page          int
	Source        template.URL
	Width, Height int
}

// wantedPicture is the part of one page that one card is about.
type wantedPicture struct {
	card         *htmlCard
	page         int
	values, rows []filing.Box
	picture      *htmlPicture
}

// illustrate gives each card its pictures, and the source lines that they do not show.
func illustrate(draw PageDrawer, groups ...[]*htmlCard) {
	cards := slices.Concat(groups...)
	var wanted []*wantedPicture
	for _, card := range cards {
		card.excerpts = card.excerpts[:min(len(card.excerpts), excerptsPerCard)]
		if draw != nil && len(wanted) < picturesPerFile {
			wanted = append(wanted, card.wantedPictures()...)
		}
	}
	drawPictures(draw, wanted)
	for _, want := range wanted {
		if want.picture != nil {
			want.card.Pictures = append(want.card.Pictures, *want.picture)
		}
	}
	for _, card := range cards {
		for _, excerpt := range card.excerpts {
			if card.pictures(excerpt) {
				card.Pictured = append(card.Pictured, card.line(excerpt))
			} else {
				card.Lines = append(card.Lines, card.line(excerpt))
			}
		}
	}
}

func (c *htmlCard) pictures(excerpt audit.Excerpt) bool {
	at := c.placeOf(excerpt)
	return at.Box != filing.Box{} && slices.ContainsFunc(c.Pictures, func(p htmlPicture) bool { return p.Page == at.Page })
}

// wantedPictures gathers the card's marks by page, the most telling page first.
func (c *htmlCard) wantedPictures() []*wantedPicture {
	var wanted []*wantedPicture
	// A place that cannot be pictured gets a picture that nobody wants.
	pictureOf := func(at filing.Place) *wantedPicture {
		if at.Page < 1 || at.Box == (filing.Box{}) {
			return &wantedPicture{}
		}
		if i := slices.IndexFunc(wanted, func(w *wantedPicture) bool { return w.page == at.Page }); i >= 0 {
			return wanted[i]
		}
		want := &wantedPicture{card: c, page: at.Page}
		if len(wanted) < pagesPerCard {
			wanted = append(wanted, want)
		}
		return want
	}
	for _, excerpt := range c.excerpts {
		for _, mark := range excerpt.Marks {
			want := pictureOf(mark.At)
			want.values = append(want.values, mark.At.Box)
		}
	}
	if len(wanted) == 0 {
		pictureOf(c.at).values = []filing.Box{c.at.Box}
	}
	for _, at := range c.rowPlaces {
		want := pictureOf(at)
		want.rows = append(want.rows, at.Box)
	}
	return wanted
}

// groupPlaces gives the rows of an error or a warning that is about several, since its excerpts show only one.
// Merged cells stretch the box of a row over its neighbours, so a box that holds a sound row is left out.
func groupPlaces(finding audit.Finding, rows []audit.Row) []filing.Place {
	if len(finding.Rows) < 2 || finding.Severity == audit.Note {
		return nil
	}
	faulty := map[string]bool{}
	for _, id := range finding.Rows {
		faulty[id] = true
	}
	var places []filing.Place
	soundOnPage := map[int][]filing.Box{}
	for _, row := range rows {
		switch {
		case row.At.Box == filing.Box{}:
		case faulty[row.ID]:
			places = append(places, row.At)
		default:
			soundOnPage[row.At.Page] = append(soundOnPage[row.At.Page], row.At.Box)
		}
	}
	return slices.DeleteFunc(places, func(at filing.Place) bool {
		return slices.ContainsFunc(soundOnPage[at.Page], func(sound filing.Box) bool { return holdsMiddle(at.Box, sound) })
	})
}

func holdsMiddle(box, other filing.Box) bool {
	x, y := (other.X0+other.X1)/2, (other.Y0+other.Y1)/2
	return box.X0 < x && x < box.X1 && box.Y0 < y && y < box.Y1
}

// drawPictures draws each page once, and holds one at a time.
// It gives up on a file whose pages keep failing, since each failure may have taken the whole time limit.
func drawPictures(draw PageDrawer, wanted []*wantedPicture) {
	byPage := map[int][]*wantedPicture{}
	for _, want := range wanted {
		byPage[want.page] = append(byPage[want.page], want)
	}
	var failures []error
	for _, number := range slices.Sorted(maps.Keys(byPage)) {
		if len(failures) < failuresPerFile {
			err := clipPage(draw, number, byPage[number])
			if err == nil {
				continue
			}
			failures = append(failures, err)
		}
		for _, want := range byPage[number] {
			want.card.NoPicture = fmt.Sprintf("Page %d could not be drawn: %v.", number, failures[len(failures)-1])
		}
	}
}

func clipPage(draw PageDrawer, number int, wanted []*wantedPicture) error {
	drawn, err := draw(number, pictureDPI)
	if err != nil {
		return err
	}
	page := clipping.NewPage(drawn, pictureDPI)
	for _, want := range wanted {
		clip := page.Clip(want.values, want.rows...)
		if clip == nil {
			continue
		}
		var encoded bytes.Buffer
		if err := png.Encode(&encoded, clip); err != nil {
			return err
		}
		shown := clip.Rect.Size().Mul(shownDPI).Div(pictureDPI)
		source := template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(encoded.Bytes()))
		want.picture = &htmlPicture{Page: number, Source: source, Width: shown.X, Height: shown.Y}
	}
	return nil
}
