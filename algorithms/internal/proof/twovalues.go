package proof

import "slices"

// An Objection is a value of a neighbour that rules out some of the two values of a vertex.
// Those of one neighbour stand together in a list.
type Objection struct {
	Vertex, Value int32
	Against       [2]bool
}

// A loser is a neighbour, and for each value of the vertex a literal that makes the neighbour go if that is chosen.
type loser struct {
	vertex int32
	loses  [2]Lit
}

// A ballot chooses the value of a vertex that is deleted: 1 if one holds, and else 0.
// Each of its rows says that if its value is chosen, those who lose cost at most limit.
type ballot struct {
	losers []loser
	one    Lit
	rows   [2]Row
	limit  int
}

// Outvote makes the neighbours go in the place of v that object to the value with more cost behind it. No value of a
// neighbour may object to both, and half of their cost, rounded down, must be positive and no more than that of v.
func (r *Reduction) Outvote(v int32, objections []Objection) {
	var b ballot
	for i, o := range objections {
		if i == 0 || o.Vertex != objections[i-1].Vertex {
			b.losers = append(b.losers, loser{o.Vertex, [2]Lit{r.never, r.never.Not()}})
		}
		loses, value := &b.losers[len(b.losers)-1].loses, r.graph.Value(o.Vertex, o.Value)
		if o.Against[0] && loses[0] == r.never {
			*loses = [2]Lit{value, value.Not()}
		} else if o.Against[0] { // Both of its values object to 0.
			*loses = [2]Lit{r.never.Not(), r.never}
		}
	}
	terms, total := r.losses(b.losers, 0)
	b.limit = total / 2
	b.one, b.rows[1], b.rows[0] = r.AtLeast(terms, b.limit+1)
	r.count(v, b, objections)
}

// Exchange makes one neighbour go in the place of v. It needs that, of any objections that do not conflict,
// at most one is against some value, and that this one costs no more than v.
func (r *Reduction) Exchange(v int32, objections []Objection, conflict func(a, b Objection) bool) {
	var b ballot
	choices := make([]Lit, len(objections))
	for i, o := range objections {
		choices[i] = r.graph.Choice(o.Vertex, o.Value)
		either := map[bool]Lit{false: r.never, true: choices[i]}
		b.losers = append(b.losers, loser{o.Vertex, [2]Lit{either[o.Against[0]], either[o.Against[1]]}})
		for j, other := range objections[:i] {
			if conflict(o, other) {
				r.Clause(choices[i].Not(), choices[j].Not())
			}
		}
	}
	terms, total := r.losses(b.losers, 0)
	b.limit = min(r.graph.costs.Of(v), total-1)
	b.one, _, b.rows[0] = r.AtLeast(terms, b.limit+1)
	terms, _ = r.losses(b.losers, 1)
	for i := range terms {
		terms[i].Lit = terms[i].Lit.Not()
	}
	// If both values lose too much, try up to two objections to 0 and one to 1: propagation refutes the rest.
	var try func(chosen []int, clause []Lit)
	try = func(chosen []int, clause []Lit) {
		for i, o := range objections {
			next := len(chosen) < 2 && o.Against[0] && (len(chosen) == 0 || i > chosen[0])
			for _, j := range chosen {
				next = next && !conflict(o, objections[j])
			}
			if next {
				try(append(chosen, i), append(clause, choices[i].Not()))
			}
		}
		for i := 0; i < len(objections) && chosen != nil; i++ {
			if objections[i].Against[1] && !slices.Contains(chosen, i) {
				r.Clause(append(clause, choices[i].Not())...)
			}
		}
		r.Clause(clause...)
	}
	b.rows[1] = r.Refute(append(terms, Term{total - b.limit, b.one.Not()}), total-b.limit, func(Row) Row {
		try(nil, nil)
		return r.last
	})
	r.count(v, b, objections)
}

// losses returns what it costs to choose a value, and the cost of all the losers.
func (r *Reduction) losses(losers []loser, value int) (terms []Term, total int) {
	for _, l := range losers {
		cost := r.graph.costs.Of(l.vertex)
		terms, total = append(terms, Term{cost, l.loses[value]}), total+cost
	}
	return terms, total
}

// count gives the losers of a ballot their new deletions, and derives that those add no more than its limit.
func (r *Reduction) count(v int32, b ballot, objections []Objection) {
	g, total := &r.graph, 0
	gone, chosen := g.deleted[v], [2]Lit{b.one.Not(), b.one}
	// The sums bound what is newly deleted: if 0 is chosen, if 1 is, and if v is kept.
	sums, saving := [3]Sum{{{1, b.rows[0]}}, {{1, b.rows[1]}}}, []Term{{b.limit, gone}}
	for _, l := range b.losers {
		before, after, cost := g.deleted[l.vertex], r.newVariable(), g.costs.Of(l.vertex)
		for value, loses := range l.loses {
			sums[value] = append(sums[value], Multiple{cost, r.define(after.Not(), before, chosen[value].Not(), loses)})
		}
		sums[2] = append(sums[2], Multiple{cost, r.define(after.Not(), before, gone)})
		r.define(after, before.Not())
		for value, loses := range l.loses {
			r.define(after, gone.Not(), chosen[value].Not(), loses.Not())
		}
		g.deleted[l.vertex], total = after, total+cost
		saving = append(saving, Term{cost, before}, Term{cost, after.Not()})
	}
	r.rows = append(r.rows, Multiple{1, r.Refute(saving, total, func(dearer Row) Row {
		rows := []Row{dearer}
		for _, sum := range sums {
			rows = append(rows, r.Add(append(sum, Multiple{1, dearer})))
		}
		return r.Conflict(rows)
	})})

	// Those that stay now leave v a value, though propagation sees that only once it knows whether v is deleted.
	for _, a := range objections {
		for _, b := range objections {
			if a.Against[0] && b.Against[1] && (a.Vertex != b.Vertex || a == b) {
				r.ClauseEitherWay(gone, g.deleted[a.Vertex], g.deleted[b.Vertex],
					g.Value(a.Vertex, a.Value).Not(), g.Value(b.Vertex, b.Value).Not())
			}
		}
	}
}
