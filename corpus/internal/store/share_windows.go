package store

import (
	"path/filepath"
	"strings"

	"golang.org/x/sys/windows"
)

// isRemote is true of a network path and of a drive letter that is mapped to one.
func isRemote(folder string) bool {
	volume := filepath.VolumeName(folder)
	if strings.HasPrefix(volume, `\\`) && !strings.HasSuffix(volume, ":") {
		return true
	}
	root, err := windows.UTF16PtrFromString(volume + `\`)
	return err == nil && windows.GetDriveType(root) == windows.DRIVE_REMOTE
}
