package balance_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/balance"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

func suits(e graph.WeightedEdge, camps uint64) bool {
	return e.Weight == 0 || (camps>>e.U&1 == camps>>e.V&1) == (e.Weight > 0)
}

// balanced tries every split of the vertices that stay.
func balanced(g graph.Weighted, deleted uint64) bool {
	stay := (uint64(1)<<g.N - 1) &^ deleted
	for camps := stay; ; camps = (camps - 1) & stay {
		if !slices.ContainsFunc(g.Edges, func(e graph.WeightedEdge) bool { return stay>>e.U&(stay>>e.V)&1 == 1 && !suits(e, camps) }) {
			return true
		}
		if camps == 0 {
			return false
		}
	}
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(14, 2))
	for range 3000 {
		g := brute.Weighted(rng, 11, 4)
		options := brute.Options(rng, g.N)
		optimum := brute.Cheapest(options.Costs, (1<<g.N-1)&^brute.Mask(options.Keep), 0, func(deleted uint64) bool { return balanced(g, deleted) })
		require.NoError(t, brute.Agrees(optimum, options, func(o algorithms.Options) (algorithms.Result, error) { return balance.Solve(t.Context(), g, o) }), g)
	}
}

func TestVerifyShowsCampsOrACycle(t *testing.T) {
	rng := rand.New(rand.NewPCG(14, 3))
	for range 3000 {
		g := brute.Weighted(rng, 9, 4)
		deleted := sets.Where(g.N, func(int32) bool { return rng.IntN(4) == 0 })
		camps, err := balance.Verify(g, deleted)
		require.Equal(t, balanced(g, brute.Mask(deleted)), err == nil)
		if odd, ok := errors.AsType[*balance.CycleError](err); ok {
			require.Zero(t, brute.Mask(odd.Cycle)&brute.Mask(deleted))
			require.False(t, balanced(g, ^brute.Mask(odd.Cycle)))
			continue
		}
		for _, e := range g.Edges {
			require.True(t, e.Weight == 0 || min(camps[e.U], camps[e.V]) < 0 || (camps[e.U] == camps[e.V]) == (e.Weight > 0))
		}
	}
}

func TestNoVertexIsDeletedOnlyBecauseItIsFree(t *testing.T) {
	g := graph.Weighted{N: 4, Edges: []graph.WeightedEdge{{U: 0, V: 1, Weight: 1}, {U: 1, V: 2, Weight: 1}, {U: 2, V: 0, Weight: -1}, {U: 2, V: 3, Weight: 1}}}
	result, err := balance.Solve(t.Context(), g, algorithms.Options{Costs: graph.Costs{0, 0, 0, 0}})
	require.NoError(t, err)
	require.Len(t, result.Solution, 1)
}

func TestBadOptionsAreErrors(t *testing.T) {
	for want, options := range map[string]algorithms.Options{
		"3 costs for 2": {Costs: graph.Costs{1, 1, 1}}, "negative": {Costs: graph.Costs{1, -1}},
		"not be exact": {Costs: graph.Costs{graph.MaxTotal, 1}}, "kept vertex 2": {Keep: []int32{2}},
		"not defined": {Keep: []int32{0}, Algorithm: algorithms.CSP},
	} {
		_, err := balance.Solve(t.Context(), graph.Weighted{N: 2}, options)
		require.ErrorContains(t, err, want)
	}
}

func ExampleSolve() {
	// Two friends of vertex 0 are enemies. Vertex 0 must stay, and vertex 1 is dear.
	g := graph.Weighted{N: 3, Edges: []graph.WeightedEdge{{U: 0, V: 1, Weight: 1}, {U: 0, V: 2, Weight: 1}, {U: 1, V: 2, Weight: -1}}}
	result, err := balance.Solve(context.Background(), g, algorithms.Options{Costs: graph.Costs{1, 5, 2}, Keep: []int32{0}})
	fmt.Println(result.Status, result.Solution, result.Cost, err)
	// Output: optimal [2] 2 <nil>
}

func ExampleSolveEdges_proof() {
	g := graph.Weighted{N: 3, Edges: []graph.WeightedEdge{{U: 0, V: 1, Weight: 4}, {U: 0, V: 2, Weight: 3}, {U: 1, V: 2, Weight: -5}}}
	var model, steps bytes.Buffer // Saved as two files, these are the arguments of veripb.
	options := algorithms.Options{Proof: &algorithms.Proof{Model: &model, Steps: &steps}}
	result, err := balance.SolveEdges(context.Background(), g, options)
	fmt.Println(result.Cost, result.Proof.LowerBound, result.Proof.Complete, err)
	objective, _, _ := strings.Cut(model.String(), "\n")
	fmt.Println(objective)
	// Output:
	// 3 3 true <nil>
	// min: 4 d1 3 d2 5 d3 ;
}
