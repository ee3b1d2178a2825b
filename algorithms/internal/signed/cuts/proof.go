package cuts

import (
	"cmp"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// A prover derives cuts in one graph. It does so even for those that the graph has inherited, since a rule may have
// changed what it means for their vertices to be deleted.
type prover struct {
	*proof.Exclusions
	g       *signed.Graph
	lineage *Lineage
	choices [][2]proof.Lit // by vertex and side
	derived map[*recipe]proof.Row
}

// Prove offers the proof of g, if it has one, the bound of some priced cuts.
func Prove(g *signed.Graph, dual *covering.Dual, lineage *Lineage) {
	if g.Proof == nil {
		return
	}
	bound := dual.Bound()
	rows, scale := dual.Listed()
	g.Proof.Raise(bound, func() proof.Row {
		p := prover{g.Proof.Exclusions(), g, cmp.Or(lineage, NewLineage(g.N())), nil, map[*recipe]proof.Row{}}
		for v := range int32(g.N()) {
			p.choices = append(p.choices, [2]proof.Lit{g.Proof.Choice(v, 0), g.Proof.Choice(v, 1)})
		}
		return g.Proof.Lemma(bound, scale, func() (sum proof.Sum) {
			for _, row := range rows {
				cut := Cut{AppendTerms(nil, row.Members), int32(row.Need)}
				sum = append(sum, proof.Multiple{Factor: row.Price, Row: p.derive(p.lineage.recipeOf(cut))})
			}
			return sum
		})
	})
}

// derive returns a row that is at least as strong as what is left of a cut.
func (p prover) derive(r *recipe) proof.Row {
	row, found := p.derived[r]
	if found {
		return row
	}
	switch cut := p.lineage.here(r.Cut); {
	case cut.Need <= 0:
	case r.parts != nil:
		row = p.half(cut, r.parts)
	case cut.Need == 1:
		row = p.cycle(cut)
	default:
		row = p.clique(cut)
	}
	p.derived[r] = row
	return row
}

// half derives a {0,1/2} cut: twice its negation contradicts the sum of its parts.
func (p prover) half(cut Cut, parts []*recipe) proof.Row {
	var sum proof.Sum
	for _, part := range parts {
		sum = append(sum, proof.Multiple{Factor: 1, Row: p.derive(part)})
	}
	var terms []proof.Term
	for _, t := range cut.Terms {
		terms = append(terms, proof.Term{Factor: int(t.Weight), Lit: p.g.Proof.Deleted(t.Vertex)})
	}
	return p.Refute(terms, int(cut.Need), func(fewer proof.Row) proof.Row {
		return p.Add(append(sum, proof.Multiple{Factor: 2, Row: fewer}))
	})
}

// cycle derives that some connected vertices which are not balanced cannot all stay: either side of one fails.
func (p prover) cycle(cut Cut) proof.Row {
	deletions := make([]proof.Lit, len(cut.Terms))
	for i, t := range cut.Terms {
		deletions[i] = p.g.Proof.Deleted(t.Vertex)
	}
	return p.ClauseEitherWay(p.g.Proof.Value(cut.Terms[0].Vertex, 0), deletions...)
}

// clique derives a cut of Separator.Clique, from the clique and its mirror image. If it allows only one vertex to
// stay, all choices of its vertices are a clique. Otherwise the sides follow from the edges that are not double.
func (p prover) clique(cut Cut) proof.Row {
	forest, mayStay := sets.NewForest(len(cut.Terms)), -cut.Need
	for i, t := range cut.Terms {
		mayStay += t.Weight
		for j, other := range cut.Terms[:i] {
			if sign := p.g.Sign(t.Vertex, other.Vertex); sign != signed.Double {
				forest.Join(int32(i), int32(j), int8(sign>>1))
			}
		}
	}
	var sum proof.Sum
	var images [2][]proof.Lit
	for i, side := range forest.Sides() {
		t := cut.Terms[i]
		both := p.choices[t.Vertex]
		sum = append(sum, proof.Multiple{Factor: int(t.Weight), Row: p.Clause(both[0], both[1], p.g.Proof.Deleted(t.Vertex))})
		for image := range int8(mayStay) {
			if images[image] = append(images[image], both[side^image]); t.Weight == 2 || mayStay == 1 {
				images[image] = append(images[image], both[side^image^1])
			}
		}
	}
	for _, image := range images[:mayStay] {
		sum = append(sum, proof.Multiple{Factor: 1, Row: p.AtMostOne(image)})
	}
	return p.Add(sum)
}
