package portfolio

import (
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/independent"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/branchcut"
	"github.com/graphsep/graphsep/algorithms/internal/signed/narrow"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// solveBlock solves a graph that neither reduces nor splits. Nothing cheap tells for
// certain which engine will finish first, so they take turns of growing length.
func (p portfolio) solveBlock(t *incumbent.Tracker, g *signed.Graph, steps int) {
	e, n := p.newEstimate(t, g), g.N()
	useBitsets := p.Uses(solver.Bitsets) && n <= independent.MaxVertices
	useCuts := p.Uses(solver.BranchAndCut) || !useBitsets
	bits := bitsets{estimate: e}
	switch {
	case useBitsets && n <= bitsetsFirst && g.Costs == nil:
		bits.run(millisecond)
	case n <= smallBlock:
		// A cubic term, as the root of the branch and cut has.
		e.eliminate(max(4*e.pass(), n*n*n/4))
		e.anneal(1, max(4*e.pass(), n*n*n/16))
	}
	relaxed := e.pack(e.pass())
	for effort := max(firstRound, e.pass()/2); !t.Stopped(); effort = grow(effort) {
		gap := e.inVertices(t.Cutoff() - relaxed)
		if n > bitsetsFirst && (e.search == nil || !e.search.Branched()) {
			gap /= 2 // about what the root's cuts will leave of it
		}
		share := sharesFor(n, gap)
		if n > smallBlock {
			if e.failures < annealingPatience {
				share.others = share.cuts // Annealing takes long on a large block, so it keeps an equal share while it gains.
			}
			e.eliminate(16 * effort)
		}
		if turn := effort / share.cuts; useCuts && turn >= cutRoundSteps(n) {
			relaxed = max(relaxed, e.cut(turn))
		}
		if effort/share.others >= e.pass() || n > smallBlock {
			e.eliminate(effort)
			e.anneal(p.Pool.Size(), effort/share.others)
		}
		if useBitsets {
			bits.grant(effort / share.bitsets)
		}
		if effort >= steps {
			return
		}
	}
}

// cut gives branch and cut a turn, and returns its bound.
func (e *estimate) cut(steps int) int {
	if e.Stopped() {
		return 0
	}
	if e.search == nil {
		e.search = branchcut.New(e.Tracker, e.g, e.packed, e.searchConfig(e.Tracker))
	}
	e.search.Run(steps)
	return e.search.Bound()
}

func (p portfolio) searchConfig(t *incumbent.Tracker) branchcut.Config {
	config := branchcut.Config{Settings: p.Settings}
	if p.Uses(solver.Blocks) {
		p.Pool = nil
		config.Blocks = p.within(t, nodeBlockSteps)
	}
	return config
}

// eliminate runs the dynamic programme if it fits in the given steps.
func (e *estimate) eliminate(steps int) {
	if !e.Uses(solver.Elimination) || e.Stopped() {
		return
	}
	if !e.planned {
		e.plan, e.planned = narrow.Plan(e.Context(), e.g, maxWork+maxWorkPerVertex*e.g.N()), true
	}
	if e.plan != nil && e.plan.Work <= float64(steps/entrySteps) {
		if transversal, ok := narrow.Solve(e.Context(), e.g, e.plan); ok {
			e.OfferOptimum(transversal)
		}
		e.plan = nil // A second try would end alike.
	}
}

// bitsets is the search of package independent, between its turns.
type bitsets struct {
	*estimate
	search       *independent.Search
	credit, last int // in steps: those granted since the last turn, and the length of that turn
}

// grant adds steps to the search's credit, and gives it a turn once that covers one.
func (b *bitsets) grant(steps int) {
	node := nodeSteps(b.g)
	if b.credit += steps; b.credit >= max(leastNodes*node, 2*b.last) {
		b.run(b.credit)
		b.credit, b.last = 0, min(b.credit, mostNodes*node)
	}
}

// run gives the search a turn of about the given steps on each thread.
func (b *bitsets) run(steps int) {
	if b.Stopped() {
		return
	}
	if b.search == nil {
		b.search = independent.NewSearch(b.Tracker, b.g, b.Settings)
	}
	b.search.Run(1 + int64(steps/nodeSteps(b.g)*b.Pool.Size()))
}
