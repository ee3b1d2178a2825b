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

// A layer is the views whose block changes when the odometer reaches one place, and no sooner.
type layer struct {
	place int
	views []*view
	sums  []int64 // of this layer and all slower ones
}

// layers sorts a part's tables by how often their block changes, the slowest first.
func (b *buckets) layers(p part) (layers []layer) {
	inner, size := b.blockOf(p.scope)
	views := make([][]*view, len(p.scope)+1)
	for _, t := range p.tables {
		w, place := b.view(t, p.scope), inner
		for place < len(p.scope) && w.strides[place] == 0 {
			place++
		}
		views[place] = append(views[place], w)
	}
	for place, views := range slices.Backward(views) {
		if len(views) > 0 {
			layers = append(layers, layer{place, views, make([]int64, size)})
		}
	}
	return layers
}

// sweep adds up a part's tables for each assignment of its scope, and hands use
// a block of sums at a time, with the matching start and offsets of out.
// Most tables are small, so their share of the sums lasts for many blocks.
func (b *buckets) sweep(ctx context.Context, p part, out *table, use func(sums []int64, cost, offsets []int32)) {
	target, layers := b.view(out, p.scope), b.layers(p)
	views := []*view{target}
	for _, l := range layers {
		views = append(views, l.views...)
	}
	inner, size := b.blockOf(p.scope)
	digits, zeros := make([]int, len(p.scope)), make([]int64, size)
	for place, first := 0, true; place < len(p.scope) && ctx.Err() == nil; first = false {
		sums := zeros
		for _, l := range layers {
			if first || l.place <= place {
				for _, w := range l.views {
					w.addTo(l.sums, sums)
					sums = l.sums
				}
			}
			sums = l.sums
		}
		use(sums, out.cost[target.start:], target.offsets)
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

// addTo sets sums to base plus the view's present block.
func (w *view) addTo(sums, base []int64) {
	cost, base := w.cost[w.start:], base[:len(sums)]
	for j, offset := range w.offsets[:len(sums)] {
		sums[j] = base[j] + int64(cost[offset])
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
