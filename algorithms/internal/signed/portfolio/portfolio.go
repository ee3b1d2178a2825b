// Package portfolio finds a cheapest transversal of a signed graph. It reduces the
// graph, splits it into blocks, and shares each block's time between the engines.
package portfolio

import (
	"context"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/narrow"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

type portfolio struct{ solver.Env }

// Solve reports ever better transversals and bounds of g to the tracker, until that stops.
// Costs must be positive.
func Solve(t *incumbent.Tracker, g *signed.Graph, env solver.Env) {
	p := portfolio{env}
	if g.M() > p.Signed.LargeEdges {
		local := reduce.Reduced{Part: g.BreadthFirst()}
		local.Proof = g.Proof.Reduce().Piece(local.Vertices, local.Costs)
		t, g = local.Tracker(t), local.Graph
		e := p.newEngines(t, g)
		e.pack(e.pass() / 2)
	}
	p.solve(t, g, unlimited)
}

// solve is Solve, but gives up after a small multiple of the given steps.
func (p portfolio) solve(t *incumbent.Tracker, g *signed.Graph, steps int) {
	if t.Stopped() {
		return
	}
	if _, balanced := g.Sides(nil); balanced {
		t.Left(0, 0, 0)
		t.By(incumbent.Rules).OfferOptimum(nil)
		return
	}
	t, g = inLowestTerms(t, g)
	if p.Use.Bitsets && g.Costs == nil && p.isDense(g) {
		t.Left(g.N(), g.M(), 1)
		p.solveBlock(t, g, steps)
		return
	}
	reduced, blocks := p.simplify(t, g)
	t.Left(reduced.N(), reduced.M(), max(len(blocks), min(reduced.N(), 1)))
	t, reduced.Graph = inLowestTerms(reduced.Tracker(t), reduced.Graph)
	switch {
	case reduced.N() == 0:
		t.By(incumbent.Rules).OfferOptimum(nil)
	case t.Stopped():
	case len(blocks) > 1:
		p.solveBlocks(t, reduced.Graph, blocks, steps)
	default:
		p.solveBlock(t, reduced.Graph, steps)
	}
}

func inLowestTerms(t *incumbent.Tracker, g *signed.Graph) (*incumbent.Tracker, *signed.Graph) {
	t, costs := t.InLowestTerms()
	lowest := g.WithCosts(costs)
	lowest.Proof = g.Proof.InLowestTerms(costs)
	return t, lowest
}

// isDense reports whether g is for the bitset search as it stands.
func (p portfolio) isDense(g *signed.Graph) bool {
	n := g.N()
	for v := range int32(n) {
		if g.Degree(v) < p.Signed.DenseDegree {
			return false
		}
	}
	return n <= p.Signed.BitsetsFirst && g.M() >= p.Signed.DenseEdges*n
}

// simplify applies the rules, and removes the blocks that are next to no work,
// until neither helps. It returns the blocks of what is left too.
func (p portfolio) simplify(t *incumbent.Tracker, g *signed.Graph) (reduce.Reduced, []signed.Block) {
	defer t.Time(incumbent.Rules)()
	ctx := t.Context()
	easy := func(g *signed.Graph) ([]int32, bool) { return p.solveEasy(ctx, g) }
	reduced := reduce.Apply(ctx, g, p.Table)
	for p.Use.Blocks && ctx.Err() == nil {
		blocks := reduced.Blocks()
		if len(blocks) < 2 {
			break
		}
		rest := reduce.Peel(ctx, reduced.Graph, blocks[:len(blocks)-1], easy)
		if rest.N() == reduced.N() {
			return reduced, blocks
		}
		reduced = reduced.Then(rest)
		reduced = reduced.Then(reduce.Apply(ctx, reduced.Graph, p.Table))
	}
	return reduced, nil
}

// solveEasy solves a graph that is balanced or very narrow.
func (p portfolio) solveEasy(ctx context.Context, g *signed.Graph) ([]int32, bool) {
	if _, balanced := g.Sides(nil); balanced || !p.Use.Elimination {
		return nil, balanced
	}
	entries := p.Signed.EasyEntries + p.Signed.EasyEntriesPerVertex*g.N()
	return narrow.Solve(ctx, g, narrow.Plan(ctx, g, entries, p.Table))
}

// solveBlocks solves the blocks of g apart. It gives each a limited effort, which
// grows from round to round, so that one hard block cannot starve the others or the
// bounds of the whole.
func (p portfolio) solveBlocks(t *incumbent.Tracker, g *signed.Graph, blocks []signed.Block, steps int) {
	e := p.newEngines(t, g)
	e.pack(e.pass() / 2)
	for effort := p.Signed.BlockSteps; !t.Stopped(); effort = double(double(effort)) {
		if len(blocks) > p.Signed.ManyBlocks && g.M() > p.Signed.LargeEdges || effort > p.Signed.BlockSteps {
			e.anneal(p.Pool.Size(), max(effort, e.pass()))
			e.cut(max(effort, e.pass()))
		}
		// The last block is the largest. It is tried only once the others have failed.
		for _, some := range [][]signed.Block{blocks[:len(blocks)-1], blocks} {
			end := t.Time(incumbent.Blocks)
			rest := reduce.Peel(t.Context(), g, some, p.within(t, min(effort, steps)))
			end()
			if rest.N() < g.N() {
				next := rest.Tracker(t)
				next.By(incumbent.Blocks).Offer(sets.Find(rest.Vertices, t.Best()))
				p.solve(next, rest.Graph, steps)
				return
			}
		}
		if effort >= steps {
			return
		}
	}
}

// within returns a solver for parts of the tracker's graph that gives up after about the given steps.
// It does not give up on a part that has a proof, which it has solved before.
func (p portfolio) within(t *incumbent.Tracker, steps int) reduce.Solver {
	return func(g *signed.Graph) ([]int32, bool) {
		if transversal, ok := p.solveEasy(t.Context(), g); ok {
			return transversal, true
		}
		if g.Proof != nil {
			return t.Apart(g.Costs, func(t *incumbent.Tracker) { p.solve(t, g, unlimited) })
		}
		return t.Apart(g.Costs, func(t *incumbent.Tracker) { p.solve(t, g, steps) })
	}
}
