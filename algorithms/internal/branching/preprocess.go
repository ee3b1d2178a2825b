package branching

import (
	"context"
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/packing"
)

// Preprocess runs the search up to its first branch, in time O(km) for a
// packing of value k. It returns all of the result but the reduced graph and
// its terminals; Origin lists the vertices that remain, in ascending order.
// A component that can hold no conflict counts as undeletable.
func Preprocess(ctx context.Context, e *packing.Engine, variant Variant) *algorithms.Preprocessed {
	result := &algorithms.Preprocessed{}
	result.Complete = e.Relax(ctx, packing.NoBound, math.MaxInt) && e.Farthest(ctx)
	result.LP = float64(len(e.Deleted())) + float64(e.Halves())/2
	result.LB1, result.LB2 = e.Bound(packing.LB1), e.Bound(packing.LB2)

	scope := make([]int32, e.Network().N())
	for v := range scope {
		scope[v] = int32(v)
	}
	s := newSearch(ctx, e, variant)
	s.split(scope)
	remains := make([]bool, len(scope))
	start := 0
	for _, end := range s.ends {
		component := scope[start:end]
		start = end
		if result.Complete && !slices.ContainsFunc(component, func(v int32) bool { return e.Value(v) >= 0 }) {
			s.choose(component, func() []int32 { return nil })
		}
		for _, v := range component {
			remains[v] = e.Live(v)
		}
	}
	result.Origin = make([]int32, 0, start)
	result.Deleted = slices.Sorted(slices.Values(e.Deleted()))
	for v, deleted := int32(0), result.Deleted; int(v) < len(remains); v++ {
		switch {
		case remains[v]:
			result.Origin = append(result.Origin, v)
		case len(deleted) > 0 && deleted[0] == v:
			deleted = deleted[1:]
		default:
			result.Undeletable = append(result.Undeletable, v)
		}
	}
	return result
}
