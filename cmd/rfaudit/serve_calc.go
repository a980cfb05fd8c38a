package main

import (
	"net/http"
	"strings"

	"rfaudit/audit/render/term"
	"rfaudit/cmd/rfaudit/internal/calc"
	"rfaudit/rules"
)

// shownAnswer is the calculator's answer in the words that the page shows.
type shownAnswer struct {
	Input   string        `json:"input"`
	Results []shownResult `json:"results"`
	Notes   []string      `json:"notes"`
}

type shownResult struct {
	Regulator rules.Regulator `json:"regulator"`
	Title     string          `json:"title"`
	Clause    string          `json:"clause"`
	Value     string          `json:"value"`
	Limit     string          `json:"limit"`
	Passes    bool            `json:"passes"`
	Power     string          `json:"power"`
	Distance  string          `json:"distance"`
}

func calculate(w http.ResponseWriter, r *http.Request) {
	typed := r.URL.Query().Get
	answer, err := calc.Calculate(calc.Request{
		Frequency: typed("frequency"), Power: typed("power"), Distance: typed("distance"),
		Tolerance: typed("tolerance"), Gain: typed("gain"), Duty: typed("duty"), Exposure: typed("exposure"),
	})
	if err != nil {
		w.WriteHeader(http.StatusBadRequest)
		_ = printJSON(w, map[string]string{"error": err.Error()})
		return
	}
	shown := shownAnswer{Input: calcInputWords(answer.Input), Results: []shownResult{}, Notes: answer.Notes}
	for _, result := range answer.Results {
		value, limit := calcComparison(result, answer.Input)
		regulator := result.Method.Info().Regulator
		shown.Results = append(shown.Results, shownResult{
			Regulator: regulator, Title: strings.TrimPrefix(result.Title, string(regulator)+" "), Clause: result.Clause,
			Value: value, Limit: limit, Passes: result.Passes,
			Power:    term.Number(result.MaxPowerMW, 4) + " mW, " + highestDBm(result) + " dBm",
			Distance: leastDistanceWords(result, " mm"),
		})
	}
	w.Header().Set("Content-Type", "application/json")
	_ = printJSON(w, shown)
}
