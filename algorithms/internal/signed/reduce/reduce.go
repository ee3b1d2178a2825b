// Package reduce shrinks a signed graph without changing its optimum.
//
// Every rule ends in one of two steps: it deletes a vertex that some optimal
// transversal holds, or bypasses one that some optimal transversal avoids. So a
// transversal of the reduced graph, with the deleted vertices, is one of the input.
// Costs must be positive.
package reduce

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/pairs"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

type reducer struct {
	*settings.Table
	costs     graph.Costs
	edges     *pairs.Table[signed.Sign]
	neighbors [][]int32 // may still list removed vertices
	degree    []int32
	removed   []bool
	left      int
	deleted   []int32
	queue     []int32
	queued    []bool
	arcs      []signed.Arc // the result of around
	witness   witness
	proof     *proof.Reduction // or nil
}

// Apply applies the rules that are on, until none fits or ctx ends. The reduced graph has no more
// edges than g, and the memory used is linear.
func Apply(ctx context.Context, g *signed.Graph, table *settings.Table) Reduced {
	r := newReducer(g, table, g.Proof.Reduce())
	// A new edge can help a common neighbour of its ends, which the queue misses.
	for before := -1; before != r.left && ctx.Err() == nil; {
		before = r.left
		for v := range int32(g.N()) {
			r.push(v)
		}
		r.drain(ctx)
		// Sweeps of a huge graph that find next to nothing would add up to quadratic time.
		if before-r.left < r.left>>12 {
			break
		}
	}
	return r.result()
}

// Decide deletes and bypasses the given distinct vertices, as a branching does,
// and applies the rules around them. It reports false if no transversal holds all
// of deleted and none of kept. To bypass a vertex adds many edges, so of several it leaves those of high degree.
// With a proof, step is the case of those decisions.
func Decide(
	ctx context.Context, g *signed.Graph, table *settings.Table, deleted, kept []int32, step *proof.Reduction,
) (Reduced, bool) {
	r := newReducer(g, table, step)
	for _, v := range deleted {
		r.delete(v)
	}
	kept = slices.SortedStableFunc(slices.Values(kept), func(u, v int32) int { return int(r.degree[u] - r.degree[v]) })
	for _, v := range kept {
		if r.removed[v] {
			return Reduced{}, false
		}
		if len(kept) == 1 || int(r.degree[v]) <= r.Signed.BypassDegree {
			r.bypass(v, r.around(v))
		}
	}
	r.drain(ctx)
	return r.result(), true
}

func newReducer(g *signed.Graph, table *settings.Table, step *proof.Reduction) *reducer {
	n := g.N()
	r := &reducer{
		Table: table, costs: g.Costs, edges: pairs.New[signed.Sign](g.M()), left: n, proof: step,
		neighbors: make([][]int32, n), degree: make([]int32, n),
		removed: make([]bool, n), queued: make([]bool, n),
	}
	store := make([]int32, 2*g.M())
	for v := range int32(n) {
		d := g.Degree(v)
		r.neighbors[v], store, r.degree[v] = store[:d:d], store[d:], int32(d)
		for i, a := range g.Arcs(v) {
			r.neighbors[v][i] = a.To
			if v < a.To {
				r.edges.Add(v, a.To, a.Sign)
			}
		}
	}
	return r
}

func (r *reducer) push(v int32) {
	if !r.queued[v] && !r.removed[v] {
		r.queued[v] = true
		r.queue = append(r.queue, v)
	}
}

// drain tries the local rules on the queued vertices. Those of degree up to two go
// first: bypassing a neighbour could raise their degree, and they cost no edge.
func (r *reducer) drain(ctx context.Context) {
	var later []int32
	for ctx.Err() == nil {
		var v int32
		switch {
		case len(r.queue) > 0:
			v, r.queue = r.queue[len(r.queue)-1], r.queue[:len(r.queue)-1]
			r.queued[v] = false
			if r.degree[v] > 2 {
				if int(r.degree[v]) <= r.Signed.RuleDegree {
					later = append(later, v)
				}
				continue
			}
		case len(later) > 0:
			v, later = later[0], later[1:]
		default:
			return
		}
		if !r.removed[v] && int(r.degree[v]) <= r.Signed.RuleDegree {
			r.examine(v)
		}
	}
}

func (r *reducer) examine(v int32) {
	arcs := r.around(v)
	if r.Use.LowDegree && r.lowDegree(v, arcs) || r.Use.Exchange && r.exchangeable(v, arcs) {
		r.replace(v, arcs)
		r.bypass(v, arcs)
	} else if r.Use.Domination {
		if u, found := r.dominator(v, arcs); found {
			r.delete(u)
		}
	}
}

// around returns the arcs of v, valid until the next call.
func (r *reducer) around(v int32) []signed.Arc {
	r.arcs = r.arcs[:0]
	list := r.neighbors[v][:0]
	for _, u := range r.neighbors[v] {
		if !r.removed[u] {
			list = append(list, u)
			r.arcs = append(r.arcs, signed.Arc{To: u, Sign: r.edges.Get(u, v)})
		}
	}
	r.neighbors[v] = list
	return r.arcs
}

func (r *reducer) remove(v int32) {
	r.removed[v] = true
	r.left--
	for _, u := range r.neighbors[v] {
		r.degree[u]--
		r.push(u)
	}
}

func (r *reducer) delete(v int32) {
	r.deleted = append(r.deleted, v)
	r.proof.Delete(v)
	r.remove(v)
}

// bypass removes a vertex that is to stay out of the transversal. Its neighbours across a double edge must be
// deleted. Each other neighbour that is kept fixes its side, so it has a side exactly if every two of them agree.
// An edge between the two, with the sign of their path through it, says just that.
func (r *reducer) bypass(v int32, arcs []signed.Arc) {
	r.remove(v)
	for i, a := range arcs {
		if a.Sign == signed.Double {
			r.delete(a.To)
			continue
		}
		for _, b := range arcs[:i] {
			if b.Sign != signed.Double && r.edges.Add(a.To, b.To, a.Sign.Then(b.Sign)) == 0 {
				r.link(a.To, b.To)
				r.link(b.To, a.To)
			}
		}
	}
}

func (r *reducer) link(u, v int32) {
	r.neighbors[u] = append(r.neighbors[u], v)
	r.degree[u]++
}

// fill returns the number of adjacent pairs that bypass would add.
func (r *reducer) fill(arcs []signed.Arc) int {
	added := 0
	for i, a := range arcs {
		for _, b := range arcs[:i] {
			if a.Sign != signed.Double && b.Sign != signed.Double && r.edges.Get(a.To, b.To) == 0 {
				added++
			}
		}
	}
	return added
}

func (r *reducer) result() Reduced {
	vertices := make([]int32, 0, r.left)
	index := make([]int32, len(r.removed))
	size := 0
	for v, removed := range r.removed {
		if !removed {
			index[v] = int32(len(vertices))
			vertices = append(vertices, int32(v))
			size += int(r.degree[v])
		}
	}
	g := signed.Build(len(vertices), size, func(v int32, arcs []signed.Arc) []signed.Arc {
		for _, a := range r.around(vertices[v]) {
			arcs = append(arcs, signed.Arc{To: index[a.To], Sign: a.Sign})
		}
		return arcs
	})
	g.Costs = r.costs.Select(vertices)
	g.Proof = r.proof.Piece(vertices, g.Costs)
	return Reduced{Part: signed.Part{Graph: g, Vertices: vertices}, Deleted: r.deleted, Paid: r.costs.Sum(r.deleted)}
}
