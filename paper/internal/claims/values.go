package claims

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/published"
)

func bounds(study published.Study) Claim {
	return Claim{
		Name: "Bounds", Statement: "The lower bounds LB1 are the published ones", Measure: "equal on", Study: "all",
		Rule: "LB1 equals the study's on each Max Cut instance and each of its sparse instances that survives. " +
			"LB2 and APPX depend on how ties are broken, and are not compared.",
		See: []string{"tab:published-bounds"},
		readings: only(func(s *results.Set) Outcome {
			var t tally
			for _, in := range s.Instances {
				if theirs := study.Same(in); theirs != nil && theirs.Preprocessing() != nil && in.Preprocessing() != nil {
					ours, want := in.Preprocessing().Preprocess.LB1, theirs.Preprocessing().Preprocess.LB1
					t.add(fmt.Sprintf("%s (%d, published %d)", in.Name, ours, want), ours == want, true)
				}
			}
			return t.always("LB1 is equal")
		}),
	}
}

func optima(study published.Study) Claim {
	return Claim{
		Name: "Optima", Statement: "The optima are the published ones", Measure: "equal on", Study: "all",
		Rule: "Every proven optimum equals the one in the study's tables, on a graph of the same size; for other third-party " +
			"instances, the one that their catalogue entry credits. No two runs contradict each other.",
		See:      []string{"tab:published-oct", "tab:published-bounds"},
		readings: only(func(s *results.Set) Outcome { return checkOptima(s, study) }),
	}
}

func checkOptima(s *results.Set, study published.Study) Outcome {
	var t tally
	for _, in := range s.Instances {
		want, theirs := in.Optimum, study.Same(in)
		switch {
		case theirs != nil && theirs.Optimum != nil:
			want = theirs.Optimum
		case !slices.Contains(results.OCTFamilies, in.Suite) && in.Suite != results.SparseOriginal:
			want = nil // our own record of an instance that we made
		}
		switch proof, disputed := in.Proof(); {
		case proof != nil && want != nil && proof.Solve.Size != *want:
			t.add(fmt.Sprintf("%s (%d, published %d)", in.Name, proof.Solve.Size, *want), false, true)
		case disputed:
			t.add(in.Name+" (contradicted by a run or the catalogue)", false, true)
		case want == nil:
		case theirs != nil && (theirs.Vertices != in.Vertices || theirs.Edges != in.Edges):
			t.add(in.Name+" (not the published size)", false, true)
		default:
			t.add(in.Name, proof != nil, false)
		}
	}
	return t.always("The proven optimum is the published one")
}
