package first

import (
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// madviseCollapse, known since Linux 6.1, also converts memory that has been touched already.
	madviseCollapse = 25
)

// probe is large enough to be put at the end of what is in use, and global so as to be on the heap.
var probe *[64 << 10]byte

func init() { Convert() }

// Convert makes a huge page of the memory that the heap is filling now.
func Convert() {
	probe = new([64 << 10]byte)
	start := uintptr(unsafe.Pointer(probe)) &^ (hugePage - 1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, 2*hugePage, syscall.MADV_HUGEPAGE)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, hugePage, madviseCollapse)
}
