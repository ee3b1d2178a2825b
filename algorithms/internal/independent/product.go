package independent

import (
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/independent/bitset"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// A product is G x K2, and the tracker in its terms. Vertex v of G is v on
// side A and n+v on side B; an even edge joins copies on opposite sides. An
// independent set of size s leaves a transversal of size n-s.
type product struct {
	solver.Settings
	tracker    *incumbent.Tracker
	n          int
	graph      bitset.Matrix
	all, sideA bitset.Set
	nodes      atomic.Int64
}

func newProduct(t *incumbent.Tracker, g *signed.Graph) *product {
	n := g.N()
	p := &product{tracker: t, n: n, graph: bitset.NewMatrix(2*n, bitset.Words(2*n)), all: bitset.New(2 * n), sideA: bitset.New(2 * n)}
	p.all.Fill(2 * n)
	p.sideA.Fill(n)
	for v := range n {
		a, b := p.graph.Row(v), p.graph.Row(n+v)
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

// wanted returns the least size of an independent set that beats the cutoff.
func (p *product) wanted() int { return max(p.n-p.tracker.Cutoff()+1, 0) }

// half returns the least size of the larger side of such a set.
func (p *product) half() int { return (p.wanted() + 1) / 2 }

// exclude records that no independent set has the given size and beats the cutoff.
func (p *product) exclude(size int) { p.tracker.Raise(min(p.n-size+1, p.tracker.Cutoff())) }

// offer hands the tracker the transversal that an independent set leaves.
func (p *product) offer(set []uint16) {
	kept := bitset.New(p.n)
	for _, v := range set {
		kept.Add(int(v) % p.n)
	}
	deleted := make([]int32, 0, p.n-len(set))
	for v := range p.n {
		if !kept.Has(v) {
			deleted = append(deleted, int32(v))
		}
	}
	p.tracker.Offer(deleted)
}
