package portfolio

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// Auto is Solve as the options ask for it. The kept vertices must not join two terminals.
func Auto(t *incumbent.Tracker, g *graph.Graph, terminals []int32, options algorithms.Options) {
	env := solver.NewEnv(t, options)
	defer env.Pool.Close()
	var costs graph.Costs
	input := env.Input.Vertices(g.N(), options.Costs)
	if options.Costs != nil || len(options.Keep) > 0 {
		// Terminals and kept vertices are never deleted, so their costs are free to choose.
		// They take that of a deletable vertex, so that equal costs stay equal.
		stays := sets.Members(g.N(), slices.Concat(options.Keep, terminals))
		other := int32(max(slices.Index(stays, false), 0))
		costs = slices.Repeat(graph.Costs{max(options.Costs.Of(other), 1)}, g.N())
		for v := range int32(g.N()) {
			if !stays[v] {
				costs[v] = options.Costs.Of(v)
			}
		}
		var hubs []int32
		g, hubs = keep(g, terminals, options.Keep, env.Labelling.KeptDegree)
		t, costs = solver.Price(t, g, algorithms.Options{Costs: costs, Keep: hubs})
		input = input.Priced(costs)
		t, costs = t.InLowestTerms()
		input = input.InLowestTerms(costs)
	}
	Solve(t, g, terminals, costs, input, env)
}

// keep removes the kept vertices as far as it can. A connected set of them has one label, so it is contracted to one
// vertex, or into the terminal that it touches. If that vertex has at most the given degree, it is bypassed: its
// neighbours become a clique, which leaves the same paths. The others are returned as hubs, which must still be kept.
func keep(g *graph.Graph, terminals, kept []int32, degree int) (rest *graph.Graph, hubs []int32) {
	if len(kept) == 0 {
		return g, nil
	}
	stays, image, seen := sets.Members(g.N(), kept), sets.All(g.N()), sets.Members(g.N(), terminals)
	var roots []int32
	for i, root := range slices.Concat(terminals, kept) {
		if i >= len(terminals) {
			if seen[root] {
				continue
			}
			seen[root], roots = true, append(roots, root)
		}
		for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
			for _, u := range g.Neighbors(queue[0]) {
				if stays[u] && !seen[u] {
					image[u] = root
					seen[u], queue = true, append(queue, u)
				}
			}
		}
	}
	g = g.Quotient(g.N(), image)
	var edges []graph.Edge
	bypassed := make([]bool, g.N())
	for _, v := range roots {
		bypassed[v] = g.Degree(v) <= degree
		if !bypassed[v] {
			hubs = append(hubs, v)
			continue
		}
		for i, u := range g.Neighbors(v) {
			for _, w := range g.Neighbors(v)[:i] {
				edges = append(edges, graph.Edge{U: u, V: w})
			}
		}
	}
	for e := range g.Edges() {
		if !bypassed[e.U] && !bypassed[e.V] {
			edges = append(edges, e)
		}
	}
	if rest, err := graph.New(g.N(), edges); err == nil {
		return rest, hubs
	}
	return g, roots // Untested: it takes a billion edges to get here.
}
