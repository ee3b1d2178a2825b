// Package mwc solves vertex Multiway Cut: it finds a smallest set of vertices,
// none of them a terminal, without which no two terminals are connected.
// Loops have no effect.
package mwc

import (
	"context"
	"errors"
	"fmt"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// ErrInfeasible reports an instance that cannot be reduced because it has no solution.
var ErrInfeasible = errors.New("two terminals are adjacent, so no multiway cut exists")

// Solve returns a smallest multiway cut of the terminals, checked by Verify.
// If ctx ends first, it returns the best one found and a lower bound.
// Adjacent terminals give the status Infeasible. A repeated terminal counts once.
func Solve(ctx context.Context, g *graph.Graph, terminals []int32, options algorithms.Options) (algorithms.Result, error) {
	solve, err := solver(options)
	if err != nil {
		return algorithms.Result{}, err
	}
	terminals, err = checkTerminals(g, terminals)
	if errors.Is(err, ErrInfeasible) {
		return algorithms.Result{Status: algorithms.Infeasible}, nil
	}
	if err != nil {
		return algorithms.Result{}, err
	}
	t := incumbent.New(ctx, options)
	if len(terminals) >= 2 {
		solve(t, g, terminals, options)
	}
	if t.Best() == nil {
		t.Offer(firstFit(g, terminals))
	}
	return t.Finish(func(solution []int32) error {
		_, err := Verify(g, terminals, solution)
		return err
	})
}

func solver(options algorithms.Options) (func(*incumbent.Tracker, *graph.Graph, []int32, algorithms.Options), error) {
	if options.Threads < 0 {
		return nil, fmt.Errorf("cannot run on %d threads", options.Threads)
	}
	switch options.Algorithm {
	case "", algorithms.Auto:
		return solveAuto, nil
	case algorithms.CSP, algorithms.CSPLB1, algorithms.CSPLB2, algorithms.CSPRed:
		return solveCSP, nil
	case algorithms.ImpSeps, algorithms.ImpSepsPlain:
		return solveImpSeps, nil
	case algorithms.Approx:
		return solveApprox, nil
	}
	return nil, fmt.Errorf("%q is no algorithm for Multiway Cut: use auto, csp, csp-lb1, csp-lb2, csp-red, impseps, impseps-plain or approx", options.Algorithm)
}

// checkTerminals returns the terminals without repeats, or ErrInfeasible if two are adjacent.
func checkTerminals(g *graph.Graph, terminals []int32) ([]int32, error) {
	if err := checkRange(g, terminals); err != nil {
		return nil, err
	}
	isTerminal := make([]bool, g.N())
	distinct := make([]int32, 0, len(terminals))
	for _, t := range terminals {
		if isTerminal[t] {
			continue
		}
		isTerminal[t], distinct = true, append(distinct, t)
		for _, u := range g.Neighbors(t) {
			if isTerminal[u] {
				return nil, ErrInfeasible
			}
		}
	}
	return distinct, nil
}

func checkRange(g *graph.Graph, terminals []int32) error {
	if g == nil {
		return errors.New("the graph is nil")
	}
	for _, t := range terminals {
		if t < 0 || int(t) >= g.N() {
			return fmt.Errorf("terminal %d is not in the graph", t)
		}
	}
	return nil
}

// firstFit grows the terminals' regions breadth first, and deletes each vertex
// that touches two. It is the answer of a solve that ended before it had one.
func firstFit(g *graph.Graph, terminals []int32) []int32 {
	region := make([]int32, g.N()) // 1 + the terminal's index; -1 if queued or deleted
	for i, t := range terminals {
		region[t] = int32(i) + 1
	}
	solution := []int32{}
	for queue := append([]int32{}, terminals...); len(queue) > 0; queue = queue[1:] {
		v := queue[0]
		own, contested := max(region[v], 0), false
		for _, u := range g.Neighbors(v) {
			if region[u] > 0 {
				contested = contested || own != 0 && own != region[u]
				own = region[u]
			}
		}
		if contested {
			solution = append(solution, v)
			continue
		}
		region[v] = own
		for _, u := range g.Neighbors(v) {
			if region[u] == 0 {
				region[u], queue = -1, append(queue, u)
			}
		}
	}
	return solution
}
