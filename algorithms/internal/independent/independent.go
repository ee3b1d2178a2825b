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
	"github.com/graphsep/graphsep/algorithms/internal/independent/bound"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// These are the most choices that a Search takes, and so the most vertices of a signed graph.
const (
	MaxChoices  = bound.MaxVertices
	MaxVertices = MaxChoices / 2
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

const (
	// Turns double in length, from one that settles most easy graphs to some
	// hundred thousand nodes.
	firstTurn, longestTurn = 2048, 1 << 22
	// Below sharedFrom vertices, the first turn is too short to share.
	sharedFrom = 80
	// favour is how many times longer the turn of the more promising descent is.
	favour = 16
	// The independent sets that the one-sided descent lists are too many once
	// G has one that is larger by more than maxSlack.
	maxSlack = 4
	// The tabu search starts with openingMoves for each vertex, and then makes
	// one move for each workPerMove of a turn.
	openingMoves, workPerMove = 15, 12
)

// NewSearch prepares a search of g, which must have at most MaxVertices vertices.
func NewSearch(t *incumbent.Tracker, g *signed.Graph, settings solver.Settings) *Search {
	return newSearch(t, sides(g), settings)
}

// NewChoiceSearch prepares a search of at most MaxChoices.
func NewChoiceSearch(t *incumbent.Tracker, c Choices, settings solver.Settings) *Search {
	settings.Off = settings.Off&^solver.TwoSided | solver.OneSided | solver.Symmetry
	return newSearch(t, c, settings)
}

func newSearch(t *incumbent.Tracker, c Choices, settings solver.Settings) *Search {
	if c.Costs != nil {
		settings.Off = settings.Off&^solver.TwoSided | solver.OneSided | solver.Tabu
	}
	p, threads := newProduct(t, c, settings), settings.Pool.Size()
	s := &Search{product: p, turn: firstTurn, workers: make([]*worker, threads), tabus: make([]*tabu, threads)}
	s.prepare(0)
	s.twoSided = descent{product: p, ceiling: p.whole + 1}
	if s.Uses(solver.OneSided) {
		bounder := s.workers[0].bounder
		bounder.Load(&p.Graph, p.sideA)
		cliques := bounder.Cliques()
		s.oneSided = descent{product: p, oneSided: true, ceiling: cliques + 1}
		s.twoSided.ceiling = min(2*cliques, p.n) + 1
	}
	p.offer(nil)
	p.exclude(s.twoSided.ceiling)
	return s
}

// Run goes on from where the last call ended, until the tracker stops or, unless
// nodes is 0, it has finished the turn in which it passed that many more nodes.
func (s *Search) Run(nodes int64) {
	limit := int64(math.MaxInt64)
	if nodes > 0 {
		limit = s.nodes.Load() + min(nodes, math.MaxInt64/2)
	}
	for !s.tracker.Done() && s.nodes.Load() < limit {
		workers := s.workers[:s.threads()]
		s.runTabu(len(workers))
		one, two := favour*s.turn, s.turn
		if s.twoSidedLeads() {
			one, two = two, one
		}
		if s.Uses(solver.TwoSided) {
			s.twoSided.advance(workers, two)
		}
		if s.Uses(solver.OneSided) {
			s.oneSided.advance(workers, one)
		}
		s.turn = min(2*s.turn, longestTurn)
	}
}

// twoSidedLeads guesses which descent will end first. The one-sided one has
// the benefit of the doubt, until it lists too much or its bound falls behind.
func (s *Search) twoSidedLeads() bool {
	if !s.Uses(solver.OneSided) || !s.Uses(solver.TwoSided) {
		return !s.Uses(solver.OneSided)
	}
	return s.oneSided.alpha-s.half() > maxSlack || s.twoSided.ceiling < 2*s.oneSided.ceiling-1
}

// threads returns how many threads this turn is long enough for. They double with it.
func (s *Search) threads() int {
	if s.turn == firstTurn && s.n < sharedFrom {
		return 1
	}
	return min(len(s.workers), int(2*s.turn/firstTurn))
}

// runTabu gives the tabu searches their turn, with which each thread also sets itself up.
func (s *Search) runTabu(threads int) {
	const batch = 128
	var moves atomic.Int64
	moves.Store(s.turn / workPerMove)
	if s.turn == firstTurn {
		moves.Store(openingMoves * int64(s.n))
	}
	s.Pool.Each(threads, func(thread int) {
		for s.prepare(thread); s.Uses(solver.Tabu) && !s.tracker.Done(); {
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
