package portfolio

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/relax"
)

// dive offers the goal a solution that follows the relaxation a step at a time. It settles the vertices
// whose labels are surest, solves the relaxation of the rest, and so on, without ever going back.
func (n *node) dive(rng *rand.Rand) {
	part := leastDived * math.Pow(mostDived/leastDived, rng.Float64())
	names, work := n.descend(n.goal.in, n.relaxation, part, rng)
	n.dived.Add(int64(work))
	if n.ctx.Err() == nil {
		n.improve(n.goal.in.Find(names), 1, rng)
	}
}

// descend returns a solution, by the names of its vertices, and the work that it took.
func (t *task) descend(in *labelling.Instance, relaxation *relax.Relaxation, part float64, rng *rand.Rand) (names []int32, work int) {
	labels, shares := relaxation.Favourites(rng)
	doubtful := slices.DeleteFunc(slices.Clone(shares), func(share float32) bool { return share > sure })
	slices.Sort(doubtful)
	least := float32(sure)
	if last := len(doubtful) - 1; last >= 0 {
		// Shares above a half do not conflict. Where there is none, one vertex has to do.
		least = min(max(doubtful[last-int(part*float64(last))], likely), doubtful[last])
	}
	r := reduce.New(in)
	for v, share := range shares {
		if share >= least {
			r.Absorb(int32(v), max(labels[v], 0))
		}
	}
	pieces, names, _ := t.simplify(r, incumbent.Unbounded)
	for _, p := range pieces {
		if t.ctx.Err() != nil {
			break
		}
		next := relaxation.Derive(p.Instance)
		next.Run(t.ctx, t.Pool, diveRounds*roundSteps)
		more, spent := t.descend(p.Instance, next, part, rng)
		names, work = append(names, more...), work+spent+(1+diveRounds)*roundWork(p.Instance)
	}
	return names, work
}
