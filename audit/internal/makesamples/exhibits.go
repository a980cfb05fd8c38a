package main

import (
	"strings"

	"rfaudit/audit/internal/typeset"
)

type block = typeset.Block

// table reads rows whose cells are parted by "|". A cell "^" is merged with the one above, "<" with the one before.
func table(headRows int, rows ...string) block {
	t := &typeset.Table{HeadRows: headRows}
	for _, row := range rows {
		cells := strings.Split(row, "|")
		for i, cell := range cells {
			switch cells[i] = strings.TrimSpace(cell); cells[i] {
			case "^":
				cells[i] = typeset.SameAsAbove
			case "<":
				cells[i] = typeset.SameAsLeft
			}
		}
		t.Rows = append(t.Rows, cells)
	}
	return block{Table: t}
}

func exhibit(product, fccID, report, date string, body ...block) typeset.Document {
	return typeset.Document{
		Header: "Fernhollow Testing Laboratory Ltd.",
		Footer: "An example for rfaudit: the laboratory, the applicant and all figures are invented.",
		Blocks: append([]block{
			{Title: "RF Exposure Evaluation"},
			{Lines: []string{
				"Applicant: Quillmoor Devices Inc.", "Product: " + product, "FCC ID: " + fccID, "Report No.: " + report, "Date of issue: " + date,
			}},
		}, body...),
	}
}

const exclusionRule = "Under KDB 447498 D01 General RF Exposure Guidance v06, clause 4.3.1 a), a portable device that works from " +
	"100 MHz to 6 GHz within 50 mm of the body needs no SAR test when [(maximum tune-up power, mW) / (separation, mm)] × √f(GHz) ≤ 3.0 " +
	"for 1-g SAR."

const exclusionHeadings = "Mode | Frequency (MHz) | Measured power (dBm) | Tune-up power (dBm) | Max. power (mW) | Distance (mm) | Result | Limit"

// earbuds is right, but skips the rounding that the rule prescribes: notes only.
func earbuds() typeset.Document {
	return exhibit("Wireless earbuds, model EB-20", "2ZZZZ-EB20", "FTL-2503-114", "2025-03-18",
		block{Heading: "1  Requirement"}, block{Paragraph: exclusionRule},
		block{Heading: "2  Evaluation"},
		table(2,
			"Mode | Frequency (MHz) | Measured power (dBm) | Tune-up power (dBm) | Max. tune-up power | < | Distance (mm) | Result | Limit",
			"^ | ^ | ^ | ^ | (dBm) | (mW) | ^ | ^ | ^",
			"Bluetooth | 2402 | 3.12 | 3±1 | 4.0 | 2.51 | 5 | 0.779 | 3.0",
			"^         | 2441 | 3.58 | 3±1 | 4.0 | 2.51 | 5 | 0.785 | 3.0",
			"^         | 2480 | 3.31 | 3±1 | 4.0 | 2.51 | 5 | 0.791 | 3.0",
			"BLE       | 2402 | 0.84 | 1±1 | 2.0 | 1.58 | 5 | 0.491 | 3.0",
			"^         | 2440 | 1.27 | 1±1 | 2.0 | 1.58 | 5 | 0.495 | 3.0",
			"^         | 2480 | 1.05 | 1±1 | 2.0 | 1.58 | 5 | 0.499 | 3.0"),
		block{Heading: "3  Conclusion"},
		block{Paragraph: "Bluetooth and BLE share one radio and cannot transmit simultaneously. No SAR test is required."})
}

func camera(report, date string, rows ...string) typeset.Document {
	return exhibit("Body-worn camera, model BC-4", "2ZZZZ-BC4", report, date,
		block{Heading: "1  Requirement"}, block{Paragraph: exclusionRule},
		block{Heading: "2  Evaluation"}, table(1, rows...),
		block{Heading: "3  Conclusion"},
		block{Paragraph: "Wi-Fi and BLE cannot transmit simultaneously. No SAR test is required."})
}

// cameraDraft leaves the tolerance out of 802.11b, which fails with it, and works 802.11g at 2462 MHz with 2437 MHz.
func cameraDraft() typeset.Document {
	return camera("FTL-2505-031", "2025-05-06", exclusionHeadings,
		"802.11b | 2412 | 8.71 | 9±1 | 7.94 | 5 | 2.4673 | 3.0",
		"^       | 2437 | 8.93 | 9±1 | 7.94 | 5 | 2.4800 | 3.0",
		"^       | 2462 | 8.64 | 9±1 | 7.94 | 5 | 2.4927 | 3.0",
		"802.11g | 2412 | 7.25 | 7±1 | 6.31 | 5 | 1.9598 | 3.0",
		"^       | 2437 | 7.48 | 7±1 | 6.31 | 5 | 1.9700 | 3.0",
		"^       | 2462 | 7.19 | 7±1 | 6.31 | 5 | 1.9700 | 3.0",
		"BLE     | 2402 | 1.62 | 2±1 | 2.00 | 5 | 0.6185 | 3.0",
		"^       | 2440 | 1.85 | 2±1 | 2.00 | 5 | 0.6233 | 3.0",
		"^       | 2480 | 1.47 | 2±1 | 2.00 | 5 | 0.6284 | 3.0")
}

// cameraRevised lowers the power of 802.11b, and mends both faults.
func cameraRevised() typeset.Document {
	return camera("FTL-2505-031A", "2025-05-20", exclusionHeadings,
		"802.11b | 2412 | 8.22 | 8.5±1 | 8.91 | 5 | 2.7683 | 3.0",
		"^       | 2437 | 8.46 | 8.5±1 | 8.91 | 5 | 2.7826 | 3.0",
		"^       | 2462 | 8.15 | 8.5±1 | 8.91 | 5 | 2.7969 | 3.0",
		"802.11g | 2412 | 7.25 | 7±1 | 6.31 | 5 | 1.9598 | 3.0",
		"^       | 2437 | 7.48 | 7±1 | 6.31 | 5 | 1.9700 | 3.0",
		"^       | 2462 | 7.19 | 7±1 | 6.31 | 5 | 1.9800 | 3.0",
		"BLE     | 2402 | 1.62 | 2±1 | 2.00 | 5 | 0.6185 | 3.0",
		"^       | 2440 | 1.85 | 2±1 | 2.00 | 5 | 0.6233 | 3.0",
		"^       | 2480 | 1.47 | 2±1 | 2.00 | 5 | 0.6284 | 3.0")
}

// gateway takes the limit of the higher bands for 915 MHz, and carries it into its total.
func gateway() typeset.Document {
	return exhibit("Sensor gateway, model GW-9", "2ZZZZ-GW9", "FTL-2507-208", "2025-07-29",
		block{Heading: "1  Requirement"},
		block{Paragraph: "The gateway is a mobile device under 47 CFR 2.1091, and is held to the limits of 47 CFR 1.1310 for the general " +
			"population. The power density is S = P × G / (4πR²), for a power P into an antenna of numeric gain G at a distance R."},
		block{Heading: "2  Evaluation"},
		table(2,
			"Mode | Frequency (MHz) | Tune-up power (dBm) | Max. tune-up power (mW) | Antenna gain | < | Distance (cm) | Power density (mW/cm²) | Limit (mW/cm²)",
			"^ | ^ | ^ | ^ | (dBi) | (numeric) | ^ | ^ | ^",
			"LoRa          | 915  | 26±1 | 501.19 | 3.0 | 1.995 | 20 | 0.1989 | 1.0",
			"2.4 GHz Wi-Fi | 2437 | 19±1 | 100.00 | 2.5 | 1.778 | 20 | 0.0354 | 1.0",
			"5 GHz Wi-Fi   | 5785 | 17±1 | 63.10  | 4.0 | 2.512 | 20 | 0.0315 | 1.0"),
		block{Heading: "3  Simultaneous transmission"},
		block{Paragraph: "LoRa and one Wi-Fi band can transmit simultaneously."},
		block{Paragraph: "Sum of ratios: 0.1989/1.0 + 0.0354/1.0 = 0.2343 ≤ 1.0"},
		block{Heading: "4  Conclusion"},
		block{Paragraph: "The gateway complies with the MPE limits at a separation of 20 cm."})
}
