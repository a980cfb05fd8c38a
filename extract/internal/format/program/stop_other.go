//go:build !unix

package program

import (
	"os/exec"
	"strconv"
)

// StopWithChildren makes the end of a command's context end the processes that it has started too.
func StopWithChildren(command *exec.Cmd) {
	command.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(command.Process.Pid)).Run() == nil {
			return nil
		}
		return command.Process.Kill()
	}
}
