// Package search is the auto solver for Multiway Cut. It reduces the input to
// independent pieces, and gives each to the cheapest method that can finish it.
package search

import (
	"context"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/crew"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/reduce"
)

// A Technique is a part of the solver that can be switched off, to learn its worth.
type Technique uint

// The techniques. They combine as bits.
const (
	// Reductions are the local rules and the removal of blocks.
	Reductions Technique = 1 << iota
	// Persistence removes what the half-integral relaxation decides.
	Persistence
	// Recolouring merges labels that never meet.
	Recolouring
	// Expansion is the local search by minimum cuts.
	Expansion
	// Annealing is the local search by single vertices.
	Annealing
	// Halves is the short searches on the half-integral relaxation alone.
	Halves
	// Labelling is the stronger relaxation, and the search on it.
	Labelling
	// Tables is contraction and dynamic programming.
	Tables
)

// Options configure Solve.
type Options struct {
	// Threads is the most goroutines to use; 0 means one for each core.
	Threads int
	Seed    uint64
	Without Technique
}

type solver struct {
	ctx     context.Context
	tracker *incumbent.Tracker
	crew    *crew.Crew
	without Technique
}

func (s *solver) uses(t Technique) bool { return s.without&t == 0 }

// Solve offers t a smallest multiway cut below its cutoff, or proves that there
// is none. The terminals must be distinct and not adjacent.
func Solve(t *incumbent.Tracker, g *graph.Graph, terminals []int32, options Options) {
	s := &solver{ctx: t.Context(), tracker: t, crew: crew.New(crew.Threads(options.Threads)), without: options.Without}
	defer s.crew.Close()
	cutoff := t.Cutoff()
	pieces, deleted, ok := s.simplify(reduce.FromTerminals(g, terminals), cutoff)
	if !ok {
		t.Raise(cutoff)
		return
	}
	l := newLedger(t, deleted)
	tasks := make([]*task, len(pieces))
	for i, p := range pieces {
		if s.uses(Recolouring) && !t.Stopped() {
			p.Instance = p.Recolour()
		}
		tasks[i] = newTask(s, p, l.open(p.Instance), options.Seed, uint64(i))
	}
	for i, p := range pieces {
		// Regions that grow until they meet suit close terminals; isolation suits far ones.
		for _, avoid := range [][]int32{nil, p.Anchored()} {
			solution, _ := p.Complete(avoid)
			tasks[i].root.Offer(solution)
		}
		tasks[i].root.Raise(p.lower)
	}
	l.publish()
	for _, stage := range []func(*task){(*task).begin, (*task).finish} {
		s.crew.Each(len(tasks), func(i int) { stage(tasks[i]) })
		l.publish()
	}
}
