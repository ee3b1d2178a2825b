package oct

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/crew"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/oct/internal/reduce"
	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
	"github.com/graphsep/graphsep/algorithms/oct/internal/sparse"
)

// solveAuto reduces and splits the graph, and gives each piece to the engines that suit it.
func solveAuto(t *incumbent.Tracker, g *graph.Graph, options algorithms.Options) {
	kernel := withoutLoops(g)
	sparse.Solve(kernel.Goal(t), kernel.Graph, sparse.Options{
		Threads: crew.Threads(options.Threads), Seed: options.Seed,
		Fallback: func(t *incumbent.Tracker, g *graph.Graph) {
			solveCSP(t, g, algorithms.Options{Algorithm: algorithms.CSPLB2})
		},
	})
}

// withoutLoops deletes the vertices that have a loop.
func withoutLoops(g *graph.Graph) reduce.Kernel {
	kernel := reduce.Whole(signed.From(g))
	if loops := g.Loops(); len(loops) > 0 {
		rest := slices.DeleteFunc(kernel.Vertices, func(v int32) bool {
			_, found := slices.BinarySearch(loops, v)
			return found
		})
		kernel = reduce.Kernel{Part: kernel.Inducer().Induce(rest), Deleted: loops}
	}
	return kernel
}
