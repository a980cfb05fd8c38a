// Package first asks for a huge page where the heap begins. It is a package of its own, with next to no imports,
// so as to be initialised before the libraries that fill their tables at start-up; later it would only save less.
package first
