package mwc

import (
	"errors"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// solveAuto branches on the inner vertices of a surviving path between terminals.
func solveAuto(t *incumbent.Tracker, g *graph.Graph, terminals []int32, _ algorithms.Options) {
	var branch func(solution []int32, more int)
	branch = func(solution []int32, more int) {
		var open *PathError
		if _, err := Verify(g, terminals, solution); !errors.As(err, &open) {
			t.Offer(solution)
			return
		}
		for _, v := range open.Path[1 : len(open.Path)-1] {
			if more > 0 && !t.Stopped() {
				branch(append(solution, v), more-1)
			}
		}
	}
	for k := 0; !t.Stopped(); k++ {
		t.Raise(k)
		branch(nil, k)
	}
}
