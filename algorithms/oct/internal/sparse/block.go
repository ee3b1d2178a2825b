package sparse

import (
	"github.com/graphsep/graphsep/algorithms/oct/internal/branchcut"
	"github.com/graphsep/graphsep/algorithms/oct/internal/dense"
	"github.com/graphsep/graphsep/algorithms/oct/internal/reduce"
	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
	"github.com/graphsep/graphsep/algorithms/oct/internal/treewidth"
)

const (
	// entrySteps is the cost of one entry of the dynamic programme's tables.
	entrySteps = 24
	// maxEntries, and a linear allowance, bound the bytes of those tables.
	maxEntries = 1 << 27
	// Up to bitsetsFirst vertices, the bitset search often ends before another engine has begun.
	bitsetsFirst = 128
	// The fallback cannot be paused, so a block gets it only if it has a transversal
	// this small, or may take this long.
	fallbackSize, fallbackMilliseconds = 16, 60_000
)

// solveBlock solves a graph that neither reduces nor splits. Nothing cheap tells for
// certain which engine will finish first, so they take turns of growing length.
func (s solver) solveBlock(goal reduce.Goal, g *signed.Graph, steps int) {
	e := s.newEstimate(goal, g)
	n := g.N()
	useBitsets := s.uses(Bitsets) && n <= dense.MaxVertices
	useCuts := s.uses(BranchAndCut) && n <= branchcut.MaxVertices
	if !useBitsets && !useCuts {
		e.solveLarge(steps)
		return
	}
	bits := bitsets{estimate: e}
	defer bits.close()
	if useBitsets && n <= bitsetsFirst {
		bits.run(millisecond)
	} else {
		// A cubic term, as the first round of the branch and cut has.
		e.tabulate(max(4*e.unit(), n*n*n/4))
		e.anneal(1, max(4*e.unit(), n*n*n/16))
	}
	relaxed := e.pack(e.unit())
	var search *branchcut.Search
	for effort := 2 * millisecond; !over(e); effort = grow(effort) {
		gap := e.Cutoff() - relaxed
		if n > bitsetsFirst && (search == nil || !search.Branched()) {
			gap /= 2 // about what the root's cuts will leave of it
		}
		share := sharesFor(n, gap)
		if turn := effort / share.cuts; useCuts && turn >= 200*min(n*n, 100*n) {
			if search == nil {
				search = branchcut.New(e, g, s.searchConfig(goal))
			}
			search.Run(s.Threads, turn*s.Threads)
			relaxed = max(relaxed, search.Bound())
		}
		if effort/share.others >= e.unit() {
			e.tabulate(effort)
			e.anneal(s.Threads, effort/share.others)
		}
		if useBitsets {
			bits.grant(effort / share.bitsets)
		}
		if effort >= steps {
			return
		}
	}
}

// shares divide the effort of a round, to give the turn of each engine.
type shares struct{ cuts, bitsets, others int }

// sharesFor favours the likelier engine. The tree of the branch and cut is exponential
// in the gap that the relaxation leaves, and that of the bitset search in the vertices.
func sharesFor(n, gap int) shares {
	switch {
	case n > 300 && 20*gap > n:
		return shares{cuts: 2, bitsets: 4, others: 1} // only the bounds are in reach
	case n > 150 && 20*gap <= n:
		return shares{cuts: 1, bitsets: 8, others: 8}
	case 20*gap <= n:
		return shares{cuts: 1, bitsets: 1, others: 8}
	case 11*gap <= n:
		return shares{cuts: 4, bitsets: 1, others: 16}
	}
	return shares{cuts: 64, bitsets: 1, others: 64}
}

func (s solver) searchConfig(goal reduce.Goal) branchcut.Config {
	config := branchcut.Config{Rules: s.rules(), ZeroHalf: s.uses(ZeroHalf), Rounding: s.uses(Annealing), Seed: s.Seed}
	if s.uses(Blocks) {
		s.Threads = 1
		config.Blocks = s.within(goal, 64*millisecond)
	}
	return config
}

// solveLarge solves a block in linear memory. The exact fallback is of use only
// where few vertices must go, so it waits until the bounds have stopped moving,
// and the longer the more they are.
func (e *estimate) solveLarge(steps int) {
	e.pack(e.unit())
	for effort, stalled := e.unit()/2, 0; !over(e); effort = grow(effort) {
		gap := e.Cutoff() - e.Lower()
		e.improve(effort)
		if e.tabulate(16 * effort); effort >= steps {
			return
		}
		if stalled++; e.Cutoff()-e.Lower() < gap {
			stalled = 0
		}
		if stalled >= min(3+e.Cutoff()/16, 12) && (e.Cutoff() <= fallbackSize || steps/millisecond >= fallbackMilliseconds) && !over(e) {
			e.fallBack()
		}
	}
}

// tabulate runs the dynamic programme if it fits in the given steps.
func (e *estimate) tabulate(steps int) {
	if !e.uses(Treewidth) || over(e) {
		return
	}
	if !e.planned {
		e.plan, e.planned = treewidth.NewPlan(e.Context(), e.g, maxEntries+256*e.g.N()), true
	}
	if e.plan != nil && e.plan.Entries <= steps/entrySteps {
		if transversal, ok := e.plan.Solve(e.Context()); ok {
			offerOptimum(e, transversal)
		}
	}
}
