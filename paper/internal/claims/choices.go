package claims

import (
	"slices"
	"strings"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

// An option is one answer to a choice that the study leaves open: what the report
// calls it, and the part of a variant's name that selects it.
type option struct{ choice, variant string }

var (
	// branchings say on which vertex the CSP variants branch.
	branchings = []option{{"Busiest vertex", ""}, {"Wheels first", results.WF}}
	// separators say whether ImpSeps has a domination rule and finer components.
	separators = []option{{"With domination", results.ImpSeps}, {"Textbook", results.Plain}}
)

// readingsFor gives a rule one reading for each option.
func readingsFor(options []option, rule func(s *results.Set, variant string) Outcome) []reading {
	var readings []reading
	for _, o := range options {
		readings = append(readings, reading{o.choice, func(s *results.Set) Outcome { return rule(s, o.variant) }})
	}
	return readings
}

// readingsForBoth gives a rule one reading for each branching and each kind of important separators.
func readingsForBoth(rule func(s *results.Set, branching, impSeps string) Outcome) []reading {
	var readings []reading
	for _, separator := range separators {
		for _, r := range readingsFor(branchings, func(s *results.Set, branching string) Outcome { return rule(s, branching, separator.variant) }) {
			readings = append(readings, reading{separator.choice + ", " + strings.ToLower(r.choice), r.check})
		}
	}
	return readings
}

// cspVariants lists the variants of one branching, without +CC. CSP+red, which is
// CSP after a first step, runs with one branching only.
func cspVariants(s *results.Set, branching string) []string {
	variants := []string{results.CSP + branching, results.LB1 + branching, results.LB2 + branching}
	if slices.Contains(s.Experiment(runs.MWCBranching).Variants, results.Red+branching) {
		variants = append(variants, results.Red+branching)
	}
	return variants
}

// family returns the Multiway Cut instances of a family on which the variants ran.
func family(s *results.Set, name string) []*results.Instance {
	return results.InStudy(s.Experiment(runs.MWCBranching).Instances, name)
}

// race divides the time in the algorithm of one Multiway Cut variant by that of another.
func race(instances []*results.Instance, a, b string) ratios {
	return timeRatios(instances, results.Variant(runs.MWCBranching, a), results.Variant(runs.MWCBranching, b), results.AlgorithmTime)
}
