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
	t := triangulation(append(make([]arc, 0, 6*n), arc{0, 2}, arc{1, 5}, arc{1, 4}, arc{2, 1}, arc{2, 0}, arc{0, 3}))
	for v := int32(3); v < int32(n); v++ {
		a := 2 * random.below(len(t)/2)
		t = t.split(a+1-random.below(2), v)
	}
	// Splitting alone gives a graph of treewidth 3; flips lead to any triangulation.
	for range 2 * len(t) {
		t.flip(2 * random.below(len(t)/2))
	}
	kept := random.permutation(len(t) / 2)[:m]
	slices.Sort(kept)
	edges := make([]graph.Edge, m)
	for i, k := range kept {
		edges[i] = graph.Edge{U: t[2*k].tail, V: t[2*k+1].tail}
	}
	return graph.New(n, edges)
}

// A triangulation holds edge i as the opposite arcs 2i and 2i+1.
type triangulation []arc

type arc struct {
	tail int32
	next int32 // the following arc around the face to the left
}

func (t triangulation) face(a, b, c int32) { t[a].next, t[b].next, t[c].next = b, c, a }

// split puts v into the face to the left of an arc.
func (t triangulation) split(a, v int32) triangulation {
	sides, first := [3]int32{a, t[a].next, t[t[a].next].next}, int32(len(t))
	for _, side := range sides {
		t = append(t, arc{tail: t[side].tail}, arc{tail: v})
	}
	for i := range int32(3) {
		t.face(sides[i], first+2*((i+1)%3), first+2*i+1)
	}
	return t
}

// flip replaces an edge by the other diagonal of its two faces, unless that is an edge already.
func (t triangulation) flip(a int32) {
	b := a ^ 1
	a1, b1 := t[a].next, t[b].next
	a2, b2 := t[a1].next, t[b1].next
	x, y := t[a2].tail, t[b2].tail
	if x == y {
		return
	}
	// Turn around both corners at once, so that the smaller degree sets the time.
	for p, q := t[a2^1].next, t[b2^1].next; p != a2 && q != b2; p, q = t[p^1].next, t[q^1].next {
		if t[p^1].tail == y || t[q^1].tail == x {
			return
		}
	}
	t[a].tail, t[b].tail = x, y
	t.face(b1, b, a2)
	t.face(a1, a, b2)
}
