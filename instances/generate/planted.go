package generate

import (
	"fmt"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
)

// Planted returns the study's G(t, a, b, p): a central clique of a vertices, joined
// completely to t cliques of b vertices, of which each edge is kept with
// probability p. The centre, vertices 0 to a-1, is a multiway cut.
//
// One of the b vertices of each outer clique is its terminal. The study's text adds
// the terminal as a further vertex, but the sizes and degrees in its tables do not.
func Planted(t, a, b int, p float64, seed uint64) (*instances.Instance, error) {
	if t < 2 || a < 1 || b < 1 {
		return nil, fmt.Errorf("a planted instance needs 2 or more terminals and cliques that are not empty, not t = %d, a = %d, b = %d", t, a, b)
	}
	if !(p >= 0 && p <= 1) {
		return nil, fmt.Errorf("the probability %v is not between 0 and 1", p)
	}
	ft, fa, fb := float64(t), float64(a), float64(b)
	if err := checkSize(fa+ft*fb, fa*(fa-1)/2+ft*fb*(fa+(fb-1)/2)); err != nil {
		return nil, err
	}
	random := newStream(seed)
	var edges []graph.Edge
	join := func(v, from, to int32) {
		for u := from; u < to; u++ {
			if random.chance(p) {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	for v := range int32(a) {
		join(v, 0, v)
	}
	terminals := make([]int32, t)
	for i := range terminals {
		first := int32(a + i*b)
		terminals[i] = first
		for v := first; v < first+int32(b); v++ {
			join(v, 0, int32(a))
			join(v, first, v)
		}
	}
	g, err := graph.New(a+t*b, edges)
	if err != nil {
		return nil, err
	}
	return &instances.Instance{Graph: g, Terminals: terminals}, nil
}
