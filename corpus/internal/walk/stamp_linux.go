package walk

import (
	"io/fs"
	"syscall"
)

func statusChanged(info fs.FileInfo) int64 { return info.Sys().(*syscall.Stat_t).Ctim.Nano() }
