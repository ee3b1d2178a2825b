// Package treewidth finds a smallest transversal of a signed graph by dynamic
// programming over an elimination order, in time and memory O(3^w n) at width w.
package treewidth

import (
	"context"
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
)

// A state of a vertex is a ternary digit, its side plus one, so that 0 is deleted.
//
// The table of a bag gives, for each state of its scope, the least cost of the
// vertices eliminated into it, less that cost with the whole scope deleted. An entry
// above the size of the scope is never used, as deleting the scope is cheaper; so
// entries can be capped to a byte.
type programme struct {
	g        *signed.Graph
	bags     []bag
	children [][]int32 // the bags whose scope this bag's vertex is the first to leave
	tables   [][]uint8

	low, high []int32 // scratch for spread
	steps     []int32
	sums      []uint32
}

// lowDigits is the number of digits that the innermost loop runs over.
const lowDigits = 5

// A Plan is an elimination order of a graph.
type Plan struct {
	g    *signed.Graph
	bags []bag
	// Entries is the size of all tables, in bytes. Time is about proportional to it.
	Entries int
}

// NewPlan looks for a plan of at most limit entries, in near linear time.
// It returns nil if it finds none, or when ctx ends.
func NewPlan(ctx context.Context, g *signed.Graph, limit int) *Plan {
	// A graph of width w has fewer than wn edges.
	if limit/power(min(g.M()/max(g.N(), 1), maxWidth+1)) < g.N()/4 {
		return nil
	}
	var plan *Plan
	for _, how := range []strategy{sweep, leastFill} {
		if bags, entries, ok := eliminate(ctx, g, how, limit); ok {
			plan, limit = &Plan{g, bags, entries}, entries
		}
		// A second order would take longer to find than these tables to fill.
		if plan != nil && plan.Entries < 512*g.N() {
			break
		}
	}
	return plan
}

// Solve returns a smallest transversal, unless it finds no plan within the limit or ctx ends.
func Solve(ctx context.Context, g *signed.Graph, limit int) (transversal []int32, ok bool) {
	if plan := NewPlan(ctx, g, limit); plan != nil {
		return plan.Solve(ctx)
	}
	return nil, false
}

// Solve returns a smallest transversal, unless ctx ends.
func (plan *Plan) Solve(ctx context.Context) (transversal []int32, ok bool) {
	g, bags := plan.g, plan.bags
	p := programme{g: g, bags: bags, children: make([][]int32, len(bags)), tables: make([][]uint8, len(bags))}
	position := make([]int32, g.N())
	for i, b := range bags {
		position[b.vertex] = int32(i)
	}
	for i, b := range bags {
		// The first to leave becomes the highest digit.
		slices.SortFunc(b.scope, func(u, v int32) int { return int(position[v] - position[u]) })
		if len(b.scope) > 0 {
			parent := position[b.scope[len(b.scope)-1]]
			p.children[parent] = append(p.children[parent], int32(i))
		}
		if !p.fill(ctx, i) {
			return nil, false
		}
	}
	return p.trace(), true
}

// fill computes the table of bag i from those of its children.
func (p *programme) fill(ctx context.Context, i int) bool {
	b := p.bags[i]
	split := min(len(b.scope), lowDigits)
	lows, highs := power(split), power(len(b.scope)-split)
	// Each child's index, and after them the bars on either side, is the sum of a
	// part for the low digits and a part for the high ones.
	p.low, p.high = p.low[:0], p.high[:0]
	spreadBoth := func(step func(u int32) (side0, side1 int32)) {
		p.steps = p.steps[:0]
		for _, u := range b.scope {
			side0, side1 := step(u)
			p.steps = append(p.steps, side0, side1)
		}
		p.low, p.high = spread(p.low, p.steps[:2*split]), spread(p.high, p.steps[2*split:])
	}
	children := p.children[i]
	for _, c := range children {
		spreadBoth(func(u int32) (int32, int32) {
			if digit := slices.Index(p.bags[c].scope, u); digit >= 0 {
				return int32(power(digit)), 2 * int32(power(digit))
			}
			return 0, 0
		})
	}
	for side := range int8(2) {
		spreadBoth(func(u int32) (int32, int32) {
			sign := p.g.Sign(b.vertex, u)
			return penalty(sign, side, 0), penalty(sign, side, 1)
		})
	}

	table := make([]uint8, lows*highs)
	p.sums = slices.Grow(p.sums[:0], 3*lows)
	out, side0, side1 := p.sums[:lows], p.sums[lows:2*lows], p.sums[2*lows:3*lows]
	var base uint32
	for h := range highs {
		if h%256 == 0 && ctx.Err() != nil {
			return false
		}
		k := len(children)
		low0, low1 := p.low[k*lows:][:lows], p.low[(k+1)*lows:][:lows]
		high0, high1 := p.high[k*highs+h], p.high[(k+1)*highs+h]
		for l := range out {
			out[l], side0[l], side1[l] = 1, uint32(low0[l]+high0), uint32(low1[l]+high1)
		}
		for k, c := range children {
			child := p.tables[c][p.high[k*highs+h]:]
			third := int32(len(p.tables[c]) / 3)
			for l, at := range p.low[k*lows:][:lows] {
				out[l] += uint32(child[at])
				side0[l] += uint32(child[at+third])
				side1[l] += uint32(child[at+2*third])
			}
		}
		if h == 0 {
			base = min(out[0], side0[0], side1[0])
		}
		for l := range out {
			table[h*lows+l] = uint8(min(out[l], side0[l], side1[l], base+math.MaxUint8) - base)
		}
	}
	p.tables[i] = table
	return true
}

// penalty is the cost of an edge: if violated, more than the cap and any base.
func penalty(sign signed.Sign, a, b int8) int32 {
	if sign.Forbids(a, b) {
		return 1 << 16
	}
	return 0
}

// spread appends, for each state of some vertices, the sum of their steps. Steps
// has a pair for each vertex, for its two sides; a deleted vertex adds nothing.
func spread(sums, steps []int32) []int32 {
	first := len(sums)
	sums = append(sums, 0)
	for ; len(steps) > 0; steps = steps[2:] {
		known := sums[first:]
		for _, step := range steps[:2] {
			for _, sum := range known {
				sums = append(sums, sum+step)
			}
		}
	}
	return sums
}

// trace chooses the best state of each vertex, last eliminated first.
func (p *programme) trace() []int32 {
	sides := make([]int8, p.g.N())
	for i, b := range slices.Backward(p.bags) {
		best, bestSide := math.MaxInt, signed.Deleted
		for side := signed.Deleted; side <= 1; side++ {
			sides[b.vertex] = side
			if cost := p.cost(i, sides); cost < best {
				best, bestSide = cost, side
			}
		}
		sides[b.vertex] = bestSide
	}
	return signed.Transversal(sides)
}

func (p *programme) cost(i int, sides []int8) int {
	b := p.bags[i]
	cost := 1
	if side := sides[b.vertex]; side != signed.Deleted {
		cost = 0
		for _, u := range b.scope {
			if sides[u] != signed.Deleted && p.g.Sign(b.vertex, u).Forbids(side, sides[u]) {
				return math.MaxInt
			}
		}
	}
	for _, c := range p.children[i] {
		at := 0
		for _, u := range slices.Backward(p.bags[c].scope) {
			at = 3*at + int(sides[u]+1)
		}
		cost += int(p.tables[c][at])
	}
	return cost
}
