package main

import (
	"slices"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"
	"github.com/spf13/cobra"

	"rfaudit/audit"
	"rfaudit/corpus"
	"rfaudit/rules"
)

func checkNames() []string {
	var names []string
	for _, check := range audit.Checks() {
		names = append(names, check.ID)
	}
	return names
}

func verdictNames() []string {
	var names []string
	for _, verdict := range corpus.Verdicts() {
		names = append(names, string(verdict))
	}
	return names
}

func methodNames() []string {
	var names []string
	for _, info := range rules.Methods() {
		names = append(names, string(info.Method))
	}
	return names
}

// addNames adds a flag that takes several names, with its shell completion.
func addNames(cmd *cobra.Command, value *[]string, flag, usage string, known func() []string) {
	cmd.Flags().StringSliceVar(value, flag, nil, usage)
	_ = cmd.RegisterFlagCompletionFunc(flag, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return known(), cobra.ShellCompDirectiveNoFileComp
	})
}

// knownNames adds the names that were typed after a flag, and refuses an unknown one.
func knownNames[Name ~string](into *[]Name, flag, noun string, typed, known []string) error {
	for _, word := range typed {
		switch name := strings.ToLower(strings.TrimSpace(word)); {
		case slices.Contains(known, name):
			*into = append(*into, Name(name))
		case name != "":
			return usagef("--%s: there is no %s %q; did you mean %s?", flag, noun, word, nearest(name, known))
		}
	}
	return nil
}

// nearest is the known name that takes the fewest edits, with those that contain the word first.
func nearest(word string, known []string) string {
	differ := diffmatchpatch.New()
	distance := func(name string) int {
		edits := differ.DiffLevenshtein(differ.DiffMain(word, name, false))
		if strings.Contains(name, word) {
			return edits - 100
		}
		return edits
	}
	return slices.MinFunc(known, func(a, b string) int { return distance(a) - distance(b) })
}
