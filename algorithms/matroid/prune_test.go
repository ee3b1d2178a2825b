package matroid

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/flow"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
)

// cutProblem asks for the vertices that some minimum cut between any two sets of the sources avoids.
func cutProblem(g *graph.Graph, sources int) Problem {
	problem := Problem{Graph: g, Rank: sources / 2, Gammoids: make([]Span, 2)}
	for v := range int32(sources) {
		problem.Sources = append(problem.Sources, v)
	}
	return problem
}

func bypassed(g *graph.Graph, vertices []int32) *graph.Graph {
	m := newGammoid(nil, g, nil)
	for _, v := range vertices {
		// Without a system there is nothing to update, and so no error.
		_ = m.bypass(v)
	}
	var edges []graph.Edge
	for v, neighbors := range m.adjacent {
		for _, u := range neighbors {
			edges = append(edges, graph.Edge{U: u, V: int32(v)})
		}
	}
	return brute.Graph(g.N(), edges)
}

// bottlenecked returns clusters that meet in few vertices, with the sources in the outer ones.
func bottlenecked(rng *rand.Rand, clusters, size, sources int) *graph.Graph {
	var edges []graph.Edge
	member := func(cluster int) int32 { return int32(sources + cluster*size + rng.IntN(size)) }
	for cluster := range clusters {
		for range 2 * size {
			edges = append(edges, graph.Edge{U: member(cluster), V: member(cluster)})
		}
		for range 1 + rng.IntN(3) {
			edges = append(edges, graph.Edge{U: member(cluster), V: member(max(0, cluster-1-rng.IntN(2)))})
		}
	}
	for v := range 3 * sources {
		edges = append(edges, graph.Edge{U: int32(v / 3), V: member(v / 3 % 2 * (clusters - 1))})
	}
	return brute.Graph(sources+clusters*size, edges)
}

func TestPruneKeepsEveryMinimumCut(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	for seed := range uint64(40) {
		const sources = 6
		size := 12
		if seed%10 == 0 {
			size = firstWindow / 2
		}
		g := bottlenecked(rng, 5, size, sources)
		pruned, err := Prune(t.Context(), cutProblem(g, sources), Options{Seed: seed})
		require.NoError(t, err)
		require.True(t, pruned.Complete)
		require.Positive(t, pruned.Marked)
		require.LessOrEqual(t, int64(pruned.Candidates-pruned.Marked), pruned.Dimension.Int64())
		h := bypassed(g, pruned.Undeletable)
		for split := range 1 << sources {
			var sides [2][]int32
			for v := range int32(sources) {
				sides[split>>v&1] = append(sides[split>>v&1], v)
			}
			require.Len(t, flow.MinCut(h, sides[0], sides[1]), len(flow.MinCut(g, sides[0], sides[1])))
		}

		again, err := Prune(t.Context(), cutProblem(h, sources), Options{Seed: seed + 1})
		require.NoError(t, err)
		require.Subset(t, pruned.Undeletable, again.Undeletable, "no fixed point")
	}
}

func TestSketchStopsAtItsMemoryLimit(t *testing.T) {
	problem := cutProblem(brute.Random(rand.New(rand.NewPCG(10, 10)), 700, 0.004), 40)
	for limit := int64(1); limit <= 8<<20; limit *= 2 {
		pruned, err := Prune(t.Context(), problem, Options{MemoryLimit: limit})
		require.NoError(t, err)
		require.LessOrEqual(t, pruned.MatrixBytes, limit)
		require.Equal(t, limit == 8<<20, pruned.Complete, "limit %d", limit)
	}
}

func TestPruneRefusals(t *testing.T) {
	g := brute.Graph(3, nil)
	for message, problem := range map[string]Problem{
		"no graph":          {},
		"rank cannot be -1": {Graph: g, Rank: -1},
		"source 3":          {Graph: g, Sources: []int32{3}},
		"0 to 2 is no span": {Graph: g, Sources: []int32{0}, Gammoids: []Span{{0, 2}}},
	} {
		_, err := Prune(t.Context(), problem, Options{})
		require.ErrorContains(t, err, message)
	}
}
