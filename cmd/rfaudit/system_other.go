//go:build !windows

package main

import (
	"io/fs"
	"os"
)

func enableColour(*os.File) bool { return true }

func hasHiddenAttribute(fs.DirEntry) bool { return false }
