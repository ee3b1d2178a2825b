package portfolio

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/localsearch"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/relax"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// A node of the search on the labelling relaxation is a piece that this has
// not closed. Its branches delete or keep a vertex, and are instances like any
// other: they are reduced, split and bounded again.
type node struct {
	*task
	goal       goal
	relaxation *relax.Relaxation // nil where costs rule out the half-integral search, and memory this
	// held is the size of the relaxations from the root to here.
	held int
}

func (n *node) branch(rng *rand.Rand) {
	if n.goal.Done() {
		return
	}
	if r := n.fixed(); r != nil {
		n.explore(r, rng)
		return
	}
	v := n.pivot()
	side := func(keep bool, rng *rand.Rand) {
		if n.goal.Done() {
			return
		}
		r := reduce.New(n.goal.in)
		if keep {
			r.Keep(v)
		} else {
			r.Delete(v)
		}
		n.explore(r, rng)
	}
	keep, fork := n.relaxation == nil || n.relaxation.Kept(v) > 0.5, rand.New(rand.NewPCG(rng.Uint64(), 0))
	n.Pool.Both(func() { side(keep, rng) }, func() { side(!keep, fork) })
}

// fixed returns the decisions that the prices of the relaxation force, or nil if they are
// few. That takes a gap below the cost of a vertex, so it is of use only with costs.
func (n *node) fixed() *reduce.Reducer {
	in, room := n.goal.in, n.goal.Cutoff()
	if in.Costs == nil || n.relaxation == nil || !n.Uses(solver.Fixing) {
		return nil
	}
	r, changes := reduce.New(in), 0
	for v := range int32(in.N()) {
		switch deletable, labels, label := n.relaxation.Options(v, room); {
		case labels == 0:
			r.Delete(v)
		case labels == 1 && !deletable:
			r.Absorb(v, label)
		case labels == 1 && in.Anchor[v] == labelling.Free:
			r.Attach(v, label)
		default:
			continue
		}
		changes++
	}
	if changes <= in.N()/fewFixed {
		return nil
	}
	return r
}

// gap returns how far the relaxation is from closing the goal, in typical vertices.
func (n *node) gap() float64 {
	return (float64(n.goal.Cutoff()-1) - n.relaxation.Bound) / n.relaxation.Unit()
}

// explore finishes the branch to which r has been led, a piece at a time.
func (n *node) explore(r *reduce.Reducer, rng *rand.Rand) {
	n.goal.Count(1)
	pieces, deleted, ok := n.simplify(r, n.goal.Cutoff())
	if !ok || n.ctx.Err() != nil {
		return
	}
	later := 0
	for _, p := range pieces {
		later += p.lower
	}
	for _, p := range pieces {
		later -= p.lower
		var lift incumbent.Lift
		if later == 0 {
			lift = func(solution []int32) []int32 { return n.goal.in.Find(p.Lift(slices.Clip(deleted), solution)) }
		}
		beside := n.costs.Sum(deleted) + later
		g := goal{n.goal.Branch(p.Costs, beside, lift), p.Instance}
		g.Raise(p.lower)
		if later > 0 {
			// The cutoff is loose for this piece, so it needs an incumbent of its own.
			n.polish(g, p.Find(n.root.names()), 0, rng)
		}
		n.solve(p, g, rng)
		if later == 0 || g.Stopped() || g.Upper()+beside >= n.goal.Cutoff() {
			return
		}
		deleted = slices.Concat(deleted, g.names())
	}
	n.goal.Offer(n.goal.in.Find(deleted))
}

func (n *node) solve(p piece, g goal, rng *rand.Rand) {
	child := &node{task: n.task, goal: g, held: n.held + relax.Size(p.Instance)}
	patience := int64(0)
	switch {
	case p.Costs != nil && (child.held > maxHeld || n.relaxation == nil):
		n.polish(g, nil, 0, rng)
		child.branch(rng)
		return
	case child.held > maxHeld:
		patience = math.MaxInt64
	case n.Uses(solver.HalfIntegral) && p.dense():
		patience = denseNodes
	case n.Uses(solver.HalfIntegral) && g.Cutoff()-p.lower <= branchGap:
		patience = branchNodes
	}
	if g.Done() || n.branchHalfIntegral(p, g, patience) || n.ctx.Err() != nil {
		return
	}
	child.relaxation = n.relaxation.Derive(p.Instance)
	child.tighten(rng)
	if !g.Done() && n.dived.Load() < n.work.Load()/divingShare {
		child.dive(rng)
	}
	child.branch(rng)
}

// improve offers the goal a solution after local search.
func (n *node) improve(solution []int32, rng *rand.Rand) {
	in := n.goal.in
	if n.Uses(solver.Annealing) {
		solution = localsearch.Anneal(n.ctx, in, solution, roundingMoves*in.N(), roundingTemperature, rng)
	}
	n.polish(n.goal, solution, 1, rng)
}
