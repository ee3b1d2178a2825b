package portfolio

import (
	"github.com/graphsep/graphsep/algorithms/internal/elimination"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/signed/branchcut"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/signed/relax"
)

// engines are the methods that take turns on one graph, as they stand between their turns.
type engines struct {
	portfolio
	*incumbent.Tracker
	g           *signed.Graph
	searches    []*anneal.Search
	packed      *relax.Program
	cuts        *branchcut.Search
	temperature float64
	failures    int // turns of annealing since the last that gained
	plan        *elimination.Plan
	planned     bool
}

// newEngines offers a first transversal, in linear time.
func (p portfolio) newEngines(t *incumbent.Tracker, g *signed.Graph) *engines {
	defer t.Time(incumbent.LocalSearch)()
	search := anneal.New(g, p.Seed)
	e := &engines{portfolio: p, Tracker: t, g: g, searches: []*anneal.Search{search}, temperature: anneal.Hot}
	if g.M() > p.Signed.LargeEdges {
		e.temperature = anneal.Warm
	}
	search.Grow()
	if p.Use.Annealing {
		search.Run(t.Context(), anneal.Warm, p.Signed.FirstSweeps, t.Lower())
	}
	t.By(incumbent.LocalSearch).Offer(search.Best())
	return e
}

// inVertices returns about how many vertices of the best transversal make up a cost.
func (e *engines) inVertices(cost int) int { return cost / e.g.Costs.Select(e.Best()).Median() }

// pass returns the steps of a few passes over the graph.
func (e *engines) pass() int { return e.Signed.PassSteps * (e.g.N() + e.g.M()) }

// pack raises the bound to that of a greedy packing, which it returns.
func (e *engines) pack(steps int) int {
	if !e.Use.Packing || e.Stopped() {
		return 0
	}
	defer e.Time(incumbent.Packing)()
	value, packed := relax.Pack(e.Context(), e.g, e.Best(), steps/packingSteps)
	e.packed = packed
	if e.g.Proof != nil { // The value also rounds some cuts, which the prices alone do not prove.
		dual := packed.Improve(e.Context(), 0)
		value = dual.Bound()
		cuts.Prove(e.g, dual, nil)
	}
	e.By(incumbent.Packing).Raise(value)
	return value
}

// anneal runs one search on each of some threads. Hot runs suit graphs without
// structure, and warm ones those whose best solution took luck to find; so a run
// that fails changes the temperature of the next.
func (e *engines) anneal(threads, steps int) {
	if !e.Use.Annealing || e.Stopped() {
		return
	}
	for len(e.searches) < min(threads, e.Signed.Annealers) {
		e.searches = append(e.searches, anneal.New(e.g, e.Seed+uint64(len(e.searches))))
	}
	best, before, edges := e.Best(), e.Upper(), 1
	for _, v := range best {
		edges += e.g.Degree(v)
	}
	e.Pool.Each(len(e.searches), func(i int) {
		defer e.Time(incumbent.LocalSearch)()
		search := e.searches[i]
		search.MoveTo(best)
		search.Run(e.Context(), e.temperature, 1+steps/(sweepSteps*edges), e.Lower())
		e.By(incumbent.LocalSearch).Offer(search.Best())
	})
	e.failures++
	if e.Upper() < before {
		e.failures = 0
	} else {
		e.temperature = anneal.Hot + anneal.Warm - e.temperature
	}
}
