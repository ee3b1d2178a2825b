package relax

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
)

// stepSize scales the proximal steps of the linear program: see covering.New.
const stepSize = 16

// A Program minimises the cost of variables in [0, 1] subject to cuts, in linear memory.
type Program struct {
	costs   graph.Costs
	lp      *covering.LP
	dual    covering.Dual
	x       []float64
	members []int32
	// Steps counts the entries of the rows that it has gone through.
	Steps int
}

// NewProgram returns the program of g without cuts.
func NewProgram(g *signed.Graph) *Program {
	costs := slices.Repeat(graph.Costs{1}, g.N())
	copy(costs, g.Costs)
	p := &Program{costs: costs, lp: covering.New(costs, stepSize), x: make([]float64, g.N())}
	p.dual.Listing = g.Proof != nil
	return p
}

// X returns the present point. The caller must not change it.
func (p *Program) X() []float64 { return p.x }

// Size returns the number of entries in all rows.
func (p *Program) Size() int { return p.lp.Size() }

// row returns the variables of a cut, each as often as its weight says. It lasts until the next call.
func (p *Program) row(cut cuts.Cut) []int32 {
	p.members = cut.Members(p.members[:0])
	return p.members
}

// Add adds a cut. X follows at the next Improve.
func (p *Program) Add(cut cuts.Cut) { p.lp.Add(p.row(cut), int(cut.Need)) }

// Cuts returns those of the program, or none if they are more than most.
func (p *Program) Cuts(most int) (all []cuts.Cut) {
	if p.lp.Len() > most {
		return nil
	}
	terms := make([]cuts.Term, 0, p.lp.Size())
	p.lp.Rows(func(members []int32, need int, _ float64) {
		first := len(terms)
		terms = cuts.AppendTerms(terms, members)
		all = append(all, cuts.Cut{Terms: terms[first:], Need: int32(need)})
	})
	return all
}

// Forget drops the cuts that have long had no price.
func (p *Program) Forget() { p.lp.Forget() }

// Improve makes some sweeps, and returns the dual that the prices then give. It lasts until the next call.
func (p *Program) Improve(ctx context.Context, sweeps int) *covering.Dual {
	for i := 0; i < sweeps && ctx.Err() == nil; i++ {
		p.lp.Sweep()
		p.Steps += p.lp.Size() + len(p.x)
	}
	for v := range p.x {
		p.x[v] = min(p.lp.X(int32(v)), 1)
	}
	p.lp.Prove(&p.dual)
	return &p.dual
}

// Restricted returns the program of a part of the graph, with the cuts where they stand.
// It fixes the variables in ones at 1, and all others outside the part at 0.
func (p *Program) Restricted(part signed.Part, ones []int32) *Program {
	const (
		zero = -1 // the index of a variable that is fixed at 0
		one  = -2 // and of one that is fixed at 1
	)
	index, next := slices.Repeat([]int32{zero}, len(p.x)), NewProgram(part.Graph)
	for _, v := range ones {
		index[v] = one
	}
	for i, v := range part.Vertices {
		index[v], next.x[i] = int32(i), p.x[v]
		next.lp.Start(int32(i), p.x[v])
	}
	p.lp.Rows(func(members []int32, need int, price float64) {
		next.members = next.members[:0]
		for _, v := range members {
			if index[v] >= 0 {
				next.members = append(next.members, index[v])
			} else if index[v] == one {
				need--
			}
		}
		if need > 0 && need <= len(next.members) {
			next.lp.Inherit(next.members, need, price)
		}
	})
	next.Steps = 2 * p.Size()
	return next
}
