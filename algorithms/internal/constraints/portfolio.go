package constraints

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/elimination"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/independent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// The schedule. It goes by work, never by a clock, so one thread and one seed give one result.
const (
	// The first round of a piece makes firstMoves of annealing for each variable. Each later round is four times as long.
	firstMoves = 64
	// It starts from the best of one growth for each growthMoves of a variable, up to maxGrowths.
	growthMoves, maxGrowths = 64, 32
	// In the time of a move, the tables go through moveEntries, and the packing reads moveArcs.
	moveEntries, moveArcs = 64, 4
	// The bitset search gets nodeShare times the time of annealing. One of its nodes takes a move for each nodeChoices.
	nodeShare, nodeChoices = 8, 4
	// Beyond maxWork, the tables would not fit the memory.
	maxWork = 3 << 27
	// A piece that is too large for the bitset search is branched on after stallRounds.
	stallRounds = 4
)

// Solve reports ever better solutions and bounds to the tracker, until that stops. With handBack,
// it returns early in place of branching on a piece that is too large for its other engines.
func Solve(t *incumbent.Tracker, g *Network, settings solver.Settings, handBack bool) {
	portfolio{settings, handBack}.solve(t, newReducer(g))
}

type portfolio struct {
	solver.Settings
	handBack bool
}

func (p portfolio) solve(t *incumbent.Tracker, r *reducer) {
	r.exhaust(t.Context(), p.Uses(solver.LowDegree))
	sum := t.Split(r.deleted)
	var tasks []*task
	for _, part := range r.pieces() {
		tasks = append(tasks, &task{portfolio: p, Tracker: sum.Piece(part.n(), part.Costs, part.lift), g: part.Network})
	}
	for _, k := range tasks {
		k.Tracker, k.g.Costs = k.InLowestTerms()
		k.searches = []*search{newSearch(k.g, p.Seed)}
		k.Offer(k.searches[0].solution)
	}
	for round := 0; ; round++ {
		sum.Publish()
		if tasks = slices.DeleteFunc(tasks, func(k *task) bool { return k.Done() || k.handedBack }); len(tasks) == 0 {
			return
		}
		p.Pool.Each(len(tasks), func(i int) { tasks[i].turn(round) })
	}
}

// A task is the work on one piece.
type task struct {
	portfolio
	*incumbent.Tracker
	g          *Network
	searches   []*search
	plan       *elimination.Plan
	bitsets    *independent.Search
	handedBack bool
}

func (k *task) turn(round int) {
	moves := firstMoves * k.g.n() << min(2*round, 16)
	if k.Uses(solver.Annealing) {
		for round > 1 && len(k.searches) < k.Pool.Size() {
			k.searches = append(k.searches, newSearch(k.g, k.Seed+uint64(len(k.searches))))
		}
		k.Pool.Each(len(k.searches), func(i int) {
			for _, temperature := range []float64{hot, warm} {
				if s := k.searches[i]; !k.Done() {
					s.restart(min(moves/(growthMoves*k.g.n()), maxGrowths))
					s.run(k.Tracker, temperature, moves/2)
				}
			}
		})
	}
	if k.Uses(solver.Packing) && round < stallRounds && !k.Done() {
		k.Raise(pack(k.Context(), k.g, slices.Concat(k.Best(), sets.All(k.g.n())), moves*moveArcs))
	}
	if k.Uses(solver.Elimination) && !k.Done() {
		k.eliminate(round == 0, float64(moves*moveEntries))
	}
	switch choices := k.g.choiceCount(); {
	case k.Done():
	case k.Uses(solver.Bitsets) && choices <= independent.MaxChoices:
		if k.bitsets == nil {
			k.bitsets = independent.NewChoiceSearch(k.Tracker, k.g.choices(), k.Settings)
		}
		k.bitsets.Run(int64(1 + moves*nodeShare*nodeChoices/choices*k.Pool.Size()))
	case round < stallRounds && k.Uses(solver.Annealing):
	case k.handBack:
		k.handedBack = true
	default:
		k.branch()
	}
}

func (k *task) eliminate(first bool, work float64) {
	if first {
		k.plan = k.g.plan(k.Context(), maxWork)
	}
	if k.plan == nil || k.plan.Work > work {
		return
	}
	if model := k.g.tables(k.plan); model != nil {
		if solution, ok := model.Minimise(k.Context()); ok {
			k.OfferOptimum(solution)
		}
	}
	k.plan = nil
}

// branch deletes a variable of the best solution or gives it each value in turn, and starts afresh on each side.
func (k *task) branch() {
	g := k.g
	v := slices.MaxFunc(k.Best(), func(u, v int32) int { return len(g.Arcs[u]) - len(g.Arcs[v]) })
	for _, x := range append([]int32{deleted}, g.Allowed[v]...) {
		if k.Done() {
			return
		}
		r := newReducer(g)
		if x == deleted {
			r.delete(v)
		} else {
			r.Allowed[v] = []int32{x}
			r.bypass(v)
		}
		k.solve(k.Branch(g.Costs, 0, slices.Clip), r)
	}
	if !k.Stopped() {
		k.Raise(k.Cutoff())
	}
}
