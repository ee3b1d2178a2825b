package branchcut

import (
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
)

// Fix deletes the vertices that every solution below the cutoff holds, by their reduced costs, and bypasses
// those that none does. That takes a gap below the cost of a vertex, so it is of use only with costs.
func (n *node) Fix() *search.Reduction {
	defer n.Time(incumbent.Rules)()
	var deleted, kept []int32
	cutoff := n.Cutoff()
	for v := int32(0); int(v) < len(n.g.Costs) && n.Use.Fixing; v++ {
		switch {
		case n.dual.BoundWithout(v) >= cutoff:
			deleted = append(deleted, v)
		case n.dual.BoundWith(v) >= cutoff:
			kept = append(kept, v)
		}
	}
	if len(deleted)+len(kept) <= n.g.N()/n.Cuts.FixOneIn {
		return nil
	}
	next, consistent := n.decide(deleted, kept, nil)
	switch {
	case !consistent:
		return search.Pruned
	case next.N() == n.g.N(): // All were kept, and have too many neighbours to be bypassed.
		return nil
	}
	return n.child(next, n.lp, true)
}

func (n *node) decide(deleted, kept []int32, step *proof.Reduction) (next reduce.Reduced, consistent bool) {
	n.spend(ruleSteps * n.g.M())
	return reduce.Decide(n.Context(), n.g, n.Table, deleted, kept, step)
}
