package claims

import (
	"fmt"
	"math"
	"slices"

	"github.com/graphsep/graphsep/internal/results"
	"github.com/graphsep/graphsep/runs"
)

const (
	// NoiseSeconds is the time that the slower of two runs must take for the
	// pair to count. Below it, starting the process and reading the input weigh too much.
	NoiseSeconds = 0.1
	// LeastPairs is the number of pairs that a verdict on times needs.
	LeastPairs = 3
)

// A race sets variant a against variant b on some suites.
type race struct {
	experiment, a, b string
	suites           []string
}

func timeClaims() []Claim {
	maxCut, planted, sparse := []string{results.MaxCut}, []string{results.Planted}, []string{results.SparseOriginal, results.Sparse}
	mwc := func(a, b string, suites ...[]string) race {
		return race{runs.MWCBranching, a, b, slices.Concat(suites...)}
	}
	const (
		bestImpSeps = results.ImpSeps + results.CC
		ownSearch   = "When a graph falls apart depends on the order of the search, which the study does not give. Most of the instances are our own draws."
	)
	wins := func(name, statement string, r race) Claim {
		return Claim{Name: name, Statement: statement, See: []string{"tab:mwc", "fig:scatter-impseps"}, check: r.mostlyWins, inTables: true,
			Departure: "Both solvers are written anew, and need not gain equally over the study's. The table of published times gives each ratio.",
			Rule:      fmt.Sprintf("%s is faster than %s on three quarters of these instances or more.", results.Label(r.b), results.Label(r.a))}
	}
	return []Claim{{
		Name: "Pruning", Statement: "Lower-bound pruning is critical",
		Rule:  "On Multiway Cut, the median of the time of CSP over that of CSP LB1 is 2 or more.",
		See:   []string{"tab:mwc", "fig:scatter-pruning"},
		check: mwc(results.CSP, results.LB1, maxCut, planted, sparse).medianAtLeast(2), inTables: true,
	}, {
		Name: "Wheels", Statement: "LB2 gains 10–20% on Max Cut instances",
		Rule: "The median of the time of CSP LB2 over that of CSP LB1 lies between 0.8 and 0.9. Runs with and without +CC each make a pair.",
		Departure: "A ratio below 0.8 is a greater gain than the study's. The gain depends on how many wheels the packing has, " +
			"and on the order of the search; the study fixes neither.",
		See:   []string{"tab:mwc"},
		check: wheelGain, inTables: true,
	}, {
		Name: "ComponentsImpSeps", Statement: "Components matter for important separators",
		Rule:      "+CC makes ImpSeps 10 or more times faster on a tenth of the instances or more.",
		Departure: ownSearch,
		See:       []string{"tab:mwc", "fig:scatter-components"},
		check:     mwc(results.ImpSeps, bestImpSeps, maxCut, planted, sparse).oftenTenfold(true), inTables: true,
	}, {
		Name: "ComponentsCSP", Statement: "Components do not matter for CSP",
		Rule:      "+CC makes CSP LB2 10 or more times faster on less than a tenth of the instances.",
		Departure: ownSearch,
		See:       []string{"tab:mwc"},
		check:     mwc(results.LB2, results.LB2+results.CC, maxCut, planted, sparse).oftenTenfold(false), inTables: true,
	},
		wins("PlantedWinner", "CSP LB2 beats important separators on planted instances", mwc(bestImpSeps, results.LB2, planted)),
		wins("SparseWinner", "CSP LB2 beats important separators on sparse instances", mwc(bestImpSeps, results.LB2, sparse)),
		wins("MaxCutWinner", "Important separators beat CSP LB2 on Max Cut instances", mwc(results.LB2, bestImpSeps, maxCut)),
		{
			Name: "Tailored", Statement: "Generic CSP loses to a tailored OCT solver",
			Rule: "The median of the time of CSP LB2 over that of auto is 10 or more. The study compares with the published " +
				"times of other tailored solvers; we run ours beside it.",
			See:   []string{"tab:oct", "fig:scatter-auto"},
			check: race{runs.OCTBranching, results.LB2, results.Auto, []string{results.Wernicke, results.Beasley, results.GKA}}.medianAtLeast(10),
		}}
}

// A heat holds the pairs of a race that tell something, and counts the others.
type heat struct {
	pairs                 []results.Pair
	quick, stopped, apart int
	// thin names the families of which too few instances ran to speak for them.
	thin []string
}

func heatOf(s *results.Set, races ...race) heat {
	var h heat
	for _, r := range races {
		e := s.Experiment(r.experiment)
		pairs, apart := e.Pairs(inSuites(e.Instances, r.suites...), r.a, r.b)
		h.apart += apart
		ran := map[string]int{}
		for _, p := range pairs {
			ran[p.Instance.Family()]++
			switch {
			case !results.Solved(p.A) && !results.Solved(p.B):
				h.stopped++
			case max(results.Time(p.A).Low, results.Time(p.B).Low) < NoiseSeconds:
				h.quick++
			default:
				h.pairs = append(h.pairs, p)
			}
		}
		for _, suite := range r.suites {
			if family := results.Family(suite); ran[family] < Enough && !slices.Contains(h.thin, family) {
				h.thin = append(h.thin, family)
			}
		}
	}
	return h
}

// judge applies a rule if the heat is large enough, and adds what was left out to the evidence.
func (h heat) judge(rule func() (Verdict, string)) (Verdict, string) {
	verdict, evidence := Undecidable, noRuns
	if len(h.pairs) > 0 {
		verdict, evidence = rule()
	}
	switch {
	case len(h.thin) > 0:
		verdict = Undecidable
		evidence += fmt.Sprintf(" A verdict needs both variants on %d instances of %s.", Enough, results.List(h.thin))
	case len(h.pairs) < LeastPairs:
		verdict, evidence = tooFew(evidence, LeastPairs)
	}
	var reasons []string
	for _, left := range []struct {
		pairs  int
		reason string
	}{{h.quick, "too quick to time"}, {h.stopped, "with both runs stopped"}, {h.apart, "from different hosts"}} {
		if left.pairs > 0 {
			reasons = append(reasons, fmt.Sprintf("%d %s", left.pairs, left.reason))
		}
	}
	return verdict, evidence + naming(" Pairs left out", reasons)
}

func (h heat) median() (results.Span, string) {
	median := results.MedianRatio(h.pairs)
	return median, fmt.Sprintf("The median ratio is %s over %s.", median, results.Count(len(h.pairs), "pair"))
}

func (r race) medianAtLeast(factor float64) func(*results.Set) (Verdict, string) {
	return func(s *results.Set) (Verdict, string) {
		h := heatOf(s, r)
		return h.judge(func() (Verdict, string) {
			median, evidence := h.median()
			return decide(median.Low >= factor, median.High < factor), evidence
		})
	}
}

func wheelGain(s *results.Set) (Verdict, string) {
	maxCut := []string{results.MaxCut}
	h := heatOf(s, race{runs.MWCBranching, results.LB2, results.LB1, maxCut},
		race{runs.MWCBranching, results.LB2 + results.CC, results.LB1 + results.CC, maxCut})
	return h.judge(func() (Verdict, string) {
		median, evidence := h.median()
		var nodes []float64
		for _, p := range h.pairs {
			if p.Ratio().Exact() && p.A.Solve != nil && p.B.Solve != nil && p.B.Solve.Nodes > 0 {
				nodes = append(nodes, float64(p.A.Solve.Nodes)/float64(p.B.Solve.Nodes))
			}
		}
		if len(nodes) > 0 {
			evidence += " In search nodes, which no clock affects, it is " + results.Factor(results.Median(nodes)) + "."
		}
		return decide(0.8 <= median.Low && median.High <= 0.9, median.High < 0.8 || 0.9 < median.Low), evidence
	})
}

// gains sorts the pairs by whether b is faster than a by a factor.
func (h heat) gains(factor float64) *tally {
	var t tally
	for _, p := range h.pairs {
		t.add(p.Instance.Name, p.Ratio().Low >= factor, p.Ratio().High < factor)
	}
	return &t
}

func (r race) oftenTenfold(claimed bool) func(*results.Set) (Verdict, string) {
	return func(s *results.Set) (Verdict, string) {
		h := heatOf(s, r)
		return h.judge(func() (Verdict, string) {
			t := h.gains(10)
			often, seldom := t.share().Low >= 0.1, t.share().High < 0.1
			if !claimed {
				often, seldom = seldom, often
			}
			return decide(often, seldom), t.describe("The gain is tenfold") + naming(" These are", t.holds)
		})
	}
}

func (r race) mostlyWins(s *results.Set) (Verdict, string) {
	h := heatOf(s, r)
	return h.judge(func() (Verdict, string) {
		t := h.gains(math.Nextafter(1, 2))
		_, median := h.median()
		return decide(t.share().Low >= 0.75, t.share().High < 0.75),
			t.describe(results.Label(r.b)+" is faster") + naming(" Exceptions", t.fails) + " " + median
	})
}
