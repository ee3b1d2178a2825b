package mwc_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/matroid"
	"github.com/graphsep/graphsep/algorithms/mwc"
)

// narrowTerminals returns a graph whose terminals have one or two neighbours,
// so that the optimum is small and preprocessing often stops short. Each later
// vertex joins a few recent ones, which makes regions behind small cuts.
func narrowTerminals(rng *rand.Rand, n int) (*graph.Graph, []int32) {
	var edges []graph.Edge
	var terminals []int32
	count := int32(3 + rng.IntN(2))
	next := count
	for t := range count {
		terminals = append(terminals, t)
		for range 1 + rng.IntN(2) {
			edges, next = append(edges, graph.Edge{U: t, V: next}), next+1
		}
	}
	core := next + rng.Int32N(6)
	for e := range brute.Random(rng, int(core-count), 0.3+rng.Float64()/3).Edges() {
		edges = append(edges, graph.Edge{U: count + e.U, V: count + e.V})
	}
	reach := 2 + rng.Int32N(3)
	for v := core; int(v) < n; v++ {
		for range 1 + rng.IntN(3) {
			edges = append(edges, graph.Edge{U: v, V: v - 1 - rng.Int32N(reach)})
		}
		if rng.IntN(12) == 0 {
			edges = append(edges, graph.Edge{U: v, V: count + rng.Int32N(v-count)})
		}
	}
	edges = slices.DeleteFunc(edges, func(e graph.Edge) bool { return e.V < count })
	return brute.Graph(n, edges), terminals
}

// requireKernel checks all that a Reduction promises.
func requireKernel(t *testing.T, g *graph.Graph, terminals []int32, optimum int, k *mwc.Kernelized) {
	t.Helper()
	input := fmt.Sprint(g.N(), slices.Collect(g.Edges()), terminals)
	require.True(t, slices.IsSorted(k.Undeletable))
	require.Equal(t, optimum, brute.MWCWith(g, terminals, k.Deleted, k.Undeletable), input)
	best, err := mwc.Solve(t.Context(), k.Graph, k.Terminals, algorithms.Options{Threads: 1})
	require.NoError(t, err)
	require.Equal(t, optimum, len(k.Deleted)+len(best.Solution), input)
	lifted, err := k.Lift(best.Solution)
	require.NoError(t, err)
	_, err = mwc.Verify(g, terminals, lifted)
	require.NoError(t, err, input)
}

func TestKernelKeepsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	reachable, tested := 0, 0
	for seed := range uint64(700) {
		g, terminals := narrowTerminals(rng, 18+rng.IntN(16))
		optimum := brute.MWC(g, terminals)
		options := mwc.KernelOptions{Options: matroid.Options{Seed: seed, StudyRanks: seed%5 == 0}}
		if seed%3 != 0 {
			options.Budget = new(optimum + int(seed%3) - 1)
		}
		k, err := mwc.Kernel(t.Context(), g, terminals, options)
		require.NoError(t, err)
		require.True(t, k.Complete)
		requireKernel(t, g, terminals, optimum, k)

		rank := float64(k.Rank)
		require.LessOrEqual(t, k.Sources, 2*k.Rank)
		require.LessOrEqual(t, float64(k.Graph.N()-k.Gammoids-k.Sources), rank*math.Pow(2*rank, float64(k.Gammoids)))
		// Preprocessing leaves only vertices that a terminal reaches.
		reachable += min(k.Marked, 1)
		if k.ErrorBound > 0 {
			tested++
		}

		options.Method = matroid.Explicit
		explicit, err := mwc.Kernel(t.Context(), g, terminals, options)
		require.NoError(t, err)
		require.Equal(t, k.Reduction, explicit.Reduction)
	}
	require.Greater(t, reachable, 100, "too few instances lost a vertex after preprocessing")
	require.Greater(t, tested, 30, "too few runs confirmed a circuit")
}

// Three terminals, each with one neighbour in a random graph: the tensors have 2 * 2^3 dimensions.
func TestKernelSizeDependsOnTheOptimumAlone(t *testing.T) {
	const n = 400
	edges := slices.Collect(brute.Random(rand.New(rand.NewPCG(2, 2)), n, 0.02).Edges())
	terminals := []int32{n, n + 1, n + 2}
	for _, t := range terminals {
		edges = append(edges, graph.Edge{U: t, V: t - n})
	}
	k, err := mwc.Kernel(t.Context(), brute.Graph(n+3, edges), terminals, mwc.KernelOptions{})
	require.NoError(t, err)
	require.LessOrEqual(t, k.Graph.N(), 3+3+16)
	require.Greater(t, k.Marked, n-30)
	require.Equal(t, 2, brute.MWC(k.Graph, k.Terminals))
}

// impatient is a context that ends after it has been asked a number of times.
type impatient struct {
	context.Context
	left int
}

func (c *impatient) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestKernelMayStopAtAnyTime(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	incomplete := 0
	for round := range 300 {
		g, terminals := narrowTerminals(rng, 28)
		ctx, cancel := context.WithCancel(t.Context())
		if round%5 == 0 {
			cancel()
		}
		k, err := mwc.Kernel(&impatient{ctx, round % 5 * rng.IntN(25)}, g, terminals, mwc.KernelOptions{})
		cancel()
		require.NoError(t, err)
		requireKernel(t, g, terminals, brute.MWC(g, terminals), k)
		if !k.Complete {
			incomplete++
		}
	}
	require.Greater(t, incomplete, 60)
}

func TestKernelRefusals(t *testing.T) {
	net := brute.Graph(7, []graph.Edge{{U: 0, V: 3}, {U: 1, V: 4}, {U: 2, V: 5}, {U: 3, V: 4}, {U: 4, V: 5}, {U: 5, V: 3}, {U: 3, V: 6}})
	terminals := []int32{0, 1, 2}
	_, err := mwc.Kernel(t.Context(), net, terminals, mwc.KernelOptions{Budget: new(1)})
	require.ErrorContains(t, err, "at least 2 vertices")
	_, err = mwc.Kernel(t.Context(), net, []int32{0, 3}, mwc.KernelOptions{})
	require.ErrorIs(t, err, mwc.ErrInfeasible)
	_, err = mwc.Kernel(t.Context(), net, []int32{0, 7}, mwc.KernelOptions{})
	require.ErrorContains(t, err, "terminal 7")
	_, err = mwc.Kernel(t.Context(), net, terminals, mwc.KernelOptions{Options: matroid.Options{Method: matroid.Explicit, MemoryLimit: 100}})
	var declined *matroid.MemoryError
	require.ErrorAs(t, err, &declined)
}

func ExampleKernel() {
	// Three terminals hang from a ring of 90 vertices.
	terminals := []int32{90, 91, 92}
	edges := []graph.Edge{{U: 90, V: 0}, {U: 91, V: 30}, {U: 92, V: 60}}
	for v := range int32(90) {
		edges = append(edges, graph.Edge{U: v, V: (v + 1) % 90})
	}
	g, _ := graph.New(93, edges)
	k, _ := mwc.Kernel(context.Background(), g, terminals, mwc.KernelOptions{})
	reduced, _ := mwc.Solve(context.Background(), k.Graph, k.Terminals, algorithms.Options{})
	solution, _ := k.Lift(reduced.Solution)
	fmt.Println(k.Graph.N(), "vertices left; optimum", len(solution))
	// Output: 20 vertices left; optimum 2
}
