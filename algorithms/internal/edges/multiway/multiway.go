// Package multiway finds the cheapest edges without which no two terminals are connected.
//
// It contracts what the rules and the isolating cuts allow, and splits the graph at the terminals. Each piece is
// bounded by the labelling relaxation, whose reduced costs rule out labels. A vertex with one label left is
// contracted into its terminal. If there are too few of those, it branches on a vertex. Then it starts again.
package multiway

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// Solve reports ever better solutions and bounds of g to the tracker, until that stops.
func Solve(t *incumbent.Tracker, g graph.Weighted, terminals []int32, env solver.Env) {
	terminals = slices.Compact(slices.Sorted(slices.Values(terminals)))
	if len(terminals) < 2 {
		t.By(incumbent.Rules).OfferOptimum(nil)
		return
	}
	// Renumber the vertices, so that the terminals come first.
	index := slices.Repeat([]int32{-1}, g.N)
	n := int32(0)
	for _, v := range append(slices.Clip(terminals), sets.All(g.N)...) {
		if index[v] < 0 {
			index[v], n = n, n+1
		}
	}
	renamed := graph.Weighted{N: g.N, Edges: make([]graph.WeightedEdge, len(g.Edges))}
	for i, e := range g.Edges {
		renamed.Edges[i] = graph.WeightedEdge{U: index[e.U], V: index[e.V], Weight: e.Cost()}
	}
	c := edges.Contract(renamed, sets.NewForest(g.N))
	t = t.Reduced(c.Costs, 0, lift(c))
	whole := &piece{Env: env, Node: &search.Node{Tracker: t}, instance: instance{c.Graph, int32(len(terminals))}}
	whole.proof = newProver(env.Input, index, c)
	whole.offerFirst()
	if !t.Done() {
		reduced := whole.contract(sets.NewForest(g.N), whole.proof.Reduce())
		search.New(t, reduced, env, search.Config{Unit: c.Costs.Median()}).Run(nil)
	}
}

// lift returns the way from a solution of a contraction to one of the graph that it came from.
func lift(c edges.Contraction) incumbent.Lift {
	return func(solution []int32) []int32 {
		cut := sets.Members(len(c.Edges), solution)
		return sets.Where(len(c.Edge), func(i int32) bool { return c.Edge[i] >= 0 && cut[c.Edge[i]] })
	}
}

// entryBytes is about what a relaxation holds for each label of each vertex and edge.
const entryBytes = 8

// contract returns the reduction to the graph in which the sets of a forest are contracted.
// With a proof, that is the given case.
func (p *piece) contract(forest sets.Forest, step *proof.Case) *search.Reduction {
	defer p.Time(incumbent.Rules)()
	c := edges.Contract(p.Weighted, forest)
	if p.Use.Domination {
		c = c.Exhaust(p.Context(), func(g *edges.Graph, forest sets.Forest) int {
			return instance{g, p.labels}.dominate(forest)
		})
	}
	count, componentOf := instance{c.Graph, p.labels}.components()
	parts, places := c.Parts(count, componentOf)
	children := make([]*piece, count) // nil where a part has at most one terminal
	for i, part := range parts {
		if labels, _ := slices.BinarySearch(part.Vertices, p.labels); labels > 1 {
			children[i] = &piece{Env: p.Env, instance: instance{part.Graph, int32(labels)}}
		}
	}
	if p.relaxation != nil && !p.Stopped() {
		p.warmStart(children, parts, c, componentOf, places)
	}
	between := sets.Where(len(c.Edges), func(i int32) bool { return componentOf[i] < 0 }) // two terminals
	p.proof.contract(step, c, between, parts, children)
	r := edges.Reduction(parts, between, lift(c), func(i int) (int, func(*search.Node) search.Subproblem) {
		if children[i] == nil {
			return 0, nil
		}
		return entryBytes * min(children[i].relaxationSize(), p.Multiway.RelaxationEntries), children[i].open
	})
	r.Paid = c.Costs.Sum(between)
	return r
}

// warmStart starts the relaxations of the pieces of a contraction where that of p stands.
// The flows of parallel edges add up, each as a share of the merged edge's limit.
func (p *piece) warmStart(children []*piece, parts []edges.Part, c edges.Contraction, componentOf, places []int32) {
	r := p.relaxation
	for old, edge := range c.Edge {
		if edge < 0 || c.Edges[edge].U < p.labels || children[componentOf[edge]] == nil {
			continue
		}
		child, terminals := children[componentOf[edge]], parts[componentOf[edge]].Vertices
		if child.relaxation == nil {
			child.relaxation = newRelaxation(child.instance)
		}
		d, from, to := child.relaxation, p.Edges[old], child.Edges[places[edge]]
		share := float32(float64(from.Weight) / float64(to.Weight))
		if c.Vertex[from.U] > c.Vertex[from.V] {
			from.U, from.V, share = from.V, from.U, -share
		}
		for j, label := range terminals[:child.labels] {
			d.row(d.flow, places[edge])[j] += share * r.row(r.flow, int32(old))[label]
			d.row(d.x, to.U)[j], d.row(d.x, to.V)[j] = r.row(r.x, from.U)[label], r.row(r.x, from.V)[label]
		}
	}
}
