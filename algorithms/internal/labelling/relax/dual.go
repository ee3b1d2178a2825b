package relax

import (
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/parallel"
)

// recency is the weight of the newest sample in the mean, times the number of samples. The
// prices spiral round their limit, so a mean of the later ones bounds as well in half the steps.
const recency = 4

// roundoff is twice the relative error of one operation on floats of 32 bits.
const roundoff = 1.2e-7

// A dual is a weighted mean of the dual solutions of some steps, and so is one too. It counts in typical vertices.
type dual struct {
	samples int
	prices  []float64 // by vertex and label
	// levels is their sum, and margin the most that rounding can have added to the bound.
	levels, margin float64
	// value is the bound, less the margin once more, as a cost.
	value float64
}

// sample adds the present prices to the mean, and applies weak duality. A clique collects at most
// its level from its kept vertices, so those weigh at most the levels plus what each has not paid.
func (r *Relaxation) sample(pool *parallel.Pool, others []sums) {
	d, scale := &r.mean, 1/float64(r.worth)
	rate := recency / float64(recency+d.samples)
	d.samples++
	levels, margin := 0.0, 1e-4
	for _, c := range r.cliques {
		sum := 0.0
		for _, level := range c.level {
			sum += float64(level)
		}
		// A price and a level are each off by a few roundings of numbers this large.
		levels, margin = levels+sum*scale, margin+roundoff*float64(c.size*c.size)*(sum+float64(len(c.level)))*scale
	}
	rounding := r.chargeTethers()
	collected, more := r.chargeCycles()
	levels, margin = levels+collected*scale, margin+(rounding+more)*scale
	var parts [maxShards]struct{ paid, margin float64 }
	pool.Each(1+len(others), func(shard int) {
		from, to := parallel.Span(r.in.N(), shard, 1+len(others))
		for _, other := range others {
			collect(r.price[from*r.stride:to*r.stride], other.price[from*r.stride:to*r.stride])
		}
		parts[shard].paid, parts[shard].margin = r.blend(int32(from), int32(to), rate)
	})
	paid := 0.0
	for _, part := range parts {
		paid, margin = paid+part.paid, margin+part.margin
	}
	d.levels, d.margin = d.levels+rate*(levels-d.levels), max(d.margin, margin)
	r.Bound, d.value = max(r.Bound, (paid-d.levels-d.margin)*r.unit), (paid-d.levels-2*d.margin)*r.unit
}

// blend moves the means of some vertices towards their prices. It returns what they then pay, each for its cheapest choice, and a margin for that.
func (r *Relaxation) blend(first, end int32, rate float64) (paid, margin float64) {
	scale := 1 / float64(r.worth)
	for v := first; v < end; v++ {
		from, to := r.entries(v)
		prices, lowest := r.row(r.price, v)[from:to], float64(r.weight(v))
		means, whole := r.meanPrices(v)[from:][:len(prices)], r.whole(r.price)[v]
		for i, price := range prices {
			mean := means[i] + rate*(float64(price+whole)*scale-means[i])
			if means[i] = mean; mean < lowest {
				lowest = mean
			}
		}
		// The sum of a vertex's prices is rounded once for each of its cliques.
		paid, margin = paid+lowest, margin+(1e-7+1e-7/float64(r.share[v]))*max(1, 2*lowest)
	}
	return paid, margin
}

func (r *Relaxation) meanPrices(v int32) []float64 {
	return r.mean.prices[int(v)*r.in.Labels():][:r.in.Labels()]
}

// Options says what the prices leave v in a solution that costs less than room: whether it can be
// deleted, how many labels it can have, and one of those. Each adds to the bound what it costs beyond the cheapest.
func (r *Relaxation) Options(v int32, room int) (deletable bool, labels int, label int32) {
	from, to := r.entries(v)
	prices := r.meanPrices(v)[from:to]
	most := min(slices.Min(prices), float64(r.weight(v)))*r.unit + float64(room-1) - r.mean.value
	most += 1e-5 * (math.Abs(most) + r.unit)
	for i, price := range prices {
		if price*r.unit <= most {
			labels, label = labels+1, int32(from+i)
		}
	}
	return float64(r.in.Costs.Of(v)) <= most, labels, label
}

// Prices yields the members of each clique, with what each pays it for each
// label at about the present dual solution. The rows are reused.
func (r *Relaxation) Prices(yield func(members []int32, prices [][]float32) bool) {
	rows := [][]float32{make([]float32, r.in.Labels()), make([]float32, r.in.Labels())}
	for f, level := range r.cliques[tethers].level {
		ends := r.cliques[tethers].members[2*f:][:2]
		for j, v := range ends {
			r.tetherPrices(rows[j], ends, v, level/r.worth*float32(r.unit))
		}
		if !yield(ends, rows) {
			return
		}
	}
	for _, c := range r.cliques[:tethers] {
		state, rows := make([]float32, c.size*r.stride), make([][]float32, c.size)
		for f, level := range c.level {
			members := c.members[f*c.size:][:c.size]
			copy(state, c.state[f*len(state):])
			for j, v := range members {
				rows[j] = r.row(state, int32(j))
				add(rows[j], r.row(r.x, v), overshoot)
			}
			for i := range r.in.Labels() {
				height, _ := capOf(state, i, r.stride, level)
				for _, row := range rows {
					row[i] = most(row[i]-height, 0) / r.worth * float32(r.unit)
				}
			}
			if !yield(members, rows) {
				return
			}
		}
	}
}
