package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"rfaudit/audit/render/term"
	"rfaudit/rules"
)

func newExplainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [CHECK|METHOD]",
		Short: "Say what a check or a method means",
		Long:  "Say what a check or a method means, with its clause, a worked example and how to mend it.\nWith no name, list them all.",
		Example: `  rfaudit explain
  rfaudit explain missing-tolerance
  rfaudit explain exempt-sar`,
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return topicNames(), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			return new(outputFlags).write(func(w io.Writer, style term.Style) error {
				text, err := explanation(strings.ToLower(strings.Join(args, "-")), style)
				if err == nil {
					_, err = io.WriteString(w, text)
				}
				return err
			})
		},
	}
}

func topicNames() []string { return append(allCheckNames(), methodNames()...) }

func explanation(name string, style term.Style) (string, error) {
	if name == "" {
		return topicList(style), nil
	}
	for _, check := range allChecks() {
		if check.ID == name {
			return topicText(style.Paint(term.Bold, name+": "+check.Title), [][2]string{
				{"Meaning", check.Explanation}, {"Severity", "usually " + string(check.Severity)}, {"Clause", check.Clause},
				{"Example", check.Example}, {"To mend", check.Remedy},
			}), nil
		}
	}
	if info := rules.Method(name).Info(); info.Method != "" {
		remedy := `If a row fails, "rfaudit calc" gives the highest power and the least distance that would pass, and the other methods that apply.`
		if info.Method.Outcome() == rules.FieldOutcome {
			remedy = "If a row fails, lower the power or shield the coil, and measure again."
		}
		return topicText(style.Paint(term.Bold, name+": "+info.Title), [][2]string{
			{"Test", info.Formula}, {"Power", info.Power}, {"Range", info.Range}, {"Clause", info.Clause},
			{"Edition", info.Edition}, {"Source", info.Source}, {"Example", info.Example},
			{"To mend", remedy},
		}), nil
	}
	return "", usagef("there is no check or method %q; did you mean %s?", name, nearest(name, topicNames()))
}

func topicText(heading string, entries [][2]string) string {
	text := heading + "\n\n"
	for _, entry := range entries {
		text += term.Wrap(fmt.Sprintf("  %-10s", entry[0]), entry[1])
	}
	return text
}

func topicList(style term.Style) string {
	checks := term.Table{Columns: []term.Column{{Heading: "check"}, {Heading: "usually"}, {Heading: "raised for"}}}
	for _, check := range allChecks() {
		checks.Add(term.Plain, check.ID, string(check.Severity), check.Title)
	}
	methods := term.Table{Columns: []term.Column{{Heading: "method"}, {Heading: "what it is"}, {Heading: "clause"}}}
	for _, info := range rules.Methods() {
		methods.Add(term.Plain, string(info.Method), info.Title, info.Clause)
	}
	return checks.Format(style) + "\n" + methods.Format(style) + "\nRun 'rfaudit explain NAME' for any of them.\n"
}
