package independent

import (
	"github.com/graphsep/graphsep/algorithms/internal/proof"
)

// A prover writes the proof of a search, after Gocht, McBride, McCreesh, Nordström, Prosser and Trimble, "Certifying
// Solvers for Clique and Maximum Common (Connected) Subgraph Problems", 2020. Each choice gets a fresh variable, and
// each pass shows that those which hold weigh less than some total.
type prover struct {
	*product
	*proof.Exclusions
	// choices has the variable and the weight of each.
	choices []proof.Term
	// kept says of each variable that it is deleted or makes a choice, times its cost.
	kept proof.Sum
	// larger says that side A is the larger one, if that is searched first.
	larger proof.Row
}

func newProver(p *product) *prover {
	scope := p.Proof.Inner()
	definitions := scope.Inner()
	v := &prover{product: p, Exclusions: scope.Always().Exclusions()}
	lits, options := make([]proof.Lit, p.size), make([][]proof.Lit, p.n)
	for c, owner := range p.Owner {
		lits[c] = p.Proof.DecidedChoice(definitions, owner, p.Value[c])
		options[owner] = append(options[owner], lits[c])
		v.choices = append(v.choices, proof.Term{Factor: p.weights.Of(int32(c)), Lit: lits[c]})
	}
	for c, l := range lits {
		for other := range p.Graph.Row(c).All {
			v.Pair(l, lits[other])
		}
	}
	for owner := range int32(p.n) {
		row := scope.Clause(append(options[owner], p.Proof.Deleted(owner))...)
		v.kept = append(v.kept, proof.Multiple{Factor: p.Costs.Of(owner), Row: row})
	}
	// Without their definitions, nothing tells the two sides apart.
	definitions.DropRows()
	if p.Use.OneSided {
		v.larger = scope.Larger(lits[:p.n], lits[p.n:])
	}
	return v
}

// A passProver follows one pass. It assumes that the choices weigh at least total, which rises with the target.
// A node gets the sum of that and of its cliques, and once its branches are done the clause that refutes its choices.
type passProver struct {
	*prover
	total                int
	assumed              proof.Lit
	heavy, light, heavyA proof.Row // what follows if the assumption holds, if it does not, and for side A if it does
	// path has the scope of the pass, and then that of each node down to the latest. Chosen has their choices.
	path   []*proof.Scope
	chosen []proof.Lit
	// sum bounds the latest node. Peeled has the cliques that side A has lost to peeling on the path.
	sum, peeled proof.Sum
}

func (v *prover) newPass(total int) *passProver {
	if v == nil {
		return nil
	}
	p := &passProver{prover: v, path: []*proof.Scope{v.Inner()}}
	p.assume(max(total, v.target()))
	return p
}

// assume raises the total. The new assumption implies the old, so all that follows from that stays of use.
func (p *passProver) assume(total int) {
	scope, light := p.path[0], p.light
	p.total = total
	p.assumed, p.heavy, p.light = scope.AtLeast(p.choices, total)
	if light != 0 {
		scope.Add(proof.Sum{{Factor: 1, Row: p.heavy}, {Factor: 1, Row: light}})
	}
	p.heavyA = scope.Divide(proof.Sum{{Factor: 1, Row: p.heavy}, {Factor: 1, Row: p.larger}}, 2)
}

// enter starts the node that a worker is about to bound.
func (p *passProver) enter(w *worker) {
	p.leave(len(w.chosen))
	if depth := len(w.chosen); depth > 0 {
		p.chosen = append(p.chosen[:depth-1], p.choices[w.chosen[depth-1]].Lit.Not())
	}
	p.path, p.sum = append(p.path, p.path[len(p.path)-1].Inner()), p.sum[:0]
	w.bounder.Explain = p.explain
	if w.weigher != nil {
		w.weigher.Explain = p.explain
	}
}

// leave refutes the nodes of the path that have at least so many choices.
func (p *passProver) leave(choices int) (refuted proof.Row) {
	for depth := len(p.path) - 2; depth >= choices; depth-- {
		refuted = p.path[depth].Clause(append(p.chosen[:depth:depth], p.assumed.Not())...)
		p.path[depth+1].Drop()
		p.path = p.path[:depth+1]
	}
	return refuted
}

// explain adds to the bound of the node that at most one choice of a clique holds, or that one of several has none.
func (p *passProver) explain(weight int, cliques ...[]uint16) {
	var members []proof.Term
	atMostOne := make(proof.Sum, len(cliques))
	for i, clique := range cliques {
		lits := make([]proof.Lit, len(clique))
		for j, c := range clique {
			lits[j], members = p.choices[c].Lit, append(members, proof.Term{Factor: -1, Lit: p.choices[c].Lit})
		}
		atMostOne[i] = proof.Multiple{Factor: 1, Row: p.AtMostOne(lits)}
	}
	row, scope := atMostOne[0].Row, p.path[len(p.path)-1]
	if len(cliques) > 1 {
		row = scope.Refute(members, 1-len(cliques), func(allMet proof.Row) proof.Row {
			for i, own := range atMostOne { // With the others met only once, this one is met.
				atMostOne[i].Row = allMet
				scope.Add(atMostOne)
				atMostOne[i] = own
			}
			for _, c := range cliques[len(cliques)-1][1:] {
				scope.Clause(p.choices[c].Lit.Not())
			}
			return 0
		})
	}
	p.sum = append(p.sum, proof.Multiple{Factor: weight, Row: row})
}

// peel counts a vertex that side A peels as the clique of it and its neighbours. It is not chosen, so that is all.
func (p *passProver) peel(f *frame, v uint16) {
	lits := []proof.Lit{p.choices[v].Lit}
	for u := range f.unpeeled.Shared(p.Graph.Row(int(v))) {
		lits = append(lits, p.choices[u].Lit)
	}
	p.peeled = append(p.peeled[:f.peeled], proof.Multiple{Factor: 1, Row: p.AtMostOne(lits)})
}

// bounded ends the bound of the node.
func (p *passProver) bounded(f *frame) {
	if target := p.target(); target > p.total {
		p.assume(target)
	}
	heavy := p.heavy
	if f.oneSided {
		heavy, p.sum = p.heavyA, append(p.sum, p.peeled[:f.peeled]...)
	}
	p.path[len(p.path)-1].Add(append(p.sum, proof.Multiple{Factor: 1, Row: heavy}))
}

// finish offers the bound of a pass that is exhausted.
func (p *passProver) finish() {
	if p == nil {
		return
	}
	refuted, slack := p.leave(0), 1-p.total
	for _, choice := range p.choices {
		slack += choice.Factor
	}
	light := p.Add(proof.Sum{{Factor: 1, Row: p.light}, {Factor: slack, Row: refuted}})
	p.path[0].Drop()
	bound := p.totalCost - p.total + 1
	p.Proof.Raise(bound, func() proof.Row {
		return p.Proof.Lemma(bound, 1, func() proof.Sum { return append(p.kept, proof.Multiple{Factor: 1, Row: light}) })
	})
}
