package portfolio

import (
	"math"
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/relax"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// tighten runs the relaxation of a branch. It ends once the goal is closed, or if neither
// the estimate nor a multiple of the gain in the later half of its rounds would close it.
func (n *node) tighten(rng *rand.Rand) {
	r := n.relaxation
	var bounds [mostBranchRounds]float64
	for round := range bounds {
		if round%separationRounds == separationRounds/2 {
			n.separate(branchSeparation, rng)
		}
		if round&(round-1) == 0 {
			r.Pace(min(branchPace*math.Sqrt(float64(max(round, 2))/2), 4*branchPace))
		}
		if n.step(); n.goal.Done() {
			return
		}
		bounds[round] = r.Bound
		n.anneal()
		if round >= leastBranchRounds && n.fallsShort((r.Bound-bounds[round/2])*branchHorizon) {
			return
		}
	}
}

// converge runs the relaxation of a piece for ever more rounds, up to the last or until it stalls, and rounds it after each run.
func (n *node) converge(first, last int, horizon float64) {
	stalled := false
	n.doubling(first, func(round, _ int) {
		stalled = stalled || n.stalls(horizon) && round > 0
	}, func(rounds int, _ float64) bool { return 2*rounds <= last && !stalled })
}

// stalls runs a round, and reports whether horizon more like it would fall short.
func (n *node) stalls(horizon float64) bool {
	before := n.relaxation.Bound
	n.step()
	return n.fallsShort((n.relaxation.Bound - before) * horizon)
}

// fallsShort reports whether neither a further gain nor the estimate would close the goal.
func (n *node) fallsShort(gain float64) bool {
	r := n.relaxation
	missing := n.gap() * r.Unit()
	return gain < missing && r.Estimate()-r.Bound < missing
}

// cut runs the relaxation of a piece with odd cycles, which join in the first three quarters of each run. Every branch
// inherits what they gain, so it goes on for as long as that is worth a level of the tree, even if the gap is wide.
func (n *node) cut() {
	r, pace, rng := n.relaxation, 1.0, rand.New(rand.NewPCG(n.rng.Uint64(), 0))
	n.doubling(firstRounds, func(round, rounds int) {
		if rounds > firstRounds && round%separationRounds == 0 && round < rounds*3/4 {
			n.separate(rootSeparation, rng)
		}
		n.step()
	}, func(rounds int, gain float64) bool {
		if gain < calm*r.Bound {
			pace = min(2*pace, mostRootPace)
			r.Pace(pace)
		}
		// With costs, the prices may decide so much that to branch at once is cheaper than to try cycles.
		gap, untried := n.gap(), rounds <= 2*firstRounds && n.goal.in.Costs == nil
		unsettled := rounds <= lastRounds && r.Estimate()-r.Bound >= max(gap, 1)*r.Unit()
		return untried || unsettled || gain*rootHorizon >= max(min(gap, wideGap), gap/hopeless, 0.1)*r.Unit()
	})
}

// doubling makes runs of ever more rounds, for as long as again says so, and takes a solution from the relaxation
// after each. With two threads, the local search on that goes on beside the next run.
func (n *node) doubling(first int, play func(round, rounds int), again func(rounds int, gain float64) bool) {
	r, search := n.relaxation, func() {}
	for rounds, more := first, true; more && !n.goal.Done(); rounds *= 2 {
		before := r.Bound
		n.Pool.Both(search, func() {
			for round := 0; round < rounds && !n.goal.Done(); round++ {
				play(round, rounds)
			}
		})
		if n.goal.Done() {
			return
		}
		solution := r.Round(n.rng)
		search = func() {
			n.improve(solution, n.rng)
			n.anneal()
		}
		more = again(rounds, r.Bound-before)
	}
	if !n.goal.Done() {
		search()
	}
}

// roundWork is roughly the moves of annealing that a round of the relaxation is worth.
func roundWork(in *labelling.Instance) int { return relax.Size(in) / 8 }

// step is one round of the relaxation.
func (n *node) step() {
	n.relaxation.Run(n.ctx, n.Pool, roundSteps)
	n.goal.Raise(int(math.Ceil(n.relaxation.Bound)))
	n.work.Add(int64(roundWork(n.goal.in)))
}

// separate renews the odd cycles, and reads at most so many arcs for each float of the relaxation.
func (n *node) separate(arcs float64, rng *rand.Rand) {
	if n.Uses(solver.OddCycles) {
		n.relaxation.Separate(n.ctx, n.Pool, rng, int(arcs*float64(relax.Size(n.goal.in))))
	}
}
