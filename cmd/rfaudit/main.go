// Command rfaudit audits RF exposure exhibits: it recomputes every row under the regulation
// and says what is wrong, where and why.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/inconshreveable/mousetrap"

	"rfaudit/corpus/worker"
)

// exitStatus is returned by a command that has said all there is to say.
type exitStatus int

const (
	statusClean    exitStatus = 0
	statusFindings exitStatus = 1
	statusTrouble  exitStatus = 2
)

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// usageError is a mistake in the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	worker.Main()
	os.Exit(int(run(os.Args[1:])))
}

func run(args []string) (status exitStatus) {
	defer func() {
		if cause := recover(); cause != nil {
			fmt.Fprintf(os.Stderr, "rfaudit: internal error, please report it: %v\n", cause)
			status = statusTrouble
		}
	}()
	root := newRootCommand()
	root.SetArgs(argumentsOrServe(args, mousetrap.StartedByExplorer))
	command, err := root.ExecuteC()
	if err == nil || errors.As(err, &status) {
		return status
	}
	remark(err.Error())
	if errors.As(err, &usageError{}) {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", command.CommandPath())
	}
	return statusTrouble
}
