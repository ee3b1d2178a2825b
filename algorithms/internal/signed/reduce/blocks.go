package reduce

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// A Solver returns a cheapest transversal, or declines.
type Solver func(g *signed.Graph) (transversal []int32, ok bool)

// Peel removes blocks from the leaves of the block tree inward, as far as solve
// agrees to solve them. Blocks must be g.Blocks(), or a prefix of it.
//
// Every odd cycle lies in one block, so a leaf block B meets the rest only at its
// cut vertex h. Let B cost d more than B-h. If h costs d, some optimum of B holds h, which can
// only help the rest: delete it. Otherwise pay for B, and make h cheaper by d, which is what
// its deletion would save in B.
//
// In a proof, B is a piece in which h costs d. Its optimum is known by then, but solve is asked to prove it.
func Peel(ctx context.Context, g *signed.Graph, blocks []signed.Block, solve Solver) Reduced {
	const (
		open     = iota // still in the graph
		anchored        // a block that hangs here has stayed
		settled         // removed from the graph
	)
	state := make([]uint8, g.N())
	step := g.Proof.Reduce()
	g = g.WithCosts(slices.Clone(g.Costs))
	inducer := g.Inducer()
	var r Reduced
	try := func(vertices []int32) ([]int32, bool) {
		part := inducer.Induce(vertices)
		transversal, ok := solve(part.Graph)
		return part.Lift(nil, transversal), ok
	}
	for _, block := range blocks {
		if ctx.Err() != nil {
			break
		}
		h := block.CutVertex
		hangs := h >= 0 && state[h] != settled
		inner := slices.DeleteFunc(slices.Clone(block.Vertices), func(v int32) bool {
			return v == h || state[v] == settled
		})
		var without, with []int32
		ok := !slices.ContainsFunc(inner, func(v int32) bool { return state[v] == anchored })
		if ok {
			without, ok = try(inner)
		}
		if ok && hangs {
			with, ok = try(append(inner, h))
		}
		extra := max(g.Costs.Sum(with)-g.Costs.Sum(without), 0)
		if ok && step != nil {
			prove(step, inducer, inner, h, extra, solve)
		}
		switch {
		case !ok:
			if hangs {
				state[h] = anchored
			}
			continue
		case !hangs:
			r.Deleted = append(r.Deleted, without...)
		case extra == 0:
			r.Deleted = append(r.Deleted, with...)
		case extra == g.Costs.Of(h):
			r.Deleted, state[h] = append(append(r.Deleted, without...), h), settled
		default:
			r.options = append(r.options, option{h, with, without})
			g.Costs[h] -= extra
		}
		r.Paid += g.Costs.Sum(without) + extra
		for _, v := range inner {
			state[v] = settled
		}
	}
	rest := sets.Where(g.N(), func(v int32) bool { return state[v] != settled && g.Degree(v) > 0 })
	r.Part = inducer.Induce(rest)
	r.Proof = step.Piece(rest, r.Costs)
	return r
}

// prove solves a block as a piece of a proof, with its cut vertex at the given cost unless that is 0.
func prove(step *proof.Reduction, inducer signed.Inducer, inner []int32, cutVertex int32, cost int, solve Solver) {
	if cost > 0 {
		inner = append(slices.Clip(inner), cutVertex)
	}
	block := inducer.Induce(inner)
	if cost > 0 && block.Costs != nil {
		block.Costs[len(inner)-1] = cost
	}
	block.Proof = step.Piece(inner, block.Costs)
	solve(block.Graph)
}
