// Package signed provides graphs whose edges ask their ends to be on different
// sides, or on the same side. Odd Cycle Transversal is the case of odd edges
// alone; the reductions need the others, which stand for paths they removed.
//
// A transversal of a signed graph is a set of vertices without which all the
// rest can be given sides that satisfy every edge.
package signed

import (
	"cmp"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
)

// A Sign is the set of parities of the paths that an edge stands for.
type Sign uint8

// The zero Sign stands for no edge.
const (
	// Odd puts the ends on different sides.
	Odd Sign = 1
	// Even puts the ends on the same side.
	Even Sign = 2
	// Double asks for both, so one of the ends must be deleted.
	Double = Odd | Even
)

// Forbids reports whether an edge of this sign rules out ends on the sides a and b, each 0 or 1.
func (s Sign) Forbids(a, b int8) bool { return s>>uint8(a^b)&1 != 0 }

// Switched returns the sign that the edge has once one end has exchanged its sides.
func (s Sign) Switched() Sign { return s>>1 | s&1<<1 }

// Then returns the sign of a path of two edges.
func (s Sign) Then(t Sign) Sign {
	var path Sign
	if s&Even != 0 {
		path = t
	}
	if s&Odd != 0 {
		path |= t.Switched()
	}
	return path
}

// An Arc is an edge as one of its ends sees it.
type Arc struct {
	To   int32
	Sign Sign
}

// A Graph is an immutable signed graph without loops, with at most one edge for each pair.
type Graph struct {
	start []int32
	arcs  []Arc
	Costs graph.Costs
	// Proof is the graph as a proof sees it, or nil if no bound of it is to be proved.
	Proof *proof.Vertices
}

// Build returns the graph on n vertices in which v has the arcs that list
// appends for it. The lists must be symmetric; size estimates their total length.
func Build(n, size int, list func(v int32, arcs []Arc) []Arc) *Graph {
	g := &Graph{start: make([]int32, n+1), arcs: make([]Arc, 0, size)}
	for v := range int32(n) {
		g.arcs = list(v, g.arcs)
		g.start[v+1] = int32(len(g.arcs))
		slices.SortFunc(g.Arcs(v), func(a, b Arc) int { return cmp.Compare(a.To, b.To) })
	}
	return g
}

// From returns g with every edge odd, and without its loops.
func From(g *graph.Graph) *Graph {
	return Build(g.N(), 2*g.M(), func(v int32, arcs []Arc) []Arc {
		for _, u := range g.Neighbors(v) {
			arcs = append(arcs, Arc{u, Odd})
		}
		return arcs
	})
}

// WithCosts returns the same graph with other costs and without a proof, in constant time.
func (g *Graph) WithCosts(costs graph.Costs) *Graph {
	return &Graph{start: g.start, arcs: g.arcs, Costs: costs}
}

// N returns the number of vertices.
func (g *Graph) N() int { return len(g.start) - 1 }

// M returns the number of adjacent pairs.
func (g *Graph) M() int { return len(g.arcs) / 2 }

// Arcs returns the arcs of v by ascending neighbour. The caller must not change them.
func (g *Graph) Arcs(v int32) []Arc { return g.arcs[g.start[v]:g.start[v+1]] }

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int32) int { return int(g.start[v+1] - g.start[v]) }

// Sign returns the sign of the edge between u and v, or 0, in time O(log deg u).
func (g *Graph) Sign(u, v int32) Sign {
	arcs := g.Arcs(u)
	if i, found := slices.BinarySearchFunc(arcs, v, func(a Arc, v int32) int { return int(a.To - v) }); found {
		return arcs[i].Sign
	}
	return 0
}

// Deleted is the side of a vertex in the transversal.
const Deleted int8 = -1

// Sides returns a side, 0 or 1, for each vertex outside the transversal, and
// whether those sides satisfy all edges.
func (g *Graph) Sides(transversal []int32) (sides []int8, ok bool) {
	sides = make([]int8, g.N())
	seen := make([]bool, g.N())
	for _, v := range transversal {
		sides[v], seen[v] = Deleted, true
	}
	ok = true
	var queue []int32
	for root := range int32(g.N()) {
		if seen[root] {
			continue
		}
		seen[root] = true
		queue = append(queue[:0], root)
		for head := 0; head < len(queue); head++ {
			v := queue[head]
			for _, a := range g.Arcs(v) {
				if !seen[a.To] {
					seen[a.To] = true
					sides[a.To] = sides[v] ^ int8(a.Sign&Odd)
					queue = append(queue, a.To)
				}
				ok = ok && (sides[a.To] == Deleted || !a.Sign.Forbids(sides[v], sides[a.To]))
			}
		}
	}
	return sides, ok
}

// FromEdges returns the graph in which negative edges are odd and positive ones even,
// and the vertices that have a negative loop, in ascending order.
func FromEdges(in graph.Weighted) (g *Graph, loops []int32) {
	start := make([]int32, in.N+1)
	for _, e := range in.Edges {
		start[e.U]++
		start[e.V]++
	}
	for v := range in.N {
		start[v+1] += start[v]
	}
	all := make([]Arc, 2*len(in.Edges))
	for _, e := range in.Edges {
		sign := [...]Sign{Odd, 0, Even}[cmp.Compare(e.Weight, 0)+1]
		start[e.U]--
		all[start[e.U]] = Arc{e.V, sign}
		start[e.V]--
		all[start[e.V]] = Arc{e.U, sign}
	}
	signs := make([]Sign, in.N) // zero between vertices
	g = Build(in.N, len(all), func(v int32, arcs []Arc) []Arc {
		for _, a := range all[start[v]:start[v+1]] {
			signs[a.To] |= a.Sign
		}
		if signs[v]&Odd != 0 {
			loops = append(loops, v)
		}
		signs[v] = 0
		for _, a := range all[start[v]:start[v+1]] {
			if signs[a.To] != 0 {
				arcs, signs[a.To] = append(arcs, Arc{a.To, signs[a.To]}), 0
			}
		}
		return arcs
	})
	return g, loops
}
