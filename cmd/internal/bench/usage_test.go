package main

import (
	"slices"
	"testing"
	"time"
)

func TestInterleaveTakesTurnsAndMedians(t *testing.T) {
	times := []time.Duration{9, 20, 1, 40, 2, 30}
	next := func() (usage, error) {
		used := usage{times[0], 2 * times[0], int64(times[0])}
		times = times[1:]
		return used, nil
	}
	got, err := interleave(3, next, next)
	if err != nil || !slices.Equal(got, []usage{{2, 4, 9}, {30, 60, 40}}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestCommandThatCannotRunIsAnError(t *testing.T) {
	if _, err := measure(1, "no-such-program"); err == nil {
		t.Error("got no error")
	}
}
