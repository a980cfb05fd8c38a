package calc

import (
	"fmt"
	"slices"
	"strings"

	"rfaudit/rules"
)

// Conclusion says in words what a device needs under one regulator.
type Conclusion struct {
	Regulator rules.Regulator `json:"regulator"`
	// Passes is set when calculation is enough.
	Passes       bool   `json:"passes"`
	NeedsSARTest bool   `json:"needs_sar_test"`
	Text         string `json:"text"`
}

// sarMHz is the frequency up to which a device within rules.MobileMM is judged by SAR.
const sarMHz = 6000

func (r radio) judgedBySAR() bool {
	return r.distanceMM < rules.MobileMM && slices.Min(r.frequencies) <= sarMHz
}

// settledBy is false for a far-field figure that cannot stand in for SAR, though its method has a limit there.
func (r radio) settledBy(method rules.Method) bool {
	farField := method.Outcome() == rules.DensityOutcome || method.Outcome() == rules.DistanceOutcome
	inReactiveField := rules.InReactiveField(slices.Min(r.frequencies), r.distanceMM)
	return !farField || !r.judgedBySAR() && (r.distanceMM >= rules.MobileMM || !inReactiveField)
}

func conclude(regulator rules.Regulator, radios []radio, answer Answer) Conclusion {
	var failing, methods []string
	c := Conclusion{Regulator: regulator}
	for i, r := range radios {
		passed := slices.IndexFunc(answer.Radios[i].Results, func(result Result) bool {
			return result.Method.Info().Regulator == regulator && result.Passes && r.settledBy(result.Method)
		})
		if passed < 0 {
			failing, c.NeedsSARTest = append(failing, answer.Radios[i].Name), c.NeedsSARTest || r.judgedBySAR()
		} else if title := answer.Radios[i].Results[passed].Title; !slices.Contains(methods, title) {
			methods = append(methods, title)
		}
	}
	total := slices.IndexFunc(answer.Totals, func(t Total) bool { return t.Regulator == regulator && t.Passes })
	subject := "the radio"
	if len(radios) > 1 {
		subject = strings.Join(failing, " and ")
	}
	switch {
	case c.NeedsSARTest:
		c.Text = "A SAR test is needed: no exclusion or exemption covers " + subject + "."
	case len(failing) > 0:
		c.Text = "SAR does not apply at this distance or frequency, but no calculation here shows that " + subject + " complies."
	case len(radios) == 1:
		c.Passes, c.Text = true, "No SAR test is needed: the radio passes by "+methods[0]+"."
	case total >= 0:
		c.Passes, c.Text = true, fmt.Sprintf("No SAR test is needed: each radio passes, and so does their total of %s.", shareWords(answer.Totals[total].Sum))
	case slices.ContainsFunc(radios, radio.judgedBySAR):
		c.NeedsSARTest, c.Text = true, "A SAR test is needed if the radios transmit together: each passes alone, but no total does."
	default:
		c.Text = "SAR does not apply at this distance or frequency. Each radio passes alone, but together they are over the limit."
	}
	return c
}
