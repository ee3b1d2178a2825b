package branching

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
)

func oddCycles(seed uint64) *packing.Engine {
	return packing.New(packing.Uniform(brute.Random(rand.New(rand.NewPCG(seed, 0)), 45, 0.1), packing.Unequal))
}

func TestNodesDoNotAllocate(t *testing.T) {
	for _, components := range []bool{false, true} {
		e := oddCycles(1)
		tracker := incumbent.New(t.Context(), algorithms.Options{})
		Solve(tracker, oddCycles(1), Variant{Bound: packing.LB2, Values: 1})
		s := newSearch(t.Context(), e, Variant{Bound: packing.LB2, Components: components, Values: 1})
		root, order := e.Checkpoint(), s.byDegree()
		scope := make([]int32, len(order))
		allocations := testing.AllocsPerRun(20, func() {
			copy(scope, order)
			s.node(scope, s.openSubproblem(len(tracker.Best()), 0))
			s.closeSubproblem()
			e.Undo(root)
		})
		require.Greater(t, s.nodes, int64(1000))
		require.Zero(t, allocations)
	}
}

func TestBoundsPrune(t *testing.T) {
	var nodes [3]int64
	for seed := range uint64(20) {
		for _, bound := range []packing.Bound{packing.NoBound, packing.LB1, packing.LB2} {
			tracker := incumbent.New(t.Context(), algorithms.Options{})
			Solve(tracker, oddCycles(seed), Variant{Bound: bound, Values: 1})
			result, err := tracker.Finish(func([]int32) error { return nil })
			require.NoError(t, err)
			nodes[bound] += result.Nodes
		}
	}
	require.IsDecreasing(t, nodes[:])
}
