package search

import (
	"math"
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/mwc/internal/lp"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/tables"
)

// finish solves a piece of the input, unless the context ends first.
func (s *solver) finish(p piece, g *goal, rng *rand.Rand) {
	if g.closed() {
		return
	}
	if s.polish(g, p.Find(g.names()), 0, rng); g.closed() {
		return
	}
	dense := p.Graph.M() > tune("DENSE", 12)*p.N()
	if s.uses(Halves) && s.branchOnHalves(p, g, int64(tune("ROOT", 50))) {
		return
	}
	var plan *tables.Plan
	if s.uses(Tables) && p.Labels() <= tables.MaxLabels {
		model := tables.Contract(s.ctx, p.Instance)
		if 3*model.Groups() <= p.N() {
			plan = model.Plan(s.ctx, 1e30)
		}
	}
	if plan != nil {
		for room := 1 << 10; s.ctx.Err() == nil; room *= 8 {
			nodes := int64(room) * 4
			if room >= 1<<22 {
				nodes = math.MaxInt64
			}
			used, complete := plan.Solve(s.ctx, g, room, nodes)
			if s.tracker.Count(used); complete {
				return
			}
		}
	}
	if dense || !s.uses(Labelling) || lp.Size(p.Instance) > s.room {
		s.branchOnHalves(p, g, math.MaxInt64)
		return
	}
	s.polish(g, p.Find(g.names()), 2, rng)
	_, labels := p.Complete(p.Find(g.names()))
	relaxation := lp.New(p.Instance, labels)
	for range 3 {
		if s.tighten(relaxation, g, 100); g.closed() {
			return
		}
		s.polish(g, relaxation.Round(rng), 2, rng)
	}
	s.branch(g, relaxation, rng)
}
