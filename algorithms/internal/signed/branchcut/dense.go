package branchcut

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/signed/simplex"
)

// A dense program is solved exactly, in time and memory that are quadratic.
type dense struct {
	simplex.LP
	search  *Search
	dual    covering.Dual
	seen    map[uint64]bool // the cuts of this round, by their fingerprints
	members []int32         // scratch space
}

// newDense caps the costs at the cutoff, which spares the floats and can only lower the bound.
func newDense(s *Search, g *signed.Graph, cutoff int) *dense {
	costs := make(graph.Costs, g.N())
	for v := range int32(g.N()) {
		costs[v] = min(g.Costs.Of(v), max(cutoff, 1))
	}
	return &dense{LP: *simplex.New(costs), search: s, seen: map[uint64]bool{}}
}

func (d *dense) solve(n *node) *covering.Dual {
	// The method may stop once its value rounds up to the cutoff, with a little to spare for the dual's rounding.
	d.Solve(n.Context(), float64(n.Cutoff())-0.995, 100+20*len(d.X()))
	d.dual.Listing = n.g.Proof != nil
	d.Prove(&d.dual)
	n.spend(d.Steps)
	d.Steps = 0
	return &d.dual
}

func (d *dense) stalls(n *node, value float64) bool {
	horizon, patience := n.Cuts.NodeHorizon, 0
	if n.Depth == 0 {
		horizon, patience = n.Cuts.RootHorizon, n.Cuts.RootPatience
	}
	if n.trend.Stalls(value, n.gap(value), horizon) {
		n.stalls++
	}
	return n.stalls > patience
}

func (d *dense) separate(n *node) bool {
	d.Forget()
	clear(d.seen)
	add := func(cut cuts.Cut, found bool) {
		d.members = cut.Members(d.members[:0])
		if key := covering.Fingerprint(d.members) + uint64(cut.Need); found && !d.seen[key] {
			d.seen[key] = true
			d.Add(cut)
		}
	}
	x, known, separator := d.X(), d.Cuts(), cuts.NewSeparator(n.g)
	// A vertex that has been searched counts as deleted for the later cycle searches:
	// they are shorter for it, and find other cycles.
	rest := slices.Clone(x)
	for v := int32(0); int(v) < len(x) && !n.Stopped(); v++ {
		add(separator.Clique(x, v))
		add(separator.Cycle(rest, v, 2*n.g.M()))
		rest[v] = 1
	}
	n.spend(arcSteps * separator.Steps)
	if n.Depth > 0 || n.rounds >= n.Cuts.PlainRounds || len(d.seen) == 0 {
		for _, cut := range n.zeroHalf(known) {
			add(cut, true)
		}
	}
	return len(d.seen) > 0
}

func (d *dense) restricted(n *node, next reduce.Reduced) program {
	d.Restrict(n.Context(), next.Vertices, next.Deleted)
	return d
}

func (d *dense) fork() program {
	other, found := d.search.spare.Get().(*dense)
	if !found {
		other = &dense{search: d.search, seen: map[uint64]bool{}}
	}
	d.CopyTo(&other.LP)
	return other
}

func (d *dense) cuts() []cuts.Cut { return d.Cuts() }

func (d *dense) shrink() { d.Shrink() }
