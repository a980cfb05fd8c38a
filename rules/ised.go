package rules

import "math"

// CurrentISEDIssue is the issue of RSS-102 in force.
const CurrentISEDIssue = 6

var isedFrequencies = [7]float64{300, 450, 835, 1900, 2450, 3500, 5800}

// The SAR exemption tables in mW: a line for each of isedFrequencies, a column for 5, 10, ... 50 mm.
var (
	isedIssue5 = [7][10]float64{
		{71, 101, 132, 162, 193, 223, 254, 284, 315, 345},
		{52, 70, 88, 106, 123, 141, 159, 177, 195, 213},
		{17, 30, 42, 55, 67, 80, 92, 105, 117, 130},
		{7, 10, 18, 34, 60, 99, 153, 225, 316, 431},
		{4, 7, 15, 30, 52, 83, 123, 173, 235, 309},
		{2, 6, 16, 32, 55, 86, 124, 170, 225, 290},
		{1, 6, 15, 27, 41, 56, 71, 85, 97, 106},
	}
	isedIssue6 = [7][10]float64{
		{45, 116, 139, 163, 189, 216, 246, 280, 319, 362},
		{32, 71, 87, 104, 124, 147, 175, 208, 248, 296},
		{21, 32, 41, 54, 72, 96, 129, 172, 228, 298},
		{6, 10, 18, 33, 57, 92, 138, 194, 257, 323},
		{3, 7, 16, 32, 56, 89, 128, 170, 209, 245},
		{2, 6, 15, 29, 50, 72, 94, 114, 134, 158},
		{1, 5, 13, 23, 32, 41, 54, 74, 102, 128},
	}
)

// isedSARThreshold interpolates between frequencies. Between distances Issue 6 allows it too;
// Issue 5 is silent, so the smaller distance is taken.
func isedSARThreshold(f, d float64, e Exposure) float64 {
	if e.beforeIssue(5) {
		return isedIssue4Threshold(f, e)
	}
	column := (min(max(d, 5), 50) - 5) / 5
	left := int(column)
	table, across := &isedIssue6, column-float64(left)
	if e.beforeIssue(CurrentISEDIssue) {
		table, across = &isedIssue5, 0
	}
	at := func(line int) float64 { return between(table[line][left], table[line][min(left+1, 9)], across) }

	f = min(max(f, isedFrequencies[0]), isedFrequencies[6])
	upper := 1
	for f > isedFrequencies[upper] {
		upper++
	}
	down := (f - isedFrequencies[upper-1]) / (isedFrequencies[upper] - isedFrequencies[upper-1])
	threshold := between(at(upper-1), at(upper), down)
	// A worker's limb gets one factor only, for want of a source that allows both.
	switch {
	case e.Occupational:
		return threshold * 5
	case e.Extremity:
		return threshold * 2.5
	}
	return threshold
}

// isedIssue4Threshold is clause 2.5.1 of Issue 4, in which the distance plays no part.
func isedIssue4Threshold(f float64, e Exposure) float64 {
	threshold := 10.0
	switch {
	case f <= 1000:
		threshold = 200
	case f <= 2200:
		threshold = 100
	case f <= 3000:
		threshold = 20
	}
	if e.Occupational {
		return threshold * 5
	}
	return threshold
}

func (e Exposure) beforeIssue(issue int) bool { return e.ISEDIssue != 0 && e.ISEDIssue < issue }

// ISEDIssueEnd is the day, as YYYY-MM-DD, from which only the current issue of RSS-102 is accepted.
const ISEDIssueEnd = "2024-12-15"

func between(from, to, share float64) float64 { return from + (to-from)*share }

// isedEIRPThreshold is the exemption beyond 20 cm.
func isedEIRPThreshold(f, _ float64, e Exposure) float64 {
	switch {
	case e.beforeIssue(5) && f < 1500:
		return 2500
	case e.beforeIssue(5):
		return 5000
	case f < 20:
		return 1000
	case f < 48:
		return 4490 / math.Sqrt(f)
	case f < 300:
		return 600
	case f < 6000:
		return 13.1 * math.Pow(f, 0.6834)
	default:
		return 5000
	}
}

// isedDensityLimit is the reference level of Table 4, or of the controlled environment's table.
func isedDensityLimit(f, d float64, e Exposure) float64 {
	if e.beforeIssue(5) && f >= 30 {
		return mpeLimit(f, d, e)
	}
	if e.Occupational {
		return lookUp(f, span{10, 20, 10}, span{20, 48, 44.72 / math.Sqrt(f)}, span{48, 100, 6.455},
			span{100, 6000, 0.6455 * math.Sqrt(f)}, span{6000, 150_000, 50}, span{150_000, 300_000, 3.33e-4 * f}) / 10
	}
	return lookUp(f, span{10, 20, 2}, span{20, 48, 8.944 / math.Sqrt(f)}, span{48, 300, 1.291},
		span{300, 6000, 0.02619 * math.Pow(f, 0.6834)}, span{6000, 150_000, 10}, span{150_000, 300_000, 6.67e-5 * f}) / 10
}

// isedFieldLimit is the public level of Table 4. The field levels of earlier issues and of controlled use are not known.
func isedFieldLimit(field Field, f float64, e Exposure) float64 {
	if e.Occupational || e.beforeIssue(5) {
		return math.NaN()
	}
	return lookUp(f, span{10, 20, field.choose(27.46, 0.0728)}, span{20, 48, field.choose(58.07, 0.154) / math.Pow(f, 0.25)},
		span{48, 300, field.choose(22.06, 0.05852)}, span{300, 6000, field.choose(3.142, 0.008335) * math.Pow(f, 0.3417)},
		span{6000, 150_000, field.choose(61.4, 0.163)})
}
