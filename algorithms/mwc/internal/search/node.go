package search

import (
	"math"
	"math/rand/v2"
	"slices"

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
	keep, fork := n.relaxation.Kept(v) > 0.5, rand.New(rand.NewPCG(rng.Uint64(), 0))
	n.crew.both(func() { n.explore(v, keep, rng) }, func() { n.explore(v, !keep, fork) })
}

// decide returns what is left after keeping or deleting v, as simplify does.
func (n *node) decide(v int32, keep bool) (pieces []piece, deleted []int32, ok bool) {
	if n.goal.closed() || n.ctx.Err() != nil {
		return nil, nil, false
	}
	n.tracker.Count(1)
	r := reduce.New(n.goal.in)
	if keep {
		r.Keep(v)
	} else {
		r.Delete(v)
	}
	pieces, deleted, ok = n.simplify(r, n.goal.Limit())
	return pieces, deleted, ok && n.ctx.Err() == nil
}

// explore finishes one branch, a piece at a time.
func (n *node) explore(v int32, keep bool, rng *rand.Rand) {
	pieces, deleted, ok := n.decide(v, keep)
	if !ok {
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
	if child.held > maxHeld {
		patience = math.MaxInt64
	} else if n.uses(Halves) && g.Limit()-p.lower <= tune("GAP", 4) {
		patience = int64(tune("PAT", 100))
	}
	if g.closed() || n.branchOnHalves(p, g, patience) || n.ctx.Err() != nil {
		return
	}
	child.relaxation = n.relaxation.Derive(p.Instance)
	if child.tighten(tune("ROUNDS", 20), float64(tune("SLOPE", 4))); !g.closed() && rng.IntN(tune("RND", 4)) == 0 {
		n.polish(g, child.relaxation.Round(rng), 0, rng)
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
		r.Run(n.ctx, steps)
		if n.goal.Raise(int(math.Ceil(r.Bound))); n.goal.closed() || n.ctx.Err() != nil {
			return
		}
		n.spend(lp.Size(n.goal.in) / 8)
		missing := float64(n.goal.Limit()-1) - r.Bound
		if round > 0 && (r.Bound-before)*horizon < missing && r.Estimate-r.Bound < missing {
			return
		}
	}
}
