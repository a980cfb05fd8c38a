package worker

import (
	"context"
	"fmt"

	"rfaudit/corpus/internal/walk"
)

// Gathered is a file of a folder or a zip file, or the reason why it cannot be had.
type Gathered struct {
	Job Job
	Err error
}

// mostUnpacked bounds the members that are held in memory at one time.
const mostUnpacked = 512 << 20

// Gather lists the files in a job's folder or zip file, to any depth and within the limits of a corpus scan.
// Any other job stands for itself. Of the files inside, those whose path is not wanted are left out, unopened.
func Gather(ctx context.Context, job Job, wanted func(path string) bool) []Gathered {
	var found []Gathered
	var unpacked int64
	walker := walk.Walker{
		Settled: func(file walk.File) bool { return (job.Path == "" || file.OnDisk != job.Path) && !wanted(file.Path) },
		PassOver: func(path string, cause error) {
			if path == walk.Name(job.Path) || wanted(path) {
				found = append(found, Gathered{Job{Name: path}, cause})
			}
		},
		Visit: func(file walk.File) {
			defer file.Release()
			one := Gathered{Job: Job{Name: file.Path, Path: file.OnDisk, Read: job.Read, Audit: job.Audit}}
			switch {
			case file.OnDisk != "":
			case file.Size <= mostUnpacked && unpacked+file.Size > mostUnpacked:
				one.Err = fmt.Errorf("zip files are unpacked up to %d MB in all; unpack this one first", mostUnpacked>>20)
			default:
				one.Job.Data, one.Err = file.Unpack()
				unpacked += int64(len(one.Job.Data))
			}
			found = append(found, one)
		},
	}
	if job.Path != "" {
		walker.Walk(ctx, job.Path)
	} else if !walker.WalkZip(ctx, job.Name, job.Data) {
		return []Gathered{{Job: job}}
	}
	return found
}
