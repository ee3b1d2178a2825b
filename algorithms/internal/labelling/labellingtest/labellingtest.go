// Package labellingtest draws the Multiway Cut instances of the property tests.
package labellingtest

import (
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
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

// Mesh returns a grid with a few edges missing, some diagonals, and terminals
// that are each adjacent to a patch of it. Its relaxations are far from tight.
func Mesh(rng *rand.Rand, side, count int) (g *graph.Graph, terminals []int32) {
	var edges []graph.Edge
	add := func(u, v int, p float64) {
		if rng.Float64() < p {
			edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
		}
	}
	n, diagonal := side*side, rng.Float64()*rng.Float64()
	for v := range n {
		right, down := v%side+1 < side, v+side < n
		if right {
			add(v, v+1, 0.97)
		}
		if down {
			add(v, v+side, 0.97)
		}
		if right && down {
			add(v, v+side+1, diagonal)
		}
	}
	for t := n; t < n+count; t++ {
		terminals = append(terminals, int32(t))
		centre := rng.IntN(n)
		for _, step := range []int{-side, -1, 1, side} {
			add(t, (centre+step+n)%n, 0.9)
		}
	}
	return brute.Graph(n+count, edges), terminals
}

// Anchored returns an instance as Draw does, less its terminals and their common
// neighbours, with its optimum by brute force. It may be in several pieces.
func Anchored(rng *rand.Rand, n int) (in *labelling.Instance, optimum int) {
	g, terminals := Draw(rng, n)
	slices.Sort(terminals)
	in = &labelling.Instance{Terminals: terminals}
	optimum = brute.MWC(g, terminals)
	for v := range int32(g.N()) {
		anchor, count := int32(labelling.Free), 0
		for label, t := range terminals {
			if g.HasEdge(t, v) {
				anchor, count = int32(label), count+1
			}
		}
		if count > 1 {
			optimum--
		} else if !slices.Contains(terminals, v) {
			in.Origin, in.Anchor = append(in.Origin, v), append(in.Anchor, anchor)
		}
	}
	in.Graph = g.Induced(in.Origin)
	return in, optimum
}

// Optimum solves an instance by brute force, with the given vertices deleted.
// It returns len(deleted) if and only if those are a solution.
func Optimum(in *labelling.Instance, deleted []int32) int {
	edges := slices.Collect(in.Graph.Edges())
	var terminals []int32
	for label, list := range in.ByLabel() {
		terminals = append(terminals, int32(in.N()+label))
		for _, v := range list {
			edges = append(edges, graph.Edge{U: v, V: terminals[label]})
		}
	}
	return brute.MWCWith(brute.Graph(in.N()+in.Labels(), edges), terminals, deleted, nil)
}
