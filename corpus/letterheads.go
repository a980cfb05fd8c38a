package corpus

import (
	"math"
	"slices"

	"rfaudit/corpus/internal/labs"
	"rfaudit/corpus/internal/store"
	"rfaudit/extract/application"
)

// inferLabs gives the exhibits and test reports of one device that name no lab the one whose letterhead they bear.
func inferLabs(writer *store.Writer, members []store.Member) {
	named := slices.Clone(members)
	for i, m := range members {
		if m.Identity.Lab != "" || len(m.Letterhead) == 0 {
			continue
		}
		lab := labOfLetterhead(m.Letterhead, func(logo application.Logo, foremost bool) []string { return writer.LabsWithLogo(logo.Digest, foremost) })
		if lab == "" {
			// Saving a file again encodes its pictures anew, but keeps their size on the page.
			lab = labOfLetterhead(m.Letterhead, func(logo application.Logo, foremost bool) []string { return labsWithSize(named, logo, foremost) })
		}
		if members[i].Identity.Lab = lab; lab != "" {
			writer.InferLab(m.FileID, lab)
		}
	}
}

// labOfLetterhead gives the only lab that is known to use every picture of a letterhead, and its first as their foremost.
// Any one picture would not do: an accreditation mark stands beside the logos of many labs.
func labOfLetterhead(letterhead []application.Logo, labsUsing func(logo application.Logo, foremost bool) []string) string {
	users, spellings := make([][]string, len(letterhead)), map[string]int{}
	for i, logo := range letterhead {
		users[i] = labsUsing(logo, i == 0)
		for _, spelling := range users[i] {
			spellings[spelling]++
		}
	}
	names, only := labs.Names(spellings, labs.Aliases{}), ""
	for _, name := range names {
		lacksIt := func(using []string) bool {
			return !slices.ContainsFunc(using, func(spelling string) bool { return names[spelling] == name })
		}
		switch {
		case slices.ContainsFunc(users, lacksIt):
		case only != "" && only != name:
			return ""
		default:
			only = name
		}
	}
	return only
}

// labsWithSize lists the labs whose test reports of this device have a picture of the logo's size at their head.
func labsWithSize(members []store.Member, logo application.Logo, foremost bool) (spellings []string) {
	const slack = 0.02
	isAlike := func(other application.Logo) bool {
		return math.Abs(other.Width-logo.Width) < slack*logo.Width && math.Abs(other.Height-logo.Height) < slack*logo.Height
	}
	for _, m := range members {
		if at := slices.IndexFunc(m.Letterhead, isAlike); isLabReport(m) && m.Identity.Lab != "" && (at == 0 || at > 0 && !foremost) {
			spellings = append(spellings, m.Identity.Lab)
		}
	}
	return spellings
}
