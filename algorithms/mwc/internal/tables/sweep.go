package tables

import (
	"context"
	"slices"
)

// block is about how many entries a sweep computes between steps of its odometer.
const block = 256

// A view finds the entries of a table while a sweep goes through a larger scope.
type view struct {
	cost    []int32
	start   int     // where the present block starts
	offsets []int32 // from there, for each entry of a block
	strides []int   // by place in the larger scope
}

// blockOf returns how many variables of a scope vary within a block, and its size.
func (b *buckets) blockOf(scope []int32) (inner, size int) {
	for size = 1; inner < len(scope) && size < block; inner++ {
		size *= b.values(scope[inner])
	}
	return inner, size
}

func (b *buckets) view(t *table, scope []int32) *view {
	inner, size := b.blockOf(scope)
	w := &view{cost: t.cost, offsets: make([]int32, 1, size), strides: make([]int, len(scope))}
	stride := 1
	for _, v := range t.scope {
		place, _ := slices.BinarySearch(scope, v)
		w.strides[place], stride = stride, stride*b.values(v)
	}
	for place, v := range scope[:inner] {
		for j := range len(w.offsets) * (b.values(v) - 1) {
			w.offsets = append(w.offsets, w.offsets[j]+int32(w.strides[place]))
		}
	}
	return w
}

// sweep adds up a part's tables for each assignment of its scope, and hands use
// a block of sums at a time, with the matching start and offsets of out.
func (b *buckets) sweep(ctx context.Context, p part, out *table, use func(sums []int64, cost, offsets []int32)) {
	views := []*view{b.view(out, p.scope)}
	for _, t := range p.tables {
		views = append(views, b.view(t, p.scope))
	}
	inner, size := b.blockOf(p.scope)
	digits, sums := make([]int, len(p.scope)), make([]int64, size)
	for place := 0; place < len(p.scope) && ctx.Err() == nil; {
		clear(sums)
		for _, w := range views[1:] {
			cost := w.cost[w.start:]
			for j, offset := range w.offsets[:len(sums)] {
				sums[j] += int64(cost[offset])
			}
		}
		use(sums, out.cost[views[0].start:], views[0].offsets)
		for place = inner; place < len(p.scope); place++ {
			step := 1
			if digits[place]++; digits[place] == b.values(p.scope[place]) {
				step, digits[place] = 1-digits[place], 0
			}
			for _, w := range views {
				w.start += step * w.strides[place]
			}
			if digits[place] != 0 {
				break
			}
		}
	}
}

// marginal returns the least sum of a part for each assignment of some of its variables.
func (b *buckets) marginal(ctx context.Context, p part, scope []int32) *table {
	out := &table{scope, slices.Repeat([]int32{never}, int(b.entries(scope)))}
	b.sweep(ctx, p, out, func(sums []int64, cost, offsets []int32) {
		for j, offset := range offsets[:len(sums)] {
			cost[offset] = int32(min(int64(cost[offset]), sums[j]))
		}
	})
	return out
}

// minimise is marginal on all variables but the first.
func (b *buckets) minimise(ctx context.Context, p part) *table {
	out, values := &table{p.scope[1:], make([]int32, int(b.entries(p.scope[1:])))}, b.values(p.scope[0])
	b.sweep(ctx, p, out, func(sums []int64, cost, _ []int32) {
		for j := 0; len(sums) > 0; j, sums = j+1, sums[values:] {
			least := int64(never)
			for _, sum := range sums[:values] {
				least = min(least, sum)
			}
			// A negative shift must not make the impossible merely dear.
			if least > never/2 {
				least = never
			}
			cost[j] = int32(least)
		}
	})
	return out
}
