package covering

import (
	"math"
	"math/bits"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// A Dual bounds a program from below by weak duality, in whole numbers. Row r has the need b(r) and a price
// y(r) ≥ 0. The reduced cost d(v) of a variable is its cost less the prices of its rows. Every solution x has
//
//	cost(x) ≥ Σ y(r) b(r) + Σ d(v) x(v) ≥ Σ y(r) b(r) + Σ min(d(v), 0),
//
// whatever the prices are. So no error of the method that chose them can make the bound wrong.
type Dual struct {
	// All numbers are fixed-point, in units of 2^-shift. Total is 1 more than the sum of the costs.
	shift, total int
	value        int
	reduced      []int
	prices       []int // by row, for Prove
	sorted       []int // scratch for leastReduced

	// Listing makes it list its rows, for a proof.
	Listing bool
	listed  []PricedRow
}

// A PricedRow is a row of a Dual.
type PricedRow struct {
	Members     []int32
	Need, Price int
}

// Listed returns the rows that have a price, and what counts as 1 in those prices. They are never changed.
func (p *Dual) Listed() (rows []PricedRow, scale int) { return p.listed, 1 << p.shift }

func (p *Dual) list(members []int32, need, price int) {
	if p.Listing && price > 0 {
		p.listed = append(p.listed, PricedRow{slices.Clone(members), need, price})
	}
}

const (
	// finestShift makes the rounding of a million prices cost less than a tenth of a unit.
	finestShift = 24
	// spareBits leaves room for 64 times the total, in which the sums stay: see Add.
	spareBits = 6
	// longestSorted is the longest row of a need above 1 whose price Prove improves. Sorting more does not pay.
	longestSorted = 12
)

// Reset makes p the sum of no rows.
func (p *Dual) Reset(costs graph.Costs) {
	p.total = 1
	for _, cost := range costs {
		p.total += cost
	}
	p.shift = max(min(finestShift, bits.LeadingZeros(uint(p.total))-spareBits), 0)
	p.total <<= p.shift
	p.value, p.reduced, p.listed = 0, p.reduced[:0], nil
	for _, cost := range costs {
		p.reduced = append(p.reduced, cost<<p.shift)
	}
}

// Add adds a row at about the given price. A variable is listed as
// often as its weight says, up to 8 times. The need must be from 1 to the length of the list.
//
// It lowers a price that would take a reduced cost below minus the total, or with weights 15 times that,
// so none overflows. Nor does the sum of y(r) b(r), which is at most the total less the sum of the reduced costs.
func (p *Dual) Add(members []int32, need int, price float64) {
	p.list(members, need, p.add(members, need, price))
}

// add is Add without the list. It returns the price as it is counted.
func (p *Dual) add(members []int32, need int, price float64) (counted int) {
	if price > 0 {
		most := p.maxPrice(members)
		counted = min(int(min(math.Ldexp(price, p.shift), float64(most))), most)
		p.charge(members, need, counted)
	}
	return counted
}

// Close adds the term Σ min(d(v), 0), after which Value and the bounds can be read.
func (p *Dual) Close() {
	negative := 0
	for _, reduced := range p.reduced {
		negative -= min(reduced, 0)
		if negative > math.MaxInt/4 { // The prices are far from right, and their sum may have overflowed.
			p.value = 0
			clear(p.reduced)
			return
		}
	}
	p.value -= negative
}

// maxPrice returns the price at which the least reduced cost of a row reaches minus the total.
func (p *Dual) maxPrice(members []int32) int { return max(p.leastReduced(members, 1)+p.total, 0) }

// charge raises the price of a row by amount, which may be negative.
func (p *Dual) charge(members []int32, need, amount int) {
	p.value += amount * need
	for _, v := range members {
		p.reduced[v] -= amount
	}
}

// Prove sums the rows of the program. It then moves each price to where it adds most to
// the bound (coordinate ascent): first those that should fall, and then all.
func (lp *LP) Prove(p *Dual) {
	p.Reset(lp.costs)
	p.prices = p.prices[:0]
	lp.Rows(func(members []int32, need int, price float64) {
		p.prices = append(p.prices, p.add(members, need, price))
	})
	for _, rise := range []bool{false, true} {
		start := int32(0)
		for i, r := range lp.rows {
			members, need := lp.members[start:r.end], int(r.need)
			start = r.end
			if !rise && p.prices[i] == 0 || need > 1 && len(members) > longestSorted {
				continue
			}
			change := max(p.leastReduced(members, need), -p.prices[i])
			if change > 0 && need > 1 {
				change = min(change, p.maxPrice(members))
			}
			if change < 0 || rise && change > 0 {
				p.charge(members, need, change)
				p.prices[i] += change
			}
		}
	}
	for i, start := 0, int32(0); i < len(lp.rows) && p.Listing; i++ {
		p.list(lp.members[start:lp.rows[i].end], int(lp.rows[i].need), p.prices[i])
		start = lp.rows[i].end
	}
	p.Close()
}

// leastReduced returns the rank-th least reduced cost of a row's variables. That is the best change of price for a
// row that needs rank: a unit more gains rank, and loses 1 for each reduced cost that is negative.
func (p *Dual) leastReduced(members []int32, rank int) int {
	if rank == 1 {
		least := math.MaxInt
		for _, v := range members {
			least = min(least, p.reduced[v])
		}
		return least
	}
	p.sorted = p.sorted[:0]
	for _, v := range members {
		p.sorted = append(p.sorted, p.reduced[v])
	}
	slices.Sort(p.sorted)
	return p.sorted[rank-1]
}

// Value returns the bound as a float.
func (p *Dual) Value() float64 { return math.Ldexp(float64(p.value), -p.shift) }

func (p *Dual) roundUp(value int) int { return (value + 1<<p.shift - 1) >> p.shift }

// Bound returns the least cost of a solution in whole numbers.
func (p *Dual) Bound() int { return p.roundUp(p.value) }

// BoundWith returns the same for the solutions in which v is 1: the term min(d(v), 0) becomes d(v).
func (p *Dual) BoundWith(v int32) int { return p.roundUp(p.value + max(p.reduced[v], 0)) }

// BoundWithout returns the same for those in which v is 0: the term min(d(v), 0) becomes 0.
func (p *Dual) BoundWithout(v int32) int { return p.roundUp(p.value - min(p.reduced[v], 0)) }
