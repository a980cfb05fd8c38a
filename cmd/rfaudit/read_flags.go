package main

import (
	"errors"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"rfaudit/cmd/rfaudit/internal/quantity"
	"rfaudit/extract"
	"rfaudit/extract/filing"
)

const defaultTimeout = 120 * time.Second

// readFlags say how files are read. Their values are checked as the command line is parsed.
type readFlags struct {
	ocr      string
	password string
	timeout  time.Duration
	assume   filing.Assumptions
}

func (f *readFlags) register(cmd *cobra.Command) {
	f.timeout = defaultTimeout
	addChoice(cmd, &f.ocr, "ocr", "read scans and pictures with tesseract, if it is installed", "auto", "never")
	cmd.Flags().StringVar(&f.password, "password", "", "the password of a locked file")
	cmd.Flags().Var((*timeoutFlag)(&f.timeout), "timeout", "the most time that one file may take, such as 30s or 5m; 0 for no limit")
	cmd.Flags().Var((*assumeFlag)(&f.assume), "assume",
		"supply what a filing leaves out, as `NAME=VALUE`: frequency=2437MHz, distance=5mm,\ngain=2dBi, tolerance=1dB, exposure=extremity")
	completeWith(cmd, "assume", []string{"frequency=", "distance=", "gain=", "tolerance=", "exposure="})
}

func (f *readFlags) options() extract.Options {
	return extract.Options{Password: f.password, NoOCR: f.ocr == "never", Assume: f.assume}
}

// timeoutFlag is a duration that also takes a bare number of seconds.
type timeoutFlag time.Duration

func (t *timeoutFlag) String() string { return time.Duration(*t).String() }
func (t *timeoutFlag) Type() string   { return "duration" }

func (t *timeoutFlag) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	duration, err := time.ParseDuration(text)
	if err != nil || duration < 0 {
		return errors.New("give a time such as 30s or 5m")
	}
	*t = timeoutFlag(duration)
	return nil
}

// assumeFlag gathers NAME=VALUE pairs, given one to a flag or with commas between them.
type assumeFlag filing.Assumptions

func (a *assumeFlag) String() string { return "" }
func (a *assumeFlag) Type() string   { return "string" }

func (a *assumeFlag) Set(text string) error {
	return quantity.AssumeAll((*filing.Assumptions)(a), text)
}
