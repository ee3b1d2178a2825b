package multiway

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// A prover is a piece as a proof sees it. The zero value is that of a solve without proof, and does nothing.
type prover struct {
	*proof.Instance
	// names gives each vertex as the input does, and inputs the edges of the input that each edge holds.
	names  []int32
	inputs [][]int32
	// class gives, for each label of the input, the one that stands for it here. A vertex may have the label of a
	// terminal that is not in its piece, which is no better than the first that is.
	class []int32
}

// newProver returns that of the first contraction of the input, whose vertices have been renumbered.
func newProver(input *proof.Instance, index []int32, c edges.Contraction) prover {
	if input == nil {
		return prover{}
	}
	p := prover{input, make([]int32, len(index)), make([][]int32, len(c.Edges)), sets.All(int(input.Values()))}
	for name, v := range index {
		p.names[v] = int32(name)
	}
	for i, edge := range c.Edge {
		if edge >= 0 {
			p.inputs[edge] = append(p.inputs[edge], int32(i))
		}
	}
	return p
}

// having returns the literals that give v a label of the input that is in a class, or with inside false is not.
func (p prover) having(v, class int32, inside bool) (lits []proof.Lit) {
	for label, own := range p.class {
		if (own == class) == inside {
			lits = append(lits, p.HasValue(p.names[v], int32(label)))
		}
	}
	return lits
}

// branchOn returns what starts the case in which v has a label, of so many.
func (p prover) branchOn(v int32, labels int) func(label int32) *proof.Case {
	if p.Instance == nil {
		return func(int32) *proof.Case { return nil }
	}
	d := p.Branch(labels, p.having(v, -1, false)...)
	return func(label int32) *proof.Case {
		decisions := p.having(v, label, true)
		if len(decisions) > 1 {
			decisions = nil
			for _, l := range p.having(v, label, false) {
				decisions = append(decisions, l.Not())
			}
		}
		return d.Open(decisions...)
	}
}

// contract follows a contraction that the decisions of a case imply. It pays for the edges between
// two terminals, and gives a prover to each child, which is that of a part or nil.
func (p prover) contract(step *proof.Case, c edges.Contraction, between []int32, parts []edges.Part, children []*piece) {
	if step == nil {
		return
	}
	names, inputs := make([]int32, c.N), make([][]int32, len(c.Edges))
	for v, image := range c.Vertex {
		names[image] = p.names[v]
	}
	for old, edge := range c.Edge {
		if edge >= 0 {
			inputs[edge] = append(inputs[edge], p.inputs[old]...)
		}
	}
	for _, edge := range between {
		step.Paid += c.Costs[edge]
		for _, i := range inputs[edge] {
			step.Note(p.Cost(i), 0, p.Deletion(i))
		}
	}
	for j, child := range children {
		if child == nil {
			continue
		}
		own, cost := prover{names: sets.Lift(nil, names, parts[j].Vertices)}, []proof.Term(nil)
		for _, edge := range parts[j].Origin {
			own.inputs = append(own.inputs, inputs[edge])
			for _, i := range inputs[edge] {
				cost = append(cost, proof.Term{Factor: p.Cost(i), Lit: p.Deletion(i)})
			}
		}
		for _, label := range p.class {
			own.class = append(own.class, int32(max(slices.Index(parts[j].Vertices[:child.labels], label), 0)))
		}
		own.Instance = step.Piece(cost, 1)
		child.proof = own
	}
}

// raise offers the bound of the flows of a relaxation.
func (p prover) raise(bound int, r *relaxation) {
	if p.Instance == nil {
		return
	}
	flows := &relaxation{instance: r.instance, flow: slices.Clone(r.flow), shift: r.shift}
	p.Raise(bound, func() proof.Row { return p.Lemma(bound, 1<<r.shift, func() proof.Sum { return p.sum(flows) }) })
}

// sum derives the terms of relaxation.prove, in its notation. It shifts the flows of an edge so that the least is 0,
// and where the edge holds several of the input, it fills them one after the other.
func (p prover) sum(r *relaxation) (sum proof.Sum) {
	k := int(r.labels)
	prices, flows := make([]int, r.N*k), make([]int, k)
	for edge, e := range r.Edges {
		atU, atV := prices[int(e.U)*k:][:k], prices[int(e.V)*k:][:k]
		if e.U < r.labels {
			atV[e.U] -= e.Weight << r.shift
			for _, i := range p.inputs[edge] {
				row := p.Clause(append(p.having(e.V, e.U, true), p.Deletion(i))...)
				sum = append(sum, proof.Multiple{Factor: p.Cost(i) << r.shift, Row: row})
			}
			continue
		}
		for label, y := range r.row(r.flow, int32(edge)) {
			flows[label] = wholeFlow(y, e.Weight<<r.shift)
		}
		least := slices.Min(flows)
		for label, flow := range flows {
			atU[label], atV[label] = atU[label]+flow-least, atV[label]-flow+least
		}
		for _, i := range p.inputs[edge] {
			weight, own := p.Cost(i)<<r.shift, make([]int, len(p.class))
			for label, class := range p.class {
				own[label] = min(max(flows[class]-least, 0), weight)
			}
			sum, least = append(sum, p.carry(i, p.names[e.U], p.names[e.V], own, weight)...), least+weight
		}
	}
	for v := k; v < r.N; v++ {
		atLeast, atMost := p.OneValue(p.names[v])
		least := slices.Min(prices[v*k:][:k])
		sum = append(sum, proof.Multiple{Factor: max(least, 0), Row: atLeast}, proof.Multiple{Factor: max(-least, 0), Row: atMost})
	}
	return sum
}

// carry derives, for an edge of the input from u to v and flows f from 0 to its weight, that
//
//	weight · deleted ≥ Σ_i f(i)·(x(u, i) − x(v, i)).
//
// If the edge stays, its rows for the labels add up to that. If not, it is enough that u has only one label.
func (p prover) carry(edge, u, v int32, flows []int, weight int) (rows proof.Sum) {
	terms, total := []proof.Term{{Factor: weight, Lit: p.Deletion(edge)}}, 0
	for label, flow := range flows {
		rows = append(rows, proof.Multiple{Factor: flow, Row: p.EdgeRows(edge, u) + proof.Row(label)})
		terms = append(terms, proof.Term{Factor: -flow, Lit: p.HasValue(u, int32(label))},
			proof.Term{Factor: flow, Lit: p.HasValue(v, int32(label))})
		total = min(total, weight+1) + flow
	}
	if total <= weight {
		return rows
	}
	return proof.Sum{{Factor: 1, Row: p.Refute(terms, 0, func(more proof.Row) proof.Row {
		_, atMost := p.OneValue(u)
		deleted := p.Add(append(rows, proof.Multiple{Factor: 1, Row: more}))
		return p.Conflict([]proof.Row{deleted, p.Add(proof.Sum{{Factor: weight, Row: atMost}, {Factor: 1, Row: more}})})
	})}}
}
