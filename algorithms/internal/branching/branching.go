// Package branching solves 0/1/all CSP Extension exactly, by branching on the
// half-integral relaxation that package packing maintains. The study's variants
// of it differ in the bound that prunes, and in solving components apart.
package branching

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
)

// A Variant configures the search.
type Variant struct {
	Bound      packing.Bound
	Components bool
	// Values says how many values, from 0 up, to try for a vertex where none is
	// assigned. It is 0 if no conflict can arise without an assigned vertex,
	// and 1 if all values are alike.
	Values int32
	// WheelsFirst replaces the rule that chooses the vertex to branch on.
	WheelsFirst bool
	// MaxNodes, unless 0, makes Solve give up after that many nodes. No variant of the study has it.
	MaxNodes int64
}

// VariantOf returns the study's variant that the options name, with no Values.
func VariantOf(options algorithms.Options) Variant {
	variant := Variant{Bound: packing.LB2, Components: options.Components, WheelsFirst: options.WheelsFirst}
	switch options.Algorithm {
	case algorithms.CSP, algorithms.CSPRed:
		variant.Bound = packing.NoBound
	case algorithms.CSPLB1:
		variant.Bound = packing.LB1
	}
	return variant
}

// A search is the state of one solve. A scope is a list that holds, among
// vertices that are gone, whole components of the live ones.
type search struct {
	Variant
	ctx     context.Context
	giveUp  func()
	tracker *incumbent.Tracker
	engine  *packing.Engine
	nodes   int64
	activity
	splitter
}

// A subproblem is the smallest solution found for a scope.
type subproblem struct {
	cutoff int     // the engine's bound at that solution, or the most that is of interest, plus 1
	first  int     // the solution is what the engine deletes from this index on
	best   []int32 // valid if found
	found  bool
}

func newSearch(ctx context.Context, e *packing.Engine, variant Variant) *search {
	return &search{Variant: variant, ctx: ctx, engine: e, activity: activity{make([]float32, e.Network().N()), 1}}
}

// Solve reports to t the optimum of the engine's instance, or what it finds until t stops.
//
// It deepens a budget from below, which gives the lower bounds and the running
// time of O(|D|^2k km). The budget grows in steps that about quadruple the
// work, so that all rounds together cost little more than the last.
func Solve(t *incumbent.Tracker, e *packing.Engine, variant Variant) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := newSearch(ctx, e, variant)
	s.tracker, s.giveUp = t, cancel
	defer func() { t.Count(s.nodes) }()
	complete := e.Relax(s.ctx, s.Bound, math.MaxInt) && e.Farthest(s.ctx)
	t.Raise(e.Bound(s.Bound))
	if !complete {
		return
	}
	if s.Values == 0 {
		// Rounding the cover up at most doubles it.
		s.tracker.Offer(slices.Concat(e.Deleted(), e.Assigned()))
	}
	scope := s.byDegree()
	root := e.Checkpoint()
	s.dive(scope)
	for step, previous := 1, int64(0); ctx.Err() == nil; {
		e.Undo(root)
		before := s.nodes
		whole := s.openSubproblem(min(t.Lower()+step, t.Cutoff()), 0)
		s.node(scope, whole)
		if ctx.Err() == nil {
			t.Raise(whole.cutoff)
		}
		s.closeSubproblem()
		switch work := s.nodes - before; {
		case work < 3*previous:
			step, previous = step+(step+1)/2, work
		case work > 8*previous:
			step, previous = (step+1)/2, work
		default:
			previous = work
		}
	}
}

// Reduced returns the tracker of a reduced instance, given that of its input.
func Reduced(t *incumbent.Tracker, r *algorithms.Reduction) *incumbent.Tracker {
	return t.Reduced(nil, len(r.Deleted), func(solution []int32) []int32 {
		lifted, _ := r.Lift(solution) // The search names no vertex outside the instance.
		return lifted
	})
}

// byDegree returns the live vertices, highest degree first.
func (s *search) byDegree() []int32 {
	e := s.engine
	var scope []int32
	for v := range int32(e.Network().N()) {
		if e.Live(v) {
			scope = append(scope, v)
		}
	}
	slices.SortFunc(scope, func(u, v int32) int { return cmp.Or(e.Degree(v)-e.Degree(u), int(u-v)) })
	return scope
}

// dive finds a first solution by always taking the first branch.
func (s *search) dive(scope []int32) {
	e := s.engine
	for e.Relax(s.ctx, s.Bound, math.MaxInt) {
		var v int32
		if v, scope = s.choose(scope, e.Assigned); v < 0 {
			s.tracker.Offer(e.Deleted())
			return
		}
		s.nodes++
		s.keep(v, 0)
	}
}

// keep makes v undeletable, at the value x if it has none.
func (s *search) keep(v, x int32) {
	if s.engine.Value(v) < 0 {
		s.engine.Assign(v, x)
	}
	s.engine.Fix(v)
}

// node looks for solutions of the scope that beat the subproblem. Each branch adds
// at least 1/2 to the relaxation. The caller undoes what it leaves.
func (s *search) node(scope []int32, g *subproblem) {
	e := s.engine
	for s.ctx.Err() == nil {
		if s.nodes++; s.MaxNodes > 0 && s.nodes > s.MaxNodes {
			s.giveUp()
		}
		if !e.Relax(s.ctx, s.Bound, g.cutoff) {
			return
		}
		roots := e.Assigned
		if s.Components {
			var solvable bool
			if scope, solvable = s.solveSmallComponents(scope, g); !solvable {
				return
			}
			roots = func() []int32 { return scope }
		}
		var v int32
		v, scope = s.choose(scope, roots)
		if e.Bound(s.Bound) >= g.cutoff {
			return
		}
		if v < 0 {
			s.improve(g)
			return
		}
		values := s.Values
		if e.Value(v) >= 0 {
			values = 1
		}
		checkpoint := e.Checkpoint()
		for x := int32(0); x < values && s.ctx.Err() == nil; x++ {
			before := s.nodes
			s.keep(v, x)
			s.node(scope, g)
			if s.nodes == before+1 {
				s.bump(v)
			}
			e.Undo(checkpoint)
		}
		e.Delete(v)
	}
}

// improve records that the scope has no conflict left.
func (s *search) improve(g *subproblem) {
	g.cutoff, g.found = s.engine.Bound(s.Bound), true
	g.best = append(g.best[:0], s.engine.Deleted()[g.first:]...)
	if g == s.subproblems[0] {
		s.tracker.Offer(g.best)
	}
}
