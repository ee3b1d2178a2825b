package reduce

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// A Solver returns a smallest transversal, or declines.
type Solver func(g *signed.Graph) (transversal []int32, ok bool)

// Peel removes blocks from the leaves of the block tree inward, as far as solve
// agrees to solve them. Blocks must be g.Blocks(), or a prefix of it.
//
// Every odd cycle lies in one block, so a leaf block B meets the rest only at its
// cut vertex h. If B costs more than B-h, some optimum of B holds h, which can only help
// the rest: delete it. Otherwise B is solved at no more cost without h.
func Peel(ctx context.Context, g *signed.Graph, blocks []signed.Block, solve Solver) Reduced {
	const (
		open     = iota
		anchored // a block that hangs here has stayed
		settled
	)
	state := make([]uint8, g.N())
	inducer := g.Inducer()
	var deleted []int32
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
		inner := slices.DeleteFunc(slices.Clone(block.Vertices), func(v int32) bool { return v == h || state[v] == settled })
		var without, with []int32
		ok := !slices.ContainsFunc(inner, func(v int32) bool { return state[v] == anchored })
		if ok {
			without, ok = try(inner)
		}
		if ok && hangs {
			with, ok = try(append(inner, h))
		}
		switch {
		case !ok:
			if hangs {
				state[h] = anchored
			}
			continue
		case !hangs:
			deleted = append(deleted, without...)
		case len(with) > len(without):
			deleted = append(append(deleted, without...), h)
			state[h] = settled
		default:
			deleted = append(deleted, with...)
		}
		for _, v := range inner {
			state[v] = settled
		}
	}
	var rest []int32
	for v := range int32(g.N()) {
		if state[v] != settled && g.Degree(v) > 0 {
			rest = append(rest, v)
		}
	}
	if len(rest) == g.N() {
		return Reduced{Part: signed.Part{Graph: g, Vertices: rest}}
	}
	return Reduced{inducer.Induce(rest), deleted}
}
