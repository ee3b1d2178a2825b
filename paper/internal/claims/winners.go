package claims

import (
	"fmt"
	"math"
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// These claims say which solver is the faster. They cover every instance of a family.

// wins judges whether a variant is faster than a rival on three quarters of a family.
func wins(s *results.Set, name, rival, winner string) Outcome {
	r := race(family(s, name), rival, winner)
	if len(r.spans) == 0 {
		return nothing()
	}
	const faster = 1 + 1e-9
	o := r.count(faster).judged(results.Label(winner)+" is faster", r.reach(0.75, faster))
	o.Evidence += fmt.Sprintf(" The median ratio is %s.", results.Enclose(r.spans, results.Median))
	return o
}

var impSepsFigures = []string{"fig:scatter-impseps", "fig:scatter-impseps-plain"}

func cspWins(claim, name string) Claim {
	return Claim{
		Name: claim, Statement: "CSP LB2 beats important separators on " + name + " instances", Measure: "CSP LB2 is faster on",
		Rule: "CSP LB2 is faster than ImpSeps+CC on three quarters of these instances or more.",
		See:  impSepsFigures,
		readings: readingsForBoth(func(s *results.Set, branching, impSeps string) Outcome {
			return wins(s, name, impSeps+results.CC, results.LB2+branching)
		}),
	}
}

func maxCutWinner() Claim {
	return Claim{
		Name: "MaxCutWinner", Statement: "Important separators beat CSP LB2 on Max Cut instances", Measure: "ImpSeps+CC is faster on",
		Rule: "ImpSeps+CC is faster than CSP LB2 on three quarters of these instances or more.",
		See:  impSepsFigures,
		readings: readingsForBoth(func(s *results.Set, branching, impSeps string) Outcome {
			return wins(s, results.MaxCut, results.LB2+branching, impSeps+results.CC)
		}),
	}
}

// closestRival judges the median of each rival's time over that of a variant, and words the lowest.
func closestRival(s *results.Set, name, variant string, rivals []string, factor float64) Outcome {
	closest, lowest := nothing(), math.Inf(1)
	var verdicts []Verdict
	for _, rival := range rivals {
		r := race(family(s, name), rival, variant)
		o := r.median(fmt.Sprintf("%s, closest rival %s", familyName(name), results.Label(rival)), least(factor))
		verdicts = append(verdicts, o.Verdict)
		if len(r.spans) == 0 {
			continue
		}
		if high := results.Enclose(r.spans, results.Median).High; high < lowest || closest.Evidence == noRuns {
			closest, lowest = o, high
		}
	}
	closest.Verdict = allOf(verdicts...)
	return closest
}

// withComponents lists each variant with and without +CC.
func withComponents(variants ...string) (all []string) {
	for _, variant := range variants {
		all = append(all, variant, variant+results.CC)
	}
	return all
}

func maxCutBest() Claim {
	return Claim{
		Name: "MaxCutBest", Statement: "Important separators clearly beat every CSP variant on Max Cut", Measure: "closest rival's time over ImpSeps+CC's",
		Rule: "For each CSP variant, with and without +CC, the median of its time over that of ImpSeps+CC is 2 or more.",
		See:  []string{"tab:mwc", "tab:mwc-choices"},
		readings: readingsForBoth(func(s *results.Set, branching, impSeps string) Outcome {
			return closestRival(s, results.MaxCut, impSeps+results.CC, withComponents(cspVariants(s, branching)...), 2)
		}),
	}
}

func firstChoice() Claim {
	return Claim{
		Name: "FirstChoice", Statement: "No variant beats CSP LB2 on planted and sparse instances", Measure: "closest rival's time over CSP LB2's: planted, sparse",
		Rule: "In both families, the median of the time of each other variant over that of CSP LB2 is 3/4 or more. The study's table has ties with CSP LB1.",
		See:  []string{"tab:mwc", "tab:mwc-choices", "fig:cactus-mwc"},
		readings: readingsFor(branchings, func(s *results.Set, branching string) Outcome {
			best, rivals := results.LB2+branching, withComponents(append(cspVariants(s, branching), results.ImpSeps)...)
			if slices.Contains(s.Experiment(runs.MWCBranching).Variants, results.Plain) {
				rivals = append(rivals, withComponents(results.Plain)...)
			}
			rivals = slices.DeleteFunc(rivals, func(rival string) bool { return rival == best })
			return inEach([]string{results.Planted, results.Sparse}, func(name string) Outcome { return closestRival(s, name, best, rivals, 0.75) })
		}),
	}
}

// runsOf lists the runs of some Multiway Cut variants that did not crash.
func runsOf(instances []*results.Instance, variants []string) (records []*runs.Record) {
	for _, in := range instances {
		for _, variant := range variants {
			if r := in.Run(runs.MWCBranching, variant); r != nil && r.Outcome != runs.Failed {
				records = append(records, r)
			}
		}
	}
	return records
}

func medianNeed(records []*runs.Record, clock results.Clock) results.Span {
	needs := make([]results.Span, len(records))
	for i, r := range records {
		needs[i] = clock(r)
	}
	return results.Enclose(needs, results.Median)
}

func maxCutHard() Claim {
	return Claim{
		Name: "MaxCutHard", Statement: "Only the Max Cut instances are mostly hard", Measure: "their work over that of: planted, sparse",
		Rule: "Over the runs of ImpSeps and all CSP variants, with and without +CC, the median work on the Max Cut instances is 10 or more times that on " +
			"each other family. The families differ in size, so work is search nodes. For the study it is time.",
		See: []string{"tab:mwc", "fig:gap"},
		readings: readingsFor(branchings, func(s *results.Set, branching string) Outcome {
			variants, hard := withComponents(append(cspVariants(s, branching), results.ImpSeps)...), family(s, results.MaxCut)
			hardRuns := runsOf(hard, variants)
			return inEach([]string{results.Planted, results.Sparse}, func(name string) Outcome {
				easy := family(s, name)
				easyRuns := runsOf(easy, variants)
				if len(hardRuns) == 0 || len(easyRuns) == 0 {
					return nothing()
				}
				ratio := func(clock results.Clock) results.Span {
					return medianNeed(hardRuns, clock).Over(medianNeed(easyRuns, clock))
				}
				nodes := ratio(results.Nodes)
				return forEnough(min(len(hard), len(easy)), Outcome{atLeast(nodes, 10), nodes.String(),
					fmt.Sprintf("Against the %s instances the ratio is %s, and in time %s.", name, nodes, ratio(results.AlgorithmTime))})
			})
		}),
	}
}

func tailored() Claim {
	c := Claim{
		Name: "Tailored", Statement: "Generic CSP loses to a tailored OCT solver by orders of magnitude", Study: "10 or more",
		Measure: "time over Akiba-Iwata's: Wernicke, Beasley, GKA",
		Rule: "In each family, the median of the time of CSP LB2 over that of Akiba and Iwata's solver is 10 or more. " +
			"That solver is not part of graphsep: graphsep bench logs its runs where it is installed.",
		See: []string{"fig:scatter-tailored", "tab:oct", "tab:peer-times"},
	}
	for _, timing := range []struct {
		choice, branching string
		clock             results.Clock
	}{
		{"In the algorithm", "", results.AlgorithmTime},
		{"Whole processes", "", results.Time},
		{"In the algorithm, wheels first", results.WF, results.AlgorithmTime},
	} {
		c.readings = append(c.readings, reading{timing.choice, func(s *results.Set) Outcome {
			return inEach(results.OCTFamilies, func(name string) Outcome {
				pairs, _ := results.Tailored(results.InStudy(s.Instances, name), results.LB2+timing.branching)
				r := ratios{spans: results.Ratios(pairs, timing.clock)}
				o := r.median(familyName(name), least(10))
				if len(r.spans) > 0 {
					o.Evidence += fmt.Sprintf(" CSP LB2 is the faster on %d.", len(r.count(1).fails))
				}
				return o
			})
		}})
	}
	return c
}
