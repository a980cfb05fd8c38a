package formula

import (
	"maps"
	"math"
	"sync"

	"rfaudit/extract/internal/format/xlsx/numfmt"
)

// function is an operator too. Unless it takes ranges, its arguments are single values.
type function struct {
	least, most int
	takesRanges bool
	apply       func(e *evaluation, args []Value) Value
}

// mostArguments is Excel's limit.
const mostArguments = 255

var functions = sync.OnceValue(func() map[string]function {
	all := arithmetic()
	for _, family := range []map[string]function{logic(), aggregates(), lookups(), texts()} {
		maps.Copy(all, family)
	}
	return all
})

// numeric is a function of numbers. Those after the first least may be left out, for the defaults.
func numeric(least int, f func(x []float64) float64, defaults ...float64) function {
	return function{least: least, most: least + len(defaults), apply: func(e *evaluation, args []Value) Value {
		numbers := append(make([]float64, least), defaults...)
		for i, arg := range args {
			var ok bool
			if numbers[i], ok = e.number(arg); !ok {
				return failure()
			}
		}
		return Number(f(numbers))
	}}
}

func unary(f func(float64) float64) function {
	return numeric(1, func(x []float64) float64 { return f(x[0]) })
}

func binary(f func(x, y float64) float64) function {
	return numeric(2, func(x []float64) float64 { return f(x[0], x[1]) })
}

func arithmetic() map[string]function {
	awayFromZero := func(x float64) float64 { return math.Copysign(math.Ceil(math.Abs(x)), x) }
	return map[string]function{
		"+": binary(add),
		"-": binary(func(x, y float64) float64 { return add(x, -y) }),
		"*": binary(func(x, y float64) float64 { return x * y }),
		"/": binary(func(x, y float64) float64 { return x / y }),
		"^": binary(power), "POWER": binary(power),
		"ABS": unary(math.Abs), "SQRT": unary(math.Sqrt), "EXP": unary(math.Exp), "LN": unary(math.Log), "LOG10": unary(math.Log10),
		"SIN": unary(math.Sin), "COS": unary(math.Cos), "TAN": unary(math.Tan),
		"ASIN": unary(math.Asin), "ACOS": unary(math.Acos), "ATAN": unary(math.Atan),
		"LOG":     numeric(1, func(x []float64) float64 { return math.Log10(x[0]) / finite(math.Log10(x[1])) }, 10),
		"PI":      numeric(0, func([]float64) float64 { return math.Pi }),
		"DEGREES": unary(func(x float64) float64 { return x * 180 / math.Pi }),
		"RADIANS": unary(func(x float64) float64 { return x * math.Pi / 180 }),
		"VALUE":   unary(func(x float64) float64 { return x }),
		"SIGN":    unary(func(x float64) float64 { return x / max(math.Abs(x), math.SmallestNonzeroFloat64) }),
		"INT":     unary(func(x float64) float64 { return math.Floor(numfmt.Shift(x, 0)) }),
		"MOD":     binary(func(x, y float64) float64 { return add(x, -y*math.Floor(x/y)) }),
		"ROUND":   numeric(2, toDecimals(math.Round)), "ROUNDUP": numeric(2, toDecimals(awayFromZero)),
		"ROUNDDOWN": numeric(2, toDecimals(math.Trunc)), "TRUNC": numeric(1, toDecimals(math.Trunc), 0),
		"CEILING": toMultiple(math.Ceil), "FLOOR": toMultiple(math.Floor), "MROUND": toMultiple(math.Round),
	}
}

// add gives zero for a difference beyond the 15th digit, as a spreadsheet does.
func add(x, y float64) float64 {
	if math.Abs(x+y) < 1e-15*math.Abs(x) {
		return 0
	}
	return x + y
}

func power(x, y float64) float64 {
	if x == 0 && y == 0 {
		return math.NaN()
	}
	return math.Pow(x, y)
}

// finite keeps an infinite divisor from giving zero.
func finite(x float64) float64 {
	if math.IsInf(x, 0) {
		return math.NaN()
	}
	return x
}

func toDecimals(round func(float64) float64) func([]float64) float64 {
	return func(x []float64) float64 {
		decimals := int(min(max(x[1], -100), 100))
		return numfmt.Shift(round(numfmt.Shift(x[0], decimals)), -decimals)
	}
}

// toMultiple rounds to a multiple of a step. Spreadsheets differ on numbers and steps that are not positive.
func toMultiple(round func(float64) float64) function {
	return function{least: 2, most: 2, apply: func(e *evaluation, args []Value) Value {
		x, isNumber := e.number(args[0])
		step, isStep := e.number(args[1])
		if !isNumber || !isStep || x < 0 || step <= 0 || math.IsInf(x/step, 0) {
			return e.giveUp()
		}
		return Number(round(numfmt.Shift(x/step, 0)) * step)
	}}
}

func logic() map[string]function {
	constant := func(v Value) function { return function{apply: func(*evaluation, []Value) Value { return v }} }
	is := func(kind Kind) function {
		return function{least: 1, most: 1, apply: func(_ *evaluation, args []Value) Value { return Truth(args[0].Kind == kind) }}
	}
	all := map[string]function{
		"TRUE": constant(Truth(true)), "FALSE": constant(Truth(false)), "NA": constant(failure()),
		"ISBLANK": is(IsBlank), "ISNUMBER": is(IsNumber), "ISTEXT": is(IsText), "ISERROR": is(IsError),
		"AND": unlessAny(false), "OR": unlessAny(true),
		"NOT": {least: 1, most: 1, apply: func(e *evaluation, args []Value) Value {
			if holds, ok := e.truth(args[0]); ok {
				return Truth(!holds)
			}
			return failure()
		}},
	}
	for _, operator := range operators[0] {
		all[operator] = function{least: 2, most: 2, apply: func(e *evaluation, args []Value) Value {
			if args[0].Kind == IsError || args[1].Kind == IsError {
				return failure()
			}
			return Truth(e.holds(args[0], operator, args[1]))
		}}
	}
	return all
}

// unlessAny is AND, which one false argument decides, or OR, which a true one does.
func unlessAny(decisive bool) function {
	return function{1, mostArguments, true, func(e *evaluation, args []Value) Value {
		result := failure()
		for value, inRange := range e.each(args) {
			if inRange && (value.Kind == IsBlank || value.Kind == IsText) {
				continue
			}
			if holds, ok := e.truth(value); !ok {
				return failure()
			} else if result.Kind == IsError || holds == decisive {
				result = Truth(holds)
			}
		}
		return result
	}}
}
