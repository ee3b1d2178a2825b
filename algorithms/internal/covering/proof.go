package covering

import (
	"math"
	"math/bits"
	"slices"
)

// A Proof is a sum of rows at whole prices. Its value is what they need, less what they overpay the variables.
type Proof struct {
	// value and slack count in units of one over two to the shift.
	value  int
	slack  []int
	shift  int
	prices []int
	sorted []int
}

// Prove rounds the prices down. It then moves each to where it is worth most: first those that should fall, and then all.
func (lp *LP) Prove(p *Proof) {
	const finest, longest = 20, 12 // a longer row that needs several would take more time to sort than it gains
	total := 1
	for _, cost := range lp.costs {
		total += cost
	}
	p.value, p.slack, p.prices, p.shift = 0, p.slack[:0], p.prices[:0], max(min(finest, bits.LeadingZeros(uint(total))-6), 0)
	for _, cost := range lp.costs {
		p.slack = append(p.slack, cost<<p.shift)
	}
	// No slack falls far below minus the total, so nothing overflows.
	total <<= p.shift
	scale, start := float64(int(1)<<p.shift), int32(0)
	for _, r := range lp.rows {
		members, price := lp.members[start:r.end], 0
		if start = r.end; r.price > 0 {
			most := max(p.room(members, 1)+total, 0)
			price = min(int(min(r.price*scale, float64(most))), most)
			p.pay(members, price)
		}
		p.prices = append(p.prices, price)
	}
	for _, rise := range []bool{false, true} {
		start = 0
		for i, r := range lp.rows {
			members := lp.members[start:r.end]
			if start = r.end; !rise && p.prices[i] == 0 || r.need > 1 && len(members) > longest {
				continue
			}
			change := max(p.room(members, int(r.need)), -p.prices[i])
			if change > 0 && r.need > 1 {
				change = min(change, max(p.room(members, 1)+total, 0))
			}
			if change < 0 || rise && change > 0 {
				p.pay(members, change)
				p.prices[i] += change
			}
		}
	}
	for _, slack := range p.slack {
		if p.value += min(slack, 0); p.value < -math.MaxInt/4 {
			p.value = 0
			clear(p.slack)
			return
		}
	}
	for i, r := range lp.rows {
		p.value += p.prices[i] * int(r.need)
	}
}

func (p *Proof) pay(members []int32, amount int) {
	for _, v := range members {
		p.slack[v] -= amount
	}
}

// room returns the rank-th least slack of a row's variables. Up to there, a higher price gains more than it overpays.
func (p *Proof) room(members []int32, rank int) int {
	if rank == 1 {
		least := math.MaxInt
		for _, v := range members {
			least = min(least, p.slack[v])
		}
		return least
	}
	p.sorted = p.sorted[:0]
	for _, v := range members {
		p.sorted = append(p.sorted, p.slack[v])
	}
	slices.Sort(p.sorted)
	return p.sorted[rank-1]
}

// Value returns the bound as a float.
func (p *Proof) Value() float64 { return float64(p.value) / float64(int(1)<<p.shift) }

func (p *Proof) roundUp(value int) int { return (value + 1<<p.shift - 1) >> p.shift }

// Bound returns the least cost of a solution in whole numbers.
func (p *Proof) Bound() int { return p.roundUp(p.value) }

// BoundWith returns the same for the solutions in which v is 1.
func (p *Proof) BoundWith(v int32) int { return p.roundUp(p.value + max(p.slack[v], 0)) }

// BoundWithout returns the same for those in which v is 0.
func (p *Proof) BoundWithout(v int32) int { return p.roundUp(p.value - min(p.slack[v], 0)) }
