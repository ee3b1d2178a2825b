package branchcut

import (
	"math"
	"math/bits"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// branch returns the children of an open node.
func (w *worker) branch(n *node) []*node {
	v := []int32{choose(n.reduced.Graph, n.lp.X())}
	without, with := *n, *n
	without.lp = n.lp.fork(w)
	without.deleted, without.kept = v, nil
	with.deleted, with.kept = nil, v
	children := []*node{&with, &without}
	for _, child := range children {
		child.size = n.reduced.N() + n.reduced.M()
		child.depth, child.held = child.depth+1, child.held+child.size
	}
	if n.lp.X()[v[0]] < 0.5 {
		slices.Reverse(children)
	}
	return children
}

// choose returns a fractional vertex with many edges to vertices that may stay, and above all to those
// in doubt. Bypassing it makes many new edges, and deleting it many low degrees.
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
