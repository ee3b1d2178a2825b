package relax

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// A prover writes the lemma of one bound.
//
// The model lets a vertex have the label of a terminal that is not in its piece. Where those are few, each gets the
// prices of the first label of the piece. Otherwise that label stands for them all, in variables of its own.
type prover struct {
	*proof.Vertices
	in *labelling.Instance
	// class gives, for each label of the lemma, the one of the piece whose prices it has.
	class []int32
	// choices has the literal of each vertex and label of the lemma, and single the row that lets it have only one.
	choices [][]proof.Lit
	single  []proof.Row
	merged  bool
	arcs    map[graph.Edge]proof.Row
}

func newProver(in *labelling.Instance) *prover {
	g := in.Proof
	p := &prover{Vertices: g, in: in, merged: 2*in.Labels() <= int(g.Values()), arcs: map[graph.Edge]proof.Row{}}
	values := sets.All(int(g.Values()))
	p.class = make([]int32, len(values))
	for label, terminal := range in.Terminals {
		p.class[g.Label(terminal)] = int32(label)
	}
	if p.merged {
		p.class, values = sets.All(in.Labels()), values[:in.Labels()]
		for label, terminal := range in.Terminals {
			values[label] = g.Label(terminal)
		}
	}
	for v := range int32(in.N()) {
		p.define(v, values)
	}
	return p
}

// define finds the choices of v, given the value of each label of the lemma, and derives that they exclude each other.
func (p *prover) define(v int32, values []int32) {
	choices, rest := make([]proof.Lit, len(values)), []proof.Lit{p.Deleted(v).Not()}
	terms := []proof.Term{{Factor: -1, Lit: p.Deleted(v)}}
	for i, value := range slices.Backward(values) {
		if p.merged && i == 0 {
			choices[i], _ = p.And(rest...)
		} else {
			choices[i], rest = p.Choice(v, value), append(rest, p.Value(v, value).Not())
		}
		terms = append(terms, proof.Term{Factor: -1, Lit: choices[i]})
	}
	_, single := p.OneValue(p.in.Origin[v])
	if always := p.Always(); p.merged || !p.IsPlain(v) {
		single = always.Refute(terms, -1, func(proof.Row) proof.Row {
			for _, l := range choices {
				always.Clause(l.Not())
			}
			return 0
		})
	}
	p.choices, p.single = append(p.choices, choices), append(p.single, single)
}

// lemma adds up what the cliques collect at most, and what each vertex pays at least.
func (p *prover) lemma(bound, scale int, cliques []pricedClique, cheapest []int) proof.Row {
	return p.Lemma(bound, scale, func() (sum proof.Sum) {
		for _, c := range cliques {
			sum = append(sum, proof.Multiple{Factor: 1, Row: p.collects(c)})
		}
		for v, price := range cheapest {
			options := []proof.Lit{p.Deleted(int32(v))}
			for i, l := range p.choices[v] {
				if anchor := p.in.Anchor[v]; anchor == labelling.Free || anchor == p.class[i] {
					options = append(options, l)
				}
			}
			sum = append(sum, proof.Multiple{Factor: price, Row: p.Clause(options...)})
		}
		return sum
	})
}

// follows returns the first of the rows, one for each label, that say that u has the label of v unless one is deleted.
func (p *prover) follows(v, u int32) proof.Row {
	first := p.arcs[graph.Edge{U: v, V: u}]
	if first == 0 && !p.merged {
		first = p.ArcRows(v, u)
	}
	if first == 0 {
		for i, l := range p.choices[v] {
			first = p.Clause(l.Not(), p.choices[u][i], p.Deleted(u)) - proof.Row(i)
		}
		p.arcs[graph.Edge{U: v, V: u}] = first
	}
	return first
}

// collects derives that the members of a clique pay it no more than it collects. If they paid more, the first of
// them that is kept would have one label for all, which collects too little. So each in turn would be deleted.
func (p *prover) collects(c pricedClique) proof.Row {
	var terms []proof.Term
	led, spare := make([]proof.Sum, len(c.members)), c.collected // by member: the rows that make the later ones follow it
	for j, v := range c.members {
		first := len(terms)
		for i, class := range p.class {
			price := c.prices[j*p.in.Labels()+int(class)]
			terms, spare = append(terms, proof.Term{Factor: -price, Lit: p.choices[v][i]}), max(spare-price, -1)
		}
		for leader, u := range c.members[:j] {
			rows := p.follows(v, u)
			for i, t := range terms[first:] {
				led[leader] = append(led[leader], proof.Multiple{Factor: -t.Factor, Row: rows + proof.Row(i)})
			}
		}
	}
	if spare >= 0 {
		return 0
	}
	return p.Refute(terms, -c.collected, func(more proof.Row) proof.Row {
		rows := []proof.Row{more}
		for j, u := range c.members {
			own := proof.Sum{{Factor: 1, Row: more}, {Factor: c.collected, Row: p.single[u]}}
			rows = append(rows, p.Add(append(own, led[j]...)), p.single[u])
		}
		return p.Conflict(rows)
	})
}
