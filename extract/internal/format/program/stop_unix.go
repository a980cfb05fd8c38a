//go:build unix

package program

import (
	"os/exec"
	"syscall"
)

// StopWithChildren makes the end of a command's context end the processes that it has started too.
func StopWithChildren(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	command.Cancel = func() error { return syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }
}
