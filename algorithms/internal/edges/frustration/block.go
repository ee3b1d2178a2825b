package frustration

import (
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// A block is a graph with its linear program, which has a variable for each edge and a row for each odd cycle.
type block struct {
	solver.Env
	*search.Node
	g     *edges.Graph
	lp    *covering.LP
	dual  covering.Dual
	proof prover
	// root is the block of the input that this one came from.
	root *root
	// All choices of sides have costs that are congruent modulo step.
	step int

	separator *separator // nil before the first round
	trend     search.Trend
	rounds    int
	// tabled says that elimination has had its one try at large tables.
	tabled bool
}

// open finds a first solution, and solves the block if it is small.
func (b *block) open(place *search.Node) search.Subproblem {
	b.Node = place
	if b.Stopped() {
		return b
	}
	b.step, b.dual.Listing = 1, b.Input != nil
	if b.Use.Parity {
		b.step = step(b.g)
	}
	if b.root == nil {
		b.root = &root{block: b, unit: b.g.Costs.Median(), random: rand.New(rand.NewPCG(b.Seed, uint64(b.g.N)))}
		b.polish(grow(b.g))
	} else {
		b.polish(round(b.g, b.lp))
		b.prove()
	}
	if b.g.N <= b.Frustration.SmallBlock {
		b.eliminate(b.Frustration.EasyEntriesPerVertex * b.g.N)
	}
	return b
}

// Fix contracts the edges that the reduced costs decide, if they are many.
func (b *block) Fix() *search.Reduction {
	forest, joined, ok := b.forced()
	switch {
	case !ok:
		return search.Pruned
	case joined <= b.g.N/b.Frustration.FixOneIn:
		return nil
	}
	return b.contract(forest, nil)
}

// forced joins the ends of each edge that no solution below the cutoff frustrates, by its reduced cost.
// It reports false if those hold an odd cycle.
func (b *block) forced() (forest sets.Forest, joined int, ok bool) {
	forest = sets.NewForest(b.g.N)
	dearest := b.dearest()
	for i, e := range b.g.Edges {
		if b.Use.Fixing && b.dual.BoundWith(int32(i)) > dearest {
			joined++
			if !forest.Join(e.U, e.V, edges.Flip(e)) {
				return forest, 0, false
			}
		}
	}
	return forest, joined, true
}

// Branch contracts an edge either way, and with it what the reduced costs decide by then.
func (b *block) Branch() []search.Decision {
	b.separator = nil
	edge := b.choose()
	open := b.proof.branchOn(edge)
	decision := func(frustrated int8) search.Decision {
		return search.Decision{Apply: func() *search.Reduction {
			e := b.g.Edges[edge]
			forest, _, ok := b.forced()
			if !ok || !forest.Join(e.U, e.V, edges.Flip(e)^frustrated) {
				return search.Pruned
			}
			return b.contract(forest, open(frustrated))
		}}
	}
	likely := int8(min(2*b.lp.X(edge), 1))
	return []search.Decision{decision(likely), decision(1 - likely)}
}

// choose returns an edge that is in doubt, between vertices with much weight in doubt.
func (b *block) choose() (best int32) {
	doubt := func(edge int) float64 {
		x := min(b.lp.X(int32(edge)), 1)
		return 0.01 + min(x, 1-x)
	}
	totals := make([]float64, b.g.N)
	for i, e := range b.g.Edges {
		totals[e.U] += float64(e.Cost()) * doubt(i)
		totals[e.V] += float64(e.Cost()) * doubt(i)
	}
	most := 0.0
	for i, e := range b.g.Edges {
		if score := doubt(i) * totals[e.U] * totals[e.V]; score > most {
			best, most = int32(i), score
		}
	}
	return best
}
