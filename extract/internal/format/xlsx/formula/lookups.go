package formula

func lookups() map[string]function {
	return map[string]function{
		"VLOOKUP": {3, 4, true, func(e *evaluation, args []Value) Value { return e.lookUp(args[1].grid(), args) }},
		"HLOOKUP": {3, 4, true, func(e *evaluation, args []Value) Value { return e.lookUp(args[1].grid().turned(), args) }},
		"LOOKUP":  {3, 3, true, func(e *evaluation, args []Value) Value { return e.beside(args, true) }},
		"XLOOKUP": {3, 3, true, func(e *evaluation, args []Value) Value { return e.beside(args, false) }},
		"MATCH":   {2, 3, true, match},
		"INDEX":   {2, 3, true, index},
	}
}

func (g *grid) turned() *grid {
	return &grid{g.columns, g.rows, func(row, column int) Value { return g.at(column, row) }}
}

// find gives the place of a value in a row or column, or -1. In a sorted one it takes the last that is not greater.
func (e *evaluation) find(wanted Value, among *grid, sorted bool) int {
	wanted = e.single(wanted)
	if min(among.rows, among.columns) > 1 || wanted.Kind == IsBlank || e.hasWildcard(wanted) {
		e.giveUp()
	}
	found := -1
	var previous Value
	for i := 0; i < among.size() && wanted.Kind != IsError && !e.gaveUp; i++ {
		switch value := among.nth(i); {
		case value.Kind != wanted.Kind:
		case !sorted && e.holds(value, "=", wanted):
			return i
		case !sorted:
		case previous.Kind != IsBlank && e.holds(value, "<", previous):
			// The answer would depend on how the spreadsheet searches.
			e.giveUp()
		default:
			if previous = value; e.holds(value, "<=", wanted) {
				found = i
			}
		}
	}
	return found
}

func (e *evaluation) lookUp(table *grid, args []Value) Value {
	column, isColumn := e.number(args[2])
	sorted, isTruth := true, true
	if len(args) > 3 {
		sorted, isTruth = e.truth(args[3])
	}
	row := e.find(args[0], &grid{table.rows, 1, table.at}, sorted)
	if !isColumn || !isTruth || row < 0 || column < 1 || column >= float64(table.columns+1) {
		return failure()
	}
	return table.at(row, int(column)-1)
}

// beside finds a value in one range, and gives what stands at the same place in another.
func (e *evaluation) beside(args []Value, sorted bool) Value {
	keys, results := args[1].grid(), args[2].grid()
	if !keys.sameShape(results) {
		return e.giveUp()
	}
	if i := e.find(args[0], keys, sorted); i >= 0 {
		return results.nth(i)
	}
	return failure()
}

func match(e *evaluation, args []Value) Value {
	order, ok := 1.0, true
	if len(args) > 2 {
		order, ok = e.number(args[2])
	}
	if order < 0 {
		return e.giveUp()
	}
	if i := e.find(args[0], args[1].grid(), order > 0); ok && i >= 0 {
		return Number(float64(i + 1))
	}
	return failure()
}

func index(e *evaluation, args []Value) Value {
	table := args[0].grid()
	row, isRow := e.number(args[1])
	column, isColumn := 1.0, true
	if len(args) > 2 {
		column, isColumn = e.number(args[2])
	} else if table.rows == 1 {
		row, column = column, row
	}
	switch {
	case !isRow || !isColumn:
		return failure()
	case min(row, column) < 1 || len(args) == 2 && min(table.rows, table.columns) > 1,
		row >= float64(table.rows+1) || column >= float64(table.columns+1):
		// These mean a whole row or column, or a cell beyond the used part of one.
		return e.giveUp()
	}
	return rangeOf(1, 1, func(int, int) Value { return table.at(int(row)-1, int(column)-1) })
}
