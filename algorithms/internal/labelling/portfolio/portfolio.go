// Package portfolio is the auto solver for Multiway Cut. It reduces the input to
// independent pieces, and gives each to the cheapest method that can finish it.
package portfolio

import (
	"context"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

type portfolio struct {
	solver.Settings
	ctx   context.Context
	costs graph.Costs // of the input
}

// A goal is a piece with its tracker.
type goal struct {
	*incumbent.Tracker
	in *labelling.Instance
}

// names returns the best solution, by the names of its vertices in the input.
func (g goal) names() []int32 { return g.in.Lift(nil, g.Best()) }

// Solve offers t a cheapest multiway cut below its cutoff, or proves that there
// is none. The terminals must be distinct and not adjacent.
func Solve(t *incumbent.Tracker, g *graph.Graph, terminals []int32, costs graph.Costs, settings solver.Settings) {
	if costs != nil {
		settings.Off |= solver.HalfIntegral
	}
	s := &portfolio{settings, t.Context(), costs}
	cutoff := t.Cutoff()
	pieces, deleted, ok := s.simplify(reduce.FromTerminals(g, terminals, costs), cutoff)
	if !ok {
		t.Raise(cutoff)
		return
	}
	sum := t.Split(deleted)
	tasks := make([]*task, len(pieces))
	for i, p := range pieces {
		if s.Uses(solver.Recolouring) && !t.Stopped() {
			p.Instance = p.Recolour()
		}
		tracker := sum.Piece(p.N(), p.Costs, func(solution []int32) []int32 { return p.Lift(nil, solution) })
		tasks[i] = newTask(s, p, goal{tracker, p.Instance}, uint64(i))
	}
	for i, p := range pieces {
		// Regions that grow until they meet suit close terminals; isolation suits far ones.
		for _, avoid := range [][]int32{nil, p.Anchored()} {
			solution, _ := p.Complete(avoid)
			tasks[i].root.Offer(solution)
		}
		tasks[i].root.Raise(p.lower)
	}
	sum.Publish()
	for _, stage := range []func(*task){(*task).begin, (*task).finish} {
		s.Pool.Each(len(tasks), func(i int) { stage(tasks[i]) })
		sum.Publish()
	}
}
