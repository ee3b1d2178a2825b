package reduce

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// Pieces returns the components that have two or more labels, the smallest first.
// Terminals join nothing, so each piece can be solved by itself.
func (r *Reducer) Pieces() []*labelling.Instance {
	var pieces []*labelling.Instance
	seen := slices.Clone(r.gone)
	index := make([]int32, len(r.adj))
	var queue []int32
	for root := range int32(len(r.adj)) {
		if seen[root] || r.anchor[root] == labelling.Free {
			continue
		}
		seen[root], queue = true, append(queue[:0], root)
		mixed, arcs := false, 0
		for head := 0; head < len(queue); head++ {
			v := queue[head]
			mixed = mixed || r.anchor[v] != labelling.Free && r.anchor[v] != r.anchor[root]
			arcs += len(r.adj[v])
			for _, u := range r.adj[v] {
				if !seen[u] && r.matters(v, u) {
					seen[u], queue = true, append(queue, u)
				}
			}
		}
		if mixed {
			slices.Sort(queue)
			pieces = append(pieces, r.piece(queue, arcs, index))
		}
	}
	slices.SortStableFunc(pieces, func(a, b *labelling.Instance) int { return a.N() - b.N() })
	return pieces
}

// piece keeps the order of vertices and of labels. It borrows index.
func (r *Reducer) piece(vertices []int32, arcs int, index []int32) *labelling.Instance {
	p := &labelling.Instance{
		Anchor: make([]int32, len(vertices)),
		Origin: r.in.Lift(make([]int32, 0, len(vertices)), vertices),
		Costs:  r.in.Costs.Select(vertices),
	}
	p.Proof = r.Proof.Piece(vertices, p.Costs)
	var labels []int32
	for i, v := range vertices {
		index[v], p.Anchor[i] = int32(i), r.anchor[v]
		if r.anchor[v] != labelling.Free {
			labels = append(labels, r.anchor[v])
		}
	}
	slices.Sort(labels)
	labels = slices.Compact(labels)
	p.Terminals = sets.Lift(nil, r.in.Terminals, labels)
	for i, label := range p.Anchor {
		if position, found := slices.BinarySearch(labels, label); found {
			p.Anchor[i] = int32(position)
		}
	}
	edges := make([]graph.Edge, 0, arcs/2)
	for i, v := range vertices {
		for _, u := range r.adj[v] {
			if u > v && r.matters(v, u) {
				edges = append(edges, graph.Edge{U: int32(i), V: index[u]})
			}
		}
	}
	p.Graph, _ = graph.New(len(vertices), edges) // no larger than the input, and in range
	return p
}
