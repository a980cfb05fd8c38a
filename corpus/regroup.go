package corpus

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/corpus/internal/grouping"
	"rfaudit/corpus/internal/store"
)

// regroup sorts all files into devices, and reviews the devices whose documents have changed.
func regroup(ctx context.Context, writer *store.Writer) error {
	writer.BeginGrouping()
	grouper := grouping.Grouper{Assign: writer.Assign, Link: writer.Link}
	err := writer.EachFile(func(m store.Member) error {
		grouper.Add(grouping.Document{
			ID: m.FileID, Path: m.Path, Content: m.Content, FCCID: m.Identity.FCCID, IC: m.Identity.IC, Exhibit: m.Exhibit, Evidence: isEvidence(m),
		})
		return context.Cause(ctx)
	})
	if err != nil {
		return err
	}
	grouper.Close()
	writer.EndGrouping()
	known, anyFileChanged := letterheads{writer, map[[2]string]string{}}, writer.AnyFileChanged()
	err = writer.EachGroup(func(key string, members []store.Member, stored int64) error {
		for i, m := range members {
			if members[i].InferredLab = known.labOf(m, members); members[i].InferredLab != "" {
				writer.InferLab(m.FileID, members[i].InferredLab)
			}
		}
		settleDevice(writer, key, members, stored, anyFileChanged)
		return context.Cause(ctx)
	})
	writer.SweepDevices()
	return err
}

func settleDevice(writer *store.Writer, key string, members []store.Member, stored int64, anyFileChanged bool) {
	// Letters and labels alone make no device: there is nothing to judge.
	if !slices.ContainsFunc(members, func(m store.Member) bool { return m.Exhibit || isEvidence(m) }) {
		if stored != 0 {
			writer.RemoveDevice(key)
		}
		return
	}
	slices.SortFunc(members, func(a, b store.Member) int { return strings.Compare(a.Path, b.Path) })
	if stamp := stampOf(members); stamp != stored {
		documents := distinct(members)
		device := deviceOf(key, documents)
		device.Stamp = stamp
		addReview(writer, &device, documents)
		var cause Cause
		if stored != 0 {
			cause = causeBetween(stored, stamp, anyFileChanged)
		}
		writer.SetDevice(device, string(cause))
	}
}

func distinct(members []store.Member) []store.Member {
	if len(members) == 1 {
		return members
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(slices.Clone(members), func(m store.Member) bool {
		again := seen[m.Content]
		seen[m.Content] = true
		return again
	})
}

// deviceOf sums up what the exhibits say by themselves.
func deviceOf(key string, documents []store.Member) store.Device {
	device := store.Device{Key: key, Verdict: audit.NoCalculation, Documents: len(documents)}
	who, firstExhibit, latest := &device.Identity, "", ""
	for _, m := range documents {
		if strings.ReplaceAll(m.Identity.FCCID, "-", "") == key {
			who.FCCID = cmp.Or(who.FCCID, m.Identity.FCCID)
		}
		if m.Identity.IC == key || who.IC == "" && (m.Exhibit || m.Identity.FCCID == "" || m.Identity.FCCID == who.FCCID) {
			who.IC = m.Identity.IC
		}
		if isEvidence(m) {
			latest = max(latest, m.Identity.Date)
		}
		if !m.Exhibit {
			continue
		}
		device.Exhibits++
		firstExhibit, who.Lab, who.Date = cmp.Or(firstExhibit, m.Path), cmp.Or(who.Lab, m.Identity.Lab, m.InferredLab), max(who.Date, m.Identity.Date)
		device.Verdict = worse(device.Verdict, m.Verdict)
		device.Checks, device.Faults = append(device.Checks, strings.Fields(m.Checks)...), append(device.Faults, strings.Fields(m.Faults)...)
		if m.WorstRatio != nil && (device.WorstRatio == nil || *m.WorstRatio > *device.WorstRatio) {
			device.WorstRatio = m.WorstRatio
		}
	}
	if who.Lab == "" {
		who.Lab = labOfReports(documents, func(store.Member) bool { return true })
	}
	who.Date, device.Name = cmp.Or(who.Date, latest), cmp.Or(who.FCCID, who.IC, firstExhibit, documents[0].Path)
	return device
}

func rankOf(verdict audit.Verdict) int { return slices.Index(Verdicts(), verdict) }

func worse(a, b audit.Verdict) audit.Verdict {
	if rankOf(b) < rankOf(a) {
		return b
	}
	return a
}
