package proof

import "slices"

// A writer writes the steps of a proof, after its model.
type writer struct {
	*Model
	// depth counts the subproofs that are open.
	depth int
	// fresh is the last variable that has been used, and unused lists those that are in no row any more.
	fresh  Lit
	unused []Lit
	// never is a variable that is 0.
	never Lit
	// owner owns the latest row outside all subproofs.
	owner *owned
}

// owned is rows and variables that are deleted together, so that the checker's memory follows that of the search.
type owned struct {
	spans     [][2]Row // the first row of each, and the one after its last
	variables []Lit
	inner     []*owned
	dropped   bool
}

// A Scope writes steps that hold under some decisions.
type Scope struct {
	*writer
	// unless is the negations of the decisions. It is added to each row, except in a subproof, where they are given.
	unless []Lit
	own    *owned
}

// Inner returns a scope with more decisions, which can be dropped before s is.
func (s *Scope) Inner(decisions ...Lit) *Scope {
	inner := &Scope{s.writer, slices.Clip(s.unless), new(owned)}
	for _, l := range decisions {
		inner.unless = append(inner.unless, l.Not())
	}
	for n := len(s.own.inner); n > 0 && s.own.inner[n-1].dropped; n-- {
		s.own.inner = s.own.inner[:n-1]
	}
	s.own.inner = append(s.own.inner, inner.own)
	return inner
}

// Always returns the same scope, for rows that hold whatever the decisions are.
func (s *Scope) Always() *Scope { return &Scope{s.writer, nil, s.own} }

// Drop deletes all that s and its inner scopes have written.
func (s *Scope) Drop() { s.drop(s.own) }

func (w *writer) drop(own *owned) {
	for _, inner := range own.inner {
		w.drop(inner)
	}
	w.deleteRows(own)
	w.unused = append(w.unused, own.variables...)
	*own = owned{dropped: true}
}

// DropRows deletes the rows of s, but leaves its variables in use.
func (s *Scope) DropRows() { s.deleteRows(s.own) }

func (w *writer) deleteRows(own *owned) {
	for _, span := range own.spans {
		w.text("del range ")
		w.number(int(span[0]))
		w.number(int(span[1]))
		w.text(";\n")
	}
	own.spans = nil
}

// end ends a step, and returns its row.
func (s *Scope) end() Row {
	s.text(";\n")
	s.last++
	switch spans := s.own.spans; {
	case s.depth > 0:
	case s.owner == s.own && len(spans) > 0:
		spans[len(spans)-1][1] = s.last + 1
	default:
		s.owner, s.own.spans = s.own, append(s.own.spans, [2]Row{s.last, s.last + 1})
	}
	return s.last
}

func (s *Scope) newVariable() (variable Lit) {
	if last := len(s.unused) - 1; last >= 0 {
		variable, s.unused = s.unused[last], s.unused[:last]
	} else {
		s.fresh++
		variable = s.fresh
	}
	s.own.variables = append(s.own.variables, variable)
	return variable
}

// Clause derives that one of some literals holds, by unit propagation.
func (s *Scope) Clause(lits ...Lit) Row {
	s.text("rup ")
	s.ones(lits)
	if s.depth == 0 {
		s.ones(s.unless)
	}
	s.text(">= 1 ")
	return s.end()
}

// ClauseEitherWay is Clause for where propagation needs to be given a literal, and then its negation. That may be 0 for none.
func (s *Scope) ClauseEitherWay(split Lit, lits ...Lit) Row {
	if split != 0 {
		s.Clause(append(slices.Clip(lits), split)...)
	}
	return s.Clause(lits...)
}

// Conflict derives a contradiction by unit propagation on the given rows alone, within a subproof.
func (s *Scope) Conflict(rows []Row) Row {
	s.text("rup >= 1 : ")
	for _, row := range rows {
		s.number(int(row))
	}
	return s.end()
}

// Add derives a sum.
func (s *Scope) Add(sum Sum) Row { return s.Divide(sum, 1) }

// Divide derives a sum, divided and rounded up.
func (s *Scope) Divide(sum Sum, divisor int) Row {
	s.text("pol ")
	s.sum(sum)
	if divisor > 1 {
		s.number(divisor)
		s.text("d ")
	}
	return s.end()
}

// Refute derives that some terms add up to at least need, by contradiction. Steps gets the row that says they do not,
// and returns one that cannot hold, or 0 if unit propagation finds a conflict. No factor may be negative, unless
// no decision is added.
func (s *Scope) Refute(terms []Term, need int, steps func(negation Row) Row) Row {
	s.text("pbc ")
	s.terms(terms)
	for i := 0; i < len(s.unless) && s.depth == 0; i++ {
		s.terms([]Term{{need, s.unless[i]}})
	}
	s.text(">= ")
	s.number(need)
	s.text(": subproof\n")
	s.last++
	s.depth++
	contradiction := steps(s.last)
	s.depth--
	s.text("qed ")
	if contradiction != 0 {
		s.text(": ")
		s.number(int(contradiction))
	}
	return s.end()
}

// define writes a clause of a fresh variable, which that can be set to satisfy. Its negation must imply each earlier
// clause that this falsifies, term by term: a step that needs propagation makes VeriPB start its trail again.
func (s *Scope) define(fresh Lit, others ...Lit) Row {
	s.text("red 1 ")
	s.literal(fresh)
	s.ones(others)
	s.text(">= 1 : ")
	s.set(fresh)
	return s.end()
}

// set writes the part of a witness that makes a literal true.
func (s *Scope) set(l Lit) {
	s.literal(max(l, -l))
	s.number(int(min(max(l, 0), 1)))
}

// And returns a fresh variable that holds exactly if all of some literals do, and the row that says that it then must.
func (s *Scope) And(lits ...Lit) (all Lit, forced Row) {
	all = s.newVariable()
	negations := make([]Lit, len(lits))
	for i, l := range lits {
		s.define(all.Not(), l)
		negations[i] = l.Not()
	}
	return all, s.define(all, negations...)
}

// AtLeast returns a fresh variable that holds exactly if some terms add up to need, which must be positive and at most
// one above their total. The two rows say what follows if it holds, and if it does not.
func (s *Scope) AtLeast(terms []Term, need int) (reached Lit, ifSo, ifNot Row) {
	reached = s.newVariable()
	negated, missing := make([]Term, len(terms)), 1-need
	for i, t := range terms {
		negated[i], missing = Term{t.Factor, t.Lit.Not()}, missing+t.Factor
	}
	half := func(unless Lit, terms []Term, need int) Row {
		s.text("red ")
		s.terms(append(slices.Clip(terms), Term{need, unless}))
		s.text(">= ")
		s.number(need)
		s.text(": ")
		s.set(unless)
		return s.end()
	}
	return reached, half(reached.Not(), terms, need), half(reached, negated, missing)
}

// Larger derives that no fewer of the first literals hold than of the second. They must be variables,
// and to exchange them in pairs must map the rows onto themselves.
func (s *Scope) Larger(first, second []Lit) Row {
	s.text("red ")
	for i := range first {
		s.terms([]Term{{1, first[i]}, {-1, second[i]}})
	}
	s.text(">= 0 : ")
	for i := range first {
		for _, l := range []Lit{first[i], second[i], second[i], first[i]} {
			s.literal(l)
		}
	}
	return s.end()
}
