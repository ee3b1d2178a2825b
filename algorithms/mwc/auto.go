package mwc

import (
	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/search"
)

// solveAuto runs package search with all its techniques.
func solveAuto(t *incumbent.Tracker, g *graph.Graph, terminals []int32, options algorithms.Options) {
	search.Solve(t, g, terminals, search.Options{Threads: options.Threads, Seed: options.Seed})
}
