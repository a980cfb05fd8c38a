// Package tally lets the stages count and weigh conditions.
package tally

// Of is 1 for a condition that holds, and else 0.
func Of(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
