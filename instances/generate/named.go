package generate

import (
	"fmt"
	"strconv"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// Named returns a small graph by its usual name: bull, pan, petersen, or kN, cN,
// pN or wN for the complete graph, cycle, path or wheel on N vertices.
func Named(name string) (*graph.Graph, error) {
	switch name {
	case "bull":
		return graph.New(5, append(cycle(3), graph.Edge{U: 0, V: 3}, graph.Edge{U: 1, V: 4}))
	case "pan":
		return graph.New(5, append(cycle(4), graph.Edge{U: 0, V: 4}))
	case "petersen":
		edges := cycle(5)
		for v := range int32(5) {
			edges = append(edges, graph.Edge{U: v, V: v + 5}, graph.Edge{U: v + 5, V: (v+2)%5 + 5})
		}
		return graph.New(10, edges)
	}
	const largest = 10_000
	if len(name) > 1 {
		if n, err := strconv.Atoi(name[1:]); err == nil && n >= 1 && n <= largest {
			switch {
			case name[0] == 'k':
				return graph.New(n, complete(n))
			case name[0] == 'p':
				return graph.New(n, cycle(n)[:n-1])
			case name[0] == 'c' && n >= 3:
				return graph.New(n, cycle(n))
			case name[0] == 'w' && n >= 4:
				edges := cycle(n - 1)
				for v := range int32(n - 1) {
					edges = append(edges, graph.Edge{U: v, V: int32(n - 1)})
				}
				return graph.New(n, edges)
			}
		}
	}
	return nil, fmt.Errorf("no graph is called %q: use bull, pan, petersen, kN, pN, cN (N >= 3) or wN (N >= 4), with N up to %d", name, largest)
}

func cycle(n int) []graph.Edge {
	edges := make([]graph.Edge, n)
	for v := range edges {
		edges[v] = graph.Edge{U: int32(v), V: int32((v + 1) % n)}
	}
	return edges
}

func complete(n int) []graph.Edge {
	var edges []graph.Edge
	for u := range int32(n) {
		for v := range u {
			edges = append(edges, graph.Edge{U: v, V: u})
		}
	}
	return edges
}
