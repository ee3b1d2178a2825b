// Package relax bounds Multiway Cut from below by its labelling relaxation. That is the linear program of Călinescu,
// Karloff and Rabani, "An Improved Approximation Algorithm for Multiway Cut", 2000, recast to delete vertices
// instead of edges, and strengthened by cliques and odd cycles.
//
// # The program
//
// A vertex v of cost w(v) keeps a share x(v, i) ≥ 0 of each label i, and the rest of it is deleted. An anchored
// vertex has a share of its anchor only. The kept vertices of a clique have one label, which gives:
//
//	minimise    Σ_v w(v)·(1 − Σ_i x(v, i))
//	subject to  Σ_i x(v, i) ≤ 1               for each vertex v
//	            Σ_i max_{v in K} x(v, i) ≤ 1  for each clique K of a set that covers the edges
//	            A·x ≤ b                       for the anchor edges (anchoredges.go) and odd cycles (cycles.go)
//
// Unlike the half-integral relaxation, this knows that the bulk of a graph must belong to some terminal.
//
// # The iteration
//
// The solver is consensus ADMM with over-relaxation (Boyd, Parikh, Chu, Peleato and Eckstein, "Distributed
// Optimization and Statistical Learning via the Alternating Direction Method of Multipliers", 2011). Each clique K
// has a copy y_K of the rows x_K of its members, and a scaled dual variable u_K. One step is:
//
//	s_K  = α·x_K + (1 − α)·y_K + u_K
//	y_K  ← the projection of s_K on the constraint of K
//	u_K  ← s_K − y_K
//	x(v) ← the projection of (γ·w(v) + pull(v)) / (d(v) + p(v)) on the constraint of v, where
//	pull(v) = Σ_{K with v} (y_K(v) − u_K(v)) + p(v)·x(v) − (Aᵀ·(2λ − λ'))(v)
//
// Here α is overRelaxation, γ is Relaxation.objectiveScale, and d(v) counts the cliques of v.
// The price that v pays K for
// the label i is u_K(v, i)/γ. There are three departures from the paper:
//
//   - γ multiplies the objective, and so is the reciprocal of the paper's penalty parameter ρ.
//   - The projections are inexact: a few passes of Newton's method, from where the last step ended.
//   - The rows of A have no copies. Their multipliers go from λ' to λ by a primal-dual hybrid gradient step
//     (Chambolle and Pock, "A First-Order Primal-Dual Algorithm for Convex Problems with Applications to Imaging",
//     2011). That needs a proximal term, of weight p(v), which holds x(v) near its last value.
//
// The iteration need not converge to be right: dual.go proves a bound from whatever prices it has, in whole numbers.
package relax

import (
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
)

const (
	// lanes is the number of floats in a vector. Rows are padded to a multiple.
	lanes = 8
	// A clique has from 2 to maxClique members.
	maxClique = 8
	// Cliques are stored by kind: one of n members has the kind n-2, and anchorEdges is the last kind.
	anchorEdges = maxClique - 1
	// kinds is the number of kinds.
	kinds = anchorEdges + 1
	// overRelaxation is α, between 1 and 2.
	overRelaxation = 1.8
	// maxWeight caps the cost of a vertex, in typical ones, where floats of 32 bits would lose the others.
	maxWeight = 1000
	// barred is the gain of a label that a vertex cannot have.
	barred = -1e9
)

// A Relaxation is the state of the solver on one instance.
//
// Its matrices x, pull and price have a row of stride entries, one for each label, for each vertex. After the rows
// comes one entry for each vertex as a whole. In x that is the sum of the row. In the others it counts as added to
// each entry of the row.
type Relaxation struct {
	in          *labelling.Instance
	stride      int
	cliques     [kinds]cliques // by size
	anchorEdges []anchorEdge   // the ends of the last kind
	cycles      cycles
	x           []float32
	sums
	others []sums    // of each shard but the first
	gain   []float32 // one row: γ for a label, barred for padding
	// objectiveScale is γ, the factor on the objective. Multipliers and dual variables are γ times the prices.
	objectiveScale float32
	stepSize       float64 // γ, over what it was at the start
	// unit is the cost that counts as one vertex, and weights the costs in those terms, or nil.
	unit        float64
	weights     []float32
	free        []freeVertex
	vertexStep  []float32 // by vertex: 1/(d(v) + p(v))
	proximal    []float32 // by vertex: p(v), the sum of the dual step sizes of its literals and anchor edges
	supportSize []float32 // by vertex: the number of labels that it has a share of, or about 1

	settings *settings.Labelling
	mean     dual
	itemised itemised
}

// A freeVertex is what the step needs of a vertex without an anchor. The vector code knows its layout.
type freeVertex = struct {
	vertex    int32
	step      float32 // its vertexStep
	proximal  float32 // p(v)
	threshold float32 // of the projection on the simplex
}

// Size estimates the floats that a relaxation of the instance has on one thread: three rows
// for each edge, and five for each vertex. Each further shard adds two for each vertex.
func Size(in *labelling.Instance) int { return (3*in.Graph.M() + 5*in.N()) * strideOf(in) }

func strideOf(in *labelling.Instance) int { return (in.Labels() + lanes - 1) / lanes * lanes }

// weight returns w(v), in typical vertices.
func (r *Relaxation) weight(v int32) float32 {
	if r.weights == nil {
		return 1
	}
	return r.weights[v]
}

// Unit returns the cost of a typical vertex.
func (r *Relaxation) Unit() float64 { return r.unit }

func (r *Relaxation) row(matrix []float32, v int32) []float32 {
	return matrix[int(v)*r.stride:][:r.in.Labels()]
}

// whole returns the entries of a matrix for the vertices as a whole.
func (r *Relaxation) whole(matrix []float32) []float32 { return matrix[r.in.N()*r.stride:] }

// entries returns the range of labels that a vertex can have.
func (r *Relaxation) entries(v int32) (from, to int) {
	if label := r.in.Anchor[v]; label != labelling.Free {
		return int(label), int(label) + 1
	}
	return 0, r.in.Labels()
}

// Estimate returns the cost that the shares delete. It tends to the same limit as Value, most often from above.
func (r *Relaxation) Estimate() (cost float64) {
	for v := range int32(r.in.N()) {
		cost += float64(r.weight(v) * (1 - r.Kept(v)))
	}
	return cost * r.unit
}

// Kept returns the share of v that is not deleted.
func (r *Relaxation) Kept(v int32) float32 { return min(r.whole(r.x)[v], 1) }

// Favourites returns the largest label of each vertex, and its share. Each label is scaled
// at random, the same everywhere, so that a region in which labels are tied goes to one of them.
func (r *Relaxation) Favourites(rng *rand.Rand) (labels []int32, shares []float32) {
	scale := make([]float32, r.in.Labels())
	for i := range scale {
		scale[i] = 1 + rng.Float32()
	}
	labels, shares = slices.Clone(r.in.Anchor), make([]float32, r.in.N())
	for v := range int32(r.in.N()) {
		best := float32(0)
		for i, x := range r.row(r.x, v) {
			if x*scale[i] > best {
				labels[v], shares[v], best = int32(i), x, x*scale[i]
			}
		}
	}
	return labels, shares
}

// Round gives each vertex its favourite label, and returns from each edge between two labels the end that is kept less.
func (r *Relaxation) Round(rng *rand.Rand) []int32 {
	labels, _ := r.Favourites(rng)
	kept := r.whole(r.x)
	return sets.Where(r.in.N(), func(v int32) bool {
		return slices.ContainsFunc(r.in.Graph.Neighbors(v), func(u int32) bool {
			return labels[u] != labels[v] && (kept[v] < kept[u] || kept[v] == kept[u] && v < u)
		})
	})
}

// Share returns how much of a label v has.
func (r *Relaxation) Share(v, label int32) float32 { return r.row(r.x, v)[label] }
