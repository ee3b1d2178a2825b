// Package frustration finds the cheapest edges without which a signed graph is balanced.
// An edge is frustrated if the sides of its ends are not as it asks.
//
// It contracts and splits the graph into blocks. A narrow block is solved by tables. Any other
// is bounded by a packing of odd cycles, whose slack shows edges that no better solution
// frustrates. It contracts those, or else branches on an edge, and starts again with the same cycles.
package frustration

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

type portfolio struct {
	solver.Settings
	ctx context.Context
}

// Solve reports ever better solutions and bounds of g to the tracker, until that stops.
func Solve(t *incumbent.Tracker, g graph.Weighted, settings solver.Settings) {
	p := portfolio{settings, t.Context()}
	c := edges.Contract(g, sets.NewForest(g.N))
	t = t.Reduced(c.Costs, c.Paid, lift(g, c))
	first := newWalk(c.Graph, grow(c.Graph))
	if !t.Stopped() {
		first.descend()
	}
	first.offer(t)
	whole := &block{portfolio: p, Tracker: t, g: c.Graph}
	whole.descend(sets.NewForest(c.N), true)
}

// descend solves the graph in which the sets of a forest are contracted. If that has all
// solutions below the cutoff, its bounds are the block's too.
func (b *block) descend(forest sets.Forest, complete bool) {
	if b.Done() {
		return
	}
	c := edges.Contract(b.g.Weighted, forest)
	if b.Uses(solver.Domination) {
		c = c.Exhaust(b.ctx, dominate)
	}
	derive := b.Branch
	if complete {
		derive = b.Restricted
	}
	t := derive(c.Costs, c.Paid, lift(b.g.Weighted, c))
	if t.Done() {
		return
	}
	count, blockOf := blocksOf(c.Graph)
	parts, places := c.Parts(count, blockOf)
	sum, all := t.Split(nil), make([]*block, count)
	for i, part := range parts {
		all[i] = &block{portfolio: b.portfolio, Tracker: sum.Piece(part.N, part.Costs, part.Lift), g: part.Graph, root: b.root, depth: b.depth, held: b.held + len(part.Edges)}
		if !complete {
			all[i].depth++
		}
	}
	if b.lp != nil && b.ctx.Err() == nil {
		b.bequeath(all, c.Edge, blockOf, places)
	}
	slices.SortStableFunc(all, func(a, b *block) int { return len(a.g.Edges) - len(b.g.Edges) })
	for _, stage := range []func(*block){(*block).begin, (*block).bound, (*block).finish} {
		b.Pool.Each(count, func(i int) { stage(all[i]) })
		sum.Publish()
	}
}

// bequeath hands the cycles that a contraction has left odd, with their prices, to its blocks.
func (b *block) bequeath(heirs []*block, image, blockOf, places []int32) {
	for _, heir := range heirs {
		heir.lp = covering.New(heir.g.Costs, stride)
	}
	for old, edge := range image {
		if edge >= 0 && blockOf[edge] >= 0 {
			heirs[blockOf[edge]].lp.Start(places[edge], b.lp.X(int32(old)))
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
		heirs[block].lp.Inherit(oddOnes(cycle), need, price)
	})
}
