package hugepages

import (
	"runtime"
	"syscall"
)

// advisedBytes covers the heap of all but very long reports. Memory that is never used costs nothing.
const advisedBytes = 48 << 20

func init() {
	// The runtime gives no access to its heap but by allocating. The advice stays on the addresses when they are freed.
	_ = syscall.Madvise(make([]byte, advisedBytes), syscall.MADV_HUGEPAGE) // A kernel without huge pages refuses.
	runtime.GC()
}
