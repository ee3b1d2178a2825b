package proof

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// A Reduction follows the rules as they change the vertices of a case. It numbers them as its graph does.
//
// A rule that keeps a vertex v says that a solution which deletes v can delete some neighbours instead. The proof
// gives those new deletions, which also hold where they go in the place of v, and notes that they cost no more than v
// did. No value is changed. The nil Reduction does nothing in Delete, Restrict and Piece.
type Reduction struct {
	*Case
	graph Vertices
}

func (g *Vertices) reduction(c *Case) *Reduction {
	return &Reduction{c, Vertices{&Instance{Scope: c.Scope}, g.names, slices.Clone(g.deleted), g.costs}}
}

// Delete pays for a vertex that propagation shows to be deleted. With two values, it may try each.
func (r *Reduction) Delete(v int32) {
	if r == nil || r.graph.costs.Of(v) == 0 {
		return
	}
	split := Lit(0)
	if r.values == 2 {
		split = r.graph.Value(v, 0)
	}
	r.Paid += r.graph.costs.Of(v)
	r.Note(r.graph.costs.Of(v), split, r.graph.deleted[v])
}

// Restrict derives that v, if it is kept, has none of the values that it allowed before and no longer does.
func (r *Reduction) Restrict(v int32, before, after []int32) {
	for i := 0; i < len(before) && r != nil; i++ {
		if !slices.Contains(after, before[i]) {
			r.Clause(r.graph.deleted[v], r.graph.Value(v, before[i]).Not())
		}
	}
}

// Replace makes u go wherever v does. All that replace v must cost no more than v.
// A path through v then carries a value, as long as u is kept.
func (r *Reduction) Replace(v, u int32) {
	deleted := r.graph.deleted
	stays, row := r.And(deleted[u].Not(), deleted[v].Not())
	deleted[u], r.rows = stays.Not(), append(r.rows, Multiple{r.graph.costs.Of(u), row})
}

// Piece adds the piece of some vertices, at the given costs.
func (r *Reduction) Piece(vertices []int32, costs graph.Costs) *Vertices {
	if r == nil {
		return nil
	}
	return r.piece(vertices, costs, 1)
}

func (r *Reduction) piece(vertices []int32, costs graph.Costs, unit int) *Vertices {
	deleted, cost := make([]Lit, len(vertices)), make([]Term, len(vertices))
	for i, v := range vertices {
		deleted[i], cost[i] = r.graph.deleted[v], Term{costs.Of(int32(i)), r.graph.deleted[v]}
	}
	return &Vertices{r.Case.Piece(cost, unit), sets.Lift(nil, r.graph.names, vertices), deleted, costs}
}
