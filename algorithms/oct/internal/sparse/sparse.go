// Package sparse finds a smallest transversal of a signed graph. It reduces the
// graph, splits it into blocks, and shares each block's time between the engines.
//
// Time is counted in steps of about a quarter of a nanosecond's arithmetic, never
// read from a clock, so one thread and one seed give one result.
package sparse

import (
	"context"
	"math"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/oct/internal/reduce"
	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
	"github.com/graphsep/graphsep/algorithms/oct/internal/treewidth"
)

// Techniques is a set of things that the solver can do without.
type Techniques uint16

// The techniques, which benchmarks and tests switch off.
const (
	LowDegree  = Techniques(reduce.LowDegree)
	Exchange   = Techniques(reduce.Exchange)
	Domination = Techniques(reduce.Domination)
	Twins      = Techniques(reduce.Twins)
	Blocks     = Twins << (iota - 3)
	Annealing
	Packing
	Treewidth
	Bitsets
	BranchAndCut
	ZeroHalf
)

// Options configure a solve.
type Options struct {
	// Threads must be at least 1.
	Threads int
	Seed    uint64
	Off     Techniques
	// Fallback solves, in linear memory, a graph that is too large for the other engines.
	Fallback func(t *incumbent.Tracker, g *graph.Graph)
}

const (
	millisecond = 1 << 22 // roughly, in steps
	unlimited   = math.MaxInt
	// Above largeEdges, reducing takes long enough to want an answer beforehand,
	// and the graph no longer fits the cache, so the order of its vertices matters.
	largeEdges = 100_000
)

// Solve reports ever better transversals and bounds of g to the goal, until they
// meet or the goal's context ends.
func Solve(goal reduce.Goal, g *signed.Graph, options Options) {
	s := solver{options}
	if g.M() > largeEdges {
		local := reduce.Kernel{Part: g.BreadthFirst()}
		goal, g = local.Goal(goal), local.Graph
		e := s.newEstimate(goal, g)
		e.pack(e.unit() / 8)
	}
	s.solve(goal, g, unlimited)
}

type solver struct{ Options }

func (s solver) uses(technique Techniques) bool { return s.Off&technique == 0 }

func (s solver) rules() reduce.Rules { return reduce.All &^ reduce.Rules(s.Off) }

// over reports whether the goal needs no more work. Only a goal that is met or
// stopped ends its context.
func over(goal reduce.Goal) bool { return goal.Context().Err() != nil }

// offerOptimum reports a transversal that is known to be smallest.
func offerOptimum(goal reduce.Goal, transversal []int32) {
	goal.Offer(transversal)
	goal.Raise(len(transversal))
}

// solve is Solve, but gives up after a small multiple of the given steps.
func (s solver) solve(goal reduce.Goal, g *signed.Graph, steps int) {
	if over(goal) {
		return
	}
	if _, balanced := g.Sides(nil); balanced {
		offerOptimum(goal, nil)
		return
	}
	if s.uses(Bitsets) && isDense(g) {
		s.solveBlock(goal, g, steps)
		return
	}
	kernel, blocks := s.simplify(goal.Context(), g)
	goal = kernel.Goal(goal)
	goal.Raise(0)
	switch {
	case kernel.N() == 0:
		offerOptimum(goal, nil)
	case over(goal):
	case len(blocks) > 1:
		s.solveBlocks(goal, kernel.Graph, blocks, steps)
	default:
		s.solveBlock(goal, kernel.Graph, steps)
	}
}

// isDense reports whether g is for the bitset search as it stands: trying the rules
// would take about as long as solving it, and they would hardly apply.
func isDense(g *signed.Graph) bool {
	n := g.N()
	for v := range int32(n) {
		if g.Degree(v) < 4 {
			return false
		}
	}
	return n <= bitsetsFirst && g.M() >= 8*n
}

// simplify applies the rules, and removes the blocks that are next to no work,
// until neither helps. It returns the blocks of the kernel too.
func (s solver) simplify(ctx context.Context, g *signed.Graph) (reduce.Kernel, []signed.Block) {
	kernel := reduce.Apply(ctx, g, s.rules())
	for s.uses(Blocks) && ctx.Err() == nil {
		blocks := kernel.Blocks()
		if len(blocks) < 2 {
			break
		}
		rest := reduce.Peel(ctx, kernel.Graph, blocks[:len(blocks)-1], func(g *signed.Graph) ([]int32, bool) { return s.solveEasy(ctx, g) })
		if rest.N() == kernel.N() {
			return kernel, blocks
		}
		kernel = kernel.Then(rest)
		kernel = kernel.Then(reduce.Apply(ctx, kernel.Graph, s.rules()))
	}
	return kernel, nil
}

// solveEasy solves a graph that is balanced or very narrow.
func (s solver) solveEasy(ctx context.Context, g *signed.Graph) ([]int32, bool) {
	if _, balanced := g.Sides(nil); balanced {
		return nil, true
	}
	if !s.uses(Treewidth) {
		return nil, false
	}
	return treewidth.Solve(ctx, g, 1<<14+512*g.N())
}

// solveBlocks solves the blocks of g apart. It gives each a limited effort, which
// grows from round to round, so that one hard block cannot starve the others or the
// bounds of the whole.
func (s solver) solveBlocks(goal reduce.Goal, g *signed.Graph, blocks []signed.Block, steps int) {
	estimate := s.newEstimate(goal, g)
	estimate.pack(estimate.unit() / 2)
	for effort := 256 * millisecond; !over(goal); effort = grow(grow(effort)) {
		if len(blocks) > 8 && g.M() > largeEdges || effort > 256*millisecond {
			estimate.improve(max(effort, estimate.unit()))
		}
		// The last block is the largest. It is tried only once the others have failed.
		for _, some := range [][]signed.Block{blocks[:len(blocks)-1], blocks} {
			rest := reduce.Peel(goal.Context(), g, some, s.within(goal, min(effort, steps)))
			if rest.N() < g.N() {
				goal = rest.Goal(goal)
				goal.Offer(rest.Restrict(estimate.incumbent()))
				s.solve(goal, rest.Graph, steps)
				return
			}
		}
		if effort >= steps {
			return
		}
	}
}

// within returns a solver for parts of the goal's graph that gives up after about the given steps.
func (s solver) within(goal reduce.Goal, steps int) reduce.Solver {
	return func(g *signed.Graph) ([]int32, bool) {
		if transversal, ok := s.solveEasy(goal.Context(), g); ok {
			return transversal, true
		}
		t := incumbent.New(goal.Context(), algorithms.Options{})
		s.solve(t, g, steps)
		result, err := t.Finish(unchecked)
		goal.Count(result.Nodes)
		return result.Solution, err == nil && result.Status == algorithms.Optimal
	}
}

// unchecked is the verifier of a part: the solution of the whole is verified instead.
func unchecked([]int32) error { return nil }

// grow doubles an effort, short of overflow.
func grow(steps int) int { return 2 * min(steps, unlimited/4) }
