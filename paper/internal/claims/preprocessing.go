package claims

import (
	"fmt"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
)

// preprocessed tallies a property of some families, which is open where preprocessing did not finish.
func preprocessed(s *results.Set, property func(*results.Instance) bool, families ...string) *tally {
	var t tally
	for _, in := range results.InStudy(s.Experiment(runs.MWCPreprocess).Instances, families...) {
		finished := in.Preprocessing() != nil
		t.add(in.Name, finished && property(in), finished)
	}
	return &t
}

func plantedSettled() Claim {
	return Claim{
		Name: "PlantedSettled", Statement: "Preprocessing settles most planted instances", Measure: "settled",
		Study: results.Fraction(published.PlantedSettled, published.PlantedInstances),
		Rule:  "It leaves no terminal on more than half of them.",
		See:   []string{"tab:pre-mwc-planted", "fig:preprocessing"},
		readings: only(func(s *results.Set) Outcome {
			return preprocessed(s, (*results.Instance).Settled, results.Planted).mostly("It leaves no terminal")
		}),
	}
}

func sparseUnsettled() Claim {
	return Claim{
		Name: "SparseUnsettled", Statement: "Preprocessing seldom settles a sparse instance", Measure: "settled",
		Study: results.Fraction(published.SparseSettled, published.SparseInstances),
		Rule:  "It leaves no terminal on less than a quarter of them.",
		See:   []string{"tab:pre-mwc-sparse", "fig:preprocessing"},
		readings: only(func(s *results.Set) Outcome {
			t := preprocessed(s, (*results.Instance).Settled, results.Sparse)
			return t.judged("It leaves no terminal", atLeast(t.share(), 0.25).negated())
		}),
	}
}

func sparseShrunk() Claim {
	return Claim{
		Name: "SparseShrunk", Statement: "Preprocessing more than halves most sparse instances", Measure: "more than halved",
		Rule: "On more than half of them, it leaves no terminal, or deletes or makes undeletable more than half of the vertices.",
		See:  []string{"tab:pre-mwc-sparse", "fig:preprocessing"},
		readings: only(func(s *results.Set) Outcome {
			return preprocessed(s, (*results.Instance).Halved, results.Sparse).mostly("It decides most of the graph")
		}),
	}
}

func maxCutUntouched() Claim {
	return Claim{
		Name: "MaxCutUntouched", Statement: "Preprocessing does nothing on Max Cut instances", Measure: "untouched",
		Rule: "On each of them, it deletes no vertex and makes none undeletable.",
		See:  []string{"tab:pre-mwc-maxcut", "fig:preprocessing"},
		readings: only(func(s *results.Set) Outcome {
			return preprocessed(s, func(in *results.Instance) bool {
				p := in.Preprocessing().Preprocess
				return p.Deleted+p.Undeletable == 0
			}, results.MaxCut).always("It decides no vertex")
		}),
	}
}

func fewNeighbors() Claim {
	return Claim{
		Name: "FewNeighbors", Statement: "Preprocessing leaves the terminals at most 2k neighbours", Measure: "holds on",
		Rule: "On each planted and sparse instance, the terminals' neighbours that are left number at most twice the optimum that is left.",
		See:  []string{"tab:pre-mwc-planted", "tab:pre-mwc-sparse"},
		readings: only(func(s *results.Set) Outcome {
			var t tally
			for _, in := range results.InStudy(s.Experiment(runs.MWCPreprocess).Instances, results.Planted, results.Sparse) {
				optimum, known := in.OPT()
				r := in.Preprocessing()
				known = known && r != nil
				t.add(in.Name, known && r.Preprocess.LeftNeighbors <= 2*(optimum-r.Preprocess.Deleted), known)
			}
			return t.always("The bound holds")
		}),
	}
}

func plantedHalved() Claim {
	c := Claim{
		Name: "PlantedHalved", Statement: "Preprocessing about halves the other planted instances", Measure: "median share left",
		Rule: "Over the planted instances that it does not settle, the median share that is left lies between 1/3 and 2/3. The study does not say of what.",
		See:  []string{"tab:pre-mwc-planted", "tab:published-families"},
	}
	for _, size := range []struct {
		choice string
		shares func(in *results.Instance, p *runs.PreprocessStatistics) (left, whole int)
	}{
		{"Vertices", func(in *results.Instance, p *runs.PreprocessStatistics) (int, int) {
			return p.LeftVertices, in.Vertices
		}},
		{"Edges", func(in *results.Instance, p *runs.PreprocessStatistics) (int, int) { return p.LeftEdges, in.Edges }},
		{"Optimum", func(in *results.Instance, p *runs.PreprocessStatistics) (int, int) {
			optimum, _ := in.OPT()
			return optimum - p.Deleted, optimum
		}},
	} {
		c.readings = append(c.readings, reading{size.choice, func(s *results.Set) Outcome {
			var shares []results.Span
			for _, in := range results.Unsettled(results.InStudy(s.Experiment(runs.MWCPreprocess).Instances, results.Planted)) {
				share := results.Span{Low: 0, High: 1}
				if r := in.Preprocessing(); r != nil {
					if left, whole := size.shares(in, r.Preprocess); whole > 0 {
						share.Low, share.High = float64(left)/float64(whole), float64(left)/float64(whole)
					}
				}
				shares = append(shares, share)
			}
			if len(shares) == 0 {
				return nothing()
			}
			median := results.Enclose(shares, results.Median)
			return forEnough(len(shares), Outcome{between(median, 1.0/3, 2.0/3), median.String(),
				fmt.Sprintf("The median share is %s over %s.", median, results.Count(len(shares), "instance"))})
		}})
	}
	return c
}
