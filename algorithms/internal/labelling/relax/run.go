package relax

import (
	"context"
	"sort"

	"gonum.org/v1/gonum/blas/blas32"

	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/parallel"
)

const (
	// minShard is the least Size that repays a thread for meeting the others twice in a step.
	minShard = 1 << 16
	// maxShards caps the copies of the sums, which every shard goes through.
	maxShards = 4
	// sampleSteps is how often the prices join their mean. More often gains nothing.
	sampleSteps = 5
)

// sums are what some of the cliques add up for each vertex and label.
type sums struct {
	pull  []float32 // what they would have x be
	price []float32 // their dual values
}

// Run takes a number of steps, at least one, and updates Bound, unless the context ends first.
// Each idle thread of the pool takes a shard of the cliques, and then of the vertices.
func (r *Relaxation) Run(ctx context.Context, pool *parallel.Pool, steps int) {
	r.run(ctx, pool, steps, pool.Shards(Size(r.in), minShard, maxShards))
}

func (r *Relaxation) run(ctx context.Context, pool *parallel.Pool, steps, shards int) {
	for len(r.others) < shards-1 {
		r.others = append(r.others, sums{make([]float32, len(r.x)), make([]float32, len(r.x))})
	}
	others := r.others[:shards-1]
	for step := 1; step <= steps; step++ {
		if ctx.Err() != nil {
			return
		}
		priced := (steps-step)%sampleSteps == 0
		pool.Each(shards, func(shard int) { r.stepCliques(shard, shards, priced) })
		pool.Each(shards, func(shard int) { r.stepVertices(shard, shards, others) })
		if priced {
			r.sample(pool, others)
		}
	}
}

func (r *Relaxation) stepCliques(shard, shards int, priced bool) {
	own := r.sums
	if shard > 0 {
		own = r.others[shard-1]
	}
	if !priced {
		own.price = nil
	}
	clear(own.price)
	if shard == 0 {
		r.cycles.step(r.x, r.pull)
		r.stepTethers()
	}
	for _, c := range r.cliques[:tethers] {
		from, to := parallel.Span(len(c.level), shard, shards)
		some := cliques{c.size, c.members[from*c.size : to*c.size], c.level[from:to], c.state[from*c.size*r.stride : to*c.size*r.stride]}
		some.step(r.x, own.pull, own.price, r.stride)
	}
}

func (r *Relaxation) stepVertices(shard, shards int, others []sums) {
	from, to := parallel.Span(r.in.N(), shard, shards)
	for _, other := range others {
		collect(r.pull[from*r.stride:to*r.stride], other.pull[from*r.stride:to*r.stride])
	}
	kept, push := r.whole(r.x), r.whole(r.pull)
	for v := from; v < to && r.weights != nil; v++ {
		push[v] += (r.weights[v] - 1) * r.worth
	}
	stepFree(r.free[r.freeBefore(from):r.freeBefore(to)], r.x, r.pull, r.gain, kept, r.spread, push)
	for v := from; v < to; v++ {
		// The other entries of pull in these rows are never read.
		if label := r.in.Anchor[v]; label != labelling.Free {
			i := v*r.stride + int(label)
			kept[v] = least(most((r.pull[i]+push[v]+r.worth)*r.share[v], 0), 1)
			r.x[i], r.pull[i] = kept[v], kept[v]*r.inertia[v]
		}
	}
	clear(push[from:to])
}

// freeBefore counts the free vertices below v.
func (r *Relaxation) freeBefore(v int) int {
	return sort.Search(len(r.free), func(i int) bool { return int(r.free[i].vertex) >= v })
}

// collect adds from to sum, and clears it.
func collect(sum, from []float32) {
	add(sum, from, 1)
	clear(from)
}

// add adds a multiple of from to sum.
func add(sum, from []float32, factor float32) {
	blas32.Implementation().Saxpy(len(from), factor, from, 1, sum, 1)
}

// Pace sets how fast the shares move against the prices, as a multiple of that at the start. It keeps both where they are.
// A high pace takes the noise out of prices that are nearly right, and slows those that have far to go.
func (r *Relaxation) Pace(pace float64) {
	factor := float32(pace / r.pace)
	if factor == 1 {
		return
	}
	r.pace, r.worth = pace, r.worth*factor
	for _, c := range r.cliques {
		blas32.Implementation().Sscal(len(c.state), factor, c.state, 1)
		blas32.Implementation().Sscal(len(c.level), factor, c.level, 1)
		for slot, v := range c.members[:len(c.state)/r.stride] {
			add(r.row(c.state, int32(slot)), r.row(r.x, v), (1-factor)*(1-overshoot))
		}
	}
	for i := range r.cycles.list {
		r.cycles.list[i].level *= factor
	}
	blas32.Implementation().Sscal(len(r.cycles.price), factor, r.cycles.price, 1)
	for i := range r.in.Labels() {
		r.gain[i] = r.worth
	}
}
