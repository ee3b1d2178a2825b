package mwc

import (
	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/flow"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// solveApprox takes the terminals in order, and deletes for each the farthest
// minimum cut between it and the later ones. Each cut is minimum in a subgraph,
// so each is a lower bound. Once stopped, it cuts off the remaining terminals
// by their neighbourhoods.
func solveApprox(t *incumbent.Tracker, in instance, _ algorithms.Options) {
	g, terminals := in.g, in.terminals
	network := flow.NewNetwork(g)
	waiting := make([]int32, g.N()) // how many later terminals a vertex is adjacent to
	var sinks []int32               // the terminals' neighbours, in their order
	for _, terminal := range terminals {
		network.Remove(terminal)
		sinks = append(sinks, g.Neighbors(terminal)...)
	}
	for _, v := range sinks {
		waiting[v]++
		network.SetSink(v, true)
	}
	var solution []int32
	for _, terminal := range terminals[:len(terminals)-1] {
		sources := g.Neighbors(terminal)
		sinks = sinks[len(sources):]
		for _, v := range sources {
			waiting[v]--
			network.SetSink(v, waiting[v] > 0)
		}
		paths, maximum := 0, false
		for !maximum && !t.Stopped() {
			added := network.Augment(sources)
			paths, maximum = paths+added, added == 0
		}
		t.Raise(paths)
		first := len(solution)
		if maximum {
			solution = network.FarthestCut(solution, sinks)
		} else {
			for _, v := range sources {
				if network.Has(v) {
					solution = append(solution, v)
				}
			}
		}
		for _, v := range solution[first:] {
			network.Remove(v)
		}
	}
	t.Offer(solution)
}
