package relax

import (
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
)

// A tether is an edge in no larger clique from an anchored vertex u to a vertex v that may have another label.
// Its constraint is linear: u is kept no more than v is deleted or has u's label. So it needs no state
// beside its level, and a step takes no longer for many labels than for few.

// tetherStiffness is the weight of a tether in a step of its ends, against 1 for a clique.
const tetherStiffness = 0.4

// kindOf returns the index in Relaxation.cliques for a clique of these members, and sizeOf the members of each there.
func kindOf(in *labelling.Instance, members []int32) int {
	if len(members) == 2 && in.Anchor[members[0]] != in.Anchor[members[1]] {
		return tethers
	}
	return len(members) - 2
}

func sizeOf(kind int) int { return kind%tethers + 2 }

// Shared is the place in x of the share that v has of u's label.
type tether struct{ u, v, shared int32 }

func (r *Relaxation) tether(ends []int32) tether {
	u, v := ends[0], ends[1]
	if r.in.Anchor[u] == labelling.Free {
		u, v = v, u
	}
	return tether{u, v, v*int32(r.stride) + r.in.Anchor[u]}
}

// stepTethers is a primal-dual hybrid gradient step. A level moves the slower, the more labels of v answer to it.
func (r *Relaxation) stepTethers() {
	levels, kept, push := r.cliques[tethers].level, r.whole(r.x), r.whole(r.pull)
	for f, s := range r.tethers {
		next := max(levels[f]+tetherStiffness*(kept[s.u]+kept[s.v]-r.x[s.shared]-1)/(1+r.spread[s.v]), 0)
		ahead := 2*next - levels[f]
		levels[f] = next
		push[s.u] -= ahead
		push[s.v] -= ahead
		r.pull[s.shared] += ahead
	}
}

// chargeTethers adds what the vertices pay the tethers to their prices. It returns the most that rounding can have added to the bound.
func (r *Relaxation) chargeTethers() (margin float64) {
	whole := r.whole(r.price)
	for f, s := range r.tethers {
		level := r.cliques[tethers].level[f]
		whole[s.u] += level
		whole[s.v] += level
		r.price[s.shared] -= level
	}
	for _, s := range r.tethers {
		margin += float64(4*whole[s.v] + whole[s.u] + r.weight(s.v)*r.worth)
	}
	return roundoff * margin
}

// tetherPrices sets what v, which is one of the ends of a tether, pays it for each label.
func (r *Relaxation) tetherPrices(prices []float32, ends []int32, v int32, level float32) {
	anchored, own, other := r.tether(ends).u, float32(0), level
	if v == anchored {
		own, other = other, own
	}
	for i := range prices {
		prices[i] = other
	}
	prices[r.in.Anchor[anchored]] = own
}
