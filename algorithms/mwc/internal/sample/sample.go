// Package sample draws the Multiway Cut instances of the property tests.
package sample

import (
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
)

// Draw returns an instance with 2 to 6 terminals, no two of them adjacent, and
// 1 to n other vertices, in random order. Some vertices have twins, and few see
// two terminals, which would leave nothing to decide.
func Draw(rng *rand.Rand, n int) (g *graph.Graph, terminals []int32) {
	n = max(1+rng.IntN(n), 1+rng.IntN(n))
	count := max(2+rng.IntN(5), 2+rng.IntN(2))
	distinct := n
	if rng.IntN(3) == 0 {
		distinct -= rng.IntN(n/2 + 1)
	}
	edges := slices.Collect(brute.Random(rng, distinct, (1.5+4*rng.Float64())/float64(distinct)).Edges())
	for v := int32(distinct); v < int32(n); v++ {
		twin := rng.Int32N(v)
		for _, e := range edges {
			if e.U == twin || e.V == twin {
				edges = append(edges, graph.Edge{U: v, V: e.U + e.V - twin})
			}
		}
		if rng.IntN(3) > 0 {
			edges = append(edges, graph.Edge{U: v, V: twin})
		}
	}
	anchored := 0.2 + 0.6*rng.Float64()
	for v := range n {
		for p := anchored; rng.Float64() < p; p = 0.03 {
			edges = append(edges, graph.Edge{U: int32(v), V: int32(n + rng.IntN(count))})
		}
	}
	name := rng.Perm(n + count)
	for i, e := range edges {
		edges[i] = graph.Edge{U: int32(name[e.U]), V: int32(name[e.V])}
	}
	for _, t := range name[n:] {
		terminals = append(terminals, int32(t))
	}
	return brute.Graph(n+count, edges), terminals
}
