package branchcut

import (
	"math"
	"math/bits"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/simplex"
)

// branch returns the children of an open node.
func (w *worker) branch(n *node) []*node {
	v := []int32{choose(n.reduced.Graph, n.lp.X())}
	without, with := *n, *n
	without.lp = w.copyOf(n.lp)
	without.deleted, without.kept = v, nil
	with.deleted, with.kept = nil, v
	children := []*node{&with, &without}
	for _, child := range children {
		child.depth++
	}
	if n.lp.X()[v[0]] < 0.5 {
		slices.Reverse(children)
	}
	return children
}

func (w *worker) copyOf(lp *simplex.LP) *simplex.LP {
	other := new(simplex.LP)
	if last := len(w.spare) - 1; last >= 0 {
		other, w.spare = w.spare[last], w.spare[:last]
	}
	lp.CopyTo(other)
	return other
}

// choose returns a fractional vertex with many edges to vertices that are likely to
// stay. Bypassing it makes many new edges, and deleting it many low degrees.
func choose(g *signed.Graph, x []float64) int32 {
	best, bestScore := int32(0), 0.0
	for v := range int32(g.N()) {
		degree := 0.0
		for _, a := range g.Arcs(v) {
			degree += float64(bits.OnesCount8(uint8(a.Sign))) * (1.001 - x[a.To])
		}
		if score := degree * math.Sqrt(max(min(x[v], 1-x[v]), 0)*float64(g.Costs.Of(v))+0.01); score > bestScore {
			best, bestScore = v, score
		}
	}
	return best
}
