package csp

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/packing"
)

// The engine knows permutations and two-fans. The other 0/1/all constraints are
// conjunctions of those:
//
//   - "u = a while v is kept" is "u = a or v = 0" and "u = a or v = 1".
//   - A partial permutation is two whole ones that agree on it and nowhere else.
//     They need a spare value, in case only one value is ruled out. The spare is
//     only ever implied together with another value, so no kept variable takes it.

// engine returns the instance as an engine, and the number of values that
// differ for a variable when none is assigned.
func (in *Instance) engine() (e *packing.Engine, distinctValues int32) {
	spare := slices.ContainsFunc(in.constraints, func(c constraint) bool { return slices.Contains(c.image, noValue) })
	var b packing.Builder
	distinctValues = 1
	for _, c := range in.constraints {
		switch {
		case c.kind == equal:
			b.Add(c.u, c.v, packing.Equal)
			continue
		case c.kind == mapping && in.domain == 2 && !spare:
			b.Add(c.u, c.v, packing.Rule(c.image[0]))
			continue
		case c.kind == twoFan:
			b.TwoFan(c.u, c.a, c.v, c.b)
		case c.kind == demand:
			b.TwoFan(c.u, c.a, c.v, 0)
			b.TwoFan(c.u, c.a, c.v, 1)
		case !spare:
			b.Permutation(c.u, c.v, c.image)
		default:
			b.Permutation(c.u, c.v, c.completed(0))
			if slices.Contains(c.image, noValue) {
				b.Permutation(c.u, c.v, c.completed(1))
			}
		}
		distinctValues = in.domain
	}
	e = packing.New(b.Network(int(in.variables)))
	for _, a := range in.assignments {
		e.Assign(a.variable, a.value)
	}
	return e, distinctValues
}

// completed extends a mapping to a permutation of the values and the spare,
// by pairing what is left on both sides in order, with a cyclic shift.
func (c constraint) completed(shift int) []int32 {
	var unused []int32
	for b, a := range append(slices.Clip(c.preimage), noValue) {
		if a == noValue {
			unused = append(unused, int32(b))
		}
	}
	image := append(slices.Clone(c.image), noValue)
	for a := range image {
		if image[a] == noValue {
			image[a] = unused[shift%len(unused)]
			shift++
		}
	}
	return image
}
