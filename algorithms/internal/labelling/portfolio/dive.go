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
		n.improve(n.goal.in.Find(names), rng)
	}
}

// descend returns a solution, by the names of its vertices, and the work that it took.
// It goes on with the largest piece itself, so as to hold few relaxations at once.
func (t *task) descend(in *labelling.Instance, relaxation *relax.Relaxation, part float64, rng *rand.Rand) (names []int32, work int) {
	for range diveSteps {
		pieces, deleted, _ := t.simplify(settle(in, relaxation, part, rng), incumbent.Unbounded)
		if names = append(names, deleted...); len(pieces) == 0 {
			return names, work
		}
		for i, p := range pieces {
			if t.ctx.Err() != nil {
				return names, work
			}
			next := relaxation.Derive(p.Instance)
			next.Run(t.ctx, t.Pool, diveRounds*roundSteps)
			if work += (1 + diveRounds) * roundWork(p.Instance); i == len(pieces)-1 {
				in, relaxation = p.Instance, next
				break
			}
			more, spent := t.descend(p.Instance, next, part, rng)
			names, work = append(names, more...), work+spent
		}
	}
	return in.Lift(names, relaxation.Round(rng)), work
}

// settle gives their labels to the vertices that are sure of one, and to a part of the others.
func settle(in *labelling.Instance, relaxation *relax.Relaxation, part float64, rng *rand.Rand) *reduce.Reducer {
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
	return r
}
