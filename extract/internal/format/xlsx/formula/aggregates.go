package formula

import (
	"iter"
	"math"
	"slices"
	"strings"
)

func aggregates() map[string]function {
	largest := func(x []float64) float64 { return extreme(x, slices.Max) }
	least := func(x []float64) float64 { return extreme(x, slices.Min) }
	mean := func(x []float64) float64 { return sum(x) / float64(len(x)) }
	return map[string]function{
		"SUM": overNumbers(sum), "MAX": overNumbers(largest), "MIN": overNumbers(least), "AVERAGE": overNumbers(mean),
		"PRODUCT": overNumbers(product), "SUMSQ": overNumbers(sumOfSquares), "MEDIAN": overNumbers(median),
		"COUNT":  counting(func(kind Kind) bool { return kind == IsNumber }),
		"COUNTA": counting(func(kind Kind) bool { return kind != IsBlank }),
		"LARGE":  ranked(true), "SMALL": ranked(false),
		"SUMIFS": whereAll(sum), "MAXIFS": whereAll(largest), "MINIFS": whereAll(least), "AVERAGEIFS": whereAll(mean),
		"SUMIF": where(sum), "AVERAGEIF": where(mean), "COUNTIF": {2, 2, true, countWhere},
		"COUNTIFS":   {2, mostArguments, true, countWhere},
		"SUMPRODUCT": {1, mostArguments, true, sumOfProducts},
	}
}

func sum(x []float64) (total float64) {
	for _, term := range x {
		total = add(total, term)
	}
	return total
}

func sumOfSquares(x []float64) (total float64) {
	for _, term := range x {
		total += term * term
	}
	return total
}

func product(x []float64) float64 {
	total := float64(min(len(x), 1))
	for _, factor := range x {
		total *= factor
	}
	return total
}

func extreme(x []float64, pick func([]float64) float64) float64 {
	if len(x) == 0 {
		return 0
	}
	return pick(x)
}

func median(x []float64) float64 {
	if slices.Sort(x); len(x) == 0 {
		return math.NaN()
	}
	return (x[len(x)/2] + x[(len(x)-1)/2]) / 2
}

// each yields the arguments, ranges cell by cell, and whether each was in a range.
func (e *evaluation) each(args []Value) iter.Seq2[Value, bool] {
	return func(yield func(Value, bool) bool) {
		for _, arg := range args {
			cells := arg.grid()
			for i := range cells.size() {
				if e.gaveUp || !yield(cells.nth(i), arg.Kind == isRange) {
					return
				}
			}
		}
	}
}

// numbers passes over the texts, truths and blanks of a range.
func (e *evaluation) numbers(args []Value) (numbers []float64, ok bool) {
	for value, inRange := range e.each(args) {
		if inRange && value.Kind != IsNumber && value.Kind != IsError {
			continue
		}
		x, ok := e.number(value)
		if !ok {
			return nil, false
		}
		numbers = append(numbers, x)
	}
	return numbers, true
}

func overNumbers(f func([]float64) float64) function {
	return function{1, mostArguments, true, func(e *evaluation, args []Value) Value {
		if numbers, ok := e.numbers(args); ok {
			return Number(f(numbers))
		}
		return failure()
	}}
}

func counting(counts func(Kind) bool) function {
	return function{1, mostArguments, true, func(e *evaluation, args []Value) Value {
		count := 0.0
		for value, inRange := range e.each(args) {
			if counts(value.Kind) {
				count++
			} else if !inRange {
				return e.giveUp()
			}
		}
		return Number(count)
	}}
}

func ranked(fromTop bool) function {
	return function{2, 2, true, func(e *evaluation, args []Value) Value {
		numbers, areNumbers := e.numbers(args[:1])
		rank, isRank := e.number(args[1])
		if !areNumbers || !isRank || rank < 1 || rank > float64(len(numbers)) {
			return failure()
		}
		if slices.Sort(numbers); fromTop {
			slices.Reverse(numbers)
		}
		return Number(numbers[int(math.Ceil(rank))-1])
	}}
}

func sumOfProducts(e *evaluation, args []Value) Value {
	shape, total := args[0].grid(), 0.0
	for i := 0; i < shape.size() && !e.gaveUp; i++ {
		term := 1.0
		for _, arg := range args {
			if !arg.grid().sameShape(shape) {
				return e.giveUp()
			}
			switch factor := arg.grid().nth(i); factor.Kind {
			case IsError:
				return failure()
			case IsNumber:
				term *= factor.Number
			default:
				term = 0
			}
		}
		total += term
	}
	return Number(total)
}

// whereAll takes a range of numbers, then pairs of a range and a criterion.
func whereAll(f func([]float64) float64) function {
	return function{3, mostArguments, true, func(e *evaluation, args []Value) Value {
		source := args[0].grid()
		chosen := e.meetingAll(source, args[1:])
		picked := rangeOf(len(chosen), 1, func(i, _ int) Value { return source.nth(chosen[i]) })
		return overNumbers(f).apply(e, []Value{picked})
	}}
}

// where takes a range, a criterion, and the range of numbers if that is another.
func where(f func([]float64) float64) function {
	return function{2, 3, true, func(e *evaluation, args []Value) Value {
		return whereAll(f).apply(e, []Value{args[(len(args)-2)*2], args[0], args[1]})
	}}
}

func countWhere(e *evaluation, args []Value) Value {
	return Number(float64(len(e.meetingAll(args[0].grid(), args))))
}

// meetingAll lists the cells of a shape at which every range meets the criterion that follows it.
func (e *evaluation) meetingAll(shape *grid, pairs []Value) (chosen []int) {
	var tests []func(int) bool
	for pair := range slices.Chunk(pairs, 2) {
		cells := pair[0].grid()
		if len(pair) < 2 || !cells.sameShape(shape) {
			e.giveUp()
			return nil
		}
		meets := e.criterion(e.single(pair[1]))
		tests = append(tests, func(i int) bool { return meets(cells.nth(i)) })
	}
	for i := 0; i < shape.size() && e.spend(1); i++ {
		if !slices.ContainsFunc(tests, func(meets func(int) bool) bool { return !meets(i) }) {
			chosen = append(chosen, i)
		}
	}
	return chosen
}

// criterion reads a value to equal, or a text such as ">=1".
func (e *evaluation) criterion(wanted Value) func(Value) bool {
	operator := "="
	if wanted.Kind == IsText {
		p := parser{rest: wanted.Text}
		if sign := p.take(operators[0]...); sign != "" {
			operator, wanted = sign, Text(p.rest)
		}
		if x, ok := parseNumber(strings.TrimSpace(wanted.Text)); ok {
			wanted = Number(x)
		}
	}
	if wanted.Kind != IsNumber && (wanted.Kind != IsText || wanted.Text == "" || e.hasWildcard(wanted)) {
		e.giveUp()
	}
	return func(v Value) bool {
		if _, ok := parseNumber(strings.TrimSpace(v.Text)); ok && wanted.Kind == IsNumber {
			// A number kept as text meets some criteria and not others.
			e.giveUp()
		}
		if v.Kind != wanted.Kind {
			return operator == "<>"
		}
		return e.holds(v, operator, wanted)
	}
}

func (e *evaluation) hasWildcard(v Value) bool {
	return e.spend(len(v.Text)/16) && strings.ContainsAny(v.Text, "*?~")
}
