package independent

import (
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/internal/parallel"
)

// A pass is one search tree. Workers share it through a stack of tasks, and it
// can be suspended, which puts all that is left of it on that stack.
//
// A worker's path is its own, so a node costs no lock. Whenever the stack has
// fewer tasks than there are other workers, the next worker to notice gives up
// its shallowest frame; one that runs dry thus seldom has to wait.
type pass struct {
	// The pass looks for the sets that beat the cutoff, have at least total
	// vertices, and have at least side of them on side A.
	total, side int
	reached     atomic.Bool // some independent set of G has side vertices
	proof       *passProver // or nil

	needsTasks atomic.Bool // the stack holds fewer tasks than reserve
	halted     atomic.Bool
	budget     atomic.Int64 // the work left before the pass is suspended

	pool    *parallel.Pool
	mu      sync.Mutex
	tasks   []task
	reserve int // the tasks to keep ready: one for each other worker
	busy    int // the workers that hold a task
}

// run searches until the tree is exhausted, which it reports, or the budget is
// spent or the tracker stops. It returns what is left of the budget.
func (p *pass) run(pool *parallel.Pool, workers []*worker, budget int64) (left int64, exhausted bool) {
	p.pool, p.reserve = pool, len(workers)-1
	p.halted.Store(false)
	p.budget.Store(budget)
	pool.Team(len(workers), func(seat int, await parallel.Await) { p.serve(workers[seat], await) })
	return p.budget.Load(), len(p.tasks) == 0
}

func (p *pass) serve(w *worker, await parallel.Await) {
	w.pass = p
	for t, ok := p.acquire(await); ok; t, ok = p.acquire(await) {
		for w.attach(t); ; w.step() {
			if w.bounder.Work >= int64(w.Bitsets.ReportWork) && !p.report(w) {
				p.halted.Store(true)
			}
			if p.halted.Load() || w.depth == 0 {
				break
			}
			if p.needsTasks.Load() {
				p.share(w)
			}
		}
		p.release(w)
	}
	p.report(w)
}

// report accounts for the worker's nodes, and says whether it may go on.
func (p *pass) report(w *worker) bool {
	left := p.budget.Add(-w.bounder.Work)
	w.tracker.Count(w.visited)
	w.nodes.Add(w.visited)
	w.visited, w.bounder.Work = 0, 0
	return left > 0 && !w.tracker.Done()
}

// acquire waits for a task, unless the pass is halted or exhausted.
func (p *pass) acquire(await parallel.Await) (t task, ok bool) {
	await(func() bool {
		p.mu.Lock()
		defer p.mu.Unlock()
		if halted := p.halted.Load(); halted || len(p.tasks) == 0 {
			return halted || p.busy == 0
		}
		t, ok = p.tasks[len(p.tasks)-1], true
		p.tasks = p.tasks[:len(p.tasks)-1]
		p.busy++
		p.needsTasks.Store(len(p.tasks) < p.reserve)
		return true
	})
	return t, ok
}

// share moves the worker's shallowest frame to the stack.
func (p *pass) share(w *worker) {
	for depth := range w.depth - 1 {
		if t, ok := w.detach(depth); ok {
			p.mu.Lock()
			p.tasks = append(p.tasks, t)
			p.needsTasks.Store(len(p.tasks) < p.reserve)
			p.mu.Unlock()
			p.pool.Signal()
			return
		}
	}
}

// release ends the worker's task. What is left on its path goes on the stack,
// in the order in which the worker would have gone on.
func (p *pass) release(w *worker) {
	defer p.pool.Signal()
	p.mu.Lock()
	defer p.mu.Unlock()
	for depth := range w.depth {
		if t, ok := w.detach(depth); ok {
			p.tasks = append(p.tasks, t)
		}
	}
	w.depth = 0
	p.busy--
}
