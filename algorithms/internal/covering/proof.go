package covering

import (
	"math"
	"math/bits"
)

// A Proof is a packing of rows that overpays no variable, added up in whole numbers.
type Proof struct {
	// value and slack count in units of one over two to the shift.
	value  int
	slack  []int
	shift  int
	prices []int
}

// Prove rounds the prices down, lowers them until no variable is overpaid, and raises them where that leaves room.
func (lp *LP) Prove(p *Proof) {
	const finest = 20
	total := 1
	for _, cost := range lp.costs {
		total += cost
	}
	p.value, p.slack, p.prices, p.shift = 0, p.slack[:0], p.prices[:0], max(min(finest, bits.LeadingZeros(uint(total))-4), 0)
	for _, cost := range lp.costs {
		p.slack = append(p.slack, cost<<p.shift)
	}
	pay := func(members []int32, amount int) {
		for _, v := range members {
			p.slack[v] -= amount
		}
	}
	// room returns the least slack of a row's variables.
	room := func(members []int32) int {
		least := math.MaxInt
		for _, v := range members {
			least = min(least, p.slack[v])
		}
		return least
	}
	scale, start := float64(int(1)<<p.shift), int32(0)
	for _, r := range lp.rows {
		members, price := lp.members[start:r.end], 0
		if start = r.end; r.price > 0 {
			// No slack falls below minus the total, so nothing overflows.
			most := room(members) + total<<p.shift
			price = min(int(min(r.price*scale, float64(most))), most)
			pay(members, price)
		}
		p.prices = append(p.prices, price)
	}
	for pass := range 2 {
		start = 0
		for i, r := range lp.rows {
			members := lp.members[start:r.end]
			if start = r.end; pass == 0 && p.prices[i] == 0 {
				continue
			}
			if change := max(room(members), -p.prices[i]); change < 0 || pass == 1 && change > 0 {
				pay(members, change)
				p.prices[i] += change
			}
			p.value += pass * p.prices[i] * int(r.need)
		}
	}
}

// Value returns the bound as a float.
func (p *Proof) Value() float64 { return float64(p.value) / float64(int(1)<<p.shift) }

// Bound returns the least cost of a solution in whole numbers.
func (p *Proof) Bound() int { return (p.value + 1<<p.shift - 1) >> p.shift }

// BoundWith returns the same for the solutions in which v is 1.
func (p *Proof) BoundWith(v int32) int { return (p.value + p.slack[v] + 1<<p.shift - 1) >> p.shift }
