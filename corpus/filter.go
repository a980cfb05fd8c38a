package corpus

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"rfaudit/audit"
	"rfaudit/corpus/internal/labs"
	"rfaudit/corpus/internal/store"
	"rfaudit/extract/application"
	"rfaudit/rules"
)

// Filter picks files or devices. Each must meet every field that is set, and one of the names in each list.
// A device meets Methods and Kinds if one of its files does.
type Filter struct {
	Verdicts []audit.Verdict
	Checks   []string
	Methods  []rules.Method
	// MinRatio is the least Entry.WorstRatio.
	MinRatio *float64
	// Limit is the most files to give; 0 is all.
	Limit int
	// Labs are parts of a name, as printed or as Stats gives it, in any case and with or without accents.
	// A device is found by the lab of any of its documents.
	Labs  []string
	Years []int
	// Grantees are the first three or five characters of an FCC ID.
	Grantees []string
	Kinds    []application.Kind
}

// condition is a WHERE clause with its arguments.
type condition struct {
	tests     []string
	arguments []any
}

func (c *condition) and(test string, arguments ...any) {
	c.tests, c.arguments = append(c.tests, test), append(c.arguments, arguments...)
}

func (c condition) String() string {
	return strings.Join(append([]string{"true"}, c.tests...), " AND ")
}

// among asks that an expression be one of the values, if there are any.
func among[Value ~string | ~int](c *condition, expression string, values []Value) {
	if len(values) > 0 {
		encoded, _ := json.Marshal(values)
		c.and(expression+" IN (SELECT value FROM json_each(?))", string(encoded))
	}
}

// anyOf asks that a list of names hold one of these, if there are any.
func anyOf[Name ~string](c *condition, column string, names []Name) {
	if len(names) == 0 {
		return
	}
	var tests []string
	var arguments []any
	for _, name := range names {
		// The first test is only the cheaper one; the second tells "mpe" from "exempt-mpe".
		tests = append(tests, "instr("+column+", ?) AND instr(' ' || "+column+" || ' ', ?)")
		arguments = append(arguments, string(name), " "+string(name)+" ")
	}
	c.and("("+strings.Join(tests, " OR ")+")", arguments...)
}

// labOfFile is the lab under which a file counts, in a query of files and reports.
const labOfFile = "coalesce(lab, (SELECT inferred_lab FROM device_files WHERE file_id = files.id))"

// filesWhere suits a join of files and reports.
func (d *Database) filesWhere(db store.Querier, f Filter) (condition, error) {
	c := sharedWhere(f)
	err := d.ofLabs(db, &c, f.Labs)
	anyOf(&c, "methods", f.Methods)
	among(&c, "kind", f.Kinds)
	return c, err
}

func (d *Database) devicesWhere(db store.Querier, f Filter) (condition, error) {
	c := sharedWhere(f)
	// The lab may be that of another document than the one of the kind or method.
	var file, named condition
	err := d.ofLabs(db, &named, f.Labs)
	anyOf(&file, "methods", f.Methods)
	among(&file, "kind", f.Kinds)
	for _, wanted := range []condition{file, named} {
		if len(wanted.tests) > 0 {
			c.and(`EXISTS (SELECT 1 FROM device_files CROSS JOIN files ON files.id = file_id CROSS JOIN reports ON reports.id = report_id
				WHERE device_files.device = devices.device AND `+wanted.String()+")", wanted.arguments...)
		}
	}
	return c, err
}

// sharedWhere tests the columns that reports and devices both have.
func sharedWhere(f Filter) (c condition) {
	// Naming the ranks lets SQLite skip the others in its index.
	var ranks []string
	for rank, verdict := range Verdicts() {
		rowless := verdict == audit.Unreadable || verdict == audit.NoCalculation
		if (len(f.Verdicts) == 0 || slices.Contains(f.Verdicts, verdict)) && (!rowless || len(f.Methods) == 0 && f.MinRatio == nil) {
			ranks = append(ranks, strconv.Itoa(rank))
		}
	}
	c.and("verdict_rank IN (" + strings.Join(ranks, ",") + ")")
	if f.MinRatio != nil {
		c.and("worst_ratio >= ?", *f.MinRatio)
	}
	anyOf(&c, "checks", f.Checks)
	among(&c, "CAST(substr(date, 1, 4) AS INTEGER)", f.Years)
	var grantees []string
	for _, grantee := range f.Grantees {
		grantees = append(grantees, strings.ToUpper(grantee))
	}
	among(&c, "grantee", grantees)
	return c
}

// ofLabs tests a file for a lab whose name has one of some parts.
func (d *Database) ofLabs(db store.Querier, c *condition, parts []string) error {
	if len(parts) == 0 {
		return nil
	}
	names, err := d.labNames(db)
	// No lab has the empty name, so the list is never taken for no filter.
	spellings := []string{""}
	for spelling, name := range names {
		both := labs.Fold(spelling + "\n" + name)
		if slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(both, labs.Fold(part)) }) {
			spellings = append(spellings, spelling)
		}
	}
	among(c, labOfFile, spellings)
	return err
}
