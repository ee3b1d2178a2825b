package generate

import (
	"fmt"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// Random returns a graph drawn uniformly from those with n vertices and m edges.
func Random(n, m int, seed uint64) (*graph.Graph, error) {
	if err := checkCounts(n, m, pairs(n)); err != nil {
		return nil, err
	}
	random := newStream(seed)
	return graph.New(n, distinctEdges(m, func() (u, v int32) { return random.below(n), random.below(n) }))
}

// NearBipartite returns a random graph with n vertices and m edges that is
// bipartite but for k hidden vertices, so its optimum is at most k.
func NearBipartite(n, m, k int, seed uint64) (*graph.Graph, error) {
	if k < 0 || k > max(n, 0) {
		return nil, fmt.Errorf("cannot hide %d vertices among %d", k, n)
	}
	left := (n - k) / 2
	if err := checkCounts(n, m, pairs(n)-pairs(left)-pairs(n-k-left)); err != nil {
		return nil, err
	}
	random := newStream(seed)
	label := random.permutation(n)
	return graph.New(n, distinctEdges(m, func() (u, v int32) {
		for {
			i, j := int(random.below(n)), int(random.below(n))
			if i < k || j < k || (i-k)%2 != (j-k)%2 {
				return label[i], label[j]
			}
		}
	}))
}

// PowerLaw returns a connected graph with n vertices and m edges, grown by
// preferential attachment (Barabási and Albert). Each vertex brings one edge, and
// each further edge joins a uniform vertex to one picked by degree.
func PowerLaw(n, m int, seed uint64) (*graph.Graph, error) {
	if err := checkCounts(n, m, pairs(n)); err != nil {
		return nil, err
	}
	if m < n-1 {
		return nil, fmt.Errorf("%d edges cannot connect %d vertices", m, n)
	}
	random := newStream(seed)
	ends := make([]int32, 1, 2*m+1) // each vertex once for each edge at it; vertex 0 once more
	set := newEdgeSet(m)
	attach := func(v int32) {
		if u := ends[random.below(len(ends))]; set.add(u, v) {
			ends = append(ends, u, v)
		}
	}
	for v := 1; v < n; v++ {
		attach(int32(v))
		// Spread the further edges evenly over the growth, as far as they fit.
		due := int64(v) + int64(m-n+1)*int64(v)/int64(n-1)
		for int64(len(set.edges)) < min(due, int64(v)*int64(v+1)/2) {
			attach(random.below(v + 1))
		}
	}
	return graph.New(n, set.edges)
}

func pairs(n int) float64 { return float64(n) * float64(n-1) / 2 }

func checkCounts(n, m int, most float64) error {
	if n < 0 || m < 0 {
		return fmt.Errorf("a graph cannot have %d vertices and %d edges", n, m)
	}
	if float64(m) > most {
		return fmt.Errorf("%d edges do not fit: this kind of graph has at most %.0f on %d vertices", m, max(most, 0), n)
	}
	return checkSize(float64(n), float64(m))
}

// An edgeSet keeps distinct edges in the order of their arrival.
type edgeSet struct {
	edges []graph.Edge
	has   map[graph.Edge]bool
}

func newEdgeSet(capacity int) *edgeSet {
	return &edgeSet{make([]graph.Edge, 0, capacity), make(map[graph.Edge]bool, capacity)}
}

// add refuses loops and repeats.
func (s *edgeSet) add(u, v int32) bool {
	e := graph.Edge{U: min(u, v), V: max(u, v)}
	if u == v || s.has[e] {
		return false
	}
	s.has[e] = true
	s.edges = append(s.edges, e)
	return true
}

func distinctEdges(m int, draw func() (u, v int32)) []graph.Edge {
	set := newEdgeSet(m)
	for len(set.edges) < m {
		set.add(draw())
	}
	return set.edges
}
