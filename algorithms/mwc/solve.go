// Package mwc solves vertex Multiway Cut: it finds a smallest set of vertices,
// none of them a terminal, without which no two terminals are connected.
// Loops have no effect.
package mwc

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/portfolio"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
	"github.com/graphsep/graphsep/internal/argument"
)

// ErrInfeasible reports an instance that cannot be reduced because it has no solution.
var ErrInfeasible = errors.New("two terminals are adjacent, so no multiway cut exists")

// Solve returns a cheapest multiway cut of the terminals, checked by Verify.
// If ctx ends first, it returns the best one found and a lower bound.
// Terminals that are adjacent, or joined by kept vertices, give the status Infeasible. A repeated terminal counts once.
func Solve(ctx context.Context, g *graph.Graph, terminals []int32, options algorithms.Options) (algorithms.Result, error) {
	distinct, err := checkTerminals(g, terminals)
	if err != nil && !errors.Is(err, ErrInfeasible) {
		return algorithms.Result{}, err
	}
	if _, unknown := table().Find(options); len(distinct) < 2 && unknown == nil {
		options.Algorithm = algorithms.Auto // It alone needs no two terminals.
	}
	in, task := instance{g, distinct}, task(g, terminals, options)
	task.Unsolvable, task.FirstFit = err != nil, func() []int32 { return firstFit(in) }
	return table().Solve(ctx, in, options, task)
}

// WriteModel writes the model that Solve does for a proof, given the same Costs and Keep.
func WriteModel(w io.Writer, g *graph.Graph, terminals []int32, options algorithms.Options) error {
	if err := checkRange(g, terminals); err != nil {
		return err
	}
	return solver.WriteModel(w, options, task(g, terminals, options))
}

func task(g *graph.Graph, terminals []int32, options algorithms.Options) solver.Task {
	return solver.Task{
		Size:   g.N(),
		Fixed:  terminals,
		Verify: func(solution []int32) ([]int32, error) { return Verify(g, ascending(terminals), solution) },
		Model:  func() *proof.Model { return proof.Cut(g, terminals, options.Costs, options.Keep) },
	}
}

// ascending returns the terminals in the order of their labels in a model.
func ascending(terminals []int32) []int32 {
	return slices.Compact(slices.Sorted(slices.Values(terminals)))
}

// An instance has distinct terminals, no two of them adjacent.
type instance struct {
	g         *graph.Graph
	terminals []int32
}

// Algorithms lists those that Solve has.
func Algorithms() []algorithms.Description { return table().Describe() }

// table has an entry for each algorithm.
func table() solver.Table[instance] {
	return slices.Concat(
		solver.Entry(algorithms.Auto, solveAuto),
		solver.Study(solveCSP),
		solver.Table[instance]{
			{Description: algorithms.Description{Name: algorithms.ImpSeps, Components: true}, Run: solveImpSeps},
			{Description: algorithms.Description{Name: algorithms.ImpSepsPlain, Components: true}, Run: solveImpSeps},
		},
		solver.Entry(algorithms.Approx, solveApprox),
	)
}

func solveAuto(t *incumbent.Tracker, in instance, options algorithms.Options) {
	portfolio.Auto(t, in.g, in.terminals, options)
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
		return argument.ErrNilGraph
	}
	return checkAmong(g.N(), terminals)
}

func checkAmong(n int, terminals []int32) error {
	for _, t := range terminals {
		if t < 0 || int(t) >= n {
			return fmt.Errorf("terminal %d is not in the graph", t)
		}
	}
	return nil
}

// firstFit grows the terminals' regions breadth first, and deletes each vertex
// that touches two. It is the answer of a solve that ended before it had one.
func firstFit(in instance) []int32 {
	r := reduce.FromTerminals(in.g, in.terminals, nil, nil)
	solution := r.Deleted()
	for _, piece := range r.Pieces() {
		cut, _ := piece.Complete(nil)
		solution = piece.Lift(solution, cut)
	}
	return solution
}
