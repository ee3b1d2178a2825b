package portfolio

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// A piece is a connected instance with two or more labels.
type piece struct {
	*labelling.Instance
	// engine holds a maximum packing, unless the context has ended or there are costs.
	engine *packing.Engine
	lower  int
}

// simplify takes turns at the local rules and at the persistence of the
// half-integral relaxation, or with costs at isolating cuts, until they change next to nothing. It returns the
// pieces, the smallest first, and the deletions; or false once those and the
// bounds reach the limit. If the context ends, it returns what it has.
func (s *portfolio) simplify(r *reduce.Reducer, limit int) (pieces []piece, deleted []int32, ok bool) {
	for work := []*reduce.Reducer{r}; len(work) > 0; {
		r, work = work[len(work)-1], work[:len(work)-1]
		if s.Uses(solver.Domination) {
			r.Exhaust(s.ctx)
		}
		deleted, limit = append(deleted, r.Deleted()...), limit-r.Paid()
		for _, in := range r.Pieces() {
			p := piece{Instance: in, lower: 1}
			switch {
			case s.ctx.Err() != nil:
			case in.Costs == nil:
				p.engine = newEngine(in)
				if p.engine.Relax(s.ctx, packing.LB2, limit) && s.Uses(solver.Persistence) && p.engine.Farthest(s.ctx) {
					// Another turn starts its packing afresh, which a few changes do not repay.
					if r := reduce.Following(in, p.engine, in.N()/1000); r != nil {
						work = append(work, r)
						continue
					}
				}
				p.lower = max(p.engine.Bound(packing.LB2), 1)
			case s.Uses(solver.Persistence):
				r, lower := reduce.Isolating(s.ctx, in, in.N()/100)
				if p.lower = max(lower, 1); r != nil {
					work = append(work, r)
					continue
				}
			}
			if pieces, limit = append(pieces, p), limit-p.lower; limit <= 0 {
				return nil, nil, false
			}
		}
	}
	slices.SortStableFunc(pieces, func(a, b piece) int { return a.N() - b.N() })
	return pieces, deleted, limit > 0
}
