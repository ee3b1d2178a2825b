package reduce

import "github.com/graphsep/graphsep/algorithms/internal/signed"

// lowDegree reports whether a vertex has at most three edges, counting a double
// edge twice. Each edge bars the vertex from one side, so some side is barred by
// at most one neighbour, and a transversal can hold that neighbour instead.
func lowDegree(arcs []signed.Arc) bool { return edgeCount(arcs) <= 3 }

func edgeCount(arcs []signed.Arc) int {
	count := len(arcs)
	for _, a := range arcs {
		if a.Sign == signed.Double {
			count++
		}
	}
	return count
}
