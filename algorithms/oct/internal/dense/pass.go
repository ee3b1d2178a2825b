package dense

import (
	"sync"
	"sync/atomic"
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

	hungry atomic.Bool
	budget atomic.Int64 // the work left before the pass is suspended

	mu      sync.Mutex
	changed sync.Cond
	tasks   []task
	reserve int
	busy    int
	halted  bool
}

// reportEvery is the work between two looks at the budget and the tracker.
const reportEvery = 2048

// run searches until the tree is exhausted, which it reports, or the budget is
// spent or the tracker stops. It returns what is left of the budget.
func (p *pass) run(workers []*worker, budget int64) (left int64, exhausted bool) {
	p.changed.L, p.reserve, p.halted = &p.mu, len(workers)-1, false
	p.budget.Store(budget)
	together(len(workers), func(i int) { p.serve(workers[i]) })
	return p.budget.Load(), len(p.tasks) == 0
}

// together runs job(0) to job(n-1) at once, the first on this goroutine.
func together(n int, job func(i int)) {
	var group sync.WaitGroup
	for i := 1; i < n; i++ {
		group.Go(func() { job(i) })
	}
	job(0)
	group.Wait()
}

func (p *pass) serve(w *worker) {
	w.pass = p
	for t, ok := p.acquire(); ok; t, ok = p.acquire() {
		halt := false
		for w.attach(t); ; w.step() {
			if halt = w.bounder.Work >= reportEvery && !p.report(w); halt || w.depth == 0 {
				break
			}
			if p.hungry.Load() {
				p.share(w)
			}
		}
		p.release(w, halt)
	}
	p.report(w)
}

// report accounts for the worker's nodes, and says whether it may go on.
func (p *pass) report(w *worker) bool {
	left := p.budget.Add(-w.bounder.Work)
	w.tracker.Count(w.visited)
	w.nodes.Add(w.visited)
	w.visited, w.bounder.Work = 0, 0
	return left > 0 && !w.tracker.Stopped()
}

// acquire waits for a task, unless the pass is halted or exhausted.
func (p *pass) acquire() (task, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.tasks) == 0 && p.busy > 0 && !p.halted {
		p.changed.Wait()
	}
	if len(p.tasks) == 0 || p.halted {
		return task{}, false
	}
	t := p.tasks[len(p.tasks)-1]
	p.tasks = p.tasks[:len(p.tasks)-1]
	p.busy++
	p.hungry.Store(len(p.tasks) < p.reserve)
	return t, true
}

// share moves the worker's shallowest frame to the stack.
func (p *pass) share(w *worker) {
	for depth := range w.depth - 1 {
		if t, ok := w.detach(depth); ok {
			p.mu.Lock()
			p.tasks = append(p.tasks, t)
			p.hungry.Store(len(p.tasks) < p.reserve)
			p.mu.Unlock()
			p.changed.Signal()
			return
		}
	}
}

// release ends the worker's task. What is left on its path goes on the stack,
// in the order in which the worker would have gone on.
func (p *pass) release(w *worker, halt bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for depth := range w.depth {
		if t, ok := w.detach(depth); ok {
			p.tasks = append(p.tasks, t)
		}
	}
	w.depth = 0
	p.busy--
	p.halted = p.halted || halt
	if p.halted || p.busy == 0 && len(p.tasks) == 0 {
		p.changed.Broadcast()
	}
}
