package search

import (
	"math"
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/lp"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/reduce"
)

// branchOnLabels bounds the piece by the labelling relaxation, and branches on
// whether a vertex is deleted. Both branches are instances like any other.
func (s *solver) branchOnLabels(p piece, g *goal, warm *lp.Relaxation, rng *rand.Rand) {
	if s.ctx.Err() != nil {
		return
	}
	relaxation := warm.Derive(p.Instance)
	if s.tighten(relaxation, g, tune("ROUNDS", 20)); g.closed() {
		return
	}
	if rng.IntN(tune("RND", 4)) == 0 {
		s.polish(g, relaxation.Round(rng), 0, rng)
	}
	s.branch(g, relaxation, rng)
}

// steps is how far the relaxation runs between looks at its bound.
const steps = 10

// tighten runs the relaxation for as long as it may yet close the goal.
func (s *solver) tighten(r *lp.Relaxation, g *goal, rounds int) {
	for round := range rounds {
		before := r.Bound
		r.Run(steps)
		if g.Raise(int(math.Ceil(r.Bound))); g.closed() || s.ctx.Err() != nil {
			return
		}
		if missing := float64(g.Limit()-1) - r.Bound; round > 0 && (r.Bound-before)*float64(tune("SLOPE", 4)) < missing && r.Estimate-r.Bound < missing {
			return
		}
	}
}

func (s *solver) branch(g *goal, relaxation *lp.Relaxation, rng *rand.Rand) {
	if g.closed() || s.ctx.Err() != nil {
		return
	}
	v := pivot(g.in, relaxation)
	side := func(keep bool, rng *rand.Rand) {
		if g.closed() {
			return
		}
		r := reduce.New(g.in)
		if keep {
			r.Keep(v)
		} else {
			r.Delete(v)
		}
		s.explore(r, g, relaxation, rng)
	}
	first, fork := relaxation.Kept(v) > 0.5, rand.New(rand.NewPCG(rng.Uint64(), 0))
	s.crew.both(func() { side(first, rng) }, func() { side(!first, fork) })
}

func pivot(in *anchored.Instance, r *lp.Relaxation) int32 {
	best, most := int32(0), float32(-1)
	for v := range int32(in.N()) {
		kept := r.Kept(v)
		var score float32
		for _, u := range in.Graph.Neighbors(v) {
			score += float32(tune("NB", 10))/10 + float32(tune("ND", 0))/10*float32(in.Graph.Degree(u))
		}
		if in.Anchor[v] != anchored.Free {
			score *= float32(tune("ANC", 10)) / 10
		}
		if score *= 0.001 + kept*(1-kept); score > most {
			best, most = v, score
		}
	}
	return best
}
