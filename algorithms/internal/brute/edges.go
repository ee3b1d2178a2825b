package brute

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// Weighted returns a graph with loops, parallel edges of both signs, and weights of 0.
func Weighted(rng *rand.Rand, most, degree int) graph.Weighted {
	g := graph.Weighted{N: 1 + max(rng.IntN(most), rng.IntN(most))}
	m := rng.IntN(degree * g.N)
	costs := Costs(rng, m)
	for i := range int32(m) {
		e := graph.WeightedEdge{U: rng.Int32N(int32(g.N)), V: rng.Int32N(int32(g.N)), Weight: costs.Of(i) * (2*rng.IntN(2) - 1)}
		if rng.IntN(30) == 0 {
			e.Weight = 0
		}
		if e.U != e.V || rng.IntN(5) == 0 {
			g.Edges = append(g.Edges, e)
		}
	}
	return g
}

// Labelling returns the least cost of the edges that a choice of labels breaks. The i-th fixed vertex has the label i.
func Labelling(g graph.Weighted, labels int, fixed []int32, breaks func(e graph.WeightedEdge, a, b int) bool) int {
	best, chosen := math.MaxInt, make([]int, g.N)
	var try func(v int32, cost int)
	try = func(v int32, cost int) {
		if cost >= best || int(v) == g.N {
			best = min(best, cost)
			return
		}
		for chosen[v] = 0; chosen[v] < labels; chosen[v]++ {
			if i := slices.Index(fixed, v); i >= 0 && i != chosen[v] {
				continue
			}
			more := 0
			for _, e := range g.Edges {
				if max(e.U, e.V) == v && breaks(e, chosen[e.U], chosen[e.V]) {
					more += e.Cost()
				}
			}
			try(v+1, cost+more)
		}
	}
	try(0, 0)
	return best
}

// Frustration returns the cost of the cheapest edges without which a signed graph is balanced.
func Frustration(g graph.Weighted) int {
	return Labelling(g, 2, []int32{0}, func(e graph.WeightedEdge, a, b int) bool { return (a == b) == (e.Weight < 0) })
}

// EdgeCut returns the cost of a cheapest edge multiway cut of distinct terminals.
func EdgeCut(g graph.Weighted, terminals []int32) int {
	return Labelling(g, max(len(terminals), 1), terminals, func(_ graph.WeightedEdge, a, b int) bool { return a != b })
}
