package corpus

import (
	"math"
	"strings"

	"rfaudit/corpus/internal/labs"
	"rfaudit/corpus/internal/store"
	"rfaudit/extract/application"
)

// letterheads tells whose a letterhead is, by the documents in the database that name their lab under it.
type letterheads struct {
	writer *store.Writer
	// settled keeps the answers that took comparing names. It is keyed by the head and the background.
	settled map[[2]string]string
}

// labOf gives the lab of an exhibit or a test report that names none. The members are the files of its device.
func (l letterheads) labOf(m store.Member, members []store.Member) string {
	own := m.Letterhead
	if m.Identity.Lab != "" || own.Head == "" && own.Background == "" {
		return ""
	}
	key := [2]string{own.Head, own.Background}
	if lab, found := l.settled[key]; found {
		return lab
	}
	switch spellings := l.writer.LabsUnder(own); len(spellings) {
	case 0:
		// Saving a file again encodes its pictures anew. Only a device's own reports are near enough to go by the look.
		return labOfReports(members, func(report store.Member) bool { return lookAlike(own, report.Letterhead) })
	case 1:
		return spellings[0]
	default:
		l.settled[key] = onlyLab(spellings)
		return l.settled[key]
	}
}

// lookAlike compares the logos of two letterheads. It is false where the first has a background, which is not sketched.
func lookAlike(own, other application.Letterhead) bool {
	// Both are steps of darkness, of which there are sixteen. A logo with less contrast is a plain bar.
	const slack, leastContrast = 1, 4
	if own.Background != "" || len(own.Sketch) != len(other.Sketch) {
		return false
	}
	darkness := func(digit byte) int { return strings.IndexByte("0123456789abcdef", digit) }
	lightest, darkest := math.MaxInt, 0
	for i := range len(own.Sketch) {
		a, b := darkness(own.Sketch[i]), darkness(other.Sketch[i])
		if max(a-b, b-a) > slack {
			return false
		}
		lightest, darkest = min(lightest, a), max(darkest, a)
	}
	return darkest-lightest >= leastContrast
}

// labOfReports gives the lab that all the wanted test reports of a device name, if they agree.
func labOfReports(members []store.Member, wanted func(store.Member) bool) string {
	var spellings []string
	for _, m := range members {
		if isLabReport(m) && m.Identity.Lab != "" && wanted(m) {
			spellings = append(spellings, m.Identity.Lab)
		}
	}
	return onlyLab(spellings)
}

// onlyLab is empty unless the spellings are all of one lab.
func onlyLab(spellings []string) (lab string) {
	counts := map[string]int{}
	for _, spelling := range spellings {
		counts[spelling]++
	}
	for _, name := range labs.Names(counts, labs.Aliases{}) {
		if lab != "" && name != lab {
			return ""
		}
		lab = name
	}
	return lab
}
