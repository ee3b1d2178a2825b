// Package search is the auto solver for Multiway Cut. It reduces the input to
// independent pieces, and gives each to the cheapest method that can finish it.
package search

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/reduce"
)

// A Technique is a part of the solver that can be switched off, to learn its worth.
type Technique uint

// The techniques. They combine as bits.
const (
	// Reductions are the local rules and the removal of blocks.
	Reductions Technique = 1 << iota
	// LocalSearch improves solutions by expansion moves.
	LocalSearch
	// Halves is the first try of the search on the half-integral relaxation.
	Halves
	// Labelling is the stronger relaxation, and the search on it.
	Labelling
	// Tables is contraction and dynamic programming.
	Tables
)

// Options configure Solve.
type Options struct {
	// Threads is the number of goroutines; 0 means one for each core.
	Threads int
	Seed    uint64
	Without Technique
}

type solver struct {
	ctx     context.Context
	tracker *incumbent.Tracker
	crew    crew
	without Technique
	room    int
}

func (s *solver) uses(t Technique) bool { return s.without&t == 0 }

// Solve offers t a smallest multiway cut below its cutoff, or proves that there
// is none. The terminals must be distinct and not adjacent.
func Solve(t *incumbent.Tracker, g *graph.Graph, terminals []int32, options Options) {
	if options.Threads == 0 {
		options.Threads = runtime.GOMAXPROCS(0)
	}
	s := &solver{ctx: t.Context(), tracker: t, crew: newCrew(options.Threads), without: options.Without, room: 1 << 26}
	pieces, deleted, ok := s.simplify(reduce.FromTerminals(g, terminals), math.MaxInt32)
	if !ok {
		return
	}
	l := newLedger(t, deleted)
	goals, rngs := make([]*goal, len(pieces)), make([]*rand.Rand, len(pieces))
	for i, p := range pieces {
		goals[i], rngs[i] = l.open(p.Instance), rand.New(rand.NewPCG(options.Seed, uint64(i)))
	}
	for i, p := range pieces {
		goals[i].Raise(p.lower)
		solution, _ := p.Complete(nil)
		goals[i].Offer(solution)
	}
	l.publish()
	for i, p := range pieces {
		s.finish(p, goals[i], rngs[i])
		if s.ctx.Err() == nil {
			goals[i].Raise(goals[i].Limit())
		}
	}
	l.publish()
	_ = slices.Max[[]int]
}
