package oct

import (
	"errors"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// solveAuto branches on the vertices of a surviving odd cycle.
func solveAuto(t *incumbent.Tracker, g *graph.Graph, _ algorithms.Options) {
	var branch func(solution []int32, more int)
	branch = func(solution []int32, more int) {
		var odd *OddCycleError
		if _, err := Verify(g, solution); !errors.As(err, &odd) {
			t.Offer(solution)
			return
		}
		for _, v := range odd.Cycle {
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
