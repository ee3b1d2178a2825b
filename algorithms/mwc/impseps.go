package mwc

import (
	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/impseps"
)

// solveImpSeps branches on important separators, starting from the approximation.
func solveImpSeps(t *incumbent.Tracker, g *graph.Graph, terminals []int32, options algorithms.Options) {
	solveApprox(t, g, terminals, options)
	if !t.Stopped() {
		impseps.Solve(t, g, terminals, impseps.Variant{Components: options.Components, Refined: options.Algorithm == algorithms.ImpSeps})
	}
}
