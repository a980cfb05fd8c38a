package interval

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestResultsHoldEveryExactResult(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func() (Interval, float64) {
		a := Printed(math.Round(random.NormFloat64()*30)/10, math.Pow10(-random.IntN(3)))
		return a, a.Lo + random.Float64()*a.Width()
	}
	for range 5000 {
		a, x := draw()
		b, y := draw()
		for name, c := range map[string]struct {
			got  Interval
			want float64
		}{
			"+": {a.Add(b), x + y}, "-": {a.Sub(b), x - y}, "x": {a.Mul(b), x * y}, "/": {a.Div(b), x / y},
			"root": {a.Sqrt(), math.Sqrt(x)}, "square": {a.Pow(2), x * x}, "cube": {a.Pow(3), x * x * x},
			"inverse square": {a.Pow(-2), 1 / (x * x)}, "fraction": {a.Pow(0.68), math.Pow(x, 0.68)},
			"falling": {a.Map(math.Erfc), math.Erfc(x)}, "wider": {a.Widen(0.1), x * 1.1},
		} {
			if !math.IsNaN(c.want) && !c.got.Holds(c.want) {
				t.Fatalf("%v %s %v = %v, which leaves out %v", a, name, b, c.got, c.want)
			}
		}
	}
}

func TestResultsAreNoWiderThanNeeded(t *testing.T) {
	for _, c := range [][2]Interval{
		{Printed(8, 1), {7.5, 8.5}},
		{Interval{1, 2}.Sub(Interval{3, 5}), {-4, -1}},
		{Interval{-1, 2}.Mul(Interval{3, 5}), {-5, 10}},
		{Interval{1, 2}.Div(Interval{-4, -2}), {-1, -0.25}},
		{Interval{0, 2}.Div(Interval{0, 4}), {0, math.Inf(1)}},
		{Interval{-1, 3}.Pow(2), {0, 9}},
		{Interval{-4, 4}.Widen(0.5), {-6, 6}},
	} {
		if c[0] != c[1] {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
	if Printed(0.79, 0.01).Holds(0.7951) || !Point(0.1+0.2).Holds(0.3) || Point(math.NaN()).Holds(1) {
		t.Error("an interval holds its ends and the noise of binary arithmetic, and no more")
	}
}
