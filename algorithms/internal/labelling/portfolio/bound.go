package portfolio

import (
	"math"
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/relax"
	"github.com/graphsep/graphsep/algorithms/internal/search"
)

// roundWork is roughly the moves of annealing that a round of the relaxation is worth.
func roundWork(in *labelling.Instance) int { return relax.Size(in) / 8 }

// step is one round of the relaxation.
func (n *node) step() {
	defer n.Time(incumbent.Relaxation)()
	n.relaxation.Run(n.ctx, n.Pool, n.Labelling.RoundSteps)
	bound := n.relaxation.Bound()
	if n.in.Proof != nil {
		bound = n.relaxation.Prove()
	}
	n.By(incumbent.Relaxation).Raise(bound)
	n.root.share.Work.Add(int64(roundWork(n.in)))
}

// separate renews the odd cycles, and reads at most so many arcs for each float of the relaxation.
func (n *node) separate(arcs float64, rng *rand.Rand) {
	if n.Use.OddCycles {
		defer n.Time(incumbent.Relaxation)()
		n.relaxation.Separate(n.ctx, n.Pool, rng, int(arcs*float64(relax.Size(n.in))))
	}
}

// gap returns how far the relaxation is from the goal of the node.
func (n *node) gap() float64 { return float64(n.Goal()-1) - n.relaxation.Value() }

// stalls reports whether neither the trend of the bound, nor the estimate that it tends to, would reach the goal.
func (n *node) stalls(trend *search.Trend, horizon float64) bool {
	r := n.relaxation
	return trend.Stalls(r.Value(), n.gap(), horizon) && r.Estimate()-r.Value() < n.gap()
}

// stepStalls runs a round, and reports whether the relaxation then stalls.
func (n *node) stepStalls(trend *search.Trend, horizon float64) bool {
	n.step()
	return n.stalls(trend, horizon)
}

// settle runs the relaxation of a branch, if it has one, until the later half of its rounds has gained too little.
// It reports whether it has reached the goal before that.
func (n *node) settle() (reached bool) {
	s, r := &n.Labelling, n.relaxation
	var values []float64
	for round := 0; r != nil && round < s.MostBranchRounds; round++ {
		if round%s.SeparationRounds == s.SeparationRounds/2 {
			n.separate(s.BranchSeparation, n.rng)
		}
		if round&(round-1) == 0 { // at each power of two
			r.SetStepSize(s.BranchStepSize * min(math.Sqrt(float64(max(round, 2))/2), 4))
		}
		n.step()
		if n.Stopped() || n.Lower() >= n.Goal() {
			return true
		}
		values = append(values, r.Value())
		n.root.anneal()
		if round >= s.LeastBranchRounds && n.stalls(search.From(values[round/2]), s.BranchHorizon) {
			break
		}
	}
	return false
}

// converge runs the relaxation for ever more rounds, up to the last or until one stalls.
func (r *root) converge(first, last int) {
	var trend search.Trend
	stalled := false
	r.doubling(first, func(round, _ int) {
		stalled = stalled || r.stepStalls(&trend, r.Labelling.TableHorizon) && round > 0
	}, func(rounds int) bool { return 2*rounds <= last && !stalled })
}

// cut runs the relaxation with odd cycles, which join in the first three quarters of each run. Every branch
// inherits what they gain, so it goes on for as long as that is worth a level of the tree, even if the gap is wide.
func (r *root) cut() {
	s, relaxation := &r.Labelling, r.relaxation
	unit, stepSize, before := relaxation.Unit(), 1.0, relaxation.Value()
	rng := rand.New(rand.NewPCG(r.rng.Uint64(), 0)) // The local search has r.rng, on another thread.
	r.doubling(s.FirstRounds, func(round, rounds int) {
		if rounds > s.FirstRounds && round%s.SeparationRounds == 0 && round < rounds*3/4 {
			r.separate(s.RootSeparation, rng)
		}
		r.step()
	}, func(rounds int) bool {
		value, gap := relaxation.Value(), r.gap()
		if value-before < s.SettledGain*value {
			stepSize = min(2*stepSize, s.RootStepSize)
			relaxation.SetStepSize(stepSize)
		}
		level := max(min(gap, s.RootGap*unit), gap/s.HopelessGap, unit/10)
		stalled := search.From(before).Stalls(value, level, s.RootHorizon)
		before = value
		// With costs, the prices may decide so much that to branch at once is cheaper than to try cycles.
		untried := rounds <= 2*s.FirstRounds && r.in.Costs == nil
		unsettled := rounds <= s.LastRounds && relaxation.Estimate()-value >= max(gap, unit)
		return !stalled || untried || unsettled
	})
}

// doubling makes runs of ever more rounds, for as long as again says so, and takes a solution from the relaxation
// after each. With two threads, the local search on that goes on beside the next run.
func (r *root) doubling(first int, play func(round, rounds int), again func(rounds int) bool) {
	improve := func() {}
	for rounds, more := first, true; more && !r.Done(); rounds *= 2 {
		r.Pool.Both(improve, func() {
			for round := 0; round < rounds && !r.Done(); round++ {
				play(round, rounds)
			}
		})
		if r.Done() {
			return
		}
		solution := r.relaxation.Round(r.rng)
		improve = func() {
			r.improve(solution)
			r.anneal()
		}
		more = again(rounds)
	}
	improve()
}
