package oct

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/portfolio"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// solveAuto reduces and splits the graph, and gives each block to the engines that suit it.
func solveAuto(t *incumbent.Tracker, g *graph.Graph, options algorithms.Options) {
	settings, rest := solver.SettingsOf(options), withoutLoops(g)
	defer settings.Pool.Close()
	portfolio.Solve(rest.Tracker(t), rest.Graph, settings, func(t *incumbent.Tracker, g *graph.Graph) {
		solveCSP(t, g, algorithms.Options{Algorithm: algorithms.CSPLB2})
	})
}

// withoutLoops deletes the vertices that have a loop.
func withoutLoops(g *graph.Graph) reduce.Reduced {
	reduced := reduce.Whole(signed.From(g))
	if loops := g.Loops(); len(loops) > 0 {
		rest := slices.DeleteFunc(reduced.Vertices, func(v int32) bool {
			_, found := slices.BinarySearch(loops, v)
			return found
		})
		reduced = reduce.Reduced{Part: reduced.Inducer().Induce(rest), Deleted: loops}
	}
	return reduced
}
