package portfolio

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/search"
)

// Branch keeps an anchored vertex, or deletes it.
func (n *node) Branch() []search.Decision {
	v := n.choose()
	open := n.in.Proof.BranchOn(v, 2)
	decision := func(step func(*reduce.Reducer, int32), value int32) search.Decision {
		seed := n.rng.Uint64()
		return search.Decision{Apply: func() *search.Reduction {
			r := reduce.New(n.in)
			r.Proof = open(value)
			step(r, v)
			return n.child(r, seed)
		}}
	}
	with, without := decision((*reduce.Reducer).Keep, proof.Kept), decision((*reduce.Reducer).Delete, proof.Deleted)
	if n.relaxation == nil || n.relaxation.Kept(v) > 0.5 {
		return []search.Decision{with, without}
	}
	return []search.Decision{without, with}
}

// choose returns the anchored vertex to branch on. A good one is half deleted, has neighbours that lean to other
// labels, and lies on odd cycles with a price. One that lies on none is often half deleted only because two cuts
// are equally good. With k for the share of the vertex that is kept, its score is
//
//	(the shares of other labels around it) × (CycleFloor + the prices of its cycles) × (k (1 − k))² × its cost.
func (n *node) choose() int32 {
	in, r := n.in, n.relaxation
	vertices := in.Anchored()
	if r == nil {
		return slices.MaxFunc(vertices, func(u, v int32) int { return in.Graph.Degree(u) - in.Graph.Degree(v) })
	}
	best, most := vertices[0], float32(0)
	cyclePrices := r.CyclePrices()
	for _, v := range vertices {
		others := float32(0)
		for _, u := range in.Graph.Neighbors(v) {
			others += 0.01 + r.Kept(u) - r.Share(u, in.Anchor[v])
		}
		cycles, doubt := float32(n.Labelling.CycleFloor)+cyclePrices[v], r.Kept(v)*(1-r.Kept(v))
		if score := others * cycles * (0.001 + doubt*doubt) * float32(in.Costs.Of(v)); score > most {
			best, most = v, score
		}
	}
	return best
}
