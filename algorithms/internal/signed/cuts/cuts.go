// Package cuts finds inequalities that every transversal of a signed graph
// satisfies, and that a given fractional one violates. A vertex has the variable 1
// if it is deleted.
package cuts

import "github.com/graphsep/graphsep/algorithms/internal/signed"

// A Term is a positive multiple of the variable of a vertex.
type Term struct{ Vertex, Weight int32 }

// A Cut says that its terms, which are on distinct vertices, sum to at least Need.
type Cut struct {
	Terms []Term
	Need  int32
}

// Slack returns how far x exceeds the need; it is negative if x violates the cut.
func (c Cut) Slack(x []float64) float64 {
	sum := -float64(c.Need)
	for _, t := range c.Terms {
		sum += float64(t.Weight) * x[t.Vertex]
	}
	return sum
}

// Members appends the variables of the cut to a list, each as often as its weight says.
func (c Cut) Members(list []int32) []int32 {
	for _, t := range c.Terms {
		for range t.Weight {
			list = append(list, t.Vertex)
		}
	}
	return list
}

// AppendTerms undoes Members.
func AppendTerms(terms []Term, members []int32) []Term {
	for i, v := range members {
		if i == 0 || v != members[i-1] {
			terms = append(terms, Term{Vertex: v})
		}
		terms[len(terms)-1].Weight++
	}
	return terms
}

// minViolation is the least violation worth a cut.
const minViolation = 0.02

// A Separator holds the scratch memory, linear in the graph, to find cuts around
// one vertex after another. It is for one goroutine.
type Separator struct {
	g *signed.Graph
	// Steps counts the arcs examined, as a measure of effort that is the same on every machine.
	Steps  int
	cycle  cycleSearch
	clique cliqueSearch
}

// NewSeparator returns a Separator for g.
func NewSeparator(g *signed.Graph) *Separator {
	return &Separator{
		g:      g,
		cycle:  cycleSearch{labels: make([]label, g.N())},
		clique: cliqueSearch{copies: make([][2]uint64, g.N())},
	}
}
