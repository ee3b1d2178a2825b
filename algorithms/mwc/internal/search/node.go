package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/packing"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/improve"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/lp"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/reduce"
)

// A piece is a connected instance on which no reduction works, with a maximum packing.
type piece struct {
	*anchored.Instance
	engine *packing.Engine
	lower  int
}

// simplify takes turns at the local rules and at the persistence of the
// half-integral relaxation, until neither does anything. It returns the pieces,
// the smallest first, and the deletions. It gives up, with ok false, once those
// and the bounds reach the limit, or the context ends.
func (s *solver) simplify(r *reduce.Reducer, limit int) (pieces []piece, deleted []int32, ok bool) {
	for work := []*reduce.Reducer{r}; len(work) > 0; {
		r, work = work[len(work)-1], work[:len(work)-1]
		if s.uses(Reductions) {
			r.Exhaust(s.ctx)
		}
		deleted, limit = append(deleted, r.Deleted()...), limit-len(r.Deleted())
		for _, in := range r.Pieces() {
			e := newEngine(in)
			if !e.Relax(s.ctx, packing.LB2, limit) || !e.Farthest(s.ctx) {
				return nil, nil, false
			}
			if r := reduce.Following(in, e); r != nil {
				work = append(work, r)
				continue
			}
			pieces = append(pieces, piece{in, e, e.Bound(packing.LB2)})
			limit -= e.Bound(packing.LB2)
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return a.N() - b.N() })
	return pieces, deleted, limit > 0
}

// explore finishes a branch of the goal's piece, to which r has been led.
func (s *solver) explore(r *reduce.Reducer, g *goal, warm *lp.Relaxation, rng *rand.Rand) {
	s.tracker.Count(1)
	pieces, deleted, ok := s.simplify(r, g.Limit())
	if !ok {
		return
	}
	later := 0
	for _, p := range pieces {
		later += p.lower
	}
	for _, p := range pieces {
		later -= p.lower
		child := g.child(p.Instance, deleted, later)
		child.lower = p.lower
		if later > 0 {
			// The limit is loose for this piece, so it needs an incumbent of its own.
			s.polish(child, p.Find(g.names()), 0, rng)
		}
		if !child.closed() && !s.branchOnHalves(p, child, s.patience(p, child)) {
			s.branchOnLabels(p, child, warm, rng)
		}
		if later == 0 || s.ctx.Err() != nil || child.names() == nil || len(child.names()) >= child.ceiling() {
			return
		}
		deleted = slices.Concat(deleted, child.names())
	}
	g.offerNames(append([]int32{}, deleted...))
}

// patience returns the nodes that the half-integral search gets before the
// labelling relaxation takes over. Each 1/2 of the gap may double its tree.
func (s *solver) patience(p piece, g *goal) int64 {
	if !s.uses(Labelling) || lp.Size(p.Instance) > s.room {
		return math.MaxInt64
	}
	if g.Limit()-p.lower > tune("GAP", 4) {
		return 0
	}
	return int64(tune("PAT", 100))
}

// polish offers the goal a solution that prefers the given vertices.
func (s *solver) polish(g *goal, start []int32, idle int, rng *rand.Rand) {
	solution, _ := g.in.Complete(start)
	if g.Offer(solution); s.uses(LocalSearch) && !g.closed() {
		g.Offer(improve.Expand(s.ctx, g.in, solution, g.lower, idle, rng))
	}
}
