package oct

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// An OddCycleError shows why a set of vertices is no odd cycle transversal.
type OddCycleError struct {
	// Cycle lists, in order, the vertices of an odd cycle that survives.
	// A loop is a cycle of one vertex.
	Cycle []int32
}

func (e *OddCycleError) Error() string {
	return fmt.Sprintf("the odd cycle %v survives", e.Cycle)
}

// Verify checks, in linear time and with no code of the solvers, that g less
// the solution is bipartite. It returns the side of each vertex: 0, 1, or -1
// for those of the solution. If an odd cycle survives, the error is an *OddCycleError.
func Verify(g *graph.Graph, solution []int32) (sides []int8, err error) {
	if g == nil {
		return nil, errNoGraph
	}
	const unseen = 2
	sides = slices.Repeat([]int8{unseen}, g.N())
	for _, v := range solution {
		if v < 0 || int(v) >= g.N() {
			return nil, fmt.Errorf("vertex %d of the solution is not in the graph", v)
		}
		if sides[v] < 0 {
			return nil, fmt.Errorf("the solution lists vertex %d twice", v)
		}
		sides[v] = -1
	}
	for _, v := range g.Loops() {
		if sides[v] >= 0 {
			return nil, &OddCycleError{[]int32{v}}
		}
	}
	parent := make([]int32, g.N())
	queue := make([]int32, 0, g.N())
	for root := range int32(g.N()) {
		if sides[root] != unseen {
			continue
		}
		sides[root] = 0
		for queue = append(queue, root); len(queue) > 0; queue = queue[1:] {
			v := queue[0]
			for _, u := range g.Neighbors(v) {
				switch sides[u] {
				case unseen:
					sides[u], parent[u], queue = 1-sides[v], v, append(queue, u)
				case sides[v]:
					return nil, &OddCycleError{closeCycle(parent, u, v)}
				}
			}
		}
	}
	return sides, nil
}

// closeCycle joins the tree paths of two adjacent vertices of equal depth.
func closeCycle(parent []int32, u, v int32) []int32 {
	var up, down []int32
	for ; u != v; u, v = parent[u], parent[v] {
		up, down = append(up, u), append(down, v)
	}
	slices.Reverse(down)
	return append(append(up, u), down...)
}
