package branchcut

import (
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
)

// A node is a graph with its linear program.
type node struct {
	*Search
	*search.Node
	g    *signed.Graph
	lp   program
	dual *covering.Dual // nil before the first round

	// lineage is nil without a proof.
	lineage *cuts.Lineage

	trend          search.Trend
	rounds, stalls int
	// reach is how many arcs one search for a cycle may read, in a sparse program.
	reach int
	// isRounded says that it, or a node that it was fixed from, has been rounded.
	isRounded bool
}

// on returns the reduction that leaves this node, on a graph with at least one vertex.
func (n node) on(reduced reduce.Reduced) *search.Reduction {
	n.g = reduced.Graph
	piece := search.Piece{
		Piece:    incumbent.Piece{Size: n.g.N(), Costs: n.g.Costs},
		Vertices: n.g.N(),
		Edges:    n.g.M(),
		Bytes:    elementBytes * (n.g.N() + n.g.M()),
		Open: func(place *search.Node) search.Subproblem {
			n.Node = place
			return &n
		},
	}
	return reduction(reduced, piece)
}

func reduction(reduced reduce.Reduced, pieces ...search.Piece) *search.Reduction {
	reduced.Graph = nil // The way back outlives the graph, and does not need it.
	return &search.Reduction{
		Pieces:  pieces,
		Paid:    reduced.Paid,
		Combine: func(solutions [][]int32) []int32 { return reduced.Complete(slices.Concat(solutions...)) },
	}
}

// child returns the reduction to a smaller graph, whose program is lp restricted to it.
func (n *node) child(next reduce.Reduced, lp program, isRounded bool) *search.Reduction {
	switch {
	case next.Paid >= n.Cutoff():
		return search.Pruned
	case next.N() == 0:
		return reduction(next)
	}
	child := node{Search: n.Search, lp: lp.restricted(n, next), reach: n.reach, isRounded: isRounded}
	if n.lineage != nil {
		child.lineage = n.lineage.Restricted(next.Vertices, next.Deleted, child.lp.cuts())
	}
	return child.on(next)
}

// Tighten makes one round: it adds cuts, unless the program is new, and solves it.
func (n *node) Tighten() (more bool) {
	more = n.cut()
	if !more && !n.Done() && !n.isRounded {
		n.isRounded = true
		n.round()
	}
	if d, isDense := n.lp.(*dense); isDense && n.Done() {
		n.spare.Put(d)
	}
	return more
}

func (n *node) cut() (more bool) {
	defer n.Time(incumbent.Relaxation)()
	if n.dual != nil {
		if !n.lp.separate(n) {
			return false
		}
		n.rounds++
	}
	n.dual = n.lp.solve(n)
	n.By(incumbent.Relaxation).Raise(n.dual.Bound())
	cuts.Prove(n.g, n.dual, n.lineage)
	return !n.Done() && !n.lp.stalls(n, n.dual.Value())
}

// gap returns how far a value of the program is from closing the node.
func (n *node) gap(value float64) float64 { return float64(n.Cutoff()-1) - value }

// zeroHalf returns the cuts of that kind which follow from the known ones.
func (n *node) zeroHalf(known []cuts.Cut) []cuts.Cut {
	if !n.Use.ZeroHalf {
		return nil
	}
	n.spend(zeroHalfSteps * len(known))
	return cuts.ZeroHalf(known, n.lp.X(), 10+n.g.N()/8, n.lineage)
}

// round turns the fractional solution into a transversal, and anneals it briefly. That is seldom of use once
// the incumbent is good, so only the 1st, 4th, 9th and so on of the nodes do it, and those whose solution is whole.
func (n *node) round() {
	defer n.Time(incumbent.LocalSearch)()
	const whole = 1e-4 // This only chooses when to round: every rounding gives a transversal.
	count, sweeps := int(n.rounded.Add(1)), n.Cuts.RoundingSweeps
	if root := int(math.Sqrt(float64(count))); root*root != count || !n.Use.Annealing || !n.Use.Rounding {
		if slices.ContainsFunc(n.lp.X(), func(x float64) bool { return x > whole && x < 1-whole }) {
			return
		}
		sweeps = 0
	}
	local := anneal.New(n.g, n.Seed+uint64(count))
	local.Round(n.lp.X())
	local.Run(n.Context(), anneal.Warm, sweeps, n.Lower())
	n.spend((roundingSteps + annealSteps*sweeps) * n.g.M())
	if n.g.Costs.Sum(local.Best()) < n.Cutoff() {
		n.By(incumbent.LocalSearch).Offer(local.Best())
	}
}
