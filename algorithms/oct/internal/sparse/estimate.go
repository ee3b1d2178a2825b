package sparse

import (
	"sync"

	"github.com/graphsep/graphsep/algorithms/oct/internal/anneal"
	"github.com/graphsep/graphsep/algorithms/oct/internal/reduce"
	"github.com/graphsep/graphsep/algorithms/oct/internal/relax"
	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
	"github.com/graphsep/graphsep/algorithms/oct/internal/treewidth"
)

// What a step of package relax costs, and what a sweep costs for each edge at a deleted vertex.
const (
	relaxSteps = 40
	sweepSteps = 12
)

// An estimate narrows the bounds of a graph by the methods that need only linear memory.
// It is also the goal of the other engines, so that each starts from the best of all.
type estimate struct {
	solver
	reduce.Goal
	g        *signed.Graph
	searches []*anneal.Search
	ascent   *relax.Ascent
	heat     float64
	plan     *treewidth.Plan
	planned  bool

	mu   sync.Mutex
	best []int32 // never changed in place
}

// Offer passes a transversal on, and remembers the smallest.
func (e *estimate) Offer(transversal []int32) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.best == nil || len(transversal) < len(e.best) {
		e.best = append([]int32{}, transversal...)
		e.Goal.Offer(transversal)
	}
}

func (e *estimate) incumbent() []int32 {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.best
}

// newEstimate offers a first transversal, in linear time.
func (s solver) newEstimate(goal reduce.Goal, g *signed.Graph) *estimate {
	search := anneal.New(g, s.Seed)
	e := &estimate{solver: s, Goal: goal, g: g, searches: []*anneal.Search{search}, heat: anneal.Hot}
	if g.M() > largeEdges {
		e.heat = anneal.Warm
	}
	search.Grow()
	if s.uses(Annealing) {
		search.Run(goal.Context(), anneal.Warm, 8, goal.Lower())
	}
	e.Offer(search.Best())
	return e
}

// unit returns the steps of a few passes over the graph.
func (e *estimate) unit() int { return 1000 * (e.g.N() + e.g.M()) }

// pack raises the bound to that of a greedy packing, which it returns.
func (e *estimate) pack(steps int) int {
	if !e.uses(Packing) || over(e) {
		return 0
	}
	e.ascent = relax.NewAscent(e.g)
	value := e.ascent.Pack(e.Context(), e.incumbent(), steps/relaxSteps)
	e.Raise(value)
	return value
}

// improve spends about the given steps on either bound, on two threads or more at once.
func (e *estimate) improve(steps int) {
	if e.Threads == 1 {
		e.anneal(1, steps)
		e.ascend(e.incumbent(), steps)
		return
	}
	var group sync.WaitGroup
	roots := e.incumbent()
	group.Go(func() { e.ascend(roots, steps) })
	e.anneal(e.Threads-1, steps)
	group.Wait()
}

func (e *estimate) ascend(roots []int32, steps int) {
	if e.ascent == nil || over(e) {
		return
	}
	e.Raise(e.ascent.Run(e.Context(), roots, steps/relaxSteps))
}

// anneal runs one search on each of some threads. Hot runs suit graphs without
// structure, and warm ones those whose best solution took luck to find; so a run
// that fails changes the heat of the next.
func (e *estimate) anneal(threads, steps int) {
	if !e.uses(Annealing) || over(e) {
		return
	}
	const maxSearches = 8 // more would add memory and little else
	for len(e.searches) < min(threads, maxSearches) {
		e.searches = append(e.searches, anneal.New(e.g, e.Seed+uint64(len(e.searches))))
	}
	best, edges := e.incumbent(), 1
	for _, v := range best {
		edges += e.g.Degree(v)
	}
	run := func(search *anneal.Search) {
		search.MoveTo(best)
		search.Run(e.Context(), e.heat, 1+steps/(sweepSteps*edges), e.Lower())
		e.Offer(search.Best())
	}
	var group sync.WaitGroup
	for _, search := range e.searches[1:] {
		group.Go(func() { run(search) })
	}
	run(e.searches[0])
	group.Wait()
	if len(e.incumbent()) == len(best) {
		e.heat = anneal.Hot + anneal.Warm - e.heat
	}
}
