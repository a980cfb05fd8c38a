package review

import (
	"cmp"
	"slices"
	"strings"

	"rfaudit/extract/application"
)

// sameID passes over hyphens and, where OCR has read either number, the letters that it takes for digits.
func sameID(a, b *application.Identifier) bool {
	plain := strings.NewReplacer("-", "", " ", "")
	if a.OCR || b.OCR {
		plain = strings.NewReplacer("-", "", " ", "", "O", "0", "Q", "0", "I", "1", "L", "1", "S", "5", "B", "8", "Z", "2")
	}
	return plain.Replace(strings.ToUpper(a.Text)) == plain.Replace(strings.ToUpper(b.Text))
}

// holder is the documents that carry one number as their own.
type holder struct {
	id      *application.Identifier
	sources []*source
}

func fccIDOf(s *source) *application.Identifier { return s.FCCID }
func icOf(s *source) *application.Identifier    { return s.IC }

func (h holder) has(kinds ...application.Kind) bool {
	return slices.ContainsFunc(h.sources, func(s *source) bool { return slices.Contains(kinds, s.Kind) })
}

// weight favours the documents that only a whole device has.
func (h holder) weight() int {
	weight := 0
	for _, s := range h.sources {
		switch s.Kind {
		case application.Exposure, application.Antenna:
			weight += 2
		case application.TestReport:
			weight += 3
		default:
			weight += 4
		}
	}
	return weight
}

// holdersOf groups the documents by one of their numbers, and parts the modules from the devices, the best attested first.
func holdersOf(sources []*source, number func(*source) *application.Identifier) (devices, modules []holder) {
	var all []holder
	for _, s := range sources {
		id := number(s)
		if id == nil {
			continue
		}
		i := slices.IndexFunc(all, func(h holder) bool { return sameID(h.id, id) })
		if i < 0 {
			i, all = len(all), append(all, holder{id: id})
		}
		if all[i].sources = append(all[i].sources, s); all[i].id.OCR {
			all[i].id = id
		}
	}
	for _, h := range all {
		isCited := slices.ContainsFunc(sources, func(s *source) bool {
			return !slices.Contains(h.sources, s) && slices.ContainsFunc(s.Cited, func(cited string) bool { return sameID(h.id, &application.Identifier{Text: cited}) })
		})
		callsItselfModule := func(h holder) bool { return slices.ContainsFunc(h.sources, func(s *source) bool { return s.OfModule }) }
		hasHost := slices.ContainsFunc(all, func(other holder) bool {
			return !callsItselfModule(other) && !isNear(other.id.Text, h.id.Text) && !sharesModel(other, h)
		})
		if len(all) > 1 && (isCited || callsItselfModule(h) && hasHost && !isOnlyDevice(h, all)) {
			modules = append(modules, h)
		} else {
			devices = append(devices, h)
		}
	}
	if len(devices) == 0 {
		devices, modules = modules, nil
	}
	slices.SortStableFunc(devices, func(a, b holder) int { return b.weight() - a.weight() })
	return devices, modules
}

func sharesModel(a, b holder) bool {
	return slices.ContainsFunc(a.sources, func(s *source) bool {
		return s.Model != "" && slices.ContainsFunc(b.sources, func(o *source) bool { return sameModel(o.Model, s.Model) })
	})
}

// isOnlyDevice is true of a module that has its own label or manual here, while every other number is just an exhibit's.
func isOnlyDevice(h holder, all []holder) bool {
	return h.has(application.Other, application.Manual) && !slices.ContainsFunc(all, func(other holder) bool {
		return other.id != h.id && slices.ContainsFunc(other.sources, func(s *source) bool { return s.Kind != application.Exposure })
	})
}

// isNear is true of numbers that differ as by a slip of the keys.
func isNear(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) <= 2
}

// identify finds the device's own numbers, the documents of its modules, and whether there are several devices.
func (d *device) identify() {
	for _, number := range []func(*source) *application.Identifier{icOf, fccIDOf} {
		devices, modules := holdersOf(d.sources, number)
		if len(devices) == 0 {
			continue
		}
		if several := severalAmong(devices, d.sources); len(several) > 1 {
			d.several = several
		}
		for _, h := range modules {
			for _, s := range h.sources {
				s.module = true
			}
		}
		// The report or grant of another product is there for the radio that this one has taken over.
		for _, h := range devices[1:] {
			for _, s := range h.sources {
				s.module = s.module || (s.Kind == application.TestReport || s.Kind == application.Grant) && !isNear(h.id.Text, devices[0].id.Text)
			}
		}
		if own := devices[0]; own.id == own.sources[0].IC || slices.ContainsFunc(own.sources, func(s *source) bool { return s.IC == own.id }) {
			d.ic = own.id.Text
		} else {
			d.fccID = own.id.Text
		}
	}
	for _, s := range d.sources {
		// Without numbers, a module is known by calling itself one among documents that do not.
		if s.FCCID == nil && s.IC == nil && s.OfModule && s.Kind == application.TestReport {
			s.module = slices.ContainsFunc(d.sources, func(o *source) bool {
				return !o.OfModule && o.Model != "" && !sameModel(o.Model, s.Model) && (o.Kind == application.Exposure || o.Kind == application.TestReport)
			})
		}
		if !s.module && (s.Kind == application.TestReport || s.Kind == application.Exposure) {
			d.model = cmp.Or(d.model, s.Model)
		}
	}
}

// severalAmong tells several applications from one with a wrong number in it: each has a set of documents of its own.
func severalAmong(holders []holder, sources []*source) []Device {
	onlyExhibits := !slices.ContainsFunc(sources, func(s *source) bool { return s.Kind != application.Exposure && (s.FCCID != nil || s.IC != nil) })
	// One exhibit may carry a wrong number. Exhibits under three numbers are of several devices.
	const leastNumbers = 3
	exhibited := slices.DeleteFunc(slices.Clone(holders), func(h holder) bool { return !h.has(application.Exposure) })
	exhibitSuffices := onlyExhibits || len(exhibited) >= leastNumbers
	var devices []Device
	for _, h := range holders {
		hasRadio := h.has(application.TestReport, application.Grant, application.SARReport)
		if h.has(application.Exposure) && (hasRadio || h.has(application.Other, application.Manual) || exhibitSuffices) || hasRadio && h.has(application.Other, application.Manual) {
			device := Device{ID: h.id.Text}
			for _, s := range h.sources {
				device.Files = append(device.Files, s.File)
			}
			devices = append(devices, device)
		}
	}
	return devices
}

// sameModel allows for a document that leaves out the last words of a name, such as "Series".
func sameModel(a, b string) bool {
	return strings.HasPrefix(a+" ", b+" ") || strings.HasPrefix(b+" ", a+" ")
}
