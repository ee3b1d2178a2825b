package claims

import (
	"github.com/graphsep/graphsep/internal/results"
	"github.com/graphsep/graphsep/runs"
)

func preprocessingClaims() []Claim {
	return []Claim{{
		Name: "PlantedSettled", Statement: "Preprocessing settles most planted instances",
		Rule: "It leaves no terminal on more than half of them.",
		See:  []string{"tab:pre-mwc-planted", "fig:preprocessing"},
		check: func(s *results.Set) (Verdict, string) {
			return preprocessed(s, (*results.Instance).Settled, results.Planted).mostly("It leaves no terminal")
		},
	}, {
		Name: "SparseShrunk", Statement: "Preprocessing shrinks sparse instances",
		Rule: "On more than half of them, it leaves no terminal, or deletes or makes undeletable more than half of the vertices.",
		See:  []string{"tab:pre-mwc-sparse", "fig:preprocessing"},
		check: func(s *results.Set) (Verdict, string) {
			halved := func(in *results.Instance) bool { return in.Settled() || 2*decided(in) > in.Vertices }
			return preprocessed(s, halved, results.SparseOriginal, results.Sparse).mostly("It decides most of the graph")
		},
		inTables: true,
	}, {
		Name: "MaxCutUntouched", Statement: "Preprocessing does nothing on Max Cut instances",
		Rule: "On each of them, it deletes no vertex and makes none undeletable.",
		See:  []string{"tab:pre-mwc-maxcut", "fig:preprocessing"},
		check: func(s *results.Set) (Verdict, string) {
			untouched := func(in *results.Instance) bool { return decided(in) == 0 }
			return preprocessed(s, untouched, results.MaxCut).always("It decides no vertex")
		},
	}}
}

func decided(in *results.Instance) int {
	p := in.Preprocessing().Preprocess
	return p.Deleted + p.Undeletable
}

// preprocessed tallies a property of the instances whose preprocessing finished.
func preprocessed(s *results.Set, property func(*results.Instance) bool, suites ...string) *tally {
	var t tally
	for _, in := range inSuites(s.Experiment(runs.MWCPreprocess).Instances, suites...) {
		finished := in.Preprocessing() != nil
		t.add(in.Name, finished && property(in), finished)
	}
	return &t
}

// mostly judges a claim about more than half of the instances.
func (t *tally) mostly(property string) (Verdict, string) {
	if t.size() < Enough {
		return tooFew(t.describe(property), Enough)
	}
	return decide(t.share().Low > 0.5, t.share().High <= 0.5), t.describe(property)
}
