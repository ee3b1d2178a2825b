package mwc

import (
	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// solveAuto branches on important separators, and solves components apart.
func solveAuto(t *incumbent.Tracker, g *graph.Graph, terminals []int32, options algorithms.Options) {
	options.Components = true
	solveImpSeps(t, g, terminals, options)
}
