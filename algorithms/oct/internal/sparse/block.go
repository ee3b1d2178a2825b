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
)

// solveBlock solves a graph that neither reduces nor splits. Nothing cheap tells
// which engine will finish first, so they take turns of growing length.
func (s solver) solveBlock(goal reduce.Goal, g *signed.Graph, steps int) {
	e := s.newEstimate(goal, g)
	e.pack(e.unit())
	useBitsets := s.uses(Bitsets) && g.N() <= dense.MaxVertices
	useCuts := s.uses(BranchAndCut) && g.N() <= branchcut.MaxVertices
	if !useBitsets && !useCuts {
		e.solveLarge(steps)
		return
	}
	// The root of the branch and cut is cubic, and cannot be paused.
	effort := max(4*e.unit(), g.N()*g.N()*g.N()/8)
	e.anneal(1, effort)
	search := branchcut.New(e, g, s.searchConfig(goal))
	bits := bitsets{estimate: e}
	defer bits.close()
	for ; !over(e); effort = grow(effort) {
		if useBitsets {
			bits.run(effort)
		}
		if useCuts {
			search.Run(s.Threads, effort*s.Threads)
		}
		if e.tabulate(effort); effort >= steps {
			return
		}
		e.anneal(s.Threads, effort/4)
	}
}

func (s solver) searchConfig(goal reduce.Goal) branchcut.Config {
	config := branchcut.Config{Rules: s.rules(), ZeroHalf: s.uses(ZeroHalf), Fixing: s.uses(Fixing), Rounding: s.uses(Annealing), Seed: s.Seed}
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
	for effort, stalled := 4*e.unit(), 0; !over(e); effort = grow(effort) {
		gap := e.Cutoff() - e.Lower()
		e.tabulate(effort)
		if e.improve(effort); effort >= steps {
			return
		}
		if stalled++; e.Cutoff()-e.Lower() < gap {
			stalled = 0
		}
		if stalled >= min(3+e.Cutoff()/16, 12) && steps > 1<<16*millisecond && !over(e) {
			e.fallBack()
		}
	}
}

// tabulate runs the dynamic programme if it fits in the given steps.
func (e *estimate) tabulate(steps int) {
	limit := min(steps/entrySteps, maxEntries+256*e.g.N())
	// Finding the order again is not worth it for a limit that is hardly greater.
	if !e.uses(Treewidth) || over(e) || limit < 4*e.tabulated {
		return
	}
	e.tabulated = limit
	if transversal, ok := treewidth.Solve(e.Context(), e.g, limit); ok {
		offerOptimum(e, transversal)
	}
}
