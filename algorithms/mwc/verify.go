package mwc

import (
	"fmt"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// A PathError shows why a set of vertices is no multiway cut.
type PathError struct {
	// Path lists, in order, the vertices of a surviving path between two terminals.
	Path []int32
}

func (e *PathError) Error() string {
	return fmt.Sprintf("the path %v between two terminals survives", e.Path)
}

// Verify checks, in linear time and with no code of the solvers, that the
// solution separates the terminals. For each vertex it returns the index of
// the terminal that it stays connected to, or -1 for those of the solution and
// those cut off from all terminals. If a path between two terminals survives,
// the error is a *PathError.
func Verify(g *graph.Graph, terminals, solution []int32) (parts []int32, err error) {
	if err := checkRange(g, terminals); err != nil {
		return nil, err
	}
	parts = slices.Repeat([]int32{-1}, g.N())
	parent := slices.Repeat([]int32{-1}, g.N())
	queue := make([]int32, 0, g.N())
	for i, t := range terminals {
		if parts[t] < 0 {
			parts[t], queue = int32(i), append(queue, t)
		}
	}
	deleted := make([]bool, g.N())
	for _, v := range solution {
		switch {
		case v < 0 || int(v) >= g.N():
			return nil, fmt.Errorf("vertex %d of the solution is not in the graph", v)
		case deleted[v]:
			return nil, fmt.Errorf("the solution lists vertex %d twice", v)
		case parts[v] >= 0:
			return nil, fmt.Errorf("vertex %d of the solution is a terminal", v)
		}
		deleted[v] = true
	}
	for ; len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		for _, u := range g.Neighbors(v) {
			switch {
			case deleted[u] || parts[u] == parts[v]:
			case parts[u] < 0:
				parts[u], parent[u], queue = parts[v], v, append(queue, u)
			default:
				path := toTerminal(parent, v)
				slices.Reverse(path)
				return nil, &PathError{append(path, toTerminal(parent, u)...)}
			}
		}
	}
	return parts, nil
}

func toTerminal(parent []int32, v int32) (path []int32) {
	for ; v >= 0; v = parent[v] {
		path = append(path, v)
	}
	return path
}
