package signed

import "github.com/graphsep/graphsep/algorithms/graph"

// Unsigned returns a graph with the same optimum, in which a path of two edges
// stands for each even edge. The vertices of g keep their numbers. Origin maps each
// vertex to one of g, and so any transversal to one of g.
func (g *Graph) Unsigned() (plain *graph.Graph, origin []int32, err error) {
	origin = make([]int32, g.N())
	edges := make([]graph.Edge, 0, g.M())
	for v := range int32(g.N()) {
		origin[v] = v
		for _, a := range g.Arcs(v) {
			if v < a.To && a.Sign&Odd != 0 {
				edges = append(edges, graph.Edge{U: v, V: a.To})
			}
			if v < a.To && a.Sign&Even != 0 {
				middle := int32(len(origin))
				origin = append(origin, v)
				edges = append(edges, graph.Edge{U: v, V: middle}, graph.Edge{U: middle, V: a.To})
			}
		}
	}
	plain, err = graph.New(len(origin), edges)
	return plain, origin, err
}
