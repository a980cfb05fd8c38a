package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"time"
)

// fewPages is the most pages of an exhibit that is as long as a text one.
const fewPages = 3

// compareTexts sets the mean CPU time of check on text exhibits against that of pdftotext on PDFs of a few pages.
func (b *benchmark) compareTexts() error {
	texts, err := filepath.Glob(filepath.Join(b.texts, "*.txt"))
	if err != nil {
		return err
	}
	var commands []func() (usage, error)
	for _, text := range texts {
		commands = append(commands, func() (usage, error) { return measure(1, b.binary, "check", text) })
	}
	for _, file := range b.files {
		if pages := pageCount(file); pages > 0 && pages <= fewPages {
			commands = append(commands, func() (usage, error) { return pdftotext(file) })
		}
	}
	if len(texts) == 0 || len(commands) == len(texts) {
		return errors.New("-texts needs a .txt file in its folder, and a short PDF to compare with")
	}
	used, err := interleave(b.rounds, commands...)
	if err != nil {
		return err
	}
	ours, theirs := meanCPU(used[:len(texts)]), meanCPU(used[len(texts):])
	fmt.Printf("check on a text exhibit takes %.2f times the CPU time of pdftotext on a short PDF\n", ours.Seconds()/theirs.Seconds())
	return nil
}

func meanCPU(used []usage) time.Duration {
	var total time.Duration
	for _, u := range used {
		total += u.cpu
	}
	return total / time.Duration(len(used))
}
