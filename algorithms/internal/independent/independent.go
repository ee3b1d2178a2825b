// Package independent finds a cheapest transversal of a signed graph as a heaviest
// independent set, by branch and bound on bitsets.
//
// The vertices that a transversal leaves are two disjoint independent sets of
// G, which is one independent set of the Cartesian product G x K2. Three
// searches for a largest one take turns: a tabu search, a branch and bound on
// the whole product, and one that settles the larger side first. Either of the
// last two is a complete proof, and either can be exponentially the faster.
// The choices of any other binary problem need no sides, and get the first two.
// With costs there is only the second.
package independent

import (
	"math"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// A Search offers its tracker ever smaller transversals of a graph, starting
// below the cutoff, and raises its lower bound, until the two meet. One thread
// and one seed give one result, on every processor.
type Search struct {
	*product

	workers            []*worker // by thread; nil until its first turn
	tabus              []*tabu
	oneSided, twoSided descent
	turn               int64 // the work that the less promising descent does next
}

// NewSearch prepares a search of g, which must have at most half of bound.MaxVertices vertices.
func NewSearch(t *incumbent.Tracker, g *signed.Graph, env solver.Env) *Search {
	return newSearch(t, sides(g), env, true)
}

// NewChoiceSearch prepares a search of at most bound.MaxVertices choices.
func NewChoiceSearch(t *incumbent.Tracker, c Choices, env solver.Env) *Search {
	return newSearch(t, c, env, false)
}

func newSearch(t *incumbent.Tracker, c Choices, env solver.Env, hasSides bool) *Search {
	table := *env.Table
	use := &table.Use
	use.Symmetry = use.Symmetry && hasSides
	use.OneSided = use.OneSided && hasSides && c.Costs == nil
	use.TwoSided = use.TwoSided || !use.OneSided
	use.Tabu = use.Tabu && c.Costs == nil
	env.Table = &table

	p, threads := newProduct(t.By(incumbent.Bitsets), c, env), env.Pool.Size()
	s := &Search{
		product: p,
		turn:    int64(p.Bitsets.FirstTurn),
		workers: make([]*worker, threads),
		tabus:   make([]*tabu, threads),
	}
	s.prepare(0)
	s.twoSided = descent{product: p, ceiling: p.totalCost + 1}
	if s.Use.OneSided {
		bounder := s.workers[0].bounder
		bounder.Load(&p.Graph, p.sideA)
		cliques := bounder.Cliques()
		s.oneSided = descent{product: p, oneSided: true, ceiling: cliques + 1}
		s.twoSided.ceiling = min(2*cliques, p.n) + 1
	}
	p.offer(nil)
	if c.Proof != nil {
		p.prover = newProver(p)
	} else { // A proof leaves this bound to the first pass.
		p.exclude(s.twoSided.ceiling)
	}
	return s
}

// Run goes on from where the last call ended, until the tracker stops or, unless
// nodes is 0, it has finished the turn in which it passed that many more nodes.
func (s *Search) Run(nodes int64) {
	defer s.tracker.Time(incumbent.Bitsets)()
	limit := int64(math.MaxInt64)
	if nodes > 0 {
		limit = s.nodes.Load() + min(nodes, math.MaxInt64/2)
	}
	for !s.tracker.Done() && s.nodes.Load() < limit {
		workers := s.workers[:s.threads()]
		s.runTabu(len(workers))
		one, two := int64(s.Bitsets.Favour)*s.turn, s.turn
		if s.twoSidedLeads() {
			one, two = two, one
		}
		if s.Use.TwoSided {
			s.twoSided.advance(workers, two)
		}
		if s.Use.OneSided {
			s.oneSided.advance(workers, one)
		}
		s.turn = min(2*s.turn, int64(s.Bitsets.LongestTurn))
	}
}

// twoSidedLeads guesses which descent will end first. The one-sided one has
// the benefit of the doubt, until it lists too much or its bound falls behind.
func (s *Search) twoSidedLeads() bool {
	if !s.Use.OneSided || !s.Use.TwoSided {
		return !s.Use.OneSided
	}
	return s.oneSided.alpha-s.half() > s.Bitsets.MostSlack || s.twoSided.ceiling < 2*s.oneSided.ceiling-1
}

// threads returns how many threads this turn is long enough for. They double with it.
func (s *Search) threads() int {
	if s.turn == int64(s.Bitsets.FirstTurn) && s.n < s.Bitsets.SharedVertices {
		return 1
	}
	return min(len(s.workers), int(2*s.turn/int64(s.Bitsets.FirstTurn)))
}

// runTabu gives the tabu searches their turn, with which each thread also sets itself up.
func (s *Search) runTabu(threads int) {
	const batch = 128 // the moves that a thread claims at once
	var moves atomic.Int64
	moves.Store(s.turn / int64(s.Bitsets.MoveWork))
	if s.turn == int64(s.Bitsets.FirstTurn) {
		moves.Store(int64(s.Bitsets.OpeningMoves * s.n))
	}
	s.Pool.Each(threads, func(thread int) {
		s.prepare(thread)
		for s.Use.Tabu && !s.tracker.Done() {
			left := moves.Add(-batch) + batch
			if left <= 0 {
				return
			}
			s.tabus[thread].advance(min(left, batch))
		}
	})
}

// prepare gives a thread its searches.
func (s *Search) prepare(thread int) {
	if s.workers[thread] == nil {
		s.tabus[thread], s.workers[thread] = newTabu(s.product, s.Seed, uint64(thread)), newWorker(s.product)
	}
}
