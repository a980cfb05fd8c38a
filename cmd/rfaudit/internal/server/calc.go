package server

import (
	"errors"
	"fmt"
	"net/http"
	"strings"

	"rfaudit/cmd/rfaudit/internal/calc"
	"rfaudit/rules"
)

// shownAnswer is the calculator's answer in the words that the page shows. Its own radio is the first.
type shownAnswer struct {
	shownRadio
	Radios      []shownRadio      `json:"radios"`
	Totals      []shownTotal      `json:"totals"`
	Conclusions []calc.Conclusion `json:"conclusions"`
	Notes       []string          `json:"notes"`
}

type shownRadio struct {
	Name    string        `json:"name"`
	Input   string        `json:"input"`
	Results []shownResult `json:"results"`
}

type shownResult struct {
	Regulator rules.Regulator `json:"regulator"`
	Title     string          `json:"title"`
	Clause    string          `json:"clause"`
	Passes    bool            `json:"passes"`
	calc.Words
}

type shownTotal struct {
	Regulator rules.Regulator `json:"regulator"`
	Title     string          `json:"title"`
	Sum       string          `json:"sum"`
	Passes    bool            `json:"passes"`
	Terms     []string        `json:"terms"`
}

// calculate takes each value once for each radio, in their order.
func calculate(w http.ResponseWriter, r *http.Request) error {
	query := r.URL.Query()
	requests := make([]calc.Request, max(len(query["frequency"]), 1))
	for i := range requests {
		typed := func(name string) string {
			if values := query[name]; i < len(values) {
				return values[i]
			}
			return ""
		}
		requests[i] = calc.Request{
			Name: typed("name"), Frequency: typed("frequency"), Power: typed("power"), Distance: typed("distance"),
			Tolerance: typed("tolerance"), Gain: typed("gain"), Duty: typed("duty"), Exposure: query.Get("exposure"),
		}
	}
	answer, err := calc.Calculate(requests...)
	if faults := (calc.Faults{}); errors.As(err, &faults) {
		fields := map[string]string{}
		for _, fault := range faults {
			fields[fmt.Sprint(fault.Radio, " ", fault.Field)] = fault.Message
		}
		err = fieldsError{fields, err}
	}
	if err != nil {
		return requestError{http.StatusBadRequest, err}
	}
	return sendJSON(w, shown(answer))
}

func shown(answer calc.Answer) shownAnswer {
	s := shownAnswer{Totals: []shownTotal{}, Conclusions: answer.Conclusions, Notes: append([]string{calc.BoundsNote}, answer.Notes...)}
	for _, radio := range answer.Radios {
		one := shownRadio{Name: radio.Name, Input: radio.Words(), Results: []shownResult{}}
		for _, result := range radio.Results {
			regulator := result.Method.Info().Regulator
			one.Results = append(one.Results, shownResult{
				regulator, strings.TrimPrefix(result.Title, string(regulator)+" "), result.Clause, result.Passes, radio.WordsOf(result),
			})
		}
		s.Radios = append(s.Radios, one)
	}
	for _, total := range answer.Totals {
		one := shownTotal{Regulator: total.Regulator, Title: total.Title, Sum: total.SumWords(), Passes: total.Passes}
		for i := range total.Terms {
			one.Terms = append(one.Terms, answer.TermWords(total, i))
		}
		s.Totals = append(s.Totals, one)
	}
	s.shownRadio = s.Radios[0]
	return s
}
