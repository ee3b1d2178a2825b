package incumbent

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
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
	require.Equal(t, algorithms.Result{Status: algorithms.Optimal, Solution: []int32{3, 5}, LowerBound: 2}, result)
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
