package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// pathsOf gives the paths that an argument stands for: itself, or what it matches if it is a pattern.
func pathsOf(arg string) []string {
	if _, err := os.Lstat(arg); err == nil {
		return []string{arg}
	}
	// On Windows "my folder\", which is what the Tab key writes, arrives with its quote in place of the backslash.
	if folder, quoted := strings.CutSuffix(arg, `"`); quoted && isFolder(folder) {
		return []string{folder}
	}
	// The question mark of \\?\C: is no wildcard.
	if strings.ContainsAny(arg[len(filepath.VolumeName(arg)):], "*?") {
		return matchWildcards(arg)
	}
	return []string{arg}
}

// matchWildcards does for * and ? what the shells of Windows leave to the program. As there, brackets are
// ordinary characters, and the case of the file's name does not matter.
func matchWildcards(pattern string) []string {
	literalBrackets := strings.NewReplacer("[", "[[]")
	folder, name := filepath.Split(pattern)
	candidates, _ := filepath.Glob(literalBrackets.Replace(folder) + "*")
	return slices.DeleteFunc(candidates, func(path string) bool {
		base := filepath.Base(path)
		matches, _ := filepath.Match(strings.ToLower(literalBrackets.Replace(name)), strings.ToLower(base))
		return !matches || isHidden(base)
	})
}
