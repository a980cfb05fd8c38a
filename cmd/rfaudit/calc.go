package main

import (
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/calc"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

func newCalcCommand() *cobra.Command {
	var request calc.Request
	var output outputFlags
	cmd := &cobra.Command{
		Use:   "calc --frequency F --power P --distance D",
		Short: "Work one transmitter through every method that applies",
		Long: `Work one transmitter through every method that applies at its frequency and distance,
with the highest power and the least distance that would pass. Each value needs its unit.`,
		Example: `  rfaudit calc --frequency 2480MHz --power 8dBm --tolerance 1dB --distance 5mm
  rfaudit calc --frequency 915MHz --power 1W --gain 6dBi --distance 30cm --format json`,
		Args: takes(0, 0, "flags only; write a value and its unit as one word, such as --power 8dBm"),
		RunE: func(*cobra.Command, []string) error {
			if request.Frequency == "" || request.Power == "" || request.Distance == "" {
				return usagef("calc needs --frequency, --power and --distance")
			}
			answer, err := calc.Calculate(request)
			if err != nil {
				return usageError{err}
			}
			return output.write(func(w io.Writer, style term.Style) error {
				if output.format == "json" {
					return printJSON(w, answer)
				}
				_, err := io.WriteString(w, calcText(answer, style))
				return err
			})
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&request.Frequency, "frequency", "", "such as 2480MHz or 5.8GHz")
	flags.StringVar(&request.Power, "power", "", "conducted power, such as 8dBm or 6.3mW")
	flags.StringVar(&request.Distance, "distance", "", "separation from the body, such as 5mm or 20cm")
	flags.StringVar(&request.Tolerance, "tolerance", "", "tune-up tolerance to add to the power, such as 1dB or 10%")
	flags.StringVar(&request.Gain, "gain", "", "antenna gain, such as 2dBi (default 0dBi)")
	flags.StringVar(&request.Duty, "duty", "", "source-based duty cycle, such as 50% (default 100%)")
	flags.StringVar(&request.Exposure, "exposure", "", "general (the default), occupational, extremity, issue4, issue5 or rps3, or several with commas")
	completeWith(cmd, "exposure", []string{"general", "occupational", "extremity", "issue4", "issue5", "rps3"})
	output.register(cmd, "text", "json")
	return cmd
}

func calcText(answer calc.Answer, style term.Style) string {
	in := answer.Input
	text := calcInputWords(in) + "\n\n"
	if len(answer.Results) == 0 {
		return text + "No method applies at this frequency and distance.\n"
	}
	table := term.Table{Columns: []term.Column{
		{Heading: "method"}, {Heading: "compares"}, {Heading: "with"}, {Heading: "result"},
		{Heading: "highest\nmW", Right: true}, {Heading: "power\ndBm", Right: true}, {Heading: "least distance\nmm", Right: true},
	}}
	for _, result := range answer.Results {
		colour, verdict := term.Red, "FAILS"
		if result.Passes {
			colour, verdict = term.Plain, "passes"
		}
		value, limit := calcComparison(result, in)
		table.Add(colour, string(result.Method), value, limit, verdict,
			term.Number(result.MaxPowerMW, 4), highestDBm(result), leastDistanceWords(result, ""))
	}
	text += table.Format(style) + "\nThe highest power is conducted, with its tolerance. One passing method for each regulator is enough.\n"
	for _, note := range answer.Notes {
		text += term.Wrap("", note)
	}
	return text
}

func calcInputWords(in calc.Input) string {
	return fmt.Sprintf("%s MHz, %s mW (%.2f dBm) maximum conducted power, %s dBi, %s mm", term.Number(in.FrequencyMHz, 7),
		term.Number(in.PowerMW, 4), rules.ToDB(in.PowerMW), term.Number(in.GainDBi, 4), term.Number(in.DistanceMM, 6))
}

// highestDBm is rounded down, so that the figure shown does pass.
func highestDBm(result calc.Result) string {
	return fmt.Sprintf("%.2f", math.Floor(rules.ToDB(result.MaxPowerMW)*100)/100)
}

func leastDistanceWords(result calc.Result, unit string) string {
	if result.MinDistanceMM == nil {
		return "none passes"
	}
	if distance := term.Number(*result.MinDistanceMM, 4); distance != "0" {
		return distance + unit
	}
	return "any"
}

func calcComparison(result calc.Result, in calc.Input) (value, limit string) {
	limit = term.Number(result.Limit, 4) + " " + result.LimitUnit
	switch {
	case result.Method.Outcome() == rules.ExclusionOutcome:
		return fmt.Sprintf("%.1f", result.Recomputed), fmt.Sprintf("%.1f", result.Limit)
	case result.Method.Outcome() == rules.DistanceOutcome:
		return term.Number(result.Recomputed, 4) + " cm", term.Number(in.DistanceMM/10, 4) + " cm"
	case result.Unit == string(filing.MW):
		return term.Number(result.PowerMW, 4) + " mW" + radiatedSuffix(result.PowerKind), limit
	default:
		return term.Number(result.Recomputed, 4) + " " + result.Unit, limit
	}
}

func radiatedSuffix(kind filing.PowerKind) string {
	return map[filing.PowerKind]string{filing.EIRP: " EIRP", filing.ERP: " ERP"}[kind]
}
