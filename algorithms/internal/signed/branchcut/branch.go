package branchcut

import (
	"math"
	"math/bits"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// Branch deletes a vertex, or bypasses it.
func (n *node) Branch() []search.Decision {
	n.branched.Store(true)
	v := choose(n.g, n.lp.X())
	open := n.g.Proof.BranchOn(v, 2)
	without := n.decision(n.lp.fork(), []int32{v}, nil, func() *proof.Reduction { return open(proof.Deleted) })
	with := n.decision(n.lp, nil, []int32{v}, func() *proof.Reduction { return open(proof.Kept) })
	if n.lp.X()[v] < 0.5 {
		return []search.Decision{with, without}
	}
	return []search.Decision{without, with}
}

// decision returns the case in which some vertices are deleted and some kept. It owns the program.
func (n *node) decision(lp program, deleted, kept []int32, open func() *proof.Reduction) search.Decision {
	return search.Decision{
		Shrink: lp.shrink,
		Apply: func() *search.Reduction {
			defer n.Time(incumbent.Rules)()
			next, _ := n.decide(deleted, kept, open()) // One vertex cannot contradict itself.
			return n.child(next, lp, false)
		},
	}
}

// choose returns a fractional vertex with many edges to vertices that may stay, and above all to those
// in doubt. Bypassing it makes many new edges, and deleting it many low degrees. Its score is
//
//	degree × doubt^(1/4) × cost^(1/2),
//
// where an edge to u counts (1 − x(u)) (1 + 3 x(u)) towards the degree, and the doubt is min(2 x(v), 1 − x(v)).
func choose(g *signed.Graph, x []float64) int32 {
	best, bestScore := int32(0), 0.0
	for v := range int32(g.N()) {
		degree := 0.0
		for _, a := range g.Arcs(v) {
			degree += float64(bits.OnesCount8(uint8(a.Sign))) * (1.001 - x[a.To]) * (1 + 3*x[a.To])
		}
		doubt := max(min(2*x[v], 1-x[v]), 0) + 0.01
		if score := degree * math.Sqrt(math.Sqrt(doubt)*float64(g.Costs.Of(v))); score > bestScore {
			best, bestScore = v, score
		}
	}
	return best
}
