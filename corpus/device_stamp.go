package corpus

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"hash"
	"slices"

	"rfaudit/corpus/internal/store"
)

// A device's stamp changes with anything that its outcome rests on. Two parts of it also tell what has changed.
const (
	stampOfFiles   = 0x7fffff_0000_000000
	stampOfRules   = 0x000000_ffff_000000
	stampOfReports = 0x000000_0000_ffffff
)

// stampOf is never 0. IDs are used again, so it takes the contents too. An inferred lab may come from another device's files.
func stampOf(members []store.Member) int64 {
	files, rules, reports := sha256.New(), sha256.New(), sha256.New()
	var ruleSets []int64
	for _, m := range members {
		_, _ = fmt.Fprint(files, m.Path, 0, m.Content, 0)
		_, _ = fmt.Fprint(reports, m.Content, m.RuleSet, m.ReportID, m.Verdict, m.InferredLab)
		ruleSets = append(ruleSets, m.RuleSet)
	}
	slices.Sort(ruleSets)
	_, _ = fmt.Fprint(rules, slices.Compact(ruleSets))
	bits := func(h hash.Hash) int64 { return int64(binary.BigEndian.Uint64(h.Sum(nil))) }
	return bits(files)&stampOfFiles | bits(rules)&stampOfRules | bits(reports)&stampOfReports | 1
}

// causeBetween takes other documents for the work of the rules where no file has changed: a release may group them otherwise.
func causeBetween(before, after int64, anyFileChanged bool) Cause {
	otherFiles, otherRules := (before^after)&stampOfFiles != 0, (before^after)&stampOfRules != 0
	return causeOf(otherFiles && (anyFileChanged || !otherRules), otherRules)
}
