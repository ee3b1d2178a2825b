// Package multiway finds the cheapest edges without which no two terminals are connected.
//
// It contracts what the rules and the isolating cuts allow, and splits the graph at the terminals. Each
// piece is bounded by the labelling relaxation, whose prices rule out
// labels. It contracts the vertices that are left one, or else branches on a vertex, and starts again.
package multiway

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// Solve reports ever better solutions and bounds of g to the tracker, until that stops.
func Solve(t *incumbent.Tracker, g graph.Weighted, terminals []int32, settings solver.Settings) {
	terminals = slices.Compact(slices.Sorted(slices.Values(terminals)))
	if len(terminals) < 2 {
		t.OfferOptimum(nil)
		return
	}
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
	whole := &piece{Settings: settings, Tracker: t.Reduced(c.Costs, 0, lift(c)), instance: instance{c.Graph, int32(len(terminals))}}
	whole.Offer(whole.cut(whole.start()))
	whole.descend(sets.NewForest(g.N), true)
}

func lift(c edges.Contraction) incumbent.Lift {
	return func(solution []int32) []int32 {
		cut := sets.Members(len(c.Edges), solution)
		return sets.Where(len(c.Edge), func(i int32) bool { return c.Edge[i] >= 0 && cut[c.Edge[i]] })
	}
}

// descend solves the graph in which the sets of a forest are contracted. If that has all
// solutions below the cutoff, its bounds are the piece's too.
func (p *piece) descend(forest sets.Forest, complete bool) {
	if p.Done() {
		return
	}
	c := edges.Contract(p.Weighted, forest)
	if p.Uses(solver.Domination) {
		c = c.Exhaust(p.Context(), func(g *edges.Graph, forest sets.Forest) int { return instance{g, p.labels}.dominate(forest) })
	}
	derive := p.Branch
	if complete {
		derive = p.Restricted
	}
	t := derive(c.Costs, 0, lift(c))
	if t.Done() {
		return
	}
	count, componentOf := instance{c.Graph, p.labels}.components()
	parts, places := c.Parts(count, componentOf)
	sum := t.Split(sets.Where(len(c.Edges), func(i int32) bool { return componentOf[i] < 0 }))
	all := make([]*piece, count)
	for i, part := range parts {
		if labels, _ := slices.BinarySearch(part.Vertices, p.labels); labels > 1 {
			all[i] = &piece{Settings: p.Settings, Tracker: sum.Piece(part.N, part.Costs, part.Lift), instance: instance{part.Graph, int32(labels)}, depth: p.depth, held: p.held}
			if !complete {
				all[i].depth++
			}
		}
	}
	if p.relaxation != nil && !p.Stopped() {
		p.bequeath(all, parts, c, componentOf, places)
	}
	all = slices.DeleteFunc(all, func(q *piece) bool { return q == nil })
	slices.SortStableFunc(all, func(a, b *piece) int { return len(a.Edges) - len(b.Edges) })
	for _, stage := range []func(*piece){(*piece).begin, (*piece).finish} {
		p.Pool.Each(len(all), func(i int) { stage(all[i]) })
		sum.Publish()
	}
}

// bequeath starts the relaxations of the pieces of a contraction where that of p stands.
func (p *piece) bequeath(heirs []*piece, parts []edges.Part, c edges.Contraction, componentOf, places []int32) {
	r := p.relaxation
	for old, edge := range c.Edge {
		if edge < 0 || c.Edges[edge].U < p.labels || heirs[componentOf[edge]] == nil {
			continue
		}
		heir, terminals := heirs[componentOf[edge]], parts[componentOf[edge]].Vertices
		if heir.relaxation == nil {
			heir.relaxation = newRelaxation(heir.instance)
		}
		d, from, to := heir.relaxation, p.Edges[old], heir.Edges[places[edge]]
		share := float32(float64(from.Weight) / float64(to.Weight))
		if c.Vertex[from.U] > c.Vertex[from.V] {
			from.U, from.V, share = from.V, from.U, -share
		}
		for j, label := range terminals[:heir.labels] {
			d.row(d.flow, places[edge])[j] += share * r.row(r.flow, int32(old))[label]
			d.row(d.x, to.U)[j], d.row(d.x, to.V)[j] = r.row(r.x, from.U)[label], r.row(r.x, from.V)[label]
		}
	}
}
