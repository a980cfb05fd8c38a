package corpus

import (
	"cmp"
	"slices"
	"strings"

	"rfaudit/audit"
	"rfaudit/corpus/internal/store"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

// Verdicts lists the verdicts, worst first.
func Verdicts() []audit.Verdict { return store.WorstFirst() }

// Filter picks files. A file must meet every field that is set, and one of the names in each list.
type Filter struct {
	Verdicts []audit.Verdict
	Checks   []string
	Methods  []rules.Method
	// MinRatio is the least Entry.WorstRatio.
	MinRatio *float64
	// Limit is the most files to give; 0 is all.
	Limit int
}

// Entry sums up the report on one file.
type Entry struct {
	File    string        `json:"file"`
	Verdict audit.Verdict `json:"verdict"`
	// WorstRatio is the greatest share of its limit that a row or a sum takes.
	WorstRatio *float64        `json:"worst_ratio"`
	Checks     []string        `json:"checks"`
	Methods    []string        `json:"methods"`
	Identity   filing.Identity `json:"identity"`
	Error      string          `json:"error,omitempty"`
}

// List gives the files that a filter picks, worst first: by verdict, then by WorstRatio.
func (d *Database) List(filter Filter) ([]Entry, error) { return list(d.db, filter) }

func list(db store.Querier, filter Filter) ([]Entry, error) {
	where, arguments := filter.sql()
	entries := []Entry{}
	var entry Entry
	var checks, methods string
	who := &entry.Identity
	err := store.Each(db, `SELECT path, verdict, worst_ratio, checks, methods, coalesce(error, ''), coalesce(fcc_id, ''),
			coalesce(ic, ''), coalesce(lab, ''), coalesce(report_number, ''), coalesce(date, '')
		FROM reports INDEXED BY reports_worst_first CROSS JOIN files ON report_id = reports.id
		WHERE `+where+` ORDER BY verdict_rank, worst_ratio DESC, reports.id LIMIT ?`,
		append(arguments, cmp.Or(filter.Limit, -1)),
		[]any{&entry.File, (*string)(&entry.Verdict), &entry.WorstRatio, &checks, &methods, &entry.Error,
			&who.FCCID, &who.IC, &who.Lab, &who.ReportNumber, &who.Date},
		func() error {
			entry.Checks, entry.Methods = strings.Fields(checks), strings.Fields(methods)
			entries = append(entries, entry)
			return nil
		})
	sortTies(entries)
	return entries, err
}

// sortTies puts equally bad files in the order of their paths. SQL would have to read all of them for that, past any limit.
func sortTies(entries []Entry) {
	tied := func(a, b Entry) bool {
		if a.WorstRatio == nil || b.WorstRatio == nil {
			return a.Verdict == b.Verdict && a.WorstRatio == b.WorstRatio
		}
		return a.Verdict == b.Verdict && *a.WorstRatio == *b.WorstRatio
	}
	for start, end := 0, 0; start < len(entries); start = end {
		for end < len(entries) && tied(entries[start], entries[end]) {
			end++
		}
		slices.SortFunc(entries[start:end], func(a, b Entry) int { return strings.Compare(a.File, b.File) })
	}
}

// sql uses only what the index reports_worst_first holds, and names the ranks so that SQLite skips the others.
func (f Filter) sql() (where string, arguments []any) {
	var ranks []string
	needsRows := len(f.Methods) > 0 || f.MinRatio != nil
	for rank, verdict := range Verdicts() {
		impossible := verdict == audit.Unreadable && len(f.Checks) > 0 || !isExhibit(verdict) && needsRows
		if !impossible && (len(f.Verdicts) == 0 || slices.Contains(f.Verdicts, verdict)) {
			ranks, arguments = append(ranks, "?"), append(arguments, rank)
		}
	}
	where = "verdict_rank IN (" + strings.Join(ranks, ",") + ")"
	if f.MinRatio != nil {
		where, arguments = where+" AND worst_ratio >= ?", append(arguments, *f.MinRatio)
	}
	where, arguments = withAnyOf(where, arguments, "checks", f.Checks)
	return withAnyOf(where, arguments, "methods", f.Methods)
}

func withAnyOf[Name ~string](where string, arguments []any, column string, names []Name) (string, []any) {
	if len(names) == 0 {
		return where, arguments
	}
	var tests []string
	for _, name := range names {
		// The first test is only the cheaper one; the second tells "mpe" from "exempt-mpe".
		tests = append(tests, "instr("+column+", ?) AND instr(' ' || "+column+" || ' ', ?)")
		arguments = append(arguments, string(name), " "+string(name)+" ")
	}
	return where + " AND (" + strings.Join(tests, " OR ") + ")", arguments
}
