// Package generate makes archives of invented filings for tests and the benchmark.
package generate

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// File gives the file with this number, the same every time and unlike any other. Of ten files, two are exhibits
// in PDF, two in text, two are letters in PDF, two in text, and two are random bytes.
func File(number int) (name string, content []byte) {
	random := rand.New(rand.NewPCG(uint64(number), 1))
	named := func(kind string) string { return fmt.Sprintf("%07d-%s", number, kind) }
	switch number % 5 {
	case 0:
		// The logo takes the place of the first line. Three of four exhibits name the lab at their end too.
		lab, text, _ := strings.Cut(exhibit(random, number), "\n")
		if number%20 != 15 {
			text += "Issued by: " + lab + "\n"
		}
		return named("exposure.pdf"), asPDF(text, lab)
	case 1:
		return named("exposure.txt"), []byte(exhibit(random, number))
	case 2:
		return named("letter.pdf"), asPDF(letter(random, number), "applicant")
	case 3:
		return named("letter.txt"), []byte(letter(random, number))
	}
	content = make([]byte, 500+random.IntN(3000))
	for i := range content[8:] {
		content[8+i] = byte(random.Uint32())
	}
	return named("firmware.bin"), content
}

// Archive writes the first count files into folders of a hundred, every tenth of which is a zip file.
func Archive(folder string, count int) error {
	const batch = 100
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for first := 0; first < count; first += batch {
		write := writeFolder
		if first/batch%10 == 1 {
			write = writeZip
		}
		if err := write(filepath.Join(folder, fmt.Sprintf("batch-%05d", first/batch)), first, min(first+batch, count)); err != nil {
			return err
		}
	}
	return nil
}

func writeFolder(path string, first, end int) error {
	if err := os.MkdirAll(path, 0o777); err != nil {
		return err
	}
	for number := first; number < end; number++ {
		name, content := File(number)
		if err := os.WriteFile(filepath.Join(path, name), content, 0o666); err != nil {
			return err
		}
	}
	return nil
}

func writeZip(path string, first, end int) error {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for number := first; number < end; number++ {
		name, content := File(number)
		member, err := archive.Create(name)
		if err != nil {
			return err
		}
		if _, err := member.Write(content); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(path+".zip", packed.Bytes(), 0o666)
}
