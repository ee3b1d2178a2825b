package proof

import (
	"encoding/binary"
	"slices"
)

// maxRemembered bounds the rows that Exclusions keeps in mind. It derives them again after that.
const maxRemembered = 1 << 20

// Exclusions derives, each once, that literals which conflict in pairs do not hold together.
type Exclusions struct {
	*Scope
	pairs   map[[2]Lit]Row
	cliques map[string]Row
}

// Exclusions returns those of a scope. If they are first used in a subproof, they last only as long as that.
func (s *Scope) Exclusions() *Exclusions {
	return &Exclusions{Scope: s, pairs: map[[2]Lit]Row{}, cliques: map[string]Row{}}
}

// Pair derives that two literals do not both hold, by propagation.
func (e *Exclusions) Pair(a, b Lit) Row {
	key := [2]Lit{min(a, b), max(a, b)}
	row, found := e.pairs[key]
	if !found {
		row = e.Clause(a.Not(), b.Not())
		e.pairs[key] = row
	}
	return row
}

// AtMostOne derives that at most one of some literals holds, by induction: j − 1 times the row of the first j, and their
// pairs with the next, are j times the row of all those, but for a remainder that is rounded up. It sorts the literals.
func (e *Exclusions) AtMostOne(lits []Lit) Row {
	switch len(lits) {
	case 1:
		return 0
	case 2:
		return e.Pair(lits[0], lits[1])
	}
	slices.Sort(lits)
	key := make([]byte, 0, 64)
	for _, l := range lits {
		key = binary.AppendVarint(key, int64(l))
	}
	if row, found := e.cliques[string(key)]; found {
		return row
	}
	j := len(lits) - 1
	sum := Sum{{j - 1, e.AtMostOne(lits[:j])}}
	for _, l := range lits[:j] {
		sum = append(sum, Multiple{1, e.Pair(l, lits[j])})
	}
	if len(e.cliques) >= maxRemembered {
		clear(e.cliques) // Untested: it takes a million cliques.
	}
	e.cliques[string(key)] = e.Divide(sum, j)
	return e.last
}
