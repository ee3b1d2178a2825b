package independent

import (
	"slices"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/independent/bitset"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// Choices are the values that some variables can take, as the vertices of a graph
// that joins those which exclude each other. That includes any two of one variable.
type Choices struct {
	Graph bitset.Matrix
	// Owner gives the variable of each choice.
	Owner     []int32
	Variables int
	Costs     graph.Costs
	// Value gives the value of each choice, and Proof the variables as a proof sees them. That may be nil.
	Value []int32
	Proof *proof.Vertices
}

// A product is the choices, and the tracker in their terms: an independent set keeps
// its owners, and the rest are a solution. The weight of a choice is its owner's cost.
type product struct {
	Choices
	solver.Env
	tracker    *incumbent.Tracker
	n, size    int // the variables and the choices
	totalCost  int // the cost of all variables
	weights    graph.Costs
	all, sideA bitset.Set
	nodes      atomic.Int64
	prover     *prover // or nil
}

func newProduct(t *incumbent.Tracker, c Choices, env solver.Env) *product {
	size := len(c.Owner)
	p := &product{
		Choices: c, Env: env, tracker: t, n: c.Variables, size: size,
		totalCost: c.Costs.Sum(sets.All(c.Variables)), weights: c.Costs.Select(c.Owner),
		all: bitset.New(size), sideA: bitset.New(size),
	}
	p.all.Fill(size)
	p.sideA.Fill(min(p.n, size))
	return p
}

// sides returns G x K2. Vertex v of G is v on side A and n+v on side B; an even edge joins copies on opposite sides.
func sides(g *signed.Graph) Choices {
	n := g.N()
	p := Choices{
		Graph: bitset.NewMatrix(2*n, bitset.Words(2*n)), Owner: slices.Repeat(sets.All(n), 2), Variables: n,
		Costs: g.Costs, Value: append(make([]int32, n), slices.Repeat([]int32{1}, n)...), Proof: g.Proof,
	}
	for v := range n {
		a, b := p.Graph.Row(v), p.Graph.Row(n+v)
		a.Add(n + v)
		b.Add(v)
		for _, arc := range g.Arcs(int32(v)) {
			u := int(arc.To)
			if arc.Sign&signed.Odd != 0 {
				a.Add(u)
				b.Add(n + u)
			}
			if arc.Sign&signed.Even != 0 {
				a.Add(n + u)
				b.Add(u)
			}
		}
	}
	return p
}

// twin returns the copy of v on the other side.
func (p *product) twin(v int) int { return (v + p.n) % (2 * p.n) }

// target returns the least weight of an independent set that beats the cutoff.
func (p *product) target() int { return max(p.totalCost-p.tracker.Cutoff()+1, 0) }

// half returns the least size of the larger side of such a set.
func (p *product) half() int { return (p.target() + 1) / 2 }

// exclude records that no independent set has the given weight and beats the cutoff.
func (p *product) exclude(weight int) { p.tracker.Raise(min(p.totalCost-weight+1, p.tracker.Cutoff())) }

// offer hands the tracker the transversal that an independent set leaves.
func (p *product) offer(set []uint16) {
	kept := make([]bool, p.n)
	for _, v := range set {
		kept[p.Owner[v]] = true
	}
	p.tracker.Offer(sets.Where(p.n, func(v int32) bool { return !kept[v] }))
}
