package worker_test

import (
	"archive/zip"
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"rfaudit/corpus/worker"
)

func zipOf(t *testing.T, members map[string]string) []byte {
	t.Helper()
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for name, content := range members {
		member, err := w.Create(name)
		if err == nil {
			_, err = member.Write([]byte(content))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.Bytes()
}

func TestGatherOpensFoldersAndZipFiles(t *testing.T) {
	packed := zipOf(t, map[string]string{"a.txt": "A", "skip.bin": "S", "inner.zip": string(zipOf(t, map[string]string{"b.txt": "B"}))})
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "all.zip"), packed, 0o666); err != nil {
		t.Fatal(err)
	}
	for _, job := range []worker.Job{{Path: folder}, {Name: "all.zip", Data: packed}} {
		var got []string
		for _, found := range worker.Gather(t.Context(), job, func(path string) bool { return !strings.HasSuffix(path, ".bin") }) {
			if found.Err != nil {
				t.Fatal(found.Err)
			}
			got = append(got, filepath.Base(found.Job.Name)+"="+string(found.Job.Data))
		}
		if !slices.Equal(got, []string{"a.txt=A", "b.txt=B"}) {
			t.Errorf("%s%s: %v", job.Name, job.Path, got)
		}
	}
}

func TestGatherKeepsTheLimitOnNesting(t *testing.T) {
	packed := zipOf(t, map[string]string{"a.txt": "A"})
	for range 5 {
		packed = zipOf(t, map[string]string{"inner.zip": string(packed)})
	}
	found := worker.Gather(t.Context(), worker.Job{Name: "all.zip", Data: packed}, func(string) bool { return true })
	if len(found) != 1 || found[0].Err == nil || !strings.Contains(found[0].Err.Error(), "4 deep") {
		t.Errorf("%+v", found)
	}
}
