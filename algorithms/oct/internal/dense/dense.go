// Package dense solves Odd Cycle Transversal by branch and bound on bitsets.
//
// The vertices that a transversal leaves are two disjoint independent sets of
// G, which is one independent set of the Cartesian product G x K2. So the
// package searches for a largest independent set of that product.
package dense

import (
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// MaxVertices is the size of the largest graph that Solve takes.
const MaxVertices = 1024

// Solve offers t ever smaller transversals of g, starting below its cutoff, and
// raises its lower bound, until the two meet or t stops. The graph must have no
// loop and at most MaxVertices vertices.
func Solve(t *incumbent.Tracker, g *graph.Graph, _ int, _ uint64) {
	switch n := 2 * g.N(); {
	case n <= 128:
		solve[[2]uint64](t, g)
	case n <= 256:
		solve[[4]uint64](t, g)
	case n <= 512:
		solve[[8]uint64](t, g)
	default:
		solve[[32]uint64](t, g)
	}
}
