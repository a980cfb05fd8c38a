// Command benchmark scans generated archives with a built rfaudit, and prints the ratios that docs/archives.md quotes.
//
//	go run ./corpus/internal/benchmark [-files 10000] [-only scale|workers] [-keep FOLDER] ./rfaudit
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"rfaudit/corpus/internal/generate"
)

type benchmark struct {
	program, folder string
	files           int
}

func main() {
	var b benchmark
	flag.IntVar(&b.files, "files", 10_000, "the size of the small archive; the large one has ten times as many")
	flag.StringVar(&b.folder, "keep", "", "make the archives and databases in this `folder`, and leave them there")
	only := flag.String("only", "", "run one part: scale or workers")
	flag.Parse()
	if flag.NArg() != 1 || !slices.Contains([]string{"", "scale", "workers"}, *only) {
		fmt.Fprintln(os.Stderr, "usage: benchmark [flags] PROGRAM")
		flag.PrintDefaults()
		os.Exit(2)
	}
	b.program = flag.Arg(0)
	if err := b.run(*only); err != nil {
		fmt.Fprintln(os.Stderr, "benchmark:", err)
		os.Exit(1)
	}
}

func (b benchmark) run(only string) (err error) {
	if b.folder == "" {
		if b.folder, err = os.MkdirTemp("", "rfaudit-benchmark"); err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(b.folder)) }()
	}
	if err := generate.Archive(b.archive(b.files), b.files); err != nil {
		return err
	}
	if only != "scale" {
		if err := b.workers(); err != nil {
			return err
		}
	}
	if only != "workers" {
		return b.scale()
	}
	return nil
}

func (b benchmark) archive(files int) string { return filepath.Join(b.folder, strconv.Itoa(files)) }

// workers takes turns, so that a change in the machine's load hits both sides.
func (b benchmark) workers() error {
	var ratios []float64
	for range 3 {
		one, err := b.firstScan(b.files, 1)
		if err != nil {
			return err
		}
		two, err := b.firstScan(b.files, 2)
		if err != nil {
			return err
		}
		ratios = append(ratios, one.wall.Seconds()/two.wall.Seconds())
	}
	slices.Sort(ratios)
	fmt.Printf("=> two workers are %.2f times as fast as one (median; from %.2f to %.2f)\n", ratios[1], ratios[0], ratios[2])
	return nil
}

func (b benchmark) scale() error {
	many := 10 * b.files
	if err := generate.Archive(b.archive(many), many); err != nil {
		return err
	}
	small, err := b.firstScan(b.files, 2)
	if err != nil {
		return err
	}
	large, err := b.firstScan(many, 2)
	if err != nil {
		return err
	}
	database, err := os.Stat(b.archive(many) + ".db")
	if err != nil {
		return err
	}
	fmt.Printf("=> %.0f files a second; the database takes %d MB\n", float64(many)/large.wall.Seconds(), database.Size()>>20)
	fmt.Printf("=> ten times the files take %.1f times the time, %.1f times the CPU time and %.2f times the memory\n",
		large.wall.Seconds()/small.wall.Seconds(), large.cpu.Seconds()/small.cpu.Seconds(), float64(large.memory)/float64(small.memory))
	for _, question := range [][]string{
		{"scan", "--jobs=2", "--ocr=never", b.archive(many)},
		{"stats"}, {"stats", "--by=lab"}, {"stats", "--by=grantee"},
		{"list"}, {"list", "--verdict=fail"}, {"list", "--check=wrong-frequency"}, {"list", "--check=mixed-guidance"},
		{"list", "--method=mpe", "--min-ratio=0.8"}, {"list", "--lab=test", "--year=2020"}, {"list", "--kind=manual"},
		{"devices"}, {"changes", "--since=2000-01-01"}, {"report"},
	} {
		cost, err := measure(b.program, append([]string{"corpus", "--db=" + b.archive(many) + ".db"}, question...))
		if err != nil {
			return err
		}
		name := strings.Join(question, " ")
		if question[0] == "scan" {
			name = "unchanged rescan"
		}
		fmt.Printf("%-36s %v  => 1/%.0f of the first scan\n", name, cost, large.wall.Seconds()/cost.wall.Seconds())
	}
	return nil
}

func (b benchmark) firstScan(files, jobs int) (cost, error) {
	database := b.archive(files) + ".db"
	if err := os.RemoveAll(database); err != nil {
		return cost{}, err
	}
	spent, err := measure(b.program, []string{"corpus", "scan", "--ocr=never", "--jobs=" + strconv.Itoa(jobs), "--db=" + database, b.archive(files)})
	if err == nil {
		fmt.Printf("%-36s %v\n", fmt.Sprintf("scan of %d files, --jobs %d", files, jobs), spent)
	}
	return spent, err
}
