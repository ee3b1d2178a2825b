// Package weighted bounds the weight of the independent sets among some vertices.
//
// It gives weights to cliques so that those around each vertex add up to the weight of the vertex. An independent
// set meets each clique at most once, so it weighs no more than all the cliques.
//
// Once the cliques weigh as much as the bound may be, a further clique can still be free. If unit propagation shows
// that each of its members leaves one of some earlier cliques unmet, no independent set meets them all. A weight w
// can then move from each of those cliques to a group of all of them and the new one, which counts w less than its
// cliques do. So the bound stays the same. Members that cannot be refuted become branches.
//
// This follows Jiang, Li, Liu and Manyà, "A Two-Stage MaxSAT Reasoning Approach for the Maximum Weight Clique
// Problem", 2018, on the complement graph. The paper first looks for conflicts between two cliques, and then among
// more. Here unit propagation looks for both in one stage.
package weighted

import (
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/independent/bitset"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
)

// A Bounder is for one goroutine.
type Bounder struct {
	graph   *bitset.Matrix
	weights []int
	use     settings.Switches
	// Explain, unless nil, is told of each clique and each group of several, with the weight that it ends up with.
	Explain func(weight int, cliques ...[]uint16)

	// bounded is the vertices that are no branches, and uncovered those of them with weight left to cover.
	bounded, uncovered, candidates bitset.Set
	residual                       []int
	degree                         []int32
	order                          []uint32
	branches                       []uint16

	cliques []clique
	members []uint16
	sizes   []int16    // by clique: its members that are bounded
	within  [][]uint16 // by vertex: its cliques that have weight left
	propagation
}

type clique struct {
	weight   int
	from, to int32 // in members
}

// maxCliques is what their numbers can hold.
const maxCliques = math.MaxInt16

// New returns a Bounder for a graph of fewer than 65,536 vertices, with positive weights.
func New(g *bitset.Matrix, weights []int, use settings.Switches) *Bounder {
	n := len(weights)
	return &Bounder{
		graph: g, weights: weights, use: use,
		bounded: bitset.New(n), uncovered: bitset.New(n), candidates: bitset.New(n),
		residual: make([]int, n), degree: make([]int32, n), within: make([][]uint16, n),
		propagation: propagation{open: bitset.New(n), cause: make([]int16, n)},
	}
}

// Branches returns vertices of which each independent set heavier than room holds one. They last until the next call.
func (b *Bounder) Branches(free bitset.Set, room int) []uint16 {
	copy(b.bounded, free)
	copy(b.uncovered, free)
	b.order, b.branches = b.order[:0], b.branches[:0]
	b.cliques, b.members, b.sizes = b.cliques[:0], b.members[:0], b.sizes[:0]
	for v := range free.All {
		b.residual[v], b.degree[v], b.within[v] = b.weights[v], int32(free.Common(b.graph.Row(v))), b.within[v][:0]
		// Heavy vertices with many neighbours come last, and so become the branches. The key is the leading 16 bits
		// of the float (degree + 1)² · weight, followed by the vertex.
		degree := float32(b.degree[v] + 1)
		b.order = append(b.order, math.Float32bits(degree*degree*float32(b.weights[v]))>>15<<16|uint32(v))
	}
	slices.Sort(b.order)
	for _, key := range b.order {
		for seed := int(uint16(key)); b.uncovered.Has(seed); {
			c := b.grow(seed)
			if room > 0 && len(b.cliques) < maxCliques {
				c.weight = min(c.weight, room)
				room -= c.weight
				b.add(c)
			} else {
				room += b.refute(c)
			}
		}
	}
	for i := 0; i < len(b.cliques) && b.Explain != nil; i++ {
		if c := b.cliques[i]; c.weight > 0 {
			b.Explain(c.weight, b.members[c.from:c.to])
		}
	}
	slices.Reverse(b.branches)
	return b.branches
}

// grow returns a maximal clique of uncovered vertices around v. Its weight is their least residual weight.
func (b *Bounder) grow(v int) clique {
	c := clique{weight: b.residual[v], from: int32(len(b.members))}
	for copy(b.candidates, b.uncovered); v >= 0; {
		b.members, c.weight = append(b.members, uint16(v)), min(c.weight, b.residual[v])
		b.candidates.And(b.candidates, b.graph.Row(v))
		v = -1
		for u := range b.candidates.All {
			if v < 0 || b.degree[u] < b.degree[v] {
				v = u
			}
		}
	}
	c.to = int32(len(b.members))
	return c
}

func (b *Bounder) add(c clique) {
	for _, v := range b.members[c.from:c.to] {
		b.within[v] = append(b.within[v], uint16(len(b.cliques)))
		b.cover(v, c.weight)
	}
	b.cliques, b.sizes = append(b.cliques, c), append(b.sizes, int16(c.to-c.from))
}

func (b *Bounder) cover(v uint16, weight int) {
	if b.residual[v] -= weight; b.residual[v] == 0 {
		b.uncovered.Remove(int(v))
	}
}

// refute covers the members of a clique for which earlier cliques can pay, up to the first for which they cannot.
// It makes that one a branch, and returns the weight of the cliques that this leaves without a member.
func (b *Bounder) refute(c clique) (freed int) {
	b.conflict, b.inConflict = b.conflict[:0], append(b.inConflict[:0], make([]bool, len(b.cliques))...)
	members := b.members[c.from:c.to]
	refuted := members
	for i, v := range members {
		if !b.use.Propagation || !b.contradicts(int(v)) {
			freed = b.branchOn(v)
			refuted = members[:i]
			break
		}
	}
	if freed == 0 && len(refuted) > 0 {
		for _, i := range b.conflict {
			c.weight = min(c.weight, b.cliques[i].weight)
		}
		if b.Explain != nil {
			b.explainGroup(refuted, c.weight)
		}
		for _, i := range b.conflict {
			b.charge(i, c.weight)
		}
		for _, v := range refuted {
			b.cover(v, c.weight)
		}
	}
	b.members = b.members[:len(b.members)-len(members)]
	return freed
}

// explainGroup passes on the cliques of the conflict, without their branches, and last the refuted vertices.
func (b *Bounder) explainGroup(refuted []uint16, weight int) {
	var group [][]uint16
	for _, i := range b.conflict {
		members := slices.Clone(b.members[b.cliques[i].from:b.cliques[i].to])
		group = append(group, slices.DeleteFunc(members, func(v uint16) bool { return !b.bounded.Has(int(v)) }))
	}
	b.Explain(weight, append(group, refuted)...)
}

// charge takes weight from a clique, and retires one that has none left.
func (b *Bounder) charge(i uint16, weight int) {
	c := &b.cliques[i]
	if c.weight -= weight; c.weight > 0 {
		return
	}
	b.sizes[i] = 0
	for _, v := range b.members[c.from:c.to] {
		if at := slices.Index(b.within[v], i); at >= 0 {
			last := len(b.within[v]) - 1
			b.within[v][at], b.within[v] = b.within[v][last], b.within[v][:last]
		}
	}
}

// branchOn takes v out of the bound, and returns the weight of the cliques that had no other member.
func (b *Bounder) branchOn(v uint16) (freed int) {
	b.branches = append(b.branches, v)
	b.bounded.Remove(int(v))
	b.uncovered.Remove(int(v))
	for _, i := range b.within[v] {
		if b.sizes[i]--; b.sizes[i] == 0 {
			freed, b.cliques[i].weight = freed+b.cliques[i].weight, 0
		}
	}
	return freed
}
