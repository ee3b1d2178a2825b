package frustration

import (
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// A block is a graph with its tracker, and what has been learnt of it.
type block struct {
	portfolio
	*incumbent.Tracker
	g     *edges.Graph
	lp    *covering.LP
	proof covering.Proof
	step  int
	// root is the block of the input that this one came from, and depth the branchings since.
	root  *root
	depth int
	// held counts the edges of the graphs from there to here.
	held int
}

// begin finds a first solution, and solves the block if it is small.
func (b *block) begin() {
	if b.ctx.Err() != nil {
		return
	}
	if b.root == nil {
		b.root = &root{block: b, random: rand.NewPCG(b.Seed, uint64(b.g.N))}
	}
	if b.step = step(b.g); b.lp == nil {
		b.lp = covering.New(b.g.Costs, stride)
		b.polish(grow(b.g))
	} else {
		b.polish(round(b.g, b.lp))
		b.prove()
	}
	if b.g.N <= smallBlock {
		b.eliminate(easyWork * float64(b.g.N))
	}
}

func (b *block) polish(sides []int8) {
	w := newWalk(b.g, sides)
	w.descend()
	w.offer(b.Tracker)
}

// finish solves the block, unless the context ends first.
func (b *block) finish() {
	if b.Done() {
		return
	}
	if b.depth == 0 {
		b.eliminate(maxWork)
	}
	// Branching would only fill the memory.
	for rounds := 2 * firstRounds; !b.Done() && (b.held > maxHeld || rounds < patientRounds && len(b.g.Edges) > largeEdges && b.gap() > hopelessGap*float64(b.g.Costs.Median())); rounds *= 2 {
		b.tighten(rounds, 0)
		b.spend(rounds * len(b.g.Edges))
	}
	if b.Done() {
		return
	}
	switch forest, joined := b.forced(); {
	case joined < 0:
	case joined > b.g.N/fewFixed:
		b.descend(forest, true)
	default:
		b.branch()
	}
	if b.ctx.Err() == nil {
		b.Raise(b.Cutoff())
	}
}

// branch contracts an edge either way. A good one is in doubt, and between vertices with much weight in doubt.
func (b *block) branch() {
	totals := make([]float64, b.g.N)
	for i, e := range b.g.Edges {
		x := min(b.lp.X(int32(i)), 1)
		doubt := float64(b.g.Costs[i]) * (0.01 + min(x, 1-x))
		totals[e.U] += doubt
		totals[e.V] += doubt
	}
	best, most := int32(0), 0.0
	for i, e := range b.g.Edges {
		x := min(b.lp.X(int32(i)), 1)
		if score := (0.01 + min(x, 1-x)) * totals[e.U] * totals[e.V]; score > most {
			best, most = int32(i), score
		}
	}
	e, likely := b.g.Edges[best], int8(min(2*b.lp.X(best), 1))
	side := func(frustrate int8) {
		if forest, joined := b.forced(); joined >= 0 && forest.Join(e.U, e.V, edges.Flip(e)^frustrate) {
			b.Count(1)
			b.descend(forest, false)
		}
	}
	b.Pool.Both(func() { side(likely) }, func() { side(1 - likely) })
}
