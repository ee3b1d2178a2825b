package generate

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// Planar returns a planar graph with n >= 3 vertices and m <= 3n - 6 edges: a
// random triangulation, of which m random edges are kept.
func Planar(n, m int, seed uint64) (*graph.Graph, error) {
	if n < 3 {
		return nil, fmt.Errorf("a planar graph is drawn on 3 or more vertices, not %d", n)
	}
	if err := checkCounts(n, m, 3*float64(n)-6); err != nil {
		return nil, err
	}
	if err := checkSize(float64(n), 3*float64(n)); err != nil {
		return nil, err
	}
	random := newStream(seed)
	t := triangulation{apex: make(map[graph.Edge]int32, 6*n), edges: cycle(3)}
	t.face(0, 1, 2)
	t.face(2, 1, 0)
	for v := int32(3); v < int32(n); v++ {
		e := t.edges[random.below(len(t.edges))]
		if random.below(2) == 0 {
			e.U, e.V = e.V, e.U
		}
		t.split(e, v)
	}
	// Splitting alone gives a graph of treewidth 3; flips lead to any triangulation.
	for range 4 * len(t.edges) {
		t.flip(random.below(len(t.edges)))
	}
	kept := random.permutation(len(t.edges))[:m]
	slices.Sort(kept)
	edges := make([]graph.Edge, m)
	for i, k := range kept {
		edges[i] = t.edges[k]
	}
	return graph.New(n, edges)
}

type triangulation struct {
	apex  map[graph.Edge]int32 // the third corner of the face to the left of an arc
	edges []graph.Edge
}

func (t *triangulation) face(a, b, c int32) {
	t.apex[graph.Edge{U: a, V: b}] = c
	t.apex[graph.Edge{U: b, V: c}] = a
	t.apex[graph.Edge{U: c, V: a}] = b
}

// split puts v into the face to the left of an arc.
func (t *triangulation) split(arc graph.Edge, v int32) {
	corners := [4]int32{arc.U, arc.V, t.apex[arc], arc.U}
	for i := range 3 {
		t.face(corners[i], corners[i+1], v)
		t.edges = append(t.edges, graph.Edge{U: corners[i], V: v})
	}
}

// flip replaces an edge by the other diagonal of its two faces, unless that is an edge already.
func (t *triangulation) flip(i int32) {
	arc := t.edges[i]
	back := graph.Edge{U: arc.V, V: arc.U}
	diagonal := graph.Edge{U: t.apex[arc], V: t.apex[back]}
	if _, present := t.apex[diagonal]; present || diagonal.U == diagonal.V {
		return
	}
	delete(t.apex, arc)
	delete(t.apex, back)
	t.face(arc.U, diagonal.V, diagonal.U)
	t.face(arc.V, diagonal.U, diagonal.V)
	t.edges[i] = diagonal
}
