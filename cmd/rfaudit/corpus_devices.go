package main

import (
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/audit/render/term"
	"rfaudit/corpus"
)

type devicesCommand struct{ listing }

func newCorpusDevicesCommand(database *databaseFlag) *cobra.Command {
	var c devicesCommand
	cmd := &cobra.Command{
		Use:   "devices --db FILE",
		Short: "List devices with their findings, worst first",
		Long: `List devices, worst first. A device is the documents that share an FCC ID, an IC number
or a folder; the scan has reviewed them together, as "rfaudit review" does. Text gives
each device's errors and warnings; JSON and CSV give its notes too.`,
		Example: `  rfaudit corpus devices --db audit.db
  rfaudit corpus devices --db audit.db --check power-understated --year 2024
  rfaudit corpus devices --db audit.db --format csv --output devices.csv`,
	}
	c.register(cmd, "device", database, c.run)
	return cmd
}

func (c *devicesCommand) run(database *corpus.Database, filter corpus.Filter) error {
	all, err := database.Devices(filter)
	if err != nil {
		return err
	}
	devices, more := limited(c.limit, all)
	object := struct {
		Schema  int             `json:"schema"`
		Devices []corpus.Device `json:"devices"`
		More    bool            `json:"more"`
	}{audit.Schema, devices, more}
	err = writeList(&c.output, object, func() [][]string { return deviceRecords(devices) },
		func(style term.Style) string { return devicesText(devices, style) })
	if err != nil {
		return err
	}
	if len(devices) == 0 {
		remark("no device matches")
	}
	c.limit.remarkIf(more)
	return remarkStale(database)
}

// remarkStale says why the devices or kinds may be out of date.
func remarkStale(database *corpus.Database) error {
	stats, err := database.Stats(corpus.Ungrouped)
	if stats.Unfinished {
		remark("a scan is still running or was broken off; devices are grouped when one ends")
	}
	if stats.Unclassified > 0 {
		remark("an earlier release audited " + term.Count(stats.Unclassified, "file") + "; scan again to tell their kinds and to review their devices")
	}
	return err
}

func devicesText(devices []corpus.Device, style term.Style) string {
	var text strings.Builder
	short := pathShortener()
	colours := map[audit.Verdict]term.Colour{audit.Fail: term.Red, audit.Pass: term.Green}
	for i, device := range devices {
		if i > 0 {
			text.WriteByte('\n')
		}
		colour, known := colours[device.Verdict]
		if !known {
			colour = term.Yellow
		}
		text.WriteString(term.Printable(short(device.Name)) + ": " + style.Paint(colour, string(device.Verdict)) + " - " + deviceWords(device) + "\n")
		for _, finding := range device.Findings {
			if finding.Severity != audit.Note {
				text.WriteString(term.Printable("  "+string(finding.Severity)+"["+finding.Check+"] "+evidenceWords(finding, short)) + "\n")
				text.WriteString(term.Wrap("    ", finding.Message))
			}
		}
		for _, part := range device.Unread {
			text.WriteString(term.Printable("  not read: "+short(part.File)) + "\n" + term.Wrap("    ", part.Reason))
		}
	}
	return text.String()
}

func deviceWords(device corpus.Device) string {
	words := []string{"", term.Count(len(device.Documents), "file"), "", device.Identity.Lab, device.Identity.Date}
	if device.WorstRatio != nil {
		words[0] = term.OfLimit(device.WorstRatio) + " of the limit"
		// The review may find it over the limit with what the other documents say.
		if *device.WorstRatio <= 1 && device.Verdict == audit.Fail && len(device.Documents) > 1 {
			words[0] += " by the exhibit alone"
		}
	}
	if ic := device.Identity.IC; ic != "" && ic != device.Name {
		words[2] = "IC " + ic
	}
	return term.Printable(strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), ", "))
}

func evidenceWords(finding corpus.DeviceFinding, short func(string) string) string {
	var places []string
	for _, evidence := range finding.Evidence {
		places = append(places, short(evidence.String()))
	}
	return strings.Join(slices.Compact(places), "; ")
}

// deviceRecords has a record for each finding and each unread part, and one for a device that has neither.
func deviceRecords(devices []corpus.Device) [][]string {
	records := [][]string{{"device", "verdict", "worst_ratio", "fcc_id", "ic", "lab", "date", "files", "check", "severity", "message", "evidence"}}
	for _, device := range devices {
		who := device.Identity
		add := func(rest ...string) {
			records = append(records, append([]string{
				device.Name, string(device.Verdict), ratioCell(device.WorstRatio), who.FCCID, who.IC, who.Lab, who.Date, strconv.Itoa(len(device.Documents)),
			}, rest...))
		}
		for _, finding := range device.Findings {
			add(finding.Check, string(finding.Severity), finding.Message, evidenceWords(finding, func(path string) string { return path }))
		}
		for _, part := range device.Unread {
			add("", "unread", part.Reason, part.File)
		}
		if len(device.Findings)+len(device.Unread) == 0 {
			add("", "", "", "")
		}
	}
	return records
}
