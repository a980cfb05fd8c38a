//go:build !linux && !darwin

package walk

import "io/fs"

func statusChanged(fs.FileInfo) int64 { return 0 }
