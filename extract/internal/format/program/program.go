// Package program finds and starts the programs that rfaudit can use where they are installed.
package program

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
)

// Places says where a program is installed. Windows installers leave PATH alone, and a program started from the
// macOS Finder does not have Homebrew's.
type Places struct {
	// Names are looked for on PATH.
	Names []string
	// Windows is the program's path within a folder of programs.
	Windows string
	MacOS   []string
}

// Find gives the path of the program, or "" if it is not installed.
func (p Places) Find() string {
	for _, place := range p.on(runtime.GOOS, os.Getenv) {
		if path, err := exec.LookPath(place); err == nil {
			return path
		}
	}
	return ""
}

func (p Places) on(system string, variable func(string) string) []string {
	places := append([]string(nil), p.Names...)
	switch system {
	case "darwin":
		places = append(places, p.MacOS...)
	case "windows":
		for _, folder := range [][2]string{{"ProgramFiles"}, {"ProgramW6432"}, {"ProgramFiles(x86)"}, {"LocalAppData", "Programs"}, {"LocalAppData"}} {
			if root := variable(folder[0]); root != "" {
				places = append(places, filepath.Join(root, folder[1], p.Windows))
			}
		}
	}
	return places
}
