package main

import "rfaudit/audit/internal/typeset"

// applicationFiles are one device's documents, each sound in itself, with three faults between them: the exhibit has no row
// for LoRa, starts from less Wi-Fi power than was measured, and takes less gain than the antenna has.
func applicationFiles() map[string]typeset.Document {
	return map[string]typeset.Document{
		"exposure.pdf":    hubExhibit(),
		"wifi-report.pdf": hubWiFiReport(),
		"lora-report.pdf": hubLoRaReport(),
		"antenna.pdf":     hubAntenna(),
		"manual.pdf":      hubManual(),
		"letter.pdf":      hubLetter(),
	}
}

const (
	hubName  = "Garden hub, model GH-4"
	hubFCCID = "2ZZZZ-GH4"
)

func hubExhibit() typeset.Document {
	return exhibit(hubName, hubFCCID, "FTL-2506-310", "2025-06-12",
		block{Heading: "1. Method"},
		block{Paragraph: "The hub is a mobile device under 47 CFR 2.1091. Its power density S = P × G / (4π × R²) is compared with the limit of 47 CFR 1.1310 for the general population."},
		block{Heading: "2. Results"},
		table(1,
			"Mode | Frequency (MHz) | Tune-up power (dBm) | Max. power (mW) | Antenna gain (dBi) | Distance (cm) | Power density (mW/cm²) | Limit (mW/cm²)",
			"802.11b | 2437 | 14.0±1 | 31.62 | 2.0 | 20 | 0.00997 | 1.0",
			"802.11g | 2437 | 13.0±1 | 25.12 | 2.0 | 20 | 0.00792 | 1.0"),
		block{Paragraph: "The hub complies with the limit."})
}

func testReport(rule, number string, body ...block) typeset.Document {
	report := exhibit(hubName, hubFCCID, number, "2025-06-10", body...)
	report.Blocks[0].Title = "Test Report, " + rule
	return report
}

const testMethod = "The EUT was set up as ANSI C63.10 describes. The test results were taken with a power meter and a spectrum analyzer."

func hubWiFiReport() typeset.Document {
	return testReport("FCC Part 15.247", "FTL-2506-308",
		block{Heading: "1. Description of the EUT"},
		block{Lines: []string{"Operating frequency: 2412-2462 MHz", "Modes: 802.11b, 802.11g", "Antenna: PCB trace, type PT-24"}},
		block{Paragraph: testMethod},
		block{Heading: "2. Output Power"},
		table(1,
			"Mode | Frequency (MHz) | Peak power (dBm) | Average power (dBm) | Limit (dBm)",
			"802.11b | 2412 | 19.42 | 16.91 | 30", "^ | 2437 | 19.85 | 17.30 | 30", "^ | 2462 | 19.31 | 16.74 | 30",
			"802.11g | 2412 | 21.06 | 13.52 | 30", "^ | 2437 | 21.48 | 13.88 | 30", "^ | 2462 | 20.93 | 13.40 | 30"),
		block{Heading: "3. Power Spectral Density"},
		table(1, "Mode | Frequency (MHz) | Result (dBm/3 kHz) | Limit (dBm/3 kHz)", "802.11b | 2437 | -6.12 | 8", "802.11g | 2437 | -10.40 | 8"),
		block{Heading: "4. Spurious Emissions"},
		table(1, "Frequency (MHz) | Level (dBuV/m) | Limit (dBuV/m) | Detector", "4874 | 51.20 | 74 | Peak", "7311 | 48.75 | 74 | Peak"))
}

func hubLoRaReport() typeset.Document {
	return testReport("FCC Part 15.249", "FTL-2506-309",
		block{Heading: "1. Description of the EUT"},
		block{Lines: []string{"Operating frequency: 903-927 MHz", "Modulation: LoRa", "Antenna gain: 0.5 dBi"}},
		block{Paragraph: testMethod},
		block{Heading: "2. Field Strength of the Fundamental at 3 m"},
		table(1, "Frequency (MHz) | Reading (dBuV) | Factor (dB/m) | Level (dBuV/m) | Limit (dBuV/m) | Detector",
			"903 | 93.10 | -1.60 | 91.50 | 94 | QP", "915 | 93.90 | -1.50 | 92.40 | 94 | QP", "927 | 93.20 | -1.40 | 91.80 | 94 | QP"),
		block{Heading: "3. Spurious Emissions"},
		table(1, "Frequency (MHz) | Level (dBuV/m) | Limit (dBuV/m) | Detector", "1830 | 47.30 | 74 | Peak", "2745 | 44.10 | 74 | Peak"))
}

func fromApplicant(header string, blocks ...block) typeset.Document {
	return typeset.Document{Header: header, Footer: "An example for rfaudit: the companies and all figures are invented.", Blocks: blocks}
}

func hubAntenna() typeset.Document {
	return fromApplicant("Wrenfield Antennas Ltd.",
		block{Title: "Antenna Data Sheet, PT-24"},
		block{Lines: []string{"Impedance: 50 ohm", "Polarisation: linear"}},
		table(1, "Frequency (MHz) | Efficiency (%) | Peak gain (dBi) | VSWR", "2400 | 68 | 3.1 | 1.6", "2450 | 72 | 3.5 | 1.3", "2500 | 66 | 3.2 | 1.7"))
}

func hubManual() typeset.Document {
	return fromApplicant("Quillmoor Devices Inc.",
		block{Title: "Garden hub GH-4: User Manual"},
		block{Heading: "Setting up"},
		block{Paragraph: "Stand the hub on a shelf, plug it in, and press its button until the light turns green."},
		block{Heading: "RF exposure"},
		block{Paragraph: "To meet the FCC's limits, keep a distance of at least 20 cm between the hub and your body."})
}

func hubLetter() typeset.Document {
	return fromApplicant("Quillmoor Devices Inc.",
		block{Title: "Request for Confidentiality"},
		block{Lines: []string{"FCC ID: " + hubFCCID}},
		block{Paragraph: "Under 47 CFR 0.459 we ask that the schematics and the block diagram of this device be withheld from the public."})
}
