package mwc

import (
	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/portfolio"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// solveAuto runs package portfolio with all its techniques.
func solveAuto(t *incumbent.Tracker, in instance, options algorithms.Options) {
	settings := solver.SettingsOf(options)
	defer settings.Pool.Close()
	portfolio.Solve(t, in.g, in.terminals, settings)
}
