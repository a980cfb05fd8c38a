package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/calc"
	"rfaudit/extract/filing"
)

func newCalcCommand() *cobra.Command {
	var request calc.Request
	var radios []string
	var output outputFlags
	cmd := &cobra.Command{
		Use:   "calc --frequency F --power P --distance D",
		Short: "Work a device's radios through every method that applies",
		Long: `Work a radio through every method that applies at its frequency and distance, with the highest
power, the highest gain and the least distance that would pass, and say whether a SAR test is needed.
For a device, give --radio for each radio: they are also added up. Each value needs its unit.`,
		Example: `  rfaudit calc --frequency 2480MHz --power 8dBm --tolerance 1dB --distance 5mm
  rfaudit calc --frequency 2402-2480MHz --power 95.2dBuV/m --distance 5mm
  rfaudit calc --distance 20cm --radio name=LoRa,frequency=915MHz,power=1W,gain=3dBi --radio name=Wi-Fi,frequency=2437MHz,power=20dBm`,
		Args: takes(0, 0, "flags only; write a value and its unit as one word, such as --power 8dBm"),
		RunE: func(*cobra.Command, []string) error {
			requests, err := calcRequests(request, radios)
			if err != nil {
				return err
			}
			answer, err := calc.Calculate(requests...)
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
	flags.StringVar(&request.Frequency, "frequency", "", "such as 2480MHz, 5.8GHz or 2402-2480MHz")
	flags.StringVar(&request.Power, "power", "", "conducted power, such as 8dBm, 9±1dBm or 6.3mW; or a field strength at 3 m, such as 95.2dBuV/m")
	flags.StringVar(&request.Distance, "distance", "", "separation from the body, such as 5mm or 20cm")
	flags.StringVar(&request.Tolerance, "tolerance", "", "tune-up tolerance to add to the power, such as 1dB or 10%")
	flags.StringVar(&request.Gain, "gain", "", "antenna gain, such as 2dBi (default 0dBi)")
	flags.StringVar(&request.Duty, "duty", "", "source-based duty cycle, such as 50% (default 100%)")
	flags.StringVar(&request.Exposure, "exposure", "", "general (the default), occupational, extremity, issue4, issue5 or rps3, or several with commas")
	flags.StringArrayVar(&radios, "radio", nil, "one radio of a device, as `NAME=VALUE,...` with name and the flags above, which give what it leaves out")
	completeWith(cmd, "exposure", []string{"general", "occupational", "extremity", "issue4", "issue5", "rps3"})
	output.register(cmd, "text", "json")
	return cmd
}

func calcRequests(common calc.Request, radios []string) ([]calc.Request, error) {
	if len(radios) == 0 {
		if common.Frequency == "" || common.Power == "" || common.Distance == "" {
			return nil, usagef("calc needs --frequency, --power and --distance")
		}
		return []calc.Request{common}, nil
	}
	var requests []calc.Request
	for _, list := range radios {
		request, err := common.With(list)
		if err != nil {
			return nil, usagef("--radio: %w", err)
		}
		if request.Frequency != common.Frequency && request.Power != common.Power && common.Frequency != "" && common.Power != "" {
			return nil, usagef("--frequency and --power are no radio of their own beside --radio; give each radio a --radio")
		}
		requests = append(requests, request)
	}
	return requests, nil
}

func calcText(answer calc.Answer, style term.Style) string {
	var text string
	for _, radio := range answer.Radios {
		if radio.Name != "" {
			text += style.Paint(term.Bold, term.Printable(radio.Name)) + ": "
		}
		text += radio.Words() + "\n\n" + calcTable(radio, style) + "\n"
	}
	for _, total := range answer.Totals {
		colour, verdict := calcVerdict(total.Passes)
		text += style.Paint(colour, fmt.Sprintf("%s total %s: %s", total.Regulator, total.SumWords(), verdict)) + " - " + total.Title + "\n"
		for i := range total.Terms {
			text += term.Wrap("  ", answer.TermWords(total, i))
		}
		text += "\n"
	}
	for _, conclusion := range answer.Conclusions {
		text += term.Wrap(fmt.Sprintf("%-6s", conclusion.Regulator+":"), conclusion.Text)
	}
	text += "\n" + term.Wrap("", calc.BoundsNote)
	for _, note := range answer.Notes {
		text += term.Wrap("", note)
	}
	return text
}

func calcTable(radio calc.Radio, style term.Style) string {
	if len(radio.Results) == 0 {
		return "No method applies at this frequency and distance.\n"
	}
	table := term.Table{Columns: []term.Column{
		{Heading: "method"}, {Heading: "compares"}, {Heading: "with"}, {Heading: "result"},
		{Heading: "highest power", Right: true}, {Right: true}, {Heading: "highest gain", Right: true}, {Heading: "least distance", Right: true},
	}}
	for _, result := range radio.Results {
		colour, verdict := calcVerdict(result.Passes)
		words := radio.WordsOf(result)
		table.Add(colour, string(result.Method), words.Value, words.Limit, verdict, words.Power, words.Level, words.Gain, words.Distance)
	}
	return table.Format(style)
}

func radiatedSuffix(kind filing.PowerKind) string { return calc.Suffix(kind) }

func calcVerdict(passes bool) (term.Colour, string) {
	if passes {
		return term.Plain, "passes"
	}
	return term.Red, "FAILS"
}
