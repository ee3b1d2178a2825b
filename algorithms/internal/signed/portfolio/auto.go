package portfolio

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// Auto is Solve as the options ask for it, on a graph in which some vertices have an odd loop.
// The kept vertices must be balanced.
func Auto(t *incumbent.Tracker, g *signed.Graph, loops []int32, options algorithms.Options) {
	env := solver.NewEnv(t, options)
	defer env.Pool.Close()
	g = g.WithCosts(options.Costs)
	g.Proof = env.Input.Vertices(g.N(), g.Costs)
	if input := g.Proof; len(options.Keep) > 0 {
		t, g = keep(t, g, options)
		g.Proof = input.Priced(g.Costs)
	}
	rest := Without(g, loops)
	t = rest.Tracker(t)
	Solve(t, rest.Graph, env)
	if t.Best() == nil {
		t.By(incumbent.LocalSearch).Offer(FirstFit(rest.Graph, nil))
	}
}

// keep contracts each connected set of kept vertices to one of them, which it makes too expensive to delete.
func keep(t *incumbent.Tracker, g *signed.Graph, options algorithms.Options) (*incumbent.Tracker, *signed.Graph) {
	kept, forest := sets.Members(g.N(), options.Keep), sets.NewForest(g.N())
	for _, v := range options.Keep {
		for _, a := range g.Arcs(v) {
			if kept[a.To] {
				forest.Join(v, a.To, int8(a.Sign&signed.Odd))
			}
		}
	}
	contracted := graph.Weighted{N: g.N()}
	var plain []graph.Edge
	for w := range int32(g.N()) {
		u, sideU := forest.Find(w)
		for _, a := range g.Arcs(w) {
			v, sideV := forest.Find(a.To)
			for side := int8(0); side < 2 && u < v; side++ {
				if a.Sign.Forbids(sideU, sideV^side) {
					// To forbid equal sides is to be odd, which a negative weight stands for.
					contracted.Edges = append(contracted.Edges,
						graph.WeightedEdge{U: u, V: v, Weight: 2*int(side) - 1})
					plain = append(plain, graph.Edge{U: u, V: v})
				}
			}
		}
	}
	g, _ = signed.FromEdges(contracted)
	joined, _ := graph.New(g.N(), plain) // no larger than the input, and in range
	t, g.Costs = solver.Price(t, joined, options)
	return t, g
}

// Without deletes the given vertices, and those that cost nothing.
func Without(g *signed.Graph, loops []int32) reduce.Reduced {
	if len(loops) == 0 && !slices.Contains(g.Costs, 0) {
		return reduce.Whole(g)
	}
	looped := sets.Members(g.N(), loops)
	goes := func(v int32) bool { return looped[v] || g.Costs.Of(v) == 0 }
	deleted := sets.Where(g.N(), goes)
	rest := sets.Where(g.N(), func(v int32) bool { return !goes(v) })
	part, step := g.Inducer().Induce(rest), g.Proof.Reduce()
	for _, v := range deleted {
		step.Delete(v)
	}
	part.Proof = step.Piece(rest, part.Costs)
	return reduce.Reduced{Part: part, Deleted: deleted, Paid: g.Costs.Sum(deleted)}
}

// FirstFit returns a transversal in linear time.
func FirstFit(g *signed.Graph, loops []int32) []int32 {
	rest := Without(g, loops)
	search := anneal.New(rest.Graph, 0)
	search.Grow()
	return rest.Complete(search.Best())
}
