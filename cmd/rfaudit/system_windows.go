package main

import (
	"io/fs"
	"os"
	"syscall"

	"golang.org/x/sys/windows"
)

// enableColour asks the console to obey ANSI sequences, which it does not by default.
func enableColour(console *os.File) bool {
	handle := windows.Handle(console.Fd())
	var mode uint32
	return windows.GetConsoleMode(handle, &mode) == nil &&
		windows.SetConsoleMode(handle, mode|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}

// hasHiddenAttribute is true of what Explorer does not show, such as the recycle bin of a drive.
func hasHiddenAttribute(entry fs.DirEntry) bool {
	info, err := entry.Info()
	if err != nil {
		return false
	}
	data, known := info.Sys().(*syscall.Win32FileAttributeData)
	return known && data.FileAttributes&syscall.FILE_ATTRIBUTE_HIDDEN != 0
}
