package portfolio

import (
	"github.com/graphsep/graphsep/algorithms/internal/elimination"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/signed/branchcut"
	"github.com/graphsep/graphsep/algorithms/internal/signed/relax"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// An estimate narrows the bounds of a graph by the methods that need only linear memory.
type estimate struct {
	portfolio
	*incumbent.Tracker
	g           *signed.Graph
	searches    []*anneal.Search
	packed      *relax.Program
	search      *branchcut.Search
	temperature float64
	failures    int // turns of annealing since the last that gained
	plan        *elimination.Plan
	planned     bool
}

// newEstimate offers a first transversal, in linear time.
func (p portfolio) newEstimate(t *incumbent.Tracker, g *signed.Graph) *estimate {
	search := anneal.New(g, p.Seed)
	e := &estimate{portfolio: p, Tracker: t, g: g, searches: []*anneal.Search{search}, temperature: anneal.Hot}
	if g.M() > largeEdges {
		e.temperature = anneal.Warm
	}
	search.Grow()
	if p.Uses(solver.Annealing) {
		search.Run(t.Context(), anneal.Warm, firstSweeps, t.Lower())
	}
	t.Offer(search.Best())
	return e
}

// inVertices returns about how many vertices of the best transversal make up a cost.
func (e *estimate) inVertices(cost int) int { return cost / e.g.Costs.Select(e.Best()).Median() }

// pass returns the steps of a few passes over the graph.
func (e *estimate) pass() int { return passSteps * (e.g.N() + e.g.M()) }

// pack raises the bound to that of a greedy packing, which it returns.
func (e *estimate) pack(steps int) int {
	if !e.Uses(solver.Packing) || e.Stopped() {
		return 0
	}
	value, packed := relax.Pack(e.Context(), e.g, e.Best(), steps/relaxSteps)
	e.packed = packed
	e.Raise(value)
	return value
}

// anneal runs one search on each of some threads. Hot runs suit graphs without
// structure, and warm ones those whose best solution took luck to find; so a run
// that fails changes the temperature of the next.
func (e *estimate) anneal(threads, steps int) {
	if !e.Uses(solver.Annealing) || e.Stopped() {
		return
	}
	for len(e.searches) < min(threads, maxAnnealers) {
		e.searches = append(e.searches, anneal.New(e.g, e.Seed+uint64(len(e.searches))))
	}
	best, before, edges := e.Best(), e.Upper(), 1
	for _, v := range best {
		edges += e.g.Degree(v)
	}
	e.Pool.Each(len(e.searches), func(i int) {
		search := e.searches[i]
		search.MoveTo(best)
		search.Run(e.Context(), e.temperature, 1+steps/(sweepSteps*edges), e.Lower())
		e.Offer(search.Best())
	})
	if e.failures++; e.Upper() < before {
		e.failures = 0
	} else {
		e.temperature = anneal.Hot + anneal.Warm - e.temperature
	}
}
