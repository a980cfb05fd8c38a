package generate

import (
	"math"
	"slices"

	"rfaudit/rules"
)

// Fault is a mistake that can be planted, under the name of the check that must find it.
type Fault string

// The faults.
const (
	NoFault          Fault = ""
	LimitExceeded    Fault = "limit-exceeded"
	ResultMismatch   Fault = "result-mismatch"
	WrongFrequency   Fault = "wrong-frequency"
	MissingTolerance Fault = "missing-tolerance"
	TuneUpSum        Fault = "tune-up-sum"
	MeasuredAbove    Fault = "measured-above-tune-up"
	Conversion       Fault = "conversion-mismatch"
	WrongLimit       Fault = "wrong-limit"
	DistanceFloor    Fault = "distance-floor"
	OutOfScope       Fault = "out-of-scope"
)

// Faults lists every fault.
func Faults() []Fault {
	return []Fault{
		LimitExceeded, ResultMismatch, WrongFrequency, MissingTolerance, TuneUpSum,
		MeasuredAbove, Conversion, WrongLimit, DistanceFloor, OutOfScope,
	}
}

// methods lists those in which the fault can be planted; the two commonest stand several times.
func (f Fault) methods() []rules.Method {
	switch f {
	case WrongFrequency, DistanceFloor:
		return []rules.Method{rules.SARExclusion}
	case OutOfScope:
		return []rules.Method{rules.SARExclusion, rules.MPE}
	case ResultMismatch:
		return []rules.Method{rules.SARExclusion, rules.SARExclusion, rules.MPE, rules.MPEDistance, rules.ISEDMPE, rules.EUMPE}
	}
	methods := []rules.Method{rules.SARExclusion, rules.SARExclusion, rules.MPE, rules.MPE}
	for _, info := range rules.Methods() {
		methods = append(methods, info.Method)
	}
	if f == MissingTolerance {
		return slices.DeleteFunc(methods, func(m rules.Method) bool { return m.Info().Regulator == rules.EU })
	}
	return methods
}

// work does a lab's arithmetic for one row, with the planted fault and all that follows from it.
// The wrong factors are chosen so that no other slip explains them.
func (c *Content) work(in transmitter, planted Fault) line {
	l := line{mode: in.mode}
	show := func(q quantity, printed figure, exact float64) float64 {
		l.figures[q] = printed
		if c.carriesPrinted && c.prints(q) {
			return printed.value
		}
		return exact
	}
	in = c.plantInInputs(in, planted)
	l.figures[frequency], l.figures[distance] = fixed(in.frequency, 0), fixed(in.separation, 0)
	l.figures[measured], l.figures[gainDBi] = fixed(in.measured, 2), fixed(in.gain, 2)
	l.figures[nominal], l.figures[tolerance] = fixed(in.nominal, 1), fixed(in.tolerance, 1)

	dBm := in.nominal + in.tolerance
	switch planted {
	case TuneUpSum:
		dBm++
	case MissingTolerance:
		dBm = in.nominal
	}
	l.figures[maximumDBm] = fixed(dBm, 1)
	mW := rules.FromDB(dBm)
	if planted == Conversion {
		mW *= 0.27
	}
	mW = show(maximumMW, significant(mW, c.digits), mW)
	gain := show(gainNumeric, significant(rules.FromDB(in.gain), c.digits), rules.FromDB(in.gain))
	radiated := rules.ToDB(mW) + kindOf(c.Method).radiatedGain(in.gain)
	radiated = rules.FromDB(show(radiatedDBm, fixed(radiated, 2), radiated))
	l.figures[radiatedMW] = significant(radiated, c.digits)

	bound := rules.Limit(c.Method, in.frequency, in.separation, c.Exposure)
	if planted == WrongLimit {
		bound *= 1.8
	}
	if bound == rules.Round(bound, 1) {
		l.figures[limit] = fixed(bound, 1)
	} else {
		bound = show(limit, significant(bound, c.digits), bound)
	}
	l.figures[result] = c.result(in, mW, gain, bound, planted)
	return l
}

func (c *Content) plantInInputs(in transmitter, planted Fault) transmitter {
	switch planted {
	case LimitExceeded:
		excess := math.Ceil(in.headroom) + 2
		in.nominal, in.measured = in.nominal+excess, in.measured+excess
	case MeasuredAbove:
		in.measured = in.nominal + in.tolerance + 0.63
	case DistanceFloor, OutOfScope:
		wrong := 3.0
		if planted == OutOfScope {
			wrong = 80
		}
		// Less power at the smaller distance, so that the printed result stays under the limit.
		if less := math.Ceil(2 * rules.ToDB(in.separation/wrong)); less > 0 {
			in.nominal, in.measured = in.nominal-less, in.measured-less
		}
		in.separation = wrong
	}
	return in
}

func (c *Content) result(in transmitter, mW, gain, bound float64, planted Fault) figure {
	f, mm := in.frequency, in.separation
	if planted == WrongFrequency {
		f = in.otherChannel
	}
	value := mW * gain / (4 * math.Pi * mm * mm / 100)
	switch {
	case c.roundsByRule:
		return fixed(rules.Round(mW, 0)/mm*math.Sqrt(f/1000), 1)
	case c.Method == rules.SARExclusion:
		value = mW / mm * math.Sqrt(f/1000)
	case c.Method == rules.MPEDistance:
		value = math.Sqrt(mW * gain / (4 * math.Pi * bound))
	}
	if planted == ResultMismatch {
		value *= 0.27
	}
	return significant(value, c.digits)
}
