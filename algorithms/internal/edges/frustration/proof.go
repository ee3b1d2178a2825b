package frustration

import (
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// A prover is a block as a proof sees it. The zero value is that of a solve without proof, and does nothing.
type prover struct {
	*proof.Instance
	// frustrated has a literal for each edge: the deletion of an edge of the input that it holds, or its negation.
	frustrated []proof.Lit
}

// A contracted is a case of a proof, and the literals of the edges that are left in it.
type contracted struct {
	*proof.Case
	frustrated []proof.Lit
}

// newProver returns that of the first contraction of the input.
func newProver(input *proof.Instance, g graph.Weighted, c edges.Contraction) prover {
	if input == nil {
		return prover{}
	}
	p := prover{Instance: input}
	for i := range int32(len(g.Edges)) {
		p.frustrated = append(p.frustrated, input.Deletion(i))
	}
	return p.contract(p.Reduce(), g, c).piece(sets.All(len(c.Edges)), c.Costs)
}

// branchOn returns what starts the case in which an edge is frustrated, for 1, or is not.
func (p prover) branchOn(edge int32) func(frustrated int8) *proof.Case {
	if p.Instance == nil {
		return func(int8) *proof.Case { return nil }
	}
	d := p.Branch(2)
	return func(frustrated int8) *proof.Case { return d.Open(p.frustrated[edge].If(frustrated == 1)) }
}

// contract follows a contraction of g that the decisions of a case imply. Edges that it makes parallel are
// frustrated together if they have the same sign, and otherwise in turn. So the first of them can stand for all.
func (p prover) contract(step *proof.Case, g graph.Weighted, c edges.Contraction) contracted {
	if step == nil {
		return contracted{}
	}
	next, differ := contracted{step, make([]proof.Lit, len(c.Edges))}, map[graph.Edge]proof.Lit{}
	step.Paid = c.Paid
	for i, e := range g.Edges {
		u, v, own := c.Vertex[e.U], c.Vertex[e.V], p.frustrated[i]
		ends, negative := graph.Edge{U: min(u, v), V: max(u, v)}, edges.Flip(e)^c.Side[e.U]^c.Side[e.V] == 1
		switch first, found := differ[ends]; {
		case e.Weight == 0 || u == v && !negative:
		case u == v:
			step.Note(e.Cost(), p.SideAt(own), own)
		case found:
			step.Note(e.Cost(), p.SideAt(own), own, first.If(negative))
		default:
			differ[ends] = own.If(!negative)
		}
	}
	for i, e := range c.Edges {
		next.frustrated[i] = differ[graph.Edge{U: e.U, V: e.V}].If(e.Weight > 0)
	}
	return next
}

// piece adds that of some edges.
func (c contracted) piece(origin []int32, costs graph.Costs) (p prover) {
	if c.Case == nil {
		return p
	}
	cost := make([]proof.Term, len(origin))
	for i, edge := range origin {
		cost[i] = proof.Term{Factor: costs[i], Lit: c.frustrated[edge]}
		p.frustrated = append(p.frustrated, c.frustrated[edge])
	}
	p.Instance = c.Piece(cost, 1)
	return p
}

// raise offers the bound of a packing. With the edges of an odd cycle suited, either side of a vertex on it propagates
// to the other. A row may hold even cycles too, so a forest finds an edge that closes an odd one.
func (p prover) raise(g *edges.Graph, dual *covering.Dual) {
	if p.Instance == nil {
		return
	}
	bound := dual.Bound()
	rows, scale := dual.Listed()
	p.Raise(bound, func() proof.Row {
		return p.Lemma(bound, scale, func() (sum proof.Sum) {
			forest := sets.NewForest(g.N)
			for _, row := range rows {
				lits, side := make([]proof.Lit, len(row.Members)), proof.Lit(0)
				for i, edge := range row.Members {
					lits[i] = p.frustrated[edge]
					if e := g.Edges[edge]; !forest.Join(e.U, e.V, edges.Flip(e)) {
						side = p.SideAt(lits[i])
					}
				}
				for _, edge := range row.Members {
					forest.Reset(g.Edges[edge].U)
					forest.Reset(g.Edges[edge].V)
				}
				sum = append(sum, proof.Multiple{Factor: row.Price, Row: p.ClauseEitherWay(side, lits...)})
			}
			return sum
		})
	})
}
