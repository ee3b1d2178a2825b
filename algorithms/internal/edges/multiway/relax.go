package multiway

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"

	"gonum.org/v1/gonum/blas/blas32"

	"github.com/graphsep/graphsep/algorithms/internal/parallel"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// A relaxation is the linear program of Călinescu, Karloff and Rabani, "An Improved Approximation Algorithm for
// Multiway Cut", 2000. Each vertex v has shares x(v, i) ≥ 0 of the labels i that sum to 1, and the program minimises
//
//	Σ_{edges uv} w(uv)/2 · Σ_i |x(u, i) − x(v, i)|.
//
// Its dual sends a flow y(uv, i)·w(uv)/2 of each label along each edge, with −1 ≤ y ≤ 1. An edge to a terminal t needs
// no flow: it costs w(tv)·(1 − x(v, t)), which is linear.
//
// The solver is that of Chambolle and Pock, "A First-Order Primal-Dual Algorithm for Convex Problems with Applications
// to Imaging", 2011. With x' for the shares of the step before, a step is:
//
//	z        = 2x − x'
//	y(uv, i) ← y(uv, i) + stepRatio/2 · (z(u, i) − z(v, i)), clamped to [−1, 1]
//	pull(v)  = the weights of v's edges to the terminals + the flows into v − the flows out of v
//	x(v)     ← the projection of x(v) + τ(v)·pull(v) on the simplex
//
// The paper has one primal step size. Here each vertex has its own, τ(v) = 1/(stepRatio · Σ w(uv)/2) over its edges
// with a flow. The iteration need not converge to be right: prove rounds the flows, and adds them up in whole numbers.
type relaxation struct {
	instance
	// These have a row with an entry for each label. Weights count in typical edges.
	x            []float32 // by vertex
	extrapolated []float32 // by vertex: z
	pull         []float32 // by vertex
	toTerminals  []float32 // by vertex: the weight of its edge to each terminal
	flow         []float32 // by edge: y

	weights []float32 // by edge: w/2, or 0 at a terminal
	steps   []float32 // by vertex: τ

	// Prove sets prices and value, in units of 2^−shift.
	prices []int // the reduced costs: what each label costs a vertex beyond its cheapest
	value  int   // the bound
	shift  int
}

const (
	// stepRatio lengthens the step of the flows, and shortens that of the shares as much.
	stepRatio = 0.6
	// maxShards caps the copies of the pulls, which every shard goes through.
	maxShards = 4
	// maxShift is the most bits that the bound has after the point.
	maxShift = 16
	// spareBits stay free above the total weight, so that the sums of prove and options cannot overflow.
	spareBits = 4
)

func (in instance) relaxationSize() int { return (in.N + len(in.Edges)) * int(in.labels) }

func newRelaxation(in instance) *relaxation {
	k, unit := int(in.labels), float64(in.Costs.Median())
	r := &relaxation{
		instance:     in,
		x:            make([]float32, in.N*k),
		extrapolated: make([]float32, in.N*k),
		pull:         make([]float32, in.N*k),
		toTerminals:  make([]float32, in.N*k),
		flow:         make([]float32, len(in.Edges)*k),
		weights:      make([]float32, len(in.Edges)),
		steps:        make([]float32, in.N),
		prices:       make([]int, in.N*k),
		shift:        max(min(maxShift, bits.LeadingZeros(uint(in.Costs.Sum(sets.All(len(in.Edges)))))-spareBits), 0),
	}
	for i, e := range in.Edges {
		weight := float32(float64(e.Weight) / unit)
		if e.U < in.labels {
			r.row(r.toTerminals, e.V)[e.U] = weight
			continue
		}
		r.weights[i] = weight / 2
		r.steps[e.U] += weight / 2
		r.steps[e.V] += weight / 2
	}
	for v, weight := range r.steps {
		r.steps[v] = 1 / (stepRatio * max(weight, 1e-9))
	}
	return r
}

func (r *relaxation) row(matrix []float32, i int32) []float32 {
	return matrix[int(i)*int(r.labels):][:r.labels]
}

// run takes some steps. Each thread takes a shard of the edges, and then of the vertices.
func (r *relaxation) run(ctx context.Context, pool *parallel.Pool, steps, shards int) {
	pulls := [][]float32{r.pull}
	for len(pulls) < shards {
		pulls = append(pulls, make([]float32, len(r.pull)))
	}
	// The edges at terminals have no flow, and come first. The shards divide the rest.
	inner := sort.Search(len(r.Edges), func(i int) bool { return r.Edges[i].U >= r.labels })
	copy(r.extrapolated, r.x)
	copy(r.pull, r.toTerminals)
	for ; steps > 0 && ctx.Err() == nil; steps-- {
		pool.Each(shards, func(shard int) {
			from, to := parallel.Span(len(r.Edges)-inner, shard, shards)
			r.stepEdges(inner+from, inner+to, pulls[shard])
		})
		pool.Each(shards, func(shard int) {
			from, to := parallel.Span(r.N-int(r.labels), shard, shards)
			first, end := (from+int(r.labels))*int(r.labels), (to+int(r.labels))*int(r.labels)
			for _, other := range pulls[1:] {
				blas32.Implementation().Saxpy(end-first, 1, other[first:], 1, r.pull[first:], 1)
				clear(other[first:end])
			}
			for v := from; v < to; v++ {
				r.project(r.labels + int32(v))
			}
			copy(r.pull[first:end], r.toTerminals[first:end])
		})
	}
}

// stepEdges moves the flows of some edges that are at no terminal, and adds them to the pull on their ends.
func (r *relaxation) stepEdges(from, to int, pull []float32) {
	for i := from; i < to; i++ {
		e := r.Edges[i]
		flow, weight := r.row(r.flow, int32(i)), r.weights[i]
		a, b := r.row(r.extrapolated, e.U), r.row(r.extrapolated, e.V)
		pullA, pullB := r.row(pull, e.U), r.row(pull, e.V)
		for j, y := range flow {
			y += stepRatio / 2 * (a[j] - b[j])
			if y > 1 {
				y = 1
			} else if y < -1 {
				y = -1
			}
			flow[j] = y
			pullA[j], pullB[j] = pullA[j]-weight*y, pullB[j]+weight*y
		}
	}
}

// project moves the shares of v along their pull, and back on to the simplex: x(i) = max(wanted(i) − θ, 0), for the
// threshold θ at which that sums to 1. Newton's method finds θ, and ends once no more labels drop below it.
// All values are taken relative to the greatest, since a long step would leave no precision otherwise.
func (r *relaxation) project(v int32) {
	x, extrapolated, wanted := r.row(r.x, v), r.row(r.extrapolated, v), r.row(r.pull, v)
	top := float32(math.Inf(-1))
	for j, pull := range wanted {
		wanted[j] = x[j] + r.steps[v]*pull
		if wanted[j] > top {
			top = wanted[j]
		}
	}
	threshold := float32(-1)
	for before := 0; ; {
		sum, count := float32(-1), 0
		for _, share := range wanted {
			if share-top > threshold {
				sum, count = sum+(share-top), count+1
			}
		}
		threshold = sum / float32(count)
		if count <= 1 || before > 0 && count >= before {
			break
		}
		before = count
	}
	for j, share := range wanted {
		if share = share - top - threshold; share < 0 {
			share = 0
		}
		x[j], extrapolated[j] = share, 2*share-x[j]
	}
}

// prove returns the bound of the flows, by weak duality in whole numbers.
//
// It rounds the flows f(uv, i) and clamps them to a range of the width w(uv). If u has the label i and v the label j,
// their edge thus costs at least f(uv, i) − f(uv, j): both are 0 if i = j, and otherwise the cost is w(uv). Let
//
//	P(v, i) = the flow of i out of v − that into v − the weight of v's edge to the terminal i,
//
// and W be the weight of all edges at terminals. Then any labelling l costs at least W + Σ_v P(v, l(v)), and the bound
// is W + Σ_v min_i P(v, i). An edge adds at most its weight to any sum, so none exceeds twice the total weight.
func (r *relaxation) prove() int {
	k := int(r.labels)
	r.value = 0
	clear(r.prices)
	for i, e := range r.Edges {
		weight, atV := e.Weight<<r.shift, r.prices[int(e.V)*k:][:k]
		if e.U < r.labels {
			r.value, atV[e.U] = r.value+weight, atV[e.U]-weight
			continue
		}
		atU := r.prices[int(e.U)*k:][:k]
		for j, y := range r.row(r.flow, int32(i)) {
			flow := wholeFlow(y, weight)
			atU[j], atV[j] = atU[j]+flow, atV[j]-flow
		}
	}
	for v := k; v < r.N; v++ {
		prices := r.prices[v*k:][:k]
		least := slices.Min(prices)
		for j := range prices {
			prices[j] -= least
		}
		r.value += least
	}
	return r.roundUp(r.value)
}

// wholeFlow rounds the flow of a label along an edge, so that those of two labels differ by at most its weight.
func wholeFlow(y float32, weight int) int {
	return min(max(int(float64(y)*(float64(weight)/2)), weight/2-weight), weight/2)
}

func (r *relaxation) roundUp(value int) int { return (value + 1<<r.shift - 1) >> r.shift }

func (r *relaxation) bound() float64 { return float64(r.value) / float64(int(1)<<r.shift) }

// options appends the labels that v can have in a solution below the cutoff.
// A solution that gives v a label costs at least the bound plus the reduced cost of that label.
func (r *relaxation) options(labels []int32, v int32, cutoff int) []int32 {
	for label, price := range r.prices[int(v)*int(r.labels):][:r.labels] {
		if r.roundUp(r.value+price) < cutoff {
			labels = append(labels, int32(label))
		}
	}
	return labels
}

// round gives each vertex its largest label. Each label is scaled at random, the same everywhere,
// so that a region in which labels are tied goes to one of them.
func (r *relaxation) round(random *rand.Rand) []int32 {
	scale, labels := make([]float32, r.labels), sets.All(r.N)
	for j := range scale {
		scale[j] = 1 + random.Float32()
	}
	for v := r.labels; int(v) < r.N; v++ {
		most := float32(-1)
		for j, share := range r.row(r.x, v) {
			if share*scale[j] > most {
				labels[v], most = int32(j), share*scale[j]
			}
		}
	}
	return labels
}
