// Package gonum adapts gonum's undirected graphs to the solvers.
package gonum

import (
	"errors"
	"fmt"
	"slices"

	gonumgraph "gonum.org/v1/gonum/graph"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// An Adapter is a copy of a gonum graph, with the mapping between node IDs and vertices.
type Adapter struct {
	// Graph has the nodes as its vertices, in ascending order of their IDs.
	Graph *graph.Graph
	ids   []int64
}

// Adapt copies g, in time O((n + m) log n). It keeps loops, merges parallel edges and ignores weights.
// For a directed graph d, pass gonum's graph.Undirect{G: d}.
func Adapt(g gonumgraph.Undirected) (*Adapter, error) {
	if g == nil {
		return nil, errors.New("the graph is nil")
	}
	a := &Adapter{}
	for nodes := g.Nodes(); nodes.Next(); {
		a.ids = append(a.ids, nodes.Node().ID())
	}
	slices.Sort(a.ids)
	var edges []graph.Edge
	for u, id := range a.ids {
		for neighbours := g.From(id); neighbours.Next(); {
			v, err := a.vertex(neighbours.Node().ID())
			if err != nil {
				return nil, err
			}
			if int32(u) <= v {
				edges = append(edges, graph.Edge{U: int32(u), V: v})
			}
		}
	}
	var err error
	if a.Graph, err = graph.New(len(a.ids), edges); err != nil {
		return nil, err
	}
	return a, nil
}

func (a *Adapter) vertex(id int64) (int32, error) {
	v, found := slices.BinarySearch(a.ids, id)
	if !found {
		return 0, fmt.Errorf("the graph has no node %d", id)
	}
	return int32(v), nil
}

// Vertices returns the vertices for node IDs, such as those of terminals or kept vertices.
func (a *Adapter) Vertices(ids ...int64) ([]int32, error) {
	vertices := make([]int32, len(ids))
	for i, id := range ids {
		var err error
		if vertices[i], err = a.vertex(id); err != nil {
			return nil, err
		}
	}
	return vertices, nil
}

// IDs returns the node IDs for vertices, such as those of a solution.
func (a *Adapter) IDs(vertices []int32) ([]int64, error) {
	ids := make([]int64, len(vertices))
	for i, v := range vertices {
		if v < 0 || int(v) >= len(a.ids) {
			return nil, fmt.Errorf("the graph has no vertex %d", v)
		}
		ids[i] = a.ids[v]
	}
	return ids, nil
}

// Costs returns the cost of each vertex, for algorithms.Options.
func (a *Adapter) Costs(cost func(id int64) int) graph.Costs {
	costs := make(graph.Costs, len(a.ids))
	for v, id := range a.ids {
		costs[v] = cost(id)
	}
	return costs
}

// Weighted returns the graph with a weight or sign on each edge and loop, for package balance and for deleting edges.
func (a *Adapter) Weighted(weight func(u, v int64) int) graph.Weighted {
	g := a.Graph.Weighted(0)
	for i, e := range g.Edges {
		g.Edges[i].Weight = weight(a.ids[e.U], a.ids[e.V])
	}
	return g
}
