package sparse

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/oct/internal/dense"
)

// tracker returns a tracker for an engine that needs one of its own. Its bounds
// reach e at once; the caller must fetch its solutions, and end it with release.
func (e *estimate) tracker() *incumbent.Tracker {
	options := algorithms.Options{Progress: func(b algorithms.Bounds) { e.Raise(b.Lower) }}
	best := e.incumbent()
	if budget := e.Cutoff() - 1; budget < len(best)-1 {
		options.Budget = &budget
	}
	t := incumbent.New(e.Context(), options)
	t.Offer(best)
	return t
}

func (e *estimate) release(t *incumbent.Tracker) {
	if result, err := t.Finish(unchecked); err == nil {
		e.Count(result.Nodes)
	}
}

// fallBack hands the graph to the fallback, which knows no signs.
func (e *estimate) fallBack() {
	plain, origin, err := e.g.Unsigned()
	if err != nil {
		return // too many edges; the bounds may still meet
	}
	t := e.tracker()
	defer e.release(t)
	t.Raise(e.Lower())
	e.Fallback(t, plain)
	var transversal []int32
	for _, v := range t.Best() {
		transversal = append(transversal, origin[v])
	}
	slices.Sort(transversal)
	e.Offer(slices.Compact(transversal))
}

// bitsets is the search of package dense, between its turns.
type bitsets struct {
	*estimate
	t            *incumbent.Tracker
	search       *dense.Search
	credit, last int // in steps: those granted since the last turn, and the length of that turn
}

// grant adds steps to the search's credit, and gives it a turn once that covers one.
// Its turns are some hundred nodes at first, and at least double each time.
func (b *bitsets) grant(steps int) {
	if b.credit += steps; b.credit >= max(400*b.nodeSteps(), 2*b.last) {
		b.run(b.credit)
		b.credit, b.last = 0, min(b.credit, 1<<17*b.nodeSteps())
	}
}

// run gives the search a turn of about the given steps on each thread.
func (b *bitsets) run(steps int) {
	if over(b) {
		return
	}
	if b.t == nil {
		b.t = b.tracker()
		b.search = dense.NewSearch(b.t, b.g, b.Threads, b.Seed)
	}
	b.t.Offer(b.incumbent())
	b.t.Raise(b.Lower())
	b.search.Run(1 + int64(steps/b.nodeSteps())*int64(b.Threads))
	b.Offer(b.t.Best())
	if b.t.Stopped() {
		b.close()
	}
}

// nodeSteps estimates the cost of one node.
func (b *bitsets) nodeSteps() int { return 1000 + 2*b.g.N()*b.g.N() }

func (b *bitsets) close() {
	if b.t != nil {
		b.release(b.t)
		b.t = nil
	}
}
