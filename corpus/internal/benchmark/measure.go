package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// cost is what a command takes together with its workers. Memory, in bytes, is known on Linux only.
type cost struct {
	wall, cpu time.Duration
	memory    int64
}

func (c cost) String() string {
	text := fmt.Sprintf("%8.3f s wall %8.3f s CPU", c.wall.Seconds(), c.cpu.Seconds())
	if c.memory > 0 {
		text += fmt.Sprintf(" %4d MB", c.memory>>20)
	}
	return text
}

func measure(program string, args []string) (spent cost, err error) {
	var remarks bytes.Buffer
	command := exec.Command(program, args...)
	command.Stderr = &remarks
	start := time.Now()
	if err := command.Start(); err != nil {
		return spent, err
	}
	ended := make(chan error)
	go func() { ended <- command.Wait() }()
	for samples := time.Tick(200 * time.Millisecond); ; {
		select {
		case <-samples:
			spent.memory = max(spent.memory, peakMemory(strconv.Itoa(command.Process.Pid)))
		case err := <-ended:
			if err != nil {
				return spent, fmt.Errorf("%v: %w\n%s", args, err, &remarks)
			}
			spent.wall, spent.cpu = time.Since(start), command.ProcessState.UserTime()+command.ProcessState.SystemTime()
			return spent, nil
		}
	}
}

// peakMemory adds up the highest resident sizes of a process and its descendants. Pages that they share count for each.
func peakMemory(pid string) (total int64) {
	status, _ := os.ReadFile("/proc/" + pid + "/status")
	if _, peak, found := strings.Cut(string(status), "VmHWM:"); found {
		kilobytes, _ := strconv.ParseInt(strings.Fields(peak)[0], 10, 64)
		total = kilobytes << 10
	}
	lists, _ := filepath.Glob("/proc/" + pid + "/task/*/children")
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for child := range strings.FieldsSeq(string(children)) {
			total += peakMemory(child)
		}
	}
	return total
}
