// Package oct solves Odd Cycle Transversal: it finds a smallest set of
// vertices without which a graph is bipartite. A vertex with a loop is in
// every solution.
package oct

import (
	"context"
	"errors"
	"fmt"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

var errNoGraph = errors.New("the graph is nil")

// Solve returns a smallest odd cycle transversal of g, checked by Verify.
// If ctx ends first, it returns the best one found and a lower bound.
func Solve(ctx context.Context, g *graph.Graph, options algorithms.Options) (algorithms.Result, error) {
	if g == nil {
		return algorithms.Result{}, errNoGraph
	}
	solve, err := solver(options)
	if err != nil {
		return algorithms.Result{}, err
	}
	t := incumbent.New(ctx, options)
	solve(t, g, options)
	if t.Best() == nil {
		t.Offer(firstFit(g))
	}
	return t.Finish(func(solution []int32) error {
		_, err := Verify(g, solution)
		return err
	})
}

func solver(options algorithms.Options) (func(*incumbent.Tracker, *graph.Graph, algorithms.Options), error) {
	if options.Threads < 0 {
		return nil, fmt.Errorf("cannot run on %d threads", options.Threads)
	}
	switch options.Algorithm {
	case "", algorithms.Auto:
		return solveAuto, nil
	case algorithms.CSP, algorithms.CSPLB1, algorithms.CSPLB2, algorithms.CSPRed:
		return solveCSP, nil
	}
	return nil, fmt.Errorf("%q is no algorithm for Odd Cycle Transversal: use auto, csp, csp-lb1, csp-lb2 or csp-red", options.Algorithm)
}

// firstFit colours the vertices in breadth-first order and deletes those that
// fit neither side. It is the answer of a solve that ended before it had one.
func firstFit(g *graph.Graph) []int32 {
	const queued, deleted = 4, 8
	state := make([]uint8, g.N()) // 1 and 2 are the sides
	solution := append([]int32{}, g.Loops()...)
	for _, v := range solution {
		state[v] = deleted
	}
	var queue []int32
	for root := range int32(g.N()) {
		if state[root] != 0 {
			continue
		}
		for queue = append(queue[:0], root); len(queue) > 0; queue = queue[1:] {
			v, seen := queue[0], uint8(0)
			for _, u := range g.Neighbors(v) {
				seen |= state[u] & 3
			}
			if seen == 3 {
				state[v], solution = deleted, append(solution, v)
				continue
			}
			state[v] = 1 + seen&1
			for _, u := range g.Neighbors(v) {
				if state[u] == 0 {
					state[u], queue = queued, append(queue, u)
				}
			}
		}
	}
	return solution
}
