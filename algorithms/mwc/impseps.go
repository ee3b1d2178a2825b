package mwc

import (
	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/impseps"
)

// solveImpSeps branches on important separators, starting from the approximation.
func solveImpSeps(t *incumbent.Tracker, in instance, options algorithms.Options) {
	solveApprox(t, in, options)
	if !t.Stopped() {
		impseps.Solve(t, in.g, in.terminals, impseps.Variant{Components: options.Components, Refined: options.Algorithm == algorithms.ImpSeps})
	}
}
