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
	r := &Reduction{c, *g}
	r.graph.deleted = slices.Clone(g.deleted)
	return r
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

// A Vote is a neighbour of a vertex, where all have two values. It lists those with which it asks for each of them.
type Vote struct {
	Vertex int32
	Asks   [2][]int32
}

// asks returns a literal that says whether a neighbour that is kept asks for a value.
func (g *Vertices) asks(vote Vote, value int) Lit {
	switch len(vote.Asks[value]) {
	case 0:
		return g.never
	case 1:
		return g.Value(vote.Vertex, vote.Asks[value][0])
	}
	return g.never.Not()
}

// Outvote makes the neighbours go in the place of v that ask for the value with less cost behind it.
// Half of their cost, rounded down, must be positive, and no more than that of v.
func (r *Reduction) Outvote(v int32, votes []Vote) {
	g, total := &r.graph, 0
	gone, forOne := g.deleted[v], make([]Term, len(votes))
	for i, vote := range votes {
		forOne[i] = Term{g.costs.Of(vote.Vertex), g.asks(vote, 1)}
		total += forOne[i].Factor
	}
	one, ifOne, ifZero := r.AtLeast(forOne, total/2+1)

	// The three sums bound what is newly deleted: if the value 1 wins, if 0 does, and if v is kept.
	sums, saving := [3]Sum{{{1, ifOne}}, {{1, ifZero}}}, []Term{{total / 2, gone}}
	for i, vote := range votes {
		before, after, cost, asks := g.deleted[vote.Vertex], r.newVariable(), forOne[i].Factor, forOne[i].Lit
		sums[0] = append(sums[0], Multiple{cost, r.define(after.Not(), before, one.Not(), asks.Not())})
		sums[1] = append(sums[1], Multiple{cost, r.define(after.Not(), before, one, asks)})
		sums[2] = append(sums[2], Multiple{cost, r.define(after.Not(), before, gone)})
		r.define(after, before.Not())
		r.define(after, gone.Not(), one.Not(), asks)
		r.define(after, gone.Not(), one, asks.Not())
		g.deleted[vote.Vertex], saving = after, append(saving, Term{cost, before}, Term{cost, after.Not()})
	}
	r.rows = append(r.rows, Multiple{1, r.Always().Refute(saving, total, func(dearer Row) Row {
		var clauses Sum
		for i, sum := range sums { // Divided by more than any factor, each is a clause on gone and one.
			clauses = append(clauses, Multiple{1 + i/2, r.Divide(append(sum, Multiple{1, dearer}), 2*total+1)})
		}
		return r.Add(clauses)
	})})

	// Those that stay now agree, though propagation sees that only once it knows whether v is deleted.
	for _, a := range votes {
		for _, b := range votes {
			if a.Vertex != b.Vertex && a.Asks[0] != nil && b.Asks[1] != nil {
				r.ClauseEitherWay(gone, g.deleted[a.Vertex], g.deleted[b.Vertex], g.asks(a, 0).Not(), g.asks(b, 1).Not())
			}
		}
	}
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
