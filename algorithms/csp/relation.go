package csp

import (
	"fmt"
	"slices"
)

// Relation demands that (u, v) is one of the allowed pairs of values.
// It refuses a relation that is not 0/1/all.
func (in *Instance) Relation(u, v int32, allowed [][2]int32) error {
	if err := in.checkPair(u, v); err != nil {
		return err
	}
	pairs := slices.Clone(allowed)
	slices.SortFunc(pairs, func(p, q [2]int32) int { return slices.Compare(p[:], q[:]) })
	pairs = slices.Compact(pairs)

	// partner[0][a] is a value that u = a allows of v, and count[0][a] says how many there are.
	var partner, count [2][]int32
	for side := range 2 {
		partner[side], count[side] = slices.Repeat([]int32{noValue}, int(in.domain)), make([]int32, in.domain)
	}
	for _, pair := range pairs {
		if err := in.checkValues(pair[:]...); err != nil {
			return err
		}
		for side, x := range pair {
			partner[side][x] = pair[1-side]
			count[side][x]++
		}
	}
	for side, ordinal := range [...]string{"first", "second"} {
		if x := slices.IndexFunc(count[side], func(n int32) bool { return 1 < n && n < in.domain }); x >= 0 {
			return fmt.Errorf("the constraint is not 0/1/all: value %d of its %s variable allows %d of the other's %d values",
				x, ordinal, count[side][x], in.domain)
		}
	}

	// Two values that allow all would make each value of the other variable allow all.
	a, b := int32(slices.Index(count[0], in.domain)), int32(slices.Index(count[1], in.domain))
	switch {
	case int64(len(pairs)) == int64(in.domain)*int64(in.domain):
		return nil
	case a >= 0 && b >= 0:
		return in.add(constraint{kind: twoFan, u: u, v: v, a: a, b: b})
	case a >= 0:
		return in.add(constraint{kind: demand, u: u, v: v, a: a})
	case b >= 0:
		return in.add(constraint{kind: demand, u: v, v: u, a: b})
	}
	return in.add(constraint{kind: mapping, u: u, v: v, image: partner[0], preimage: partner[1]})
}
