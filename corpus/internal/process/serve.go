package process

import (
	"bufio"
	"encoding/json"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"time"
)

const (
	// parentVariable marks a process as a worker, and holds its parent's process ID.
	parentVariable = "RFAUDIT_WORKER_OF"

	// memoryLimit leaves room under 1 GB for the program itself and for what is allocated between two looks.
	memoryLimit = 850 << 20
	// collectAbove makes the collector work harder before garbage alone could reach memoryLimit.
	collectAbove = 550 << 20
	// stackLimit is so far below the runtime's own, which is fatal, that the guard always comes first.
	stackLimit = 32 << 20
	// collectPercent lets an ordinary exhibit be read without a single collection.
	collectPercent = 400
	watchInterval  = 15 * time.Millisecond

	exitOverMemory = 86
	exitTooDeep    = 87
)

// Main must be called first in main, and in TestMain, of any program that uses a Pool.
// In a worker it serves the parent and exits; elsewhere it returns at once.
func Main() { serveIfWorker(perform) }

type performer func(r request, data []byte) ([]byte, error)

func serveIfWorker(perform performer) {
	parent, err := strconv.Atoi(os.Getenv(parentVariable))
	if err != nil {
		return
	}
	// Whatever a library prints must not get among the answers.
	answers := os.Stdout
	os.Stdout = os.Stderr
	tuneCollector()

	watch := time.NewTicker(watchInterval)
	go guard(watch.C, parent)
	requests := bufio.NewReaderSize(os.Stdin, coalesceBelow)
	for {
		watch.Stop()
		header, data, err := readFrames(requests)
		if err != nil {
			os.Exit(0)
		}
		watch.Reset(watchInterval)
		var failure []byte
		result, err := answer(perform, header, data)
		if err != nil {
			failure = []byte(err.Error())
		}
		if writeFrames(answers, failure, result) != nil {
			os.Exit(0)
		}
	}
}

func answer(perform performer, header, data []byte) ([]byte, error) {
	var r request
	if err := json.Unmarshal(header, &r); err != nil {
		return nil, err
	}
	if r.OneCore {
		runtime.GOMAXPROCS(1)
	}
	if r.Batch {
		return performBatch(perform, r, data)
	}
	return performSafely(perform, r, data)
}

func performSafely(perform performer, r request, data []byte) (result []byte, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			result, err = nil, fmt.Errorf("rfaudit failed on this file: %v", cause)
		}
	}()
	return perform(r, data)
}

// guard ends a busy worker that has outgrown its memory or outlived its parent.
// An idle one needs no guard: it sees the end of its input.
func guard(ticks <-chan time.Time, parent int) {
	for range ticks {
		exitIfOrphaned(parent)
		switch overgrown() {
		case errMemory:
			os.Exit(exitOverMemory)
		case errTooDeep:
			os.Exit(exitTooDeep)
		}
	}
}

func tuneCollector() {
	debug.SetGCPercent(collectPercent)
	debug.SetMemoryLimit(collectAbove)
}

// overgrown tells which limit on memory this process has passed, if any.
func overgrown() error {
	memory := []metrics.Sample{
		{Name: "/memory/classes/heap/stacks:bytes"}, {Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(memory)
	switch {
	case memory[0].Value.Uint64() > stackLimit:
		return errTooDeep
	case memory[1].Value.Uint64()-memory[2].Value.Uint64() > memoryLimit:
		return errMemory
	}
	return nil
}
