package relax

import (
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
)

// A spoke is an edge in no larger clique from an anchored vertex u to a vertex v that may have another label.
// Its constraint is linear: u is kept no more than v is deleted or has u's label. So it needs no state
// beside its level, and a step takes no longer for many labels than for few.

// spokeStiffness is the weight of a spoke in a step of its ends, against 1 for a clique.
const spokeStiffness = 0.4

func kindOf(in *labelling.Instance, members []int32) int {
	if len(members) == 2 && in.Anchor[members[0]] != in.Anchor[members[1]] {
		return spokes
	}
	return len(members) - 2
}

func sizeOf(kind int) int { return kind%spokes + 2 }

// A spoke has the entry of v at the label of u.
type spoke struct{ u, v, shared int32 }

func (r *Relaxation) spoke(ends []int32) spoke {
	u, v := ends[0], ends[1]
	if r.in.Anchor[u] == labelling.Free {
		u, v = v, u
	}
	return spoke{u, v, v*int32(r.stride) + r.in.Anchor[u]}
}

// stepSpokes is a primal-dual hybrid gradient step. A level moves the slower, the more labels of v answer to it.
func (r *Relaxation) stepSpokes() {
	levels, kept, push := r.cliques[spokes].level, r.whole(r.x), r.whole(r.pull)
	for f, s := range r.spokes {
		next := max(levels[f]+spokeStiffness*(kept[s.u]+kept[s.v]-r.x[s.shared]-1)/(1+r.spread[s.v]), 0)
		ahead := 2*next - levels[f]
		levels[f] = next
		push[s.u] -= ahead
		push[s.v] -= ahead
		r.pull[s.shared] += ahead
	}
}

// chargeSpokes adds what the vertices pay the spokes to their prices. It returns the most that rounding can have added to the bound.
func (r *Relaxation) chargeSpokes() (margin float64) {
	whole := r.whole(r.price)
	for f, s := range r.spokes {
		level := r.cliques[spokes].level[f]
		whole[s.u] += level
		whole[s.v] += level
		r.price[s.shared] -= level
	}
	for _, s := range r.spokes {
		margin += float64(4*whole[s.v] + whole[s.u] + r.weight(s.v)*r.worth)
	}
	return roundoff * margin
}

// spokePrices sets what v, which is one of the ends of a spoke, pays it for each label.
func (r *Relaxation) spokePrices(prices []float32, ends []int32, v int32, level float32) {
	anchored, own, other := r.spoke(ends).u, float32(0), level
	if v == anchored {
		own, other = other, own
	}
	for i := range prices {
		prices[i] = other
	}
	prices[r.in.Anchor[anchored]] = own
}
