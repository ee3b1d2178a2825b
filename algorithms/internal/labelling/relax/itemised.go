package relax

import (
	"math"
	"math/bits"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// itemised is the mean of the prices of each clique by itself, which a proof needs.
// The mean of a dual is taken more often, but holds only their sums.
type itemised struct {
	mean    []float32 // by clique, member and label
	samples int
}

// A pricedClique is one of a proof, with what each member pays it for each label.
type pricedClique struct {
	members []int32
	prices  []int
	// collected is the most that it can collect from one solution.
	collected int
}

const (
	// proofShift is the most bits that a price in a proof has after the point.
	proofShift = 18
	// proofBits is the length that the total cost may get by that.
	proofBits = 58
	// mostCollected caps the sum of what the cliques collect. Prices that reach it prove nothing.
	mostCollected = 1 << 61
)

// Prove adds the present prices to their mean, and offers the proof of the instance the bound of that, which it
// returns. That is the bound of dual.go, but from the cliques alone.
func (r *Relaxation) Prove() int {
	in, k, it := r.in, r.in.Labels(), &r.itemised
	shift := max(min(proofShift, proofBits-bits.Len(uint(in.Costs.Sum(sets.All(in.N()))))), 0)
	rate, scale, next := float32(recency)/float32(recency+it.samples), math.Ldexp(1, shift), 0
	it.samples++

	var cliques []pricedClique
	paid, byLabel, collected := make([]int, in.N()*k), make([]int, k), 0
	r.Prices(func(members []int32, prices [][]float32) {
		c := pricedClique{members: members, prices: make([]int, len(members)*k)}
		if next == len(it.mean) {
			it.mean = append(it.mean, make([]float32, len(c.prices))...)
		}
		clear(byLabel)
		for j, v := range members {
			cost, mean, own := in.Costs.Of(v)<<shift, it.mean[next+j*k:], paid[int(v)*k:]
			for i, to := r.entries(v); i < to; i++ {
				mean[i] += rate * (prices[j][i] - mean[i])
				price := min(max(int(float64(mean[i])*scale+0.5), 0), cost)
				c.prices[j*k+i], own[i], byLabel[i] = price, min(own[i]+price, cost), byLabel[i]+price
			}
		}
		c.collected, next = slices.Max(byLabel), next+len(c.prices)
		cliques, collected = append(cliques, c), min(collected+c.collected, mostCollected)
	})
	cheapest, value := make([]int, in.N()), -collected
	for v := range int32(in.N()) {
		from, to := r.entries(v)
		cheapest[v] = slices.Min(paid[int(v)*k:][from:to])
		value += cheapest[v]
	}
	bound := (value + 1<<shift - 1) >> shift
	in.Proof.Raise(bound, func() proof.Row { return newProver(in).lemma(bound, 1<<shift, cliques, cheapest) })
	return bound
}
