// Package hugepages asks Linux to back the start of the heap with huge pages. Importing it is all that it takes.
//
// A run on one exhibit spends more time on page faults than on its work, above all in a virtual machine,
// and a huge page takes one fault in the place of 512. The package imports next to nothing,
// so that it is initialised before the libraries that fill their tables at start-up.
package hugepages
