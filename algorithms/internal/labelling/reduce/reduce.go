// Package reduce shrinks Multiway Cut instances by local rules, and splits them
// into independent pieces. Every step deletes a vertex or makes it undeletable,
// so a solution of the pieces needs no repair to become one of the whole.
package reduce

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// A Reducer is an instance that is being changed.
type Reducer struct {
	in *labelling.Instance
	// adj is sorted, and may list vertices that are gone. A list is the graph's
	// own until the first change to it.
	adj     [][]int32
	owned   []bool
	anchor  []int32
	gone    []bool
	queue   []int32 // the vertices whose surroundings have changed
	queued  []bool
	deleted []int32
	paid    int
	// Proof, unless nil, follows the changes. They must all be its decisions, or follow from those, or from the rules.
	Proof *proof.Reduction
}

// New starts from an instance, which it leaves as it is.
func New(in *labelling.Instance) *Reducer {
	n := in.N()
	r := &Reducer{
		in: in, adj: make([][]int32, n), owned: make([]bool, n), anchor: slices.Clone(in.Anchor),
		gone: make([]bool, n), queue: sets.All(n), queued: slices.Repeat([]bool{true}, n),
	}
	for v := range int32(n) {
		r.adj[v] = in.Graph.Neighbors(v)
	}
	return r
}

// FromTerminals starts from the input. No two terminals may be adjacent. It deletes the vertices that cost nothing.
func FromTerminals(g *graph.Graph, terminals []int32, costs graph.Costs, input *proof.Vertices) *Reducer {
	in := &labelling.Instance{
		Graph: g, Anchor: slices.Repeat([]int32{labelling.Free}, g.N()),
		Origin: sets.All(g.N()), Terminals: slices.Sorted(slices.Values(terminals)), Costs: costs,
	}
	r := New(in)
	r.Proof = input.Reduce()
	for label, t := range in.Terminals {
		r.Absorb(t, int32(label))
	}
	for v, cost := range costs {
		if cost == 0 {
			r.Delete(int32(v))
		}
	}
	return r
}

// Deleted returns the deletions so far, by their names in the input.
func (r *Reducer) Deleted() []int32 { return r.deleted }

// Paid returns their cost.
func (r *Reducer) Paid() int { return r.paid }

// Delete puts v in the solution, unless it is gone.
func (r *Reducer) Delete(v int32) {
	if !r.gone[v] {
		r.deleted, r.paid = append(r.deleted, r.in.Origin[v]), r.paid+r.in.Costs.Of(v)
		r.Proof.Delete(v)
		r.drop(v)
	}
}

// Absorb contracts v into the terminal of a label, unless it is gone.
// A vertex that is anchored to another label is deleted instead.
func (r *Reducer) Absorb(v, label int32) {
	r.Attach(v, label)
	if r.gone[v] {
		return
	}
	r.drop(v)
	for _, u := range r.adj[v] {
		r.Attach(u, label)
	}
}

// Keep makes v undeletable, unless it is gone: its neighbours become a clique.
func (r *Reducer) Keep(v int32) {
	switch {
	case r.gone[v]:
	case r.anchor[v] != labelling.Free:
		r.Absorb(v, r.anchor[v])
	default:
		around := r.neighbors(v)
		r.drop(v)
		for i, u := range around {
			for _, w := range around[:i] {
				if !r.agree(u, w) {
					r.insert(u, w)
					r.insert(w, u)
				}
			}
		}
	}
}

// Attach anchors v to a label, unless it is gone. A vertex that is anchored to another is deleted instead.
func (r *Reducer) Attach(v, label int32) {
	switch {
	case r.gone[v] || r.anchor[v] == label:
	case r.anchor[v] != labelling.Free:
		r.Delete(v)
	default:
		r.anchor[v] = label
		r.touch(v)
		for _, u := range r.adj[v] {
			r.touch(u)
		}
	}
}

func (r *Reducer) drop(v int32) {
	r.gone[v] = true
	for _, u := range r.adj[v] {
		r.touch(u)
	}
}

// touch queues v for the rules.
func (r *Reducer) touch(v int32) {
	if !r.queued[v] && !r.gone[v] {
		r.queued[v], r.queue = true, append(r.queue, v)
	}
}

// matters reports whether an edge from v to u constrains anything.
func (r *Reducer) matters(v, u int32) bool {
	return !r.gone[u] && (r.anchor[v] == labelling.Free || r.anchor[v] != r.anchor[u])
}

// agree reports whether u and v have one label whenever both stay.
func (r *Reducer) agree(u, v int32) bool {
	if !r.matters(u, v) {
		return true
	}
	if len(r.adj[u]) > len(r.adj[v]) {
		u, v = v, u
	}
	_, found := slices.BinarySearch(r.adj[u], v)
	return found
}

// neighbors clears the list of v of edges that do not matter, and returns it.
func (r *Reducer) neighbors(v int32) []int32 {
	idle := func(u int32) bool { return !r.matters(v, u) }
	if slices.ContainsFunc(r.adj[v], idle) {
		r.adj[v] = slices.DeleteFunc(r.own(v), idle)
	}
	return r.adj[v]
}

func (r *Reducer) insert(v, u int32) {
	i, _ := slices.BinarySearch(r.adj[v], u)
	r.adj[v] = slices.Insert(r.own(v), i, u)
}

// own returns the list of v, after copying it if it is still that of the graph.
func (r *Reducer) own(v int32) []int32 {
	if !r.owned[v] {
		r.owned[v], r.adj[v] = true, slices.Clone(r.adj[v])
	}
	return r.adj[v]
}
