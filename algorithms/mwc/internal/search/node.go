package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/mwc/internal/improve"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/lp"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/reduce"
)

// A node of the search on the labelling relaxation is a piece that this has
// not closed. Its branches delete or keep a vertex, and are instances like any
// other: they are reduced, split and bounded again.
type node struct {
	*task
	goal       *goal
	relaxation *lp.Relaxation
	// held is the size of the relaxations from the root to here.
	held int
}

const (
	// maxRelaxation is the largest lp.Size to attempt: 256 MB.
	maxRelaxation = 1 << 26
	// maxHeld is the most that one path of the search may hold.
	maxHeld = 3 * maxRelaxation
	// steps is how far the relaxation runs between looks at its bound.
	steps = 10
)

func (n *node) branch(rng *rand.Rand) {
	if n.goal.closed() || n.ctx.Err() != nil {
		return
	}
	v := n.pivot()
	side := func(keep bool, rng *rand.Rand) {
		if n.goal.closed() || n.ctx.Err() != nil {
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
	keep, fork := n.relaxation.Kept(v) > 0.5, rand.New(rand.NewPCG(rng.Uint64(), 0))
	n.crew.Both(func() { side(keep, rng) }, func() { side(!keep, fork) })
}

// gap returns how far the relaxation is from closing the goal.
func (n *node) gap() float64 { return float64(n.goal.Limit()-1) - n.relaxation.Bound }

// explore finishes the branch to which r has been led, a piece at a time.
func (n *node) explore(r *reduce.Reducer, rng *rand.Rand) {
	n.tracker.Count(1)
	pieces, deleted, ok := n.simplify(r, n.goal.Limit())
	if !ok || n.ctx.Err() != nil {
		return
	}
	later := 0
	for _, p := range pieces {
		later += p.lower
	}
	for _, p := range pieces {
		later -= p.lower
		g := n.goal.child(p.Instance, deleted, later)
		if g.lower = p.lower; later > 0 {
			// The limit is loose for this piece, so it needs an incumbent of its own.
			n.polish(g, p.Find(n.root.names()), 0, rng)
		}
		n.solve(p, g, rng)
		if later == 0 || n.ctx.Err() != nil || g.names() == nil || len(g.names()) >= g.ceiling() {
			return
		}
		deleted = slices.Concat(deleted, g.names())
	}
	n.goal.offerNames(append([]int32{}, deleted...))
}

func (n *node) solve(p piece, g *goal, rng *rand.Rand) {
	child := &node{task: n.task, goal: g, held: n.held + lp.Size(p.Instance)}
	patience := int64(0)
	switch {
	case child.held > maxHeld:
		patience = math.MaxInt64
	case n.uses(Halves) && p.dense():
		patience = densePatience
	case n.uses(Halves) && g.Limit()-p.lower <= 3:
		patience = 100
	}
	if g.closed() || n.branchOnHalves(p, g, patience) || n.ctx.Err() != nil {
		return
	}
	child.relaxation = n.relaxation.Derive(p.Instance)
	if child.tighten(30, 8); !g.closed() && rng.IntN(8) == 0 {
		child.round(0, rng)
	}
	child.branch(rng)
}

// tighten runs the relaxation for some rounds of steps. It ends early once the
// goal is closed, or if neither the estimate nor horizon more rounds at the
// present rate would close it.
func (n *node) tighten(rounds int, horizon float64) {
	r := n.relaxation
	for round := range rounds {
		before := r.Bound
		r.Run(n.ctx, n.crew, steps)
		if n.goal.Raise(int(math.Ceil(r.Bound))); n.goal.closed() || n.ctx.Err() != nil {
			return
		}
		n.spend(lp.Size(n.goal.in) / 8)
		missing := n.gap()
		if round > 0 && (r.Bound-before)*horizon < missing && r.Estimate-r.Bound < missing {
			return
		}
	}
}

// round offers the goal a solution from the relaxation, after local search.
func (n *node) round(idle int, rng *rand.Rand) {
	in, solution := n.goal.in, n.relaxation.Round(rng)
	if n.uses(Annealing) {
		solution = improve.Anneal(n.ctx, in, solution, 100*in.N(), 0.01, rng)
	}
	n.polish(n.goal, solution, idle, rng)
}
