package corpus

import (
	"context"

	"rfaudit/corpus/internal/walk"
)

// Progress counts the files of one scan.
type Progress struct {
	Audited int
	// Identical files have the content of one that was audited before.
	Identical int
	Unchanged int
	// Total is the number of files to be done; 0 while they have not been counted.
	Total int
	// Removed files were listed by an earlier scan, and are no longer there.
	Removed    int
	PassedOver int
}

// Done is the number of files that have been dealt with.
func (p Progress) Done() int { return p.Audited + p.Identical + p.Unchanged }

func (s *scan) tally(counter *int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	*counter++
}

// count estimates the total. It opens only what is named like a zip file.
func (s *scan) count(ctx context.Context) {
	total := 0
	walker := walk.Walker{
		Settled: func(file walk.File) bool {
			if !file.NamedZip() && !s.isOwn(file) {
				total++
			}
			return !file.NamedZip()
		},
		Visit: func(file walk.File) {
			total++
			file.Release()
		},
		PassOver: func(string, error) {},
	}
	for _, root := range s.roots {
		walker.Walk(ctx, root)
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.progress.Total = total
}
