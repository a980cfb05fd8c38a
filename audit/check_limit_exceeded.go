package audit

import (
	"fmt"

	"rfaudit/audit/internal/chain"
	"rfaudit/extract/filing"
	"rfaudit/rules"
)

var limitExceeded = check{
	Check: Check{
		ID: "limit-exceeded", Title: "Over the limit", Severity: Error,
		Explanation: "Recomputed by the rule from the right inputs (tolerance added, the right kind of power, the worst channel, " +
			"the prescribed rounding, the rule's own limit), a row or a total is over its limit, and the filing does not itself say so.",
		Clause:  "The clause of the row's method",
		Example: "9±1 dBm is filed as 8 mW and 2.5. With its tolerance it is 10 mW, and 10 / 5 x sqrt(2.462) = 3.1.",
		Remedy:  "Lower the maximum power, increase the distance, use another route that the device meets, or measure SAR.",
	},
	run: func(a *analysis, raise func(fault)) {
		admitted := len(a.Statements.TestingRequired) > 0
		for _, l := range a.lines {
			if !l.over() || l.row.AdmitsExcess || admitted && l.overAsFiled() {
				continue
			}
			raise(fault{cause: string(l.method) + l.whyOver(), minor: l.follow.doubtful && !l.overAsFiled(), rows: []*line{l}, weight: l.share, describe: l.describeExcess})
		}
		for _, r := range a.rivals {
			if isOver(r.share) && !r.row.over() && !r.minor && !admitted {
				raise(fault{cause: "not evaluated", rows: []*line{r.row}, weight: r.share, describe: func() wording {
					comparison := r.row.comparison(r.mW, r.mhz)
					return wording{
						message: r.lead(fmt.Sprintf("%s is listed but not evaluated, and is over the limit: %s.%s", r.describePower(r.power), comparison, r.row.caveat())),
						steps:   []string{comparison}, values: []*filing.Value{r.power.Shown().Value}, clause: r.row.clause(),
					}
				}})
			}
		}
		for _, s := range a.sums {
			if printed, _ := s.inSumUnits(&s.Total); s.over() && !s.AdmitsExcess && (!admitted || printed <= s.limit) {
				raise(fault{cause: "total", rows: s.rows(), weight: s.recomputed, describe: s.describeExcess})
			}
			if added, higher := a.passedOver(s); higher != nil && s.limit == 1 && !s.over() && !admitted && higher.isDensity() && isOver(s.recomputed-added.share+higher.share) {
				raise(fault{cause: "passed over", rows: []*line{added, higher}, describe: func() wording { return s.describeExcessWith(added, higher) }})
			}
		}
		if together, sentence := a.saidTogether(); isOver(together.share()) && !admitted {
			raise(fault{cause: "together", rows: together, describe: func() wording {
				return wording{
					message: "The filing says that its radios transmit together, and prints no total. Their shares of their limits add up to " + together.sum() + ", which is over 1.",
					at:      sentence.At, clause: simultaneousClause,
				}
			}})
		}
	},
}

// overAsFiled reports whether the printed figures themselves are over the printed limit.
func (l *line) overAsFiled() bool {
	share, known := l.filedShare()
	return known && isOver(share.Mid())
}

// whyOver names the fault that hid the excess.
func (l *line) whyOver() string {
	switch {
	case l.overAsFiled():
		return "The printed figures are themselves over the limit, and the filing does not say so."
	case l.tuneUp.state == tuneUpOmitted && !l.tuneUp.doubtful:
		return "The filing passes only because it leaves out the tune-up tolerance."
	case l.kindFault != nil && !l.kindFault.doubtful:
		return "The filing passes only because it takes the wrong kind of power."
	case l.limitFault != nil:
		return "The filing passes only because its limit is not the rule's."
	case l.mW > l.power.Exact*1.003 || len(l.conflicts) > 0:
		return "The filing passes only because an input is wrong."
	case l.follow.fit == chain.NoFit || l.follow.otherMHz > 0:
		return "The filing passes only because its result is miscalculated."
	case l.roundingFlips():
		return "The filing passes only because it does not round as the rule prescribes."
	}
	return ""
}

func (l *line) describeExcess() wording {
	comparison := l.comparison(l.mW, l.mhz)
	w := wording{values: []*filing.Value{l.result, l.powerValue(), ifOwn(l.row.Limit)}, clause: l.clause()}
	var working string
	switch {
	case l.method == rules.SARExclusion || l.isStepA(l.mhz) && l.mW <= l.limit:
		working = l.ruleEquation(l.mW, l.mhz) + ", which is over " + fixed(rules.Limit(rules.SARExclusion, l.mhz, l.mm, l.exposure), 1)
		if figure(l.mW) != fixed(l.mW, 0) {
			w.steps = []string{milliwatts(l.mW) + " rounds to " + fixed(l.mW, 0) + " mW"}
		}
	case l.comparesPower():
		working = milliwatts(l.mW) + " is over the threshold of " + milliwatts(l.limit)
	case l.method == rules.MPEDistance:
		working = fmt.Sprintf("%s = %s cm, which is more than the %s cm prescribed", l.equation(l.mW, l.mhz, l.limit), figure(l.recomputed), figure(l.mm/10))
	default:
		working = l.equation(l.mW, l.mhz, l.mm) + " gives " + comparison
	}
	w.steps = append(w.steps, comparison)
	w.message = l.lead("by the rule, "+working+".") + either(l.whyOver() == "", "", " "+l.whyOver()) + l.caveat()
	return w
}

func (s *total) describeExcess() wording {
	return wording{
		message: fmt.Sprintf("Recomputed from the rows, the total for simultaneous transmission is %s, which is over its limit of %s. The filing prints %s.",
			figure(s.recomputed), figure(s.limit), shown(&s.Total)),
		steps:  []string{s.addition(s.rightValue) + " = " + figure(s.recomputed) + " > " + figure(s.limit)},
		values: []*filing.Value{&s.Total}, at: s.At, clause: simultaneousClause,
	}
}

func (s *total) describeExcessWith(added, higher *line) wording {
	return wording{
		message: fmt.Sprintf("The total takes row %s for %s. With row %s, the highest of that radio, it is %s, which is over 1.",
			added.id, added.radioName(), higher.id, figure(s.recomputed-added.share+higher.share)),
		values: []*filing.Value{&s.Total, higher.result}, at: s.At, clause: simultaneousClause,
	}
}
