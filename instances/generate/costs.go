package generate

import "github.com/graphsep/graphsep/algorithms/graph"

// UniformCosts returns a cost from 1 to 100 for each of n vertices.
func UniformCosts(n int, seed uint64) graph.Costs {
	random, costs := newStream(seed), make(graph.Costs, n)
	for v := range costs {
		costs[v] = 1 + int(random.below(100))
	}
	return costs
}

// DegreeCosts makes each vertex cost one more than it has neighbours.
func DegreeCosts(g *graph.Graph) graph.Costs {
	costs := make(graph.Costs, g.N())
	for v := range costs {
		costs[v] = 1 + g.Degree(int32(v))
	}
	return costs
}

// FewHugeCosts makes about one vertex in twenty cost a million, and the others from 1 to 3.
func FewHugeCosts(n int, seed uint64) graph.Costs {
	random, costs := newStream(seed), make(graph.Costs, n)
	for v := range costs {
		if costs[v] = 1 + int(random.below(3)); random.chance(0.05) {
			costs[v] = 1_000_000
		}
	}
	return costs
}
