package mwc

import (
	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/branching"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
)

// newEngine poses the instance as a 0/1/all problem: each vertex takes the
// index of a terminal, each edge is an equality, and the terminals are fixed.
func newEngine(g *graph.Graph, terminals []int32) *packing.Engine {
	e := packing.New(packing.Uniform(g, packing.Equal))
	for i, t := range terminals {
		e.Assign(t, int32(i))
		e.Fix(t)
	}
	return e
}

// solveCSP runs one of the study's variants, in time O(2^k km).
func solveCSP(t *incumbent.Tracker, in instance, options algorithms.Options) {
	if options.Algorithm == algorithms.CSPRed {
		reduced, err := Preprocess(t.Context(), in.g, in.terminals)
		if err != nil {
			return // Solve has ruled out what Preprocess refuses.
		}
		t, in = branching.Reduced(t, &reduced.Reduction), instance{reduced.Graph, reduced.Terminals}
	}
	branching.Solve(t, newEngine(in.g, in.terminals), branching.VariantOf(options))
}
