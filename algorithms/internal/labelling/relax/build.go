package relax

import (
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
)

// New starts from the labelling of a solution, with edges and triangles. The instance
// must be connected, and its Size must fit an int32.
func New(in *labelling.Instance, labels []int32, s *settings.Labelling) *Relaxation {
	// The gain γ of a vertex is divided among its cliques, so it grows with the mean degree.
	r := allocate(in, 0.3*float32(in.Graph.M())/float32(in.N()), float64(in.Costs.Median()), s)
	for v, label := range labels {
		if label != labelling.Deleted {
			r.row(r.x, int32(v))[label], r.whole(r.x)[v] = 1, 1
		}
	}
	r.install(triangles(in))
	// At first each vertex divides its cost, or a typical one if that is less, among its constraints.
	for i, v := range r.cliques[anchorEdges].members {
		r.cliques[anchorEdges].multiplier[i/2] += r.objectiveScale * min(r.weight(v), 1) * r.vertexStep[v] / 2
	}
	for _, c := range r.cliques[:anchorEdges] {
		for slot, v := range c.members {
			from, to := r.entries(v)
			state, price := r.row(c.state, int32(slot))[from:to], r.objectiveScale*min(r.weight(v), 1)*r.vertexStep[v]
			for i := range state {
				state[i] += price
			}
		}
	}
	return r
}

// Derive returns a relaxation of an instance that was reduced from r's, with a warm start from r's shares and prices.
func (r *Relaxation) Derive(in *labelling.Instance) *Relaxation {
	d := allocate(in, r.objectiveScale, r.unit, r.settings)
	d.stepSize = r.stepSize
	vertex, label := r.in.Find(in.Origin), sets.Find(r.in.Terminals, in.Terminals)
	for v := range int32(in.N()) {
		from, to := d.entries(v)
		for i := from; i < to; i++ {
			d.row(d.x, v)[i] = r.row(r.x, vertex[v])[label[i]]
			d.whole(d.x)[v] += d.row(d.x, v)[i]
		}
		if to > from+1 {
			d.supportSize[v] = r.supportSize[vertex[v]]
		}
	}
	d.cycles = r.cycles.inherit(in, images(vertex, r.in.N()), images(label, r.in.Labels()))
	d.indexCycles()
	d.inherit(r, vertex, label, nil)
	return d
}

// Widen covers the edges with large cliques, which take the place of the edges and triangles in them.
// That makes the bound stronger, and on graphs that are rich in cliques a step cheaper.
func (r *Relaxation) Widen() {
	r.inherit(r, sets.All(r.in.N()), sets.All(r.in.Labels()), coverRest(r.in, nil, r.whole(r.x)))
	r.mean.samples = min(r.mean.samples, recency)
}

// images inverts a map into 0 to n-1, with -1 for what it does not reach.
func images(origins []int32, n int) []int32 {
	image := slices.Repeat([]int32{-1}, n)
	for i, origin := range origins {
		image[origin] = int32(i)
	}
	return image
}

// allocate returns a relaxation without cliques.
func allocate(in *labelling.Instance, objectiveScale float32, unit float64, s *settings.Labelling) *Relaxation {
	n, stride := in.N(), strideOf(in)
	size := n * (stride + 1)
	r := &Relaxation{
		in: in, settings: s, objectiveScale: objectiveScale, stepSize: 1, unit: unit, stride: stride,
		x: make([]float32, size), sums: newSums(size), gain: slices.Repeat([]float32{barred}, stride),
		vertexStep: make([]float32, n), proximal: make([]float32, n),
		supportSize: slices.Repeat([]float32{1}, n),
	}
	r.mean = r.newDual(int(min(maxWeight*unit, math.MaxInt/2)))
	for _, cost := range in.Costs {
		r.weights = append(r.weights, float32(min(float64(cost)/unit, maxWeight)))
	}
	for i := range in.Labels() {
		r.gain[i] = objectiveScale
	}
	for v, anchor := range in.Anchor {
		if anchor == labelling.Free {
			r.free = append(r.free, freeVertex{vertex: int32(v)})
		}
	}
	return r
}

// install replaces the cliques by some that have no prices yet, and so leave x where it is.
func (r *Relaxation) install(members [kinds][]int32) {
	for kind, list := range members {
		c := cliques{size: sizeOf(kind), members: list, multiplier: make([]float32, len(list)/sizeOf(kind))}
		if kind != anchorEdges {
			c.state = make([]float32, len(list)*r.stride)
			for slot, v := range list {
				add(r.row(c.state, int32(slot)), r.row(r.x, v), 1-overRelaxation)
			}
		}
		r.cliques[kind] = c
	}
	r.itemised.mean, r.itemised.samples = nil, 0
	r.anchorEdges = make([]anchorEdge, len(r.cliques[anchorEdges].multiplier))
	for f := range r.anchorEdges {
		r.anchorEdges[f] = r.anchorEdge(members[anchorEdges][2*f:])
	}
	r.setVertexSteps()
}

// setVertexSteps computes p(v) and 1/(d(v) + p(v)) from the constraints, and resets pull to p(v)·x(v).
func (r *Relaxation) setVertexSteps() {
	clear(r.proximal)
	for i := range r.cycles.literals {
		r.proximal[r.cycles.literals[i].vertex] += literalStep
	}
	for _, v := range r.cliques[anchorEdges].members {
		r.proximal[v] += anchorEdgeStep
	}
	copy(r.vertexStep, r.proximal)
	for _, c := range r.cliques[:anchorEdges] {
		for _, v := range c.members {
			r.vertexStep[v]++
		}
	}
	clear(r.pull)
	for v, count := range r.vertexStep {
		r.vertexStep[v] = 1 / count
		if r.proximal[v] > 0 {
			add(r.row(r.pull, int32(v)), r.row(r.x, int32(v)), r.proximal[v])
		}
	}
	for i := range r.free {
		f := &r.free[i]
		f.step, f.proximal = r.vertexStep[f.vertex], r.proximal[f.vertex]
	}
}

// inherit installs what is left of the parent's cliques, some fresh ones, and more for any edge that those lack.
// A clique that lies in another hands it its prices. Vertex and label map r's to the parent's.
func (r *Relaxation) inherit(parent *Relaxation, vertex, label []int32, fresh [][]int32) {
	image, old := images(vertex, parent.in.N()), parent.cliques
	var all [][]int32
	for _, c := range old {
		store := make([]int32, 0, len(c.members))
		for members := range slices.Chunk(c.members, c.size) {
			first := len(store)
			for _, v := range members {
				if image[v] >= 0 {
					store = append(store, image[v])
				}
			}
			all = append(all, store[first:])
		}
	}
	all = append(all, fresh...)
	members, hosts := maximal(r.in, append(all, coverRest(r.in, all, r.whole(r.x))...))
	r.install(members)

	// The old cliques come first in all, in this order. Each that still has an edge passes its prices to its host.
	next, prices := 0, make([]float32, parent.in.Labels())
	for _, c := range old {
		for f, multiplier := range c.multiplier {
			left, host := len(all[next]), hosts[next]
			next++
			if left < 2 {
				continue
			}
			child := r.cliques[host.kind]
			child.multiplier[host.index] += multiplier
			if host.kind == anchorEdges {
				continue
			}
			first := int(host.index) * child.size
			for j, v := range c.members[f*c.size:][:c.size] {
				if image[v] < 0 {
					continue
				}
				parent.pricesOf(prices, &c, f, j)
				state := r.row(child.state, int32(first+slices.Index(child.members[first:], image[v])))
				if len(state) == len(prices) {
					add(state, prices, 1)
					continue
				}
				for i := range state {
					state[i] += prices[label[i]]
				}
			}
		}
	}
}

// pricesOf sets about what member j pays clique f for each label, times γ: u = state + (α − 1)·y, with x for y.
func (r *Relaxation) pricesOf(prices []float32, c *cliques, f, j int) {
	slot := f*c.size + j
	if c.state == nil {
		r.anchorEdgePrices(prices, c.members[2*f:], c.members[slot], c.multiplier[f])
		return
	}
	copy(prices, r.row(c.state, int32(slot)))
	add(prices, r.row(r.x, c.members[slot]), overRelaxation-1)
}
