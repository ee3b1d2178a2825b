package claims

import (
	"fmt"
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// These claims say what pruning, LB2, components and CSP+red are worth. As the
// study's table does, they leave out the instances that preprocessing settles.

const criticalRule = "A technique is critical if it makes a variant 10 or more times faster on a tenth or more of the unsettled instances of some family. "

// critical judges the step from one variant to another, and counts the tenfold gains.
func critical(s *results.Set, without, with string) Outcome {
	var verdicts []Verdict
	var counts []string
	gains, all := 0, 0
	for _, name := range results.MWCFamilies {
		r := race(results.Unsettled(family(s, name)), without, with)
		t := r.count(10)
		verdicts, gains, all = append(verdicts, r.reach(0.1, 10)), gains+len(t.holds), all+t.size()
		count := results.Fraction(len(t.holds), t.size()) + " " + familyName(name)
		if len(t.open) > 0 {
			count += fmt.Sprintf(" (%d open)", len(t.open))
		}
		counts = append(counts, count)
	}
	if all == 0 {
		return nothing()
	}
	return Outcome{anyOf(verdicts...), results.Fraction(gains, all),
		fmt.Sprintf("%s gains tenfold on %s instances.", results.Label(without), strings.Join(counts, ", "))}
}

// ledByFirst joins parts that must all hold, and keeps the figure of the first.
func ledByFirst(parts ...Outcome) Outcome {
	o := joined(allOf, parts...)
	o.Figure = parts[0].Figure
	return o
}

func pruning() Claim {
	return Claim{
		Name: "Pruning", Statement: "Lower-bound pruning is critical", Measure: "tenfold gains for CSP",
		Rule: criticalRule + "LB1 is critical for CSP, both with and without +CC.",
		See:  []string{"tab:mwc", "tab:mwc-choices", "fig:scatter-pruning"},
		readings: readingsFor(branchings, func(s *results.Set, branching string) Outcome {
			csp, lb1 := results.CSP+branching, results.LB1+branching
			return ledByFirst(critical(s, csp, lb1), critical(s, csp+results.CC, lb1+results.CC))
		}),
	}
}

func wheels() Claim {
	return Claim{
		Name: "Wheels", Statement: "LB2 gains 10–20% on Max Cut instances", Measure: "work of LB2 over LB1",
		Rule: "The median of the work of CSP LB2 over that of CSP LB1 lies between 0.8 and 0.9; runs with and without +CC each make a pair. " +
			"Our clocks cannot resolve so narrow a range, so work is search nodes, which cost the same in both. For the study it is time.",
		See: []string{"tab:mwc", "tab:mwc-choices"},
		readings: readingsFor(branchings, func(s *results.Set, branching string) Outcome {
			r, instances := ratios{exact: true}, family(s, results.MaxCut)
			for _, split := range []string{"", results.CC} {
				pairs, _ := s.Experiment(runs.MWCBranching).Pairs(instances, results.LB2+branching+split, results.LB1+branching+split)
				r.spans = append(r.spans, results.Ratios(pairs, results.Nodes)...)
			}
			return forEnough(len(r.spans)/2, r.median("Max Cut", within(0.8, 0.9)))
		}),
	}
}

func componentsImpSeps() Claim {
	return Claim{
		Name: "ComponentsImpSeps", Statement: "Components are critical for important separators", Measure: "tenfold gains",
		Rule: criticalRule + "+CC is critical for ImpSeps.",
		See:  []string{"tab:mwc", "tab:mwc-choices", "fig:scatter-components"},
		readings: readingsFor(separators, func(s *results.Set, impSeps string) Outcome {
			return critical(s, impSeps, impSeps+results.CC)
		}),
	}
}

func componentsCSP() Claim {
	return Claim{
		Name: "ComponentsCSP", Statement: "Components are not essential for CSP", Measure: "tenfold gains without a bound",
		Rule: criticalRule + "+CC is critical for no CSP variant.",
		See:  []string{"tab:mwc", "tab:mwc-choices"},
		readings: readingsFor(branchings, func(s *results.Set, branching string) Outcome {
			var parts []Outcome
			for _, variant := range cspVariants(s, branching) {
				part := critical(s, variant, variant+results.CC)
				part.Verdict = part.Verdict.negated()
				parts = append(parts, part)
			}
			return ledByFirst(parts...)
		}),
	}
}

func componentsSlow() Claim {
	return Claim{
		Name: "ComponentsSlow", Statement: "Components often slow CSP down", Measure: "time with over without: Max Cut, planted, sparse",
		Rule: "In some family, the median of the time with +CC over that without, over all CSP variants and unsettled instances, is above 1.",
		See:  []string{"tab:mwc", "tab:mwc-choices"},
		readings: readingsFor(branchings, func(s *results.Set, branching string) Outcome {
			var parts []Outcome
			for _, name := range results.MWCFamilies {
				var r ratios
				instances := results.Unsettled(family(s, name))
				for _, variant := range cspVariants(s, branching) {
					r.spans = slices.Concat(r.spans, race(instances, variant+results.CC, variant).spans)
				}
				parts = append(parts, forEnough(min(len(instances), len(r.spans)), r.median(familyName(name), least(1))))
			}
			return joined(anyOf, parts...)
		}),
	}
}

func reducedAlike() Claim {
	return Claim{
		Name: "ReducedAlike", Statement: "CSP+red takes about as long as CSP", Measure: "time over CSP's: OCT, Multiway Cut", Study: "slightly more",
		Rule: "For each problem, the median of the time of CSP+red over that of CSP, on the unsettled instances, lies between 1/2 and 2.",
		See:  []string{"tab:oct", "tab:mwc"},
		readings: only(func(s *results.Set) Outcome {
			problem := func(name, experiment string, families []string) Outcome {
				instances := results.Unsettled(results.InStudy(s.Experiment(experiment).Instances, families...))
				r := timeRatios(instances, results.Variant(experiment, results.Red), results.Variant(experiment, results.CSP), results.AlgorithmTime)
				return r.median(name, within(0.5, 2))
			}
			return joined(allOf, problem("OCT", runs.OCTBranching, results.OCTFamilies), problem("Multiway Cut", runs.MWCBranching, results.MWCFamilies))
		}),
	}
}
