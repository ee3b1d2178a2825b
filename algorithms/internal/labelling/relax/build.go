package relax

import (
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
)

// New starts from the labelling of a solution. The instance must be connected,
// and its Size must fit an int32.
func New(in *labelling.Instance, labels []int32) *Relaxation {
	// A vertex spreads its worth over its cliques, and each should get a like amount in any graph.
	r := allocate(in, 0.3*float32(in.Graph.M())/float32(in.N()), float64(in.Costs.Median()))
	for v, label := range labels {
		if label != labelling.Deleted {
			r.row(r.x, int32(v))[label] = 1
		}
	}
	for _, c := range r.cliques {
		for slot, v := range c.members {
			state := r.row(c.state, int32(slot))
			for i, x := range r.row(r.x, v) {
				if anchor := in.Anchor[v]; anchor == labelling.Free || anchor == int32(i) {
					state[i] = (1-overshoot)*x + r.worth*min(r.weight(v), 1)*r.share[v]
				}
			}
		}
	}
	return r
}

// Derive starts a relaxation of an instance that was reduced from r's where r stands.
func (r *Relaxation) Derive(in *labelling.Instance) *Relaxation {
	d := allocate(in, r.worth, r.unit)
	vertex, label := positions(in.Origin, r.in.Origin), positions(in.Terminals, r.in.Terminals)
	transfer := func(to, from []float32) {
		if len(to) == len(from) {
			copy(to, from)
			return
		}
		for i := range to {
			to[i] = from[label[i]]
		}
	}
	for v := range int32(in.N()) {
		if anchor := in.Anchor[v]; anchor != labelling.Free {
			d.row(d.x, v)[anchor] = r.row(r.x, vertex[v])[label[anchor]]
		} else {
			transfer(d.row(d.x, v), r.row(r.x, vertex[v]))
		}
	}
	for kind, c := range d.cliques {
		old, next := r.cliques[kind], 0
		var key [3]int32
		for f := range c.level {
			members := c.members[f*c.size:][:c.size]
			for j, v := range members {
				key[j] = vertex[v]
			}
			order := -1
			for ; next < len(old.level); next++ {
				if order = slices.Compare(old.members[next*c.size:][:c.size], key[:c.size]); order >= 0 {
					break
				}
			}
			if order == 0 {
				c.level[f] = old.level[next]
			}
			for j, v := range members {
				state := d.row(c.state, int32(f*c.size+j))
				if order == 0 {
					transfer(state, r.row(old.state, int32(next*c.size+j)))
					continue
				}
				for i, x := range d.row(d.x, v) {
					state[i] = (1 - overshoot) * x
				}
			}
		}
	}
	if r.cuts != nil {
		d.inheritCuts(r, vertex, label)
	}
	return d
}

// positions finds each of some in all. Both ascend.
func positions(some, all []int32) []int32 {
	found, at := make([]int32, len(some)), int32(0)
	for i, name := range some {
		for all[at] != name {
			at++
		}
		found[i] = at
	}
	return found
}

func allocate(in *labelling.Instance, worth float32, unit float64) *Relaxation {
	n, stride := in.N(), strideOf(in)
	r := &Relaxation{
		in: in, worth: worth, unit: unit, last: math.Inf(-1), stride: stride, share: make([]float32, n), gain: make([]float32, stride),
		x: make([]float32, n*stride), sums: sums{make([]float32, n*stride), make([]float32, n*stride)},
	}
	for _, cost := range in.Costs {
		r.weights = append(r.weights, float32(min(float64(cost)/unit, maxWeight)))
	}
	for i := range r.gain {
		if r.gain[i] = worth; i >= in.Labels() {
			r.gain[i] = barred
		}
	}
	for kind, members := range cover(in.Graph) {
		size := kind + 2
		r.cliques[kind] = cliques{size, members, make([]float32, len(members)/size), make([]float32, len(members)*stride)}
	}
	for v, anchor := range in.Anchor {
		if anchor == labelling.Free {
			r.free = append(r.free, freeVertex{row: int32(v * stride)})
		}
	}
	r.reshare()
	return r
}

// maxLooks keeps the search for triangles linear in dense graphs.
const maxLooks = 24

// cover returns edges and triangles that together hold every edge, each list in
// lexicographic order. It takes a triangle if one of its edges is in none yet, or
// all are in at most one: every face of a mesh, but only a few from a large clique.
func cover(g *graph.Graph) (members [2][]int32) {
	first := make([]int, g.N()+1)
	for v := range int32(g.N()) {
		first[v+1] = first[v] + g.Degree(v)
	}
	uses := make([]uint8, first[g.N()])
	for u := range int32(g.N()) {
		around := g.Neighbors(u)
		for i, v := range around {
			if v < u {
				continue
			}
			uv, beyond := &uses[first[u]+i], g.Neighbors(v)
			for j, k, looks := i+1, 0, 0; j < len(around) && k < len(beyond) && *uv < 2 && looks < maxLooks; looks++ {
				skip := 0
				switch {
				case around[j] < beyond[k]:
					skip, _ = slices.BinarySearch(around[j:], beyond[k])
					j += skip
				case around[j] > beyond[k]:
					skip, _ = slices.BinarySearch(beyond[k:], around[j])
					k += skip
				default:
					uw, vw := &uses[first[u]+j], &uses[first[v]+k]
					if min(*uv, *uw, *vw) == 0 || max(*uv, *uw, *vw) == 1 {
						*uv, *uw, *vw = min(*uv+1, 2), min(*uw+1, 2), min(*vw+1, 2)
						members[1] = append(members[1], u, v, around[j])
					}
					j, k = j+1, k+1
				}
			}
			if *uv == 0 {
				members[0] = append(members[0], u, v)
			}
		}
	}
	return members
}
