package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"rfaudit/audit/render/term"
)

// isHidden also covers the lock files that Word and Excel keep beside an open document.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$")
}

// isDocument picks the files of a folder. Formats that cannot be read are among them, so that the user is told.
func isDocument(name string) bool {
	switch strings.ToLower(filepath.Ext(name)) {
	case "", ".pdf", ".txt", ".text", ".md", ".markdown", ".csv", ".tsv", ".htm", ".html", ".docx", ".docm", ".xlsx", ".xlsm",
		".png", ".jpg", ".jpeg", ".tif", ".tiff", ".doc", ".xls", ".rtf", ".odt", ".ods":
		return true
	}
	return false
}

func folderInputs(folder string) []input {
	var inputs []input
	var passedOver []string
	// With a separator at its end, the folder may itself be a link. Cleaning keeps "D:" from becoming the whole drive.
	root := strings.TrimSuffix(filepath.Clean(folder), string(filepath.Separator)) + string(filepath.Separator)
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			inputs = append(inputs, failedInput(path, err))
			return nil
		}
		switch hidden := path != root && (isHidden(entry.Name()) || hasHiddenAttribute(entry)); {
		case hidden && entry.IsDir():
			return filepath.SkipDir
		case hidden || entry.IsDir():
		case isDocument(entry.Name()) && !isSpecial(path):
			found := fileInput(path)
			found.inFolder = true
			inputs = append(inputs, found)
		default:
			passedOver = append(passedOver, path)
		}
		return nil
	})
	if len(passedOver) > 0 {
		remark(fmt.Sprintf("passed over %s in %s, such as %s; name a file to have it read whatever its extension",
			term.Count(len(passedOver), "other file"), folder, passedOver[0]))
	}
	if len(inputs) == 0 {
		return []input{failedInput(folder, errors.New("the folder holds no documents"))}
	}
	return inputs
}

// isSpecial is true of a link to a folder, which may be a loop, and of a pipe or device, which may never end.
// An irregular file is an ordinary one that Windows keeps with a provider such as OneDrive.
func isSpecial(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().Type()&^fs.ModeIrregular != 0
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
