//go:build unix

package process

import (
	"os"
	"os/exec"
	"syscall"
)

// startApart starts a worker in a process group of its own: Ctrl-C reaches only the parent,
// and one signal ends the worker together with any OCR program that it runs.
func startApart(command *exec.Cmd) (kill func(), err error) {
	command.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := command.Start(); err != nil {
		return nil, err
	}
	return func() { _ = syscall.Kill(-command.Process.Pid, syscall.SIGKILL) }, nil
}

func exitIfOrphaned(parent int) {
	if os.Getppid() != parent {
		_ = syscall.Kill(-os.Getpid(), syscall.SIGKILL)
		os.Exit(1)
	}
}
