package search

import (
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestCrewUsesItsThreadsAndNoMore(t *testing.T) {
	c := newCrew(2)
	// The two sides can only meet if they run at once.
	meeting := make(chan struct{})
	c.both(func() { meeting <- struct{}{} }, func() { <-meeting })

	var running, excess, leaves atomic.Int64
	var tree func(depth int)
	tree = func(depth int) {
		if depth > 0 {
			c.both(func() { tree(depth - 1) }, func() { tree(depth - 1) })
			return
		}
		if running.Add(1) > 2 {
			excess.Add(1)
		}
		leaves.Add(1)
		running.Add(-1)
	}
	c.each(5, func(int) { tree(10) })
	require.EqualValues(t, 5<<10, leaves.Load())
	require.Zero(t, excess.Load())
	require.Len(t, c, 1)
}
