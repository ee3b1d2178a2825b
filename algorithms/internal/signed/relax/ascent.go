package relax

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
)

const (
	// sweeps is their number between two searches for cuts, and stride that of the linear program.
	sweeps, stride = 16, 2
	// leastReach is the fewest arcs that the search for a cycle may read.
	leastReach = 4096
)

// An Ascent approaches the best fractional packing, which is the dual of the linear
// program over cliques and odd cycles. The program's variables show where to look for more.
type Ascent struct {
	g         *signed.Graph
	costs     graph.Costs
	separator *cuts.Separator
	lp        *covering.LP
	proof     covering.Proof
	members   []int32
	next      int // the root to search from next
	best      int
}

// NewAscent starts from the empty packing.
func NewAscent(g *signed.Graph) *Ascent {
	costs := slices.Repeat(graph.Costs{1}, g.N())
	copy(costs, g.Costs)
	return &Ascent{g: g, costs: costs, separator: cuts.NewSeparator(g), lp: covering.New(costs, stride)}
}

// Forced returns the vertices that every transversal below the cutoff holds, and those that none does.
func (a *Ascent) Forced(cutoff int) (deleted, kept []int32) {
	a.lp.Prove(&a.proof)
	return sets.Where(a.g.N(), func(v int32) bool { return a.proof.BoundWithout(v) >= cutoff }),
		sets.Where(a.g.N(), func(v int32) bool { return a.proof.BoundWith(v) >= cutoff && a.proof.BoundWithout(v) < cutoff })
}

// Run improves the packing for about the given steps, or until its bound is the
// cost of the transversal, from which it searches for cuts. It returns the bound.
func (a *Ascent) Run(ctx context.Context, transversal []int32, steps int) int {
	limit := a.separator.Steps + steps
	for a.separator.Steps < limit && a.best < a.costs.Sum(transversal) && ctx.Err() == nil {
		a.separate(ctx, transversal, limit)
		for i := 0; i < sweeps && ctx.Err() == nil; i++ {
			a.lp.Sweep()
			a.separator.Steps += a.lp.Size() + a.g.N()
		}
		a.lp.Prove(&a.proof)
		a.best = max(a.best, a.proof.Bound())
	}
	return a.best
}

// row returns the variables of a cut, each as often as its weight says. It lasts until the next call.
func (a *Ascent) row(cut cuts.Cut) []int32 {
	a.members = a.members[:0]
	for _, t := range cut.Terms {
		for range t.Weight {
			a.members = append(a.members, t.Vertex)
		}
	}
	return a.members
}

// separate replaces the cuts that have no price by violated ones.
func (a *Ascent) separate(ctx context.Context, roots []int32, limit int) {
	a.lp.Forget()
	x := make([]float64, a.g.N())
	for v := range x {
		x[v] = min(a.lp.X(int32(v)), 1)
	}
	add := func(cut cuts.Cut, found bool) {
		if found && a.lp.Add(a.row(cut), int(cut.Need)) {
			for _, t := range cut.Terms {
				x[t.Vertex] = min(a.lp.X(t.Vertex), 1)
			}
		}
	}
	room, reach := 4*(a.g.N()+a.g.M()), max(leastReach, (limit-a.separator.Steps)/len(roots))
	for range roots {
		if a.lp.Size() > room || a.separator.Steps > limit || ctx.Err() != nil {
			break
		}
		a.next = (a.next + 1) % len(roots)
		add(a.separator.Clique(x, roots[a.next]))
		add(a.separator.Cycle(x, roots[a.next], reach))
	}
}
