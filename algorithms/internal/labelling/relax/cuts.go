package relax

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/labelling"
)

// A cut is a further constraint: the shares that its terms name add up to at most 1.
type cut struct {
	terms []term
	// level is its multiplier, and state has a row for each term.
	level float32
	state []float32
}

// A term is some labels of a vertex, as a bit mask.
type term struct {
	vertex int32
	labels uint64
}

// maxCutLabels is the most labels that a relaxation with cuts can have.
const maxCutLabels = 64

// entries returns the range of labels that a vertex can have.
func (r *Relaxation) entries(v int32) (from, to int) {
	if label := r.in.Anchor[v]; label != labelling.Free {
		return int(label), int(label) + 1
	}
	return 0, r.in.Labels()
}

// addCut adds a cut that does not yet move x. Call reshare afterwards.
func (r *Relaxation) addCut(terms []term) *cut {
	c := &cut{terms: terms, state: make([]float32, len(terms)*r.stride)}
	for j, t := range terms {
		for i, x := range r.row(r.x, t.vertex) {
			c.state[j*r.stride+i] = (1 - overshoot) * x
		}
	}
	r.cuts = append(r.cuts, c)
	return c
}

// reshare counts the cliques and cuts of each vertex.
func (r *Relaxation) reshare() {
	clear(r.share)
	for _, c := range r.cliques {
		for _, v := range c.members {
			r.share[v]++
		}
	}
	for _, c := range r.cuts {
		for _, t := range c.terms {
			r.share[t.vertex]++
		}
	}
	for v, count := range r.share {
		r.share[v] = 1 / count
	}
	for i := range r.free {
		r.free[i].share = r.share[int(r.free[i].row)/r.stride]
	}
}

// stepCut is the step of a clique, for a cut. The projection lowers each named share by the level, but not below 0.
func (r *Relaxation) stepCut(c *cut, own sums, named []float32) []float32 {
	named = named[:0]
	for j, t := range c.terms {
		from, to := r.entries(t.vertex)
		state, labels := c.state[j*r.stride:][from:to], t.labels>>from
		for i, x := range r.x[int(t.vertex)*r.stride:][from:to] {
			if state[i] += overshoot * x; state[i] > 0 && labels>>i&1 != 0 {
				named = append(named, state[i])
			}
		}
	}
	c.level = 0
	for range maxPasses {
		var sum, count float32
		for _, s := range named {
			if s > c.level {
				sum, count = sum+s, count+1
			}
		}
		next := (sum - 1) / most(count, 1)
		if next <= c.level {
			break
		}
		c.level = next
	}
	for j, t := range c.terms {
		from, to := r.entries(t.vertex)
		at, state, labels := int(t.vertex)*r.stride+from, c.state[j*r.stride:][from:to], t.labels>>from
		pull := own.pull[at:][:len(state)]
		for i, s := range state {
			price := float32(0)
			if s > 0 && labels>>i&1 != 0 {
				if price = least(s, c.level); own.price != nil {
					own.price[at+i] += price
				}
			}
			state[i], pull[i] = s-overshoot*(s-price), pull[i]+s-2*price
		}
	}
	return named
}

// inheritCuts takes those priced cuts of the parent whose vertices are all left. Vertex and label map r's to the parent's.
func (r *Relaxation) inheritCuts(parent *Relaxation, vertex, label []int32) {
	for _, c := range parent.cuts {
		terms := make([]term, 0, len(c.terms))
		for _, t := range c.terms {
			v, found := slices.BinarySearch(vertex, t.vertex)
			if !found || c.level == 0 {
				break
			}
			own := term{vertex: int32(v)}
			for i, old := range label {
				own.labels |= t.labels >> old & 1 << i
			}
			terms = append(terms, own)
		}
		if len(terms) < len(c.terms) {
			continue
		}
		heir := r.addCut(terms)
		heir.level = c.level
		for j := range terms {
			for i, old := range label {
				heir.state[j*r.stride+i] = c.state[j*parent.stride+int(old)]
			}
		}
	}
	r.reshare()
}
