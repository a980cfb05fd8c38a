//go:build !linux && !darwin && !windows

package store

// isRemote cannot tell here, and so asks for the journal that is safe anywhere.
func isRemote(string) bool { return true }
