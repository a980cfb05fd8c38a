package render

import (
	"math"
	"slices"
	"strconv"

	"rfaudit/audit"
	"rfaudit/rules"
)

// htmlTable holds the rows of one method and unit, since the methods' figures are in different units.
type htmlTable struct {
	Method          rules.MethodInfo
	Unit, LimitUnit string
	// OfThresholds tables compare a power with a threshold, which is both the recomputed value and the limit.
	OfThresholds bool
	HasGain      bool
	Rows         []htmlRow
}

// htmlRow is a row or a sum.
type htmlRow struct {
	Anchor, ID, Label, Exposure, Place string
	Frequency, Power, Distance         htmlInput
	Gain, Printed, Recomputed, Limit   string
	Share                              htmlShare
	Terms, Findings                    []htmlLink
}

// htmlInput is an input as printed, and as the rule takes it where that differs.
type htmlInput struct{ Printed, Right string }

// htmlShare is the bar that shows how much of its limit a row takes.
type htmlShare struct {
	Words string
	// Width is in percent of the bar, and Kind the style that colours it.
	Width, Kind string
}

func (view *htmlReport) addRows(rows []shownRow) {
	findings := map[string][]htmlLink{}
	for _, card := range view.FindingCards {
		for _, id := range card.rowIDs {
			findings[id] = append(findings[id], htmlLink{strconv.Itoa(card.Number), card.Anchor, card.Kind})
		}
	}
	largest := 0.0
	for _, converted := range rows {
		row := converted.Row
		shown := newHTMLRow(row)
		shown.Printed = converted.printed
		if converted.band != "" {
			shown.Frequency.Printed = converted.band
		}
		shown.Anchor, shown.Findings = view.Anchor+"-"+row.ID, findings[row.ID]
		table := view.tableFor(row)
		table.Rows, table.HasGain = append(table.Rows, shown), table.HasGain || row.Right.GainDBi != nil
		if row.Ratio != nil && *row.Ratio > largest {
			largest, shown.Label = *row.Ratio, rowName(row)
			view.Nearest = &shown
		}
	}
	for _, sum := range view.Sums {
		var ratio *float64
		if sum.Recomputed != nil && sum.Limit != nil && *sum.Limit > 0 {
			ratio = new(*sum.Recomputed / *sum.Limit)
		}
		view.SumRows = append(view.SumRows, htmlRow{
			Anchor: view.Anchor + "-" + sum.ID, ID: sum.ID, Label: sum.Label, Place: sum.At.String(),
			Printed: orDash(optional(sum.Reported, printedDigits)), Recomputed: orDash(optional(sum.Recomputed, computedDigits)),
			Limit: orDash(optional(sum.Limit, computedDigits)), Share: shareOf(ratio, sum.Passes),
			Terms: rowLinks(view.Anchor, sum.Rows), Findings: findings[sum.ID],
		})
		if ratio != nil && *ratio > largest {
			shown := view.SumRows[len(view.SumRows)-1]
			largest, shown.Label = *ratio, "simultaneous transmission"
			view.Nearest = &shown
		}
	}
}

func (view *htmlReport) tableFor(row audit.Row) *htmlTable {
	i := slices.IndexFunc(view.Tables, func(t htmlTable) bool { return t.Method.Method == row.Method && t.Unit == row.Unit })
	if i < 0 {
		method := row.Method.Info()
		method.Method = row.Method
		i = len(view.Tables)
		view.Tables = append(view.Tables, htmlTable{
			Method: method, Unit: row.Unit, LimitUnit: row.LimitUnit, OfThresholds: row.Unit == "mW",
		})
	}
	return &view.Tables[i]
}

func newHTMLRow(row audit.Row) htmlRow {
	shown := htmlRow{
		ID: row.ID, Label: row.Label, Place: row.At.String(),
		Frequency:  inputOf(row.FrequencyMHz, row.Right.FrequencyMHz, printedDigits+1, 0),
		Power:      inputOf(row.PowerMW, row.Right.PowerMW, computedDigits, powerRounding),
		Distance:   inputOf(row.DistanceMM, row.Right.DistanceMM, printedDigits, 0),
		Gain:       orDash(optional(row.Right.GainDBi, computedDigits-1)),
		Recomputed: orDash(ruleFigure(row, row.Recomputed)),
		Limit:      orDash(ruleFigure(row, row.Limit)), Share: shareOf(row.Ratio, row.Passes),
	}
	if row.Exposure.Occupational {
		shown.Exposure = "occupational"
	}
	if row.Exposure.Extremity {
		shown.Exposure = joinPresent(", ", shown.Exposure, "extremity")
	}
	return shown
}

// powerRounding is the share by which a power printed in mW may differ from the same power printed in dBm.
const powerRounding = 0.02

func inputOf(printed, right *float64, digits int, slack float64) htmlInput {
	input := htmlInput{optional(printed, digits), optional(right, digits)}
	withinSlack := printed != nil && right != nil && math.Abs(*right-*printed) <= *right*slack
	if right == nil || input.Right == input.Printed || withinSlack {
		return htmlInput{Printed: orDash(input.Printed)}
	}
	return input
}

func shareOf(ratio *float64, passes *bool) htmlShare {
	const nearLimit = 0.8
	if ratio == nil || passes == nil {
		if passes != nil && !*passes {
			return htmlShare{Words: "fails", Kind: "fail"}
		}
		return htmlShare{Words: passWord(passes)}
	}
	percent := 100 * *ratio
	share := htmlShare{Width: strconv.FormatFloat(min(max(percent, 1), 100), 'f', 1, 64), Kind: "pass"}
	roundsToLimit := percent != 100 && math.Round(percent) == 100
	switch {
	case percent < 0.1:
		share.Words = "<0.1%"
	case percent < 10 || roundsToLimit:
		share.Words = strconv.FormatFloat(percent, 'f', 1, 64) + "%"
	default:
		share.Words = strconv.FormatFloat(percent, 'f', 0, 64) + "%"
	}
	if !*passes {
		share.Kind = "fail"
	} else if *ratio >= nearLimit {
		share.Kind = "review"
	}
	return share
}
