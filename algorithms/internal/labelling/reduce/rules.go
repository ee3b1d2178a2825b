package reduce

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
)

// Exhaust applies the rules until none applies or the context ends.
func (r *Reducer) Exhaust(ctx context.Context, s *settings.Labelling) {
	for len(r.queue) > 0 && ctx.Err() == nil {
		v := r.queue[0]
		r.queue, r.queued[v] = r.queue[1:], false
		if !r.gone[v] && r.dominated(v, s) {
			r.replace(v)
			r.Keep(v)
		}
	}
}

// dominated reports whether some optimum keeps v. In each of three cases, a solution that deletes v can keep it and
// delete neighbours instead, at no greater cost:
//
//   - v is anchored, and its neighbours without that anchor cost at most as much as v. They all go.
//   - v is free, and all its neighbours but the dearest cost at most as much as v. They go, and v follows that one.
//   - v is free, and all its neighbours but one agree with each other. That one goes, if it is no dearer than v.
//
// The last covers leaves, paths, simplicial vertices and degree 3 in a triangle, and keeping v then adds fewer edges
// than it removes.
func (r *Reducer) dominated(v int32, s *settings.Labelling) bool {
	if r.anchor[v] != labelling.Free {
		outer := 0
		for _, u := range r.adj[v] {
			if r.matters(v, u) {
				if outer += r.in.Costs.Of(u); outer > r.in.Costs.Of(v) {
					r.compact(v, s.RuleDegree)
					return false
				}
			}
		}
		return true
	}
	r.compact(v, s.RuleDegree)
	if len(r.adj[v]) > s.RuleDegree {
		return false
	}
	around, costs := r.adj[v], r.in.Costs
	if costs != nil && len(around) <= s.ReplacedDegree && len(around) > 0 &&
		costs.Sum(around)-slices.Max(costs.Select(around)) <= costs[v] {
		return true
	}
	_, found := r.oddOneOut(v)
	return found
}

// oddOneOut looks for a neighbour of v that is no dearer, and without which the others agree.
// It returns none if they all agree. The list of v must be compact.
func (r *Reducer) oddOneOut(v int32) (odd []int32, found bool) {
	around, costs := r.adj[v], r.in.Costs
	// The odd one out must be in every pair that may disagree. The first count of the suspects
	// are in all such pairs so far, and count is -1 before the first.
	var suspects [2]int32
	count := -1
	for i, u := range around {
		for _, w := range around[:i] {
			switch {
			case r.agree(u, w):
			case count < 0:
				suspects, count = [2]int32{u, w}, 2
			case suspects[0] == u || suspects[0] == w:
				count = 1
			case count == 2 && (suspects[1] == u || suspects[1] == w):
				suspects[0], count = suspects[1], 1
			default:
				return nil, false
			}
		}
	}
	for i := range count {
		if costs.Of(suspects[i]) <= costs.Of(v) {
			at := slices.Index(around, suspects[i])
			return around[at : at+1], true
		}
	}
	return nil, count < 0
}

// replace tells the proof, if there is one, which neighbours go in the place of a dominated vertex.
func (r *Reducer) replace(v int32) {
	if r.Proof == nil {
		return
	}
	around, costs := slices.Clone(r.neighbors(v)), r.in.Costs
	slices.SortStableFunc(around, func(u, w int32) int { return cmp.Compare(costs.Of(w), costs.Of(u)) })
	switch {
	case r.anchor[v] != labelling.Free || len(around) == 0:
	case costs.Sum(around[1:]) <= costs.Of(v):
		around = around[1:]
	default:
		around, _ = r.oddOneOut(v)
	}
	for _, u := range around {
		r.Proof.Replace(v, u)
	}
}

// compact clears the list of v of edges that do not matter, unless it finds early that many do. A hub whose
// list was scanned after every change would cost quadratic time.
func (r *Reducer) compact(v int32, short int) {
	live := 0
	for i, u := range r.adj[v] {
		if !r.matters(v, u) {
			continue
		}
		if live++; live > short && 2*live > i {
			return
		}
	}
	r.neighbors(v)
}
