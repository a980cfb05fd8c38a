package program

import (
	"path/filepath"
	"slices"
	"testing"
)

func TestWindowsFolders(t *testing.T) {
	folders := map[string]string{"ProgramFiles": "/64", "ProgramFiles(x86)": "/32", "LocalAppData": "/own"}
	got := Places{Names: []string{"a"}, Windows: "A/a.exe"}.on("windows", func(name string) string { return folders[name] })
	for i := range got {
		got[i] = filepath.ToSlash(got[i])
	}
	if want := []string{"a", "/64/A/a.exe", "/32/A/a.exe", "/own/Programs/A/a.exe", "/own/A/a.exe"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
