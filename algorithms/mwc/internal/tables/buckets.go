package tables

import (
	"context"
	"slices"
)

// Variables are the groups, numbered in the order of their elimination. The
// values of one are the labels of its domain, and then deletion if allowed.

// maxEntries keeps the tables of one elimination within 400 MB.
const maxEntries = 1e8

// A table gives a cost to each assignment of its scope.
type table struct {
	scope []int32 // ascending; the first varies fastest in cost
	cost  []int32
}

// buckets hold each table under the first variable of its scope.
type buckets struct {
	labels [][]int32 // by variable and value; anchored.Deleted for deletion
	tables [][]*table
	// sent lists what eliminating a variable left for the later ones.
	sent [][]*table
	// bound is the sum of the tables with an empty scope.
	bound int32
}

func (b *buckets) values(v int32) int { return len(b.labels[v]) }

func (b *buckets) add(t *table) {
	if len(t.scope) == 0 {
		b.bound = min(b.bound+t.cost[0], never)
	} else {
		b.tables[t.scope[0]] = append(b.tables[t.scope[0]], t)
	}
}

// eliminate minimises over each variable in turn. Where a table would have
// more than room entries, it splits the bucket and minimises the parts apart,
// which can only lower the result. It returns false if the context ends, or if
// all tables together would have more than maxEntries.
func (b *buckets) eliminate(ctx context.Context, room int) bool {
	type part struct {
		scope  []int32
		tables []*table
	}
	total := 0.0
	for v, tables := range b.tables {
		slices.SortStableFunc(tables, func(s, t *table) int { return len(t.cost) - len(s.cost) })
		var parts []part
	next:
		for _, t := range tables {
			for i, p := range parts {
				union := slices.Concat(p.scope, t.scope[1:])
				slices.Sort(union)
				if union = slices.Compact(union); len(union) == len(p.scope) || b.entries(union) <= float64(room) {
					parts[i] = part{union, append(p.tables, t)}
					continue next
				}
			}
			parts = append(parts, part{t.scope[1:], []*table{t}})
		}
		for _, p := range parts {
			if total += b.entries(p.scope); total > maxEntries {
				return false
			}
			message := b.minimise(ctx, int32(v), p.scope, p.tables)
			if ctx.Err() != nil {
				return false
			}
			b.sent[v] = append(b.sent[v], message)
			b.add(message)
		}
	}
	return true
}

func (b *buckets) entries(scope []int32) float64 {
	product := 1.0
	for _, v := range scope {
		product *= float64(b.values(v))
	}
	return product
}

// block is about how many entries minimise computes between steps of its odometer.
const block = 256

// minimise returns the least sum of the tables over v, for each assignment of the scope.
func (b *buckets) minimise(ctx context.Context, v int32, scope []int32, tables []*table) *table {
	out := &table{scope, make([]int32, int(b.entries(scope)))}
	values, inner, size := b.values(v), 0, 1
	for ; inner < len(scope) && size < block; inner++ {
		size *= b.values(scope[inner])
	}
	// For each table: its stride by place in the scope, and its offsets within a block.
	strides, offsets := make([][]int, len(tables)), make([][]int32, len(tables))
	for i, t := range tables {
		strides[i] = make([]int, len(scope))
		stride := values
		for _, u := range t.scope[1:] {
			place, _ := slices.BinarySearch(scope, u)
			strides[i][place], stride = stride, stride*b.values(u)
		}
		list := make([]int32, values, values*size)
		for x := range list {
			list[x] = int32(x)
		}
		for place, u := range scope[:inner] {
			for j := range len(list) * (b.values(u) - 1) {
				list = append(list, list[j]+int32(strides[i][place]))
			}
		}
		offsets[i] = list
	}
	digits, starts, sums := make([]int, len(scope)), make([]int, len(tables)), make([]int32, values*size)
	for first := 0; first < len(out.cost) && ctx.Err() == nil; first += size {
		clear(sums)
		for i, t := range tables {
			cost := t.cost[starts[i]:]
			for j, offset := range offsets[i][:len(sums)] {
				sums[j] = min(sums[j]+cost[offset], never)
			}
		}
		for j := range size {
			out.cost[first+j] = slices.Min(sums[j*values:][:values])
		}
		for place := inner; place < len(scope); place++ {
			step := 1
			if digits[place]++; digits[place] == b.values(scope[place]) {
				step, digits[place] = 1-digits[place], 0
			}
			for i := range starts {
				starts[i] += step * strides[i][place]
			}
			if digits[place] != 0 {
				break
			}
		}
	}
	return out
}
