package main

import (
	"fmt"
	"os/exec"
	"slices"
	"time"
)

// usage is what a command took, with the children that it waited for.
type usage struct {
	wall, cpu time.Duration
	// peak is the most resident memory, in bytes, of any one process; 0 where the system does not tell.
	peak int64
}

func (u usage) plus(other usage) usage {
	return usage{u.wall + other.wall, u.cpu + other.cpu, max(u.peak, other.peak)}
}

// measure runs a command and discards its output. An exit status above worstStatus is an error.
func measure(worstStatus int, name string, args ...string) (usage, error) {
	command := exec.Command(name, args...)
	start := time.Now()
	err := command.Run()
	wall, state := time.Since(start), command.ProcessState
	if status := state.ExitCode(); status < 0 || status > worstStatus {
		return usage{}, fmt.Errorf("%s: %w", command, err)
	}
	return usage{wall, state.UserTime() + state.SystemTime(), peakMemory(state)}, nil
}

// interleave runs commands by turns, so that a busy spell of the machine slows them all, and returns their medians.
func interleave(rounds int, commands ...func() (usage, error)) ([]usage, error) {
	runs := make([][]usage, len(commands))
	for range rounds {
		for i, run := range commands {
			used, err := run()
			if err != nil {
				return nil, err
			}
			runs[i] = append(runs[i], used)
		}
	}
	medians := make([]usage, len(commands))
	for i := range runs {
		medians[i] = median(runs[i])
	}
	return medians, nil
}

// median returns the median times and the highest peak.
func median(runs []usage) usage {
	var walls, cpus []time.Duration
	var peak int64
	for _, run := range runs {
		walls, cpus, peak = append(walls, run.wall), append(cpus, run.cpu), max(peak, run.peak)
	}
	slices.Sort(walls)
	slices.Sort(cpus)
	return usage{walls[len(runs)/2], cpus[len(runs)/2], peak}
}
