package mwc

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/matroid"
)

// hingedCliques returns a tree of cliques, joined through one or two hinges that
// see two vertices on either side, with terminals on some of the cliques.
func hingedCliques(rng *rand.Rand) (g *graph.Graph, terminals []int32) {
	const size = 9
	var edges []graph.Edge
	cliques := 3 + rng.IntN(3)
	n := int32(size * cliques)
	for v := range n {
		for u := v / size * size; u < v; u++ {
			edges = append(edges, graph.Edge{U: u, V: v})
		}
	}
	attach := func(clique, degree int) {
		for _, i := range rng.Perm(size)[:degree] {
			edges = append(edges, graph.Edge{U: n, V: int32(size*clique + i)})
		}
	}
	for clique := 1; clique < cliques; clique++ {
		parent := rng.IntN(clique)
		for range 1 + rng.IntN(2) {
			attach(clique, 2)
			attach(parent, 2)
			n++
		}
	}
	for _, clique := range rng.Perm(cliques)[:2+rng.IntN(2)] {
		attach(clique, 3)
		terminals, n = append(terminals, n), n+1
	}
	return brute.Graph(int(n), edges), terminals
}

// On instances within reach of brute force, preprocessing takes nearly every
// vertex that an optimal solution cannot do without. The matroid step must be
// right without it too, and there a wrong mark has a price.
func TestKernelStepAloneSparesTheLastOptimalCut(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	marking := 0
	for seed := range uint64(200) {
		g, terminals := hingedCliques(rng)
		best, err := Solve(t.Context(), g, terminals, algorithms.Options{Algorithm: algorithms.ImpSeps})
		require.NoError(t, err)
		problem, vertices := separationProblem(g, terminals, len(best.Solution))
		pruned, err := matroid.Prune(t.Context(), problem, matroid.Options{Seed: seed})
		require.NoError(t, err)
		var marked []int32
		for _, v := range pruned.Undeletable {
			marked = append(marked, vertices[v])
		}
		require.Equal(t, len(best.Solution), brute.MWCWith(g, terminals, nil, marked), "seed %d", seed)
		marking += min(len(marked), 1)
	}
	require.Greater(t, marking, 100)
}
