// Package relax bounds Multiway Cut from below by its labelling relaxation, the
// vertex form of that of Călinescu, Karloff and Rabani.
//
// Each vertex v keeps a share x[v][i] of each label i, at most 1 in all, and the
// rest of it is deleted. The kept vertices of a clique have one label, so each
// edge and triangle demands that the sum over i of the greatest x[v][i] in it is
// at most 1. Unlike the half-integral relaxation, this knows that the bulk of a
// graph must belong to some terminal.
//
// The solver is over-relaxed ADMM in its Douglas-Rachford form. It need not
// converge to be right: the bound is the value of whatever dual solution it has,
// less a margin for rounding.
package relax

import (
	"math"
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/internal/labelling"
)

const (
	// lanes is the number of floats in a vector. Rows are padded to a multiple.
	lanes = 8
	// overshoot is the over-relaxation, between 1 and 2.
	overshoot = 1.8
	// maxWeight caps the cost of a vertex, in typical ones, where floats of 32 bits would lose the others.
	maxWeight = 1000
	// barred is the gain of a label that a vertex cannot have.
	barred = -1e9
)

// A Relaxation is the state of the solver on one instance.
// Its matrices have a row of stride floats, one for each label, for each vertex.
type Relaxation struct {
	in      *labelling.Instance
	stride  int
	cliques [2]cliques // edges in no triangle, and triangles
	cuts    []*cut
	x       []float32
	sums
	others []sums    // of each shard but the first
	gain   []float32 // one row: worth for a label, barred for padding
	// worth is what a vertex counts in all but x. It balances the dual values against x.
	worth float32
	// unit is the cost that counts as one vertex, and weights the costs in those terms, or nil.
	unit    float64
	weights []float32
	free    []freeVertex
	share   []float32 // by vertex: 1 over the number of its cliques

	// Bound is the best lower bound so far. Estimate is the weight that x
	// deletes: it tends to the same limit, most often from above.
	Bound, Estimate float64
	// last is the bound of the present prices, less its margin once more.
	last float64
}

// The vector code knows the layout of this type.
type freeVertex = struct {
	row       int32 // where its row starts
	share     float32
	threshold float32 // of the projection on the simplex
}

// Size estimates the floats that a relaxation of the instance has, and visits in a step.
func Size(in *labelling.Instance) int { return 3 * (in.Graph.M() + in.N()) * strideOf(in) }

func strideOf(in *labelling.Instance) int { return (in.Labels() + lanes - 1) / lanes * lanes }

// evaluate applies weak duality. A clique collects at most its level from its
// kept vertices, so those weigh at most the levels plus what each has not paid.
func (r *Relaxation) evaluate() {
	bound, estimate, margin := 0.0, 0.0, 1e-4
	for _, c := range r.cliques {
		for _, level := range c.level {
			bound -= float64(level) / float64(r.worth)
			// A price and a level are each off by a few roundings of numbers this large.
			margin += 1e-6 * float64((level+1)/r.worth)
		}
	}
	for _, c := range r.cuts {
		bound -= float64(c.level) / float64(r.worth)
		margin += 1e-6 * float64((c.level+1)/r.worth)
	}
	for v := range int32(r.in.N()) {
		paid := float64(min(r.lowestPrice(v)/r.worth, r.weight(v)))
		bound, estimate = bound+paid, estimate+float64(r.weight(v)*(1-r.Kept(v)))
		margin += (1e-7 + 1e-7/float64(r.share[v])) * max(1, 2*paid)
	}
	r.Bound, r.Estimate, r.last = max(r.Bound, (bound-margin)*r.unit), estimate*r.unit, (bound-2*margin)*r.unit
}

func (r *Relaxation) weight(v int32) float32 {
	if r.weights == nil {
		return 1
	}
	return r.weights[v]
}

// Unit returns the cost of a typical vertex.
func (r *Relaxation) Unit() float64 { return r.unit }

// Options says what the prices leave v in a solution that costs less than room: whether it can be
// deleted, how many labels it can have, and one of those. Each adds to the bound what it costs beyond the cheapest.
func (r *Relaxation) Options(v int32, room int) (deletable bool, labels int, label int32) {
	most := float64(min(r.lowestPrice(v)/r.worth, r.weight(v)))*r.unit + float64(room-1) - r.last
	most += 1e-5 * (math.Abs(most) + r.unit)
	for i, price := range r.row(r.price, v) {
		if anchor := r.in.Anchor[v]; (anchor == labelling.Free || anchor == int32(i)) && float64(price/r.worth)*r.unit <= most {
			labels, label = labels+1, int32(i)
		}
	}
	return float64(r.in.Costs.Of(v)) <= most, labels, label
}

func (r *Relaxation) row(matrix []float32, v int32) []float32 {
	return matrix[int(v)*r.stride:][:r.in.Labels()]
}

func (r *Relaxation) lowestPrice(v int32) float32 {
	row := r.row(r.price, v)
	if label := r.in.Anchor[v]; label != labelling.Free {
		return row[label]
	}
	lowest := row[0]
	for _, price := range row {
		if price < lowest {
			lowest = price
		}
	}
	return lowest
}

// Kept returns the share of v that is not deleted.
func (r *Relaxation) Kept(v int32) (kept float32) {
	row := r.row(r.x, v)
	if label := r.in.Anchor[v]; label != labelling.Free {
		return row[label]
	}
	for _, x := range row {
		kept += x
	}
	return min(kept, 1)
}

// Round gives each vertex its largest label, and returns from each edge between
// two labels the end that is kept less. Each label is scaled at random, the same
// everywhere, so that a region in which labels are tied goes to one of them.
func (r *Relaxation) Round(rng *rand.Rand) (solution []int32) {
	scale := make([]float32, r.in.Labels())
	for i := range scale {
		scale[i] = 1 + rng.Float32()
	}
	labels, kept := make([]int32, r.in.N()), make([]float32, r.in.N())
	for v := range int32(r.in.N()) {
		labels[v], kept[v] = r.in.Anchor[v], r.Kept(v)
		best := float32(0)
		for i, x := range r.row(r.x, v) {
			if x*scale[i] > best {
				labels[v], best = int32(i), x*scale[i]
			}
		}
	}
	for v := range int32(r.in.N()) {
		for _, u := range r.in.Graph.Neighbors(v) {
			if labels[u] != labels[v] && (kept[v] < kept[u] || kept[v] == kept[u] && v < u) {
				solution = append(solution, v)
				break
			}
		}
	}
	return solution
}

// Share returns how much of a label v has.
func (r *Relaxation) Share(v, label int32) float32 { return r.row(r.x, v)[label] }

// Prices yields the members of each clique, with what each pays it for each
// label at about the present dual solution. The rows are reused.
func (r *Relaxation) Prices(yield func(members []int32, prices [][]float32) bool) {
	for _, c := range r.cliques {
		state, rows := make([]float32, c.size*r.stride), make([][]float32, c.size)
		for f, level := range c.level {
			members := c.members[f*c.size:][:c.size]
			copy(state, c.state[f*len(state):])
			for j, v := range members {
				rows[j] = r.row(state, int32(j))
				for i, x := range r.row(r.x, v) {
					rows[j][i] += overshoot * x
				}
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
