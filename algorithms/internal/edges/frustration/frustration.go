// Package frustration finds the cheapest edges without which a signed graph is balanced.
// An edge is frustrated if the sides of its ends are not as it asks.
//
// It contracts and splits the graph into blocks. A narrow block is solved by tables. Any other is bounded by a
// packing of odd cycles, the dual of the relaxation of Barahona and Mahjoub ("On the Cut Polytope", 1986). Its reduced
// costs show edges that no better solution frustrates. Those are contracted, or else the search branches on an edge.
package frustration

import (
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// edgeBytes is about what a block holds for each edge, with its cycles.
const edgeBytes = 256

// Solve reports ever better solutions and bounds of g to the tracker, until that stops.
func Solve(t *incumbent.Tracker, g graph.Weighted, env solver.Env) {
	c := edges.Contract(g, sets.NewForest(g.N))
	t = t.Reduced(c.Costs, c.Paid, lift(g, c))
	whole := &block{Env: env, Node: &search.Node{Tracker: t}, g: c.Graph}
	whole.proof = newProver(env.Input, g, c)
	whole.polish(grow(c.Graph))
	if !t.Done() {
		reduced := whole.contract(sets.NewForest(c.N), whole.proof.Reduce())
		search.New(t, reduced, env, search.Config{Unit: c.Costs.Median()}).Run(nil)
	}
}

// contract returns the reduction to the graph in which the sets of a forest are contracted.
// With a proof, that is the given case.
func (b *block) contract(forest sets.Forest, step *proof.Case) *search.Reduction {
	defer b.Time(incumbent.Rules)()
	c := edges.Contract(b.g.Weighted, forest)
	if b.Use.Domination {
		c = c.Exhaust(b.Context(), dominate)
	}
	contracted := b.proof.contract(step, b.g.Weighted, c)
	if c.Paid >= b.Cutoff() {
		return search.Pruned
	}
	count, blockOf := blocksOf(c.Graph)
	parts, places := c.Parts(count, blockOf)
	children := make([]*block, count)
	for i, part := range parts {
		children[i] = &block{
			Env: b.Env, g: part.Graph, root: b.root, lp: covering.New(part.Costs, b.Frustration.StepSize),
			proof: contracted.piece(part.Origin, part.Costs),
		}
	}
	if b.lp != nil && !b.Stopped() {
		b.warmStart(children, c.Edge, blockOf, places)
	}
	r := edges.Reduction(parts, nil, lift(b.g.Weighted, c), func(i int) (int, func(*search.Node) search.Subproblem) {
		return edgeBytes * len(parts[i].Edges), children[i].open
	})
	r.Paid = c.Paid
	return r
}

// warmStart hands the cycles that a contraction has left odd, with their prices, to its blocks. Image gives
// what each edge has become, blockOf the block of that, and places its index there.
func (b *block) warmStart(children []*block, image, blockOf, places []int32) {
	for old, edge := range image {
		if edge >= 0 && blockOf[edge] >= 0 {
			children[blockOf[edge]].lp.Start(places[edge], b.lp.X(int32(old)))
		}
	}
	var cycle []int32
	b.lp.Rows(func(members []int32, need int, price float64) {
		if price == 0 {
			return
		}
		cycle = cycle[:0]
		block := int32(-1)
		for _, old := range members {
			switch edge := image[old]; {
			case edge == edges.Suited:
			case edge == edges.Opposed || blockOf[edge] < 0 || block >= 0 && blockOf[edge] != block:
				return
			default:
				block, cycle = blockOf[edge], append(cycle, places[edge])
			}
		}
		children[block].lp.Inherit(oddOnes(cycle), need, price)
	})
}
