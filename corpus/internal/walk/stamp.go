package walk

import "io/fs"

// stamp mixes in the time of the last change of status, which a copy that restores the time of writing cannot set back.
func stamp(info fs.FileInfo) int64 { return info.ModTime().UnixNano() + 31*statusChanged(info) }
