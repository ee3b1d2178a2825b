package search

import (
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/mwc/internal/improve"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/lp"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/tables"
)

// A task is the work on one piece of the input.
type task struct {
	*solver
	piece piece
	root  *goal
	rng   *rand.Rand

	// work is roughly the moves of annealing that the search so far was worth.
	// When it reaches due, annealing has a turn.
	work, due atomic.Int64
	annealing sync.Mutex
	shuffle   *rand.Rand // belongs to the holder of annealing
}

func newTask(s *solver, p piece, g *goal, seed, stream uint64) *task {
	t := &task{solver: s, piece: p, root: g, rng: rand.New(rand.NewPCG(seed, stream)), shuffle: rand.New(rand.NewPCG(^seed, stream))}
	t.due.Store(2000 * int64(p.N()))
	return t
}

// settled reports whether the task needs no more work, or may have no more.
func (t *task) settled() bool { return t.root.closed() || t.ctx.Err() != nil }

// prove records that a search has ruled out all below the limit, if it says so.
func (t *task) prove(complete bool) {
	if complete && t.ctx.Err() == nil {
		t.root.Raise(t.root.Limit())
	}
}

// begin does what is cheap, and finishes most pieces.
func (t *task) begin() {
	if t.settled() {
		return
	}
	t.polish(t.root, t.piece.Find(t.root.names()), 0, t.rng)
	if !t.settled() && t.uses(Halves) && t.root.Limit()-t.root.lower <= 8 {
		t.prove(t.branchOnHalves(t.piece, t.root, 50))
	}
}

// finish solves the piece, unless the context ends first.
func (t *task) finish() {
	if t.settled() {
		return
	}
	p := t.piece
	var model *tables.Model
	if t.uses(Tables) && p.Labels() <= tables.MaxLabels && p.N() <= tables.MaxVertices {
		// What contracts this well is full of symmetry, on which branching would founder.
		if model = tables.Contract(t.ctx, p.Instance); 3*model.Groups() <= p.N() {
			t.eliminate(model, 1e30, nil)
		}
	}
	if !t.settled() && t.uses(Halves) && p.dense() {
		t.prove(t.branchOnHalves(p, t.root, densePatience))
	}
	if t.settled() {
		return
	}
	if !t.uses(Labelling) || lp.Size(p.Instance) > maxRelaxation {
		if model != nil {
			t.eliminate(model, 1e9, nil)
		}
		t.boundFolded()
		if !t.settled() {
			t.prove(t.branchOnHalves(p, t.root, math.MaxInt64))
		}
		return
	}
	root := t.relax()
	if !t.settled() && model != nil {
		// The wider the gap, the larger the tree that tables would spare.
		t.eliminate(model, min(1e6*math.Pow(8, root.gap()), 1e15), root.relaxation.Prices)
	}
	for try := 0.0; try < 2*min(root.gap(), 8) && !t.settled(); try++ {
		root.round(0, t.rng)
	}
	t.deepen(root)
}

// deepen searches for solutions below one size after another. The trees grow so
// fast that the last dwarfs the rest, none is swollen by a poor incumbent, and
// each raises the lower bound. Where they grow slowly, it takes longer strides.
func (t *task) deepen(root *node) {
	for stride, last := 1, int64(0); !t.settled(); {
		target, before := t.root.lower+stride, t.work.Load()
		root.goal = newGoal(t.root.in, func() int { return min(t.root.Limit(), target) })
		root.goal.lower, root.goal.improved = t.root.lower, t.root.offerNames
		if root.branch(t.rng); t.ctx.Err() == nil {
			t.root.Raise(root.goal.Limit())
		}
		work := t.work.Load() - before
		if work < 2*last {
			stride++
		}
		last = work
	}
}

// eliminate solves the model if it has an order of at most so much work.
func (t *task) eliminate(model *tables.Model, work float64, prices tables.Prices) {
	if plan := model.Plan(t.ctx, t.crew, work, t.rng); plan != nil {
		nodes, complete := plan.Solve(t.ctx, t.crew, t.root, prices, 1<<10)
		t.tracker.Count(nodes)
		t.prove(complete)
	}
}

// relax solves the labelling relaxation, and takes solutions from it on the way.
func (t *task) relax() *node {
	_, labels := t.piece.Complete(t.piece.Find(t.root.names()))
	root := &node{task: t, goal: t.root, relaxation: lp.New(t.piece.Instance, labels), held: lp.Size(t.piece.Instance)}
	for rounds := 10; rounds <= 80 && !t.settled(); rounds *= 2 {
		if root.tighten(rounds, 50); !t.settled() {
			root.round(1, t.rng)
		}
	}
	return root
}

// boundFolded bounds a piece whose relaxation is too large by one with fewer labels.
func (t *task) boundFolded() {
	for labels := min(32, t.piece.Labels()/8*8); labels > 0 && t.uses(Labelling) && !t.settled(); labels -= 8 {
		folded := t.piece.Fold(labels)
		if lp.Size(folded) > maxRelaxation {
			continue
		}
		_, start := folded.Complete(t.piece.Find(t.root.names()))
		(&node{task: t, goal: t.root, relaxation: lp.New(folded, start)}).tighten(100, 500)
		return
	}
}

// polish offers the goal a solution that prefers the given vertices.
func (t *task) polish(g *goal, start []int32, idle int, rng *rand.Rand) {
	solution, _ := g.in.Complete(start)
	if g.Offer(solution); t.uses(Expansion) && !g.closed() {
		g.Offer(improve.Expand(t.ctx, g.in, solution, g.lower, idle, rng))
	}
}

// spend counts work, and each time that this has doubled gives annealing a share.
// It goes by work, not by the clock, so that a run can be repeated.
func (t *task) spend(work int) {
	total := t.work.Add(int64(work))
	if total < t.due.Load() || !t.uses(Annealing) || !t.annealing.TryLock() {
		return
	}
	defer t.annealing.Unlock()
	t.due.Store(2 * total)
	hot := 0.04 * math.Pow(0.025, t.shuffle.Float64())
	solution := improve.Anneal(t.ctx, t.root.in, t.piece.Find(t.root.names()), int(total/16), hot, t.shuffle)
	if t.root.Offer(solution); t.uses(Expansion) {
		t.root.Offer(improve.Expand(t.ctx, t.root.in, solution, 0, 0, t.shuffle))
	}
}
