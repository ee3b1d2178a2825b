package proof

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// Vertices is an instance of a problem that deletes vertices. Each stands for one of the input, and has the values of
// that. Its deletion is a variable of its own once a rule has made it go in the place of another vertex.
//
// Where two kept vertices are adjacent, unit propagation leads from the value of one to that of the other.
// The nil Vertices is that of a solve without proof, and its reductions are nil too.
type Vertices struct {
	*Instance
	names   []int32
	deleted []Lit
	costs   graph.Costs
}

// Vertices returns the input as so many vertices. Any beyond those of the model are kept, and have the value 0.
func (in *Instance) Vertices(n int, costs graph.Costs) *Vertices {
	if in == nil {
		return nil
	}
	g := &Vertices{in, sets.All(n), slices.Repeat([]Lit{in.never}, n), costs}
	for v := range int32(in.vertices) {
		if !in.isTerminal(v) {
			g.deleted[v] = in.Deletion(v)
		}
	}
	return g
}

// Deleted returns the literal that deletes v.
func (g *Vertices) Deleted(v int32) Lit { return g.deleted[v] }

// Value returns a literal that says whether v has a value, as long as v is kept.
func (g *Vertices) Value(v, value int32) Lit {
	switch {
	case int(g.names[v]) < g.vertices:
		return g.HasValue(g.names[v], value)
	case value == 0:
		return g.never.Not()
	}
	return g.never
}

// IsPlain reports whether v still has the deletion of the input.
func (g *Vertices) IsPlain(v int32) bool {
	return int(g.names[v]) < g.vertices && g.deleted[v] == g.Deletion(g.names[v])
}

// Choice returns a literal that says that v is kept, and has a value. It may have to define one.
func (g *Vertices) Choice(v, value int32) Lit {
	choice := g.Value(v, value)
	if !g.IsPlain(v) {
		choice, _ = g.And(choice, g.deleted[v].Not())
	}
	return choice
}

// DecidedChoice is Choice, but always a fresh variable of the given scope, which holds only if the decisions do.
func (g *Vertices) DecidedChoice(s *Scope, v, value int32) Lit {
	lits := []Lit{g.Value(v, value), g.deleted[v].Not()}
	for _, l := range g.unless {
		lits = append(lits, l.Not())
	}
	choice, _ := s.And(lits...)
	return choice
}

// ArcRows returns the first of the rows of Cut, one for each label, that lead from u to v. It is 0 if there are none.
func (g *Vertices) ArcRows(u, v int32) Row {
	if g.arcOf != nil && g.IsPlain(u) && g.IsPlain(v) {
		if arc, found := g.arcOf(g.names[u], g.names[v]); found {
			return g.arcs[arc]
		}
	}
	return 0
}

// Priced returns the same vertices at other costs. Only those that must be kept may have become dearer.
func (g *Vertices) Priced(costs graph.Costs) *Vertices {
	if g == nil {
		return nil
	}
	return g.Reduce().Piece(sets.All(len(g.names)), costs)
}

// InLowestTerms returns the same vertices, given their costs divided by a common divisor.
func (g *Vertices) InLowestTerms(costs graph.Costs) *Vertices {
	if g == nil {
		return nil
	}
	all := sets.All(len(g.names))
	unit := g.costs.Sum(all) / max(costs.Sum(all), 1)
	if unit <= 1 {
		return g
	}
	return g.Reduce().piece(all, costs, unit)
}

// Reduce starts a reduction that rests on no decision.
func (g *Vertices) Reduce() *Reduction {
	if g == nil {
		return nil
	}
	return g.reduction(g.Instance.Reduce())
}

// Besides a value, a case of BranchOn may give its vertex these.
const (
	Deleted = anneal.Deleted
	Kept    = -2
)

// BranchOn divides the instance into so many cases of v, and returns what starts the reduction of each.
func (g *Vertices) BranchOn(v int32, cases int) func(value int32) *Reduction {
	if g == nil {
		return func(int32) *Reduction { return nil }
	}
	d := g.Branch(cases)
	return func(value int32) *Reduction {
		switch value {
		case Deleted:
			return g.reduction(d.Open(g.deleted[v]))
		case Kept:
			return g.reduction(d.Open(g.deleted[v].Not()))
		}
		return g.reduction(d.Open(g.deleted[v].Not(), g.Value(v, value)))
	}
}
