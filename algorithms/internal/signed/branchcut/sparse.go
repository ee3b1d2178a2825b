package branchcut

import (
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/internal/signed/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/signed/relax"
)

// A sparse program is solved roughly, in linear memory.
type sparse struct{ *relax.Program }

func (s sparse) solve(w *worker, room int) (value float64, bound int) {
	ctx := w.tracker.Context()
	value = s.Improve(ctx, sweeps)
	for run := 1; run < maxRuns && s.Bound() < room && ctx.Err() == nil; run++ {
		before := value
		if value = s.Improve(ctx, sweeps); (value-before)*horizon < float64(room-1)-value {
			break
		}
	}
	w.steps, s.Steps = w.steps+entrySteps*s.Steps, 0
	return value, s.Bound()
}

// separate adds the cuts that the idle threads find together.
func (s sparse) separate(w *worker, n *node) bool {
	g, r, pool := n.reduced.Graph, &n.rounds, w.config.Pool
	rounding := anneal.New(g, 0)
	rounding.Round(s.X())
	roots, reach := rounding.Best(), r.reach
	if n.depth > 0 {
		reach = max(firstReach, g.M()/branchShare)
	}
	if most := 1 + max(roundReach*g.M(), leastRound)/reach; len(roots) > most {
		rand.New(rand.NewPCG(w.config.Seed, uint64(r.done))).Shuffle(len(roots), func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
		roots = roots[:most]
	}
	harvests := make([]harvest, pool.Shards(g.M(), leastShard, trees))
	var halves []cuts.Cut
	pool.Each(len(harvests)+1, func(task int) {
		if task > 0 {
			harvests[task-1].gather(w.tracker.Context(), g, s.X(), share{task - 1, len(harvests)}, roots, reach, r.done)
		} else if n.depth == 0 && r.done >= plainRounds {
			halves = w.zeroHalf(n, s.Cuts(maxKnown))
		}
	})
	cycles := 0
	for _, h := range append(harvests, harvest{cuts: halves}) {
		cycles, w.steps = cycles+h.cycles, w.steps+arcSteps*h.steps
		for i := 0; i < len(h.cuts) && s.Size() < maxEntries*(g.N()+g.M()); i++ {
			s.Add(h.cuts[i])
		}
	}
	if n.depth == 0 && cycles*fewCycles <= len(roots) && r.reach < 2*g.M() {
		r.reach, r.slow = 2*r.reach, 0
	}
	return true
}

func (s sparse) restricted(_ *worker, next reduce.Reduced) program {
	return sparse{s.Restricted(next.Part, next.Deleted)}
}

// fork shares the program, since each child restricts it before any change.
func (s sparse) fork(*worker) program { return s }
