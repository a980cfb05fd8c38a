package main

import (
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is stamped into a release by the linker.
var version string

// programVersion is the release, or else what the Go toolchain knows of the checkout that was built.
func programVersion() string {
	if version != "" {
		return version
	}
	if info, known := debug.ReadBuildInfo(); known && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "development"
}

func newRootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "rfaudit",
		Short: "Audit RF exposure exhibits",
		Long: `rfaudit reads an RF exposure exhibit, recomputes every row under the regulation,
and says what is wrong, where and why. It checks arithmetic and consistency,
not measurements, and it grants nothing.`,
		Example: `  rfaudit samples examples              write some example filings to try
  rfaudit check examples/*.pdf          audit the exhibits among them
  rfaudit review examples/application   review all the documents of one device
  rfaudit serve                         do the same in the browser`,
		Version:       programVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("rfaudit {{.Version}}\n")
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	root.AddCommand(
		newCheckCommand(),
		newReviewCommand(),
		newServeCommand(),
		newDiffCommand(),
		newFixCommand(),
		newExtractCommand(),
		newCalcCommand(),
		newCorpusCommand(),
		newExplainCommand(),
		newSamplesCommand(),
	)
	return root
}

// takes accepts from least to most arguments, and otherwise says what is wanted.
func takes(least, most int, wanted string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return usagef("%s takes %s", cmd.Name(), wanted)
		}
		return nil
	}
}
