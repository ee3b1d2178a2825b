package mwc

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/branching"
)

// Preprocess runs the half-integral algorithm up to its first branch, in time
// O(km) for a relaxation of value k. Undeletable are the vertices that it merges
// into a terminal, and those that no terminal reaches. The reduced instance has
// only the terminals that keep a neighbour, and those neighbours number at most
// twice its optimum. Adjacent terminals give ErrInfeasible.
func Preprocess(ctx context.Context, g *graph.Graph, terminals []int32) (*algorithms.Preprocessed, error) {
	terminals, err := checkTerminals(g, terminals)
	if err != nil {
		return nil, err
	}
	e := newEngine(g, terminals)
	result := branching.Preprocess(ctx, e, branching.Variant{})

	isTerminal := make([]bool, g.N())
	for _, t := range terminals {
		isTerminal[t] = true
	}
	result.Undeletable = slices.DeleteFunc(result.Undeletable, func(v int32) bool { return isTerminal[v] })

	index := make([]int32, g.N()) // 1 + the vertex of the reduced graph
	edges := len(e.Assigned())
	for _, v := range e.Assigned() {
		index[terminals[e.Value(v)]] = 1
	}
	for _, v := range result.Origin {
		index[v] = 1
		edges += (e.Degree(v) + 1) / 2
	}
	result.Origin = result.Origin[:0]
	for v := range int32(g.N()) {
		if index[v] != 0 {
			result.Origin = append(result.Origin, v)
			index[v] = int32(len(result.Origin))
		}
	}
	for _, t := range terminals {
		if index[t] != 0 {
			result.Terminals = append(result.Terminals, index[t]-1)
		}
	}
	kept := make([]graph.Edge, 0, edges)
	for _, v := range result.Origin {
		if isTerminal[v] {
			continue
		}
		if x := e.Value(v); x >= 0 {
			kept = append(kept, graph.Edge{U: index[terminals[x]] - 1, V: index[v] - 1})
		}
		for _, w := range g.Neighbors(v) {
			if w > v && e.Live(w) {
				kept = append(kept, graph.Edge{U: index[v] - 1, V: index[w] - 1})
			}
		}
	}
	if result.Graph, err = graph.New(len(result.Origin), kept); err != nil {
		return nil, err
	}
	return result, nil
}
