// Package hugepages asks Linux to back the start of the heap with huge pages.
//
// A run on one exhibit spends more time on page faults than on its work, above all in a virtual machine,
// and a huge page takes one fault in the place of 512. It is only advice: where the kernel refuses it,
// or the runtime lays out its heap in another way, the program is slower and no less right.
package hugepages
