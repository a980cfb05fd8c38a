package generate

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
)

// lab is an invented lab, and how often it makes each mistake.
type lab struct {
	name                                string
	forgetsTolerance, copiesFirstResult float64
}

var labs = []lab{
	{"Quillon Radio Testing Co., Ltd.", 0.02, 0.01},
	{"Marlow Ridge Compliance Inc.", 0.30, 0.02},
	{"Ossery EMC Laboratory GmbH", 0.01, 0.15},
	{"Tamberlin Certification Services Ltd.", 0.08, 0.05},
	{"Vellacourt Test Labs LLC", 0, 0},
}

type radio struct {
	mode        string
	channelsMHz []float64
}

var radios = []radio{
	{"BLE", []float64{2402, 2440, 2480}},
	{"GFSK", []float64{2402, 2441, 2480}},
	{"802.11b", []float64{2412, 2437, 2462}},
	{"802.11a", []float64{5180, 5200, 5240}},
}

// exhibit is a short SAR exclusion or MPE exhibit. The number makes it differ from every other.
func exhibit(random *rand.Rand, number int) string {
	author, device := labs[min(random.IntN(len(labs)), random.IntN(len(labs)+2))], radios[random.IntN(len(radios))]
	forgets, copies := random.Float64() < author.forgetsTolerance, random.Float64() < author.copiesFirstResult
	portable := random.IntN(2) == 0
	var text strings.Builder
	fmt.Fprintf(&text, "%s\nReport No.: RF-%07d\nFCC ID: 2Z%03d-M%d\nDate of issue: %d-%02d-%02d\n\nRF Exposure Evaluation\n\n",
		author.name, number, random.IntN(1000), number, 2016+random.IntN(10), 1+random.IntN(12), 1+random.IntN(28))
	const columns = "%-9s  %-11s  %-10s  %-9s  %-10s  %-10s  %-15s  %s\n"
	nominalDBm, gainDBi := math.Round(14+18*random.Float64()), 0.5*float64(random.IntN(13))
	if portable {
		nominalDBm = math.Round(-3 + 12.2*random.Float64())
		text.WriteString("SAR test exclusion under KDB 447498 D01 v06, 4.3.1.\n\n")
		fmt.Fprintf(&text, columns, "Mode", "Frequency", "Tune-up", "Power", "Power", "Distance", "Result", "Limit")
		fmt.Fprintf(&text, columns, "", "(MHz)", "(dBm)", "(dBm)", "(mW)", "(mm)", "", "")
	} else {
		text.WriteString("Maximum permissible exposure under 47 CFR 1.1310, general population.\n\n")
		fmt.Fprintf(&text, columns, "Mode", "Frequency", "Tune-up", "Power", "Gain", "Distance", "Power density", "Limit")
		fmt.Fprintf(&text, columns, "", "(MHz)", "(dBm)", "(dBm)", "(dBi)", "(cm)", "(mW/cm2)", "(mW/cm2)")
	}
	usedDBm := nominalDBm + 1
	if forgets {
		usedDBm = nominalDBm
	}
	milliwatts := math.Pow(10, usedDBm/10)
	for _, mhz := range device.channelsMHz {
		cells := []any{device.mode, fmt.Sprint(mhz), fmt.Sprintf("%.0f+/-1", nominalDBm), fmt.Sprintf("%.1f", usedDBm)}
		if copies {
			mhz = device.channelsMHz[0]
		}
		if portable {
			cells = append(cells, fmt.Sprintf("%.3f", milliwatts), "5", fmt.Sprintf("%.4f", milliwatts/5*math.Sqrt(mhz/1000)), "3.0")
		} else {
			density := milliwatts * math.Pow(10, gainDBi/10) / (4 * math.Pi * 20 * 20)
			cells = append(cells, fmt.Sprintf("%.1f", gainDBi), "20", fmt.Sprintf("%.4f", density), "1.0")
		}
		fmt.Fprintf(&text, columns, cells...)
	}
	text.WriteString("\nThe device complies with the RF exposure requirements.\n")
	return text.String()
}

// letter is a document that holds no calculation.
func letter(random *rand.Rand, number int) string {
	words := strings.Fields("the label is placed on back of housing and manual explains how to charge clean store product we request that " +
		"drawings remain confidential please contact our agent with any question about this application")
	var text strings.Builder
	fmt.Fprintf(&text, "Cover letter %d\n\n", number)
	for range 10 + random.IntN(30) {
		for range 12 {
			text.WriteString(words[random.IntN(len(words))] + " ")
		}
		text.WriteString("\n")
	}
	return text.String()
}

// asPDF sets text on one page in Courier, which keeps its columns. The bytes of logo are the pixels of a picture at its head.
func asPDF(text, logo string) []byte {
	escaped := strings.NewReplacer("(", `\(`, ")", `\)`, "\n", ") Tj T* (").Replace(text)
	content := "q 80 0 0 20 470 810 cm /Logo Do Q BT /F1 8 Tf 11 TL 40 800 Td (" + escaped + ") Tj ET"
	objects := []string{
		"<< /Type /Catalog /Pages 2 0 R >>",
		"<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
		"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F1 5 0 R >> /XObject << /Logo 6 0 R >> >> >>",
		fmt.Sprintf("<< /Length %d >>\nstream\n%s\nendstream", len(content), content),
		"<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>",
		fmt.Sprintf("<< /Subtype /Image /Width %d /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8 /Length %[1]d >>\nstream\n%s\nendstream", len(logo), logo),
	}
	return AssemblePDF(objects)
}

// AssemblePDF makes a file of objects, which are numbered from 1. The first is the catalogue.
func AssemblePDF(objects []string) []byte {
	file := bytes.NewBufferString("%PDF-1.4\n")
	xref := fmt.Sprintf("xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		xref += fmt.Sprintf("%010d 00000 n \n", file.Len())
		fmt.Fprintf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	fmt.Fprintf(file, "%strailer\n<< /Size %d /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n", xref, len(objects)+1, file.Len())
	return file.Bytes()
}
