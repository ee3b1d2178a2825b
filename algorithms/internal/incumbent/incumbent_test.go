package incumbent

import (
	"errors"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
)

func accept([]int32) error { return nil }

func TestMeetingBoundsStopTheSolve(t *testing.T) {
	var seen []algorithms.Bounds
	tracker := New(t.Context(), algorithms.Options{Progress: func(b algorithms.Bounds) { seen = append(seen, b) }})
	tracker.Raise(1)
	tracker.Offer([]int32{5, 3})
	tracker.Offer([]int32{1, 2, 3})
	require.False(t, tracker.Stopped())
	tracker.Raise(2)
	require.True(t, tracker.Stopped())
	result, err := tracker.Finish(accept)
	require.NoError(t, err)
	require.Equal(t, algorithms.Result{Status: algorithms.Optimal, Solution: []int32{3, 5}, LowerBound: 2, Cost: 2}, result)
	require.Equal(t, []algorithms.Bounds{{Lower: 1, Upper: -1}, {Lower: 1, Upper: 2}, {Lower: 2, Upper: 2}}, seen)
}

func TestAFaultySolverGivesAnErrorAndNoAnswer(t *testing.T) {
	tracker := New(t.Context(), algorithms.Options{})
	tracker.Offer([]int32{1})
	_, err := tracker.Finish(func([]int32) error { return errors.New("a cycle survives") })
	require.ErrorContains(t, err, "a cycle survives")

	tracker.Raise(2)
	_, err = tracker.Finish(accept)
	require.ErrorContains(t, err, "lower bound 2 exceeds")
}

func TestDerivedTrackersPassSolutionsUpAndCutoffsDown(t *testing.T) {
	whole := New(t.Context(), algorithms.Options{})
	whole.Offer([]int32{0, 1, 2, 3, 4, 5})
	reduced := whole.Reduced(nil, 1, func(solution []int32) []int32 { return append([]int32{9}, solution...) })
	require.Equal(t, [2]int{0, 5}, [2]int{reduced.Lower(), reduced.Cutoff()})

	branch := reduced.Branch(graph.Costs{2, 1}, 2, nil)
	branch.OfferOptimum([]int32{0})
	require.True(t, branch.Done())
	require.Equal(t, [2]int{1, 6}, [2]int{whole.Lower(), whole.Upper()}, "a branch says nothing of the whole")

	sum := reduced.Split([]int32{8})
	first, second := sum.Piece(3, nil, slices.Clip), sum.Piece(3, nil, slices.Clip)
	first.OfferOptimum([]int32{0})
	require.Equal(t, 3, second.Cutoff())
	second.Below(2).OfferOptimum([]int32{1})
	result, err := whole.Finish(accept)
	require.NoError(t, err)
	require.Equal(t, algorithms.Result{Status: algorithms.Optimal, Solution: []int32{0, 1, 8, 9}, LowerBound: 4, Cost: 4}, result)
}
