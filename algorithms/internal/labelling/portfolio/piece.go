package portfolio

import (
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/internal/elimination"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/contract"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/localsearch"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/relax"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// A task is the work on one piece of the input.
type task struct {
	*portfolio
	piece piece
	root  goal
	rng   *rand.Rand

	// work is roughly the moves of annealing that the search so far was worth.
	// When it reaches due, annealing has a turn. Dived is the work of the dives.
	work, due, dived atomic.Int64
	annealing        sync.Mutex
	shuffle          *rand.Rand // belongs to the holder of annealing
}

func newTask(s *portfolio, p piece, g goal, stream uint64) *task {
	t := &task{portfolio: s, piece: p, root: g, rng: rand.New(rand.NewPCG(s.Seed, stream)), shuffle: rand.New(rand.NewPCG(^s.Seed, stream))}
	t.due.Store(annealingWork * int64(p.N()))
	return t
}

// prove records that a search has ruled out all below the cutoff, if it says so.
func (t *task) prove(complete bool) {
	if complete && t.ctx.Err() == nil {
		t.root.Raise(t.root.Cutoff())
	}
}

// begin does what is cheap, and finishes most pieces.
func (t *task) begin() {
	if t.root.Done() {
		return
	}
	t.polish(t.root, t.piece.Find(t.root.names()), 0, t.rng)
	if !t.root.Done() && t.Uses(solver.HalfIntegral) && t.root.Cutoff()-t.root.Lower() <= firstGap {
		t.prove(t.branchHalfIntegral(t.piece, t.root, firstNodes))
	}
}

// finish solves the piece, unless the context ends first.
func (t *task) finish() {
	if t.root.Done() {
		return
	}
	p := t.piece
	var model *contract.Model
	if t.Uses(solver.Elimination) && p.Labels() <= contract.MaxLabels {
		if model = contract.Contract(t.ctx, p.Instance); symmetricShare*model.Groups() <= p.N() {
			t.eliminate(model, t.plan(model, anyWork), nil)
		}
	}
	if !t.root.Done() && t.Uses(solver.HalfIntegral) && p.dense() {
		t.prove(t.branchHalfIntegral(p, t.root, denseNodes))
	}
	if t.root.Done() {
		return
	}
	if !t.Uses(solver.Labelling) || relax.Size(p.Instance) > maxRelaxation {
		t.eliminate(model, t.plan(model, blindWork), nil)
		t.boundFolded()
		switch {
		case t.root.Done():
		case p.Costs == nil:
			t.prove(t.branchHalfIntegral(p, t.root, math.MaxInt64))
		default:
			(&node{task: t, goal: t.root}).branch(t.rng)
			t.prove(true)
		}
		return
	}
	root := t.relax(model)
	if !t.root.Done() {
		diver, rng := *root, rand.New(rand.NewPCG(t.rng.Uint64(), 0))
		t.Pool.Both(func() { diver.dive(rng) }, func() { t.deepen(root) })
	}
}

// deepen searches for solutions below one cost after another. The trees grow so
// fast that the last dwarfs the rest, none is swollen by a poor incumbent, and
// each raises the lower bound. Where they grow slowly, it takes longer strides.
func (t *task) deepen(root *node) {
	unit := 1
	if t.costs != nil {
		unit = max(int(root.relaxation.Unit()), (t.root.Cutoff()-t.root.Lower())/mostStrides)
	}
	for stride, last := 1, int64(0); !t.root.Done(); {
		target, before := t.root.Lower()+stride*unit, t.work.Load()
		root.goal = goal{t.root.Below(target), t.root.in}
		root.branch(t.rng)
		if t.ctx.Err() == nil {
			root.goal.Raise(root.goal.Cutoff())
		}
		work := t.work.Load() - before
		if work < 2*last {
			stride++
		}
		last = work
	}
}

// plan returns an order of at most so much work in which to eliminate the model, or nil.
func (t *task) plan(model *contract.Model, work float64) *elimination.Plan {
	if model == nil || t.root.Done() {
		return nil
	}
	return elimination.NewPlan(t.ctx, model.Graph(), work)
}

// eliminate solves the model, unless the plan is nil.
func (t *task) eliminate(model *contract.Model, plan *elimination.Plan, prices contract.Prices) {
	if plan == nil || t.root.Done() {
		return
	}
	if tables := model.Tables(plan.Refine(t.ctx, t.Pool, t.rng.Uint64()), prices); tables != nil {
		tables.Solve(t.root.Tracker, t.Pool, firstTable)
	}
}

// relax solves the labelling relaxation, and takes solutions from it on the way. Tables can start
// only from the prices of edges and triangles, so larger cliques wait while tables may be of use.
func (t *task) relax(model *contract.Model) *node {
	_, labels := t.piece.Complete(t.piece.Find(t.root.names()))
	root := &node{task: t, goal: t.root, relaxation: relax.New(t.piece.Instance, labels), held: relax.Size(t.piece.Instance)}
	root.converge(firstRounds, firstRounds, tableHorizon)
	tableWork := func() float64 { return min(gapWork*math.Pow(gapFactor, root.gap()), maxGapWork) }
	if plan := t.plan(model, tableWork()); plan != nil {
		root.converge(2*firstRounds, lastRounds, tableHorizon)
		if plan.Work > gapWork && !t.root.Done() {
			root.dive(t.rng)
		}
		if plan.Work <= tableWork() {
			t.eliminate(model, plan, root.relaxation.Prices)
		}
	}
	if t.Uses(solver.Cliques) && !t.root.Done() {
		root.relaxation.Widen()
	}
	root.cut()
	return root
}

// boundFolded bounds a piece whose relaxation is too large by one with fewer labels.
func (t *task) boundFolded() {
	for labels := min(foldedLabels, t.piece.Labels()/8*8); labels > 0 && t.Uses(solver.Labelling) && !t.root.Done(); labels -= 8 {
		folded := t.piece.Fold(labels)
		if relax.Size(folded) > maxRelaxation {
			continue
		}
		_, start := folded.Complete(t.piece.Find(t.root.names()))
		n := &node{task: t, goal: t.root, relaxation: relax.New(folded, start)}
		for round := 0; round < foldedRounds && !t.root.Done() && (!n.stalls(foldedHorizon) || round == 0); round++ {
			n.anneal()
		}
		return
	}
}

// polish offers the goal a solution that prefers the given vertices.
func (t *task) polish(g goal, start []int32, idle int, rng *rand.Rand) {
	solution, _ := g.in.Complete(start)
	g.Offer(solution)
	if t.Uses(solver.Expansion) && !g.Done() {
		g.Offer(localsearch.Expand(t.ctx, g.in, solution, g.Lower(), idle, rng))
	}
}

// anneal gives annealing a share, if the work has doubled since its last.
// It goes by work, not by the clock, so that a run can be repeated.
func (t *task) anneal() {
	total := t.work.Load()
	if total < t.due.Load() || t.root.Done() || !t.Uses(solver.Annealing) || !t.annealing.TryLock() {
		return
	}
	defer t.annealing.Unlock()
	t.due.Store(2 * total)
	hot := hottest * math.Pow(coolest/hottest, t.shuffle.Float64())
	solution := localsearch.Anneal(t.ctx, t.root.in, t.piece.Find(t.root.names()), int(total/annealingShare), hot, t.shuffle)
	t.root.Offer(solution)
	if t.Uses(solver.Expansion) {
		t.root.Offer(localsearch.Expand(t.ctx, t.root.in, solution, 0, 0, t.shuffle))
	}
}
