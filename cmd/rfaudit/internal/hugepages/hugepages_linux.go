package hugepages

import (
	"runtime"
	"runtime/debug"
	"syscall"

	"rfaudit/cmd/rfaudit/internal/hugepages/first"
)

// advisedBytes covers the heap of all but very long reports. Memory that is never used costs nothing.
const advisedBytes = 56 << 20

// Reserve is to be called early in main, while a collection costs little.
func Reserve() {
	first.Convert()
	// The allocation would start a collection of its own, too early to free it.
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	// The runtime gives no access to its heap but by allocating. The advice stays on the addresses when they are freed.
	_ = syscall.Madvise(make([]byte, advisedBytes), syscall.MADV_HUGEPAGE)
	runtime.GC()
}
