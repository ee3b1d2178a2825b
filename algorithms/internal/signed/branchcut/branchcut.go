// Package branchcut finds a cheapest transversal of a signed graph by branch and cut (Padberg and Rinaldi,
// "A Branch-and-Cut Algorithm for the Resolution of Large-Scale Symmetric Traveling Salesman Problems", 1991).
//
// A branch deletes or bypasses one vertex and applies the reduction rules, so its
// graph is smaller than its parent's. To the linear program all of that is fixing
// variables, so it keeps its basis. Cuts are separated in the node's own graph,
// where bypassing has made new cliques, and hold in its subtree only.
package branchcut

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/signed/relax"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// What some operations take, in steps of about a quarter of a nanosecond.
const (
	entrySteps    = 20   // to sweep an entry of a sparse program
	arcSteps      = 20   // to read an arc in the search for cuts
	ruleSteps     = 200  // to apply the rules, for each edge
	zeroHalfSteps = 2000 // to look for {0,1/2} cuts, for each known cut
	roundingSteps = 100  // to round a solution, for each edge
	annealSteps   = 10   // and for each sweep of annealing after that
)

// elementBytes is about what a node holds for each vertex and edge.
const elementBytes = 32

// A program is the linear program of a node, with a variable for each vertex of its graph.
type program interface {
	X() []float64
	cuts() []cuts.Cut
	// solve works towards the optimum, but not past the node's cutoff. The dual lasts until the next call.
	solve(n *node) *covering.Dual
	// separate drops idle cuts and adds violated ones. It reports whether another round may gain.
	separate(n *node) bool
	// stalls reports whether the rounds so far have gained too little, given the value after the last.
	stalls(n *node, value float64) bool
	// restricted returns the program of a reduced graph. It may use this one up.
	restricted(n *node, next reduce.Reduced) program
	// fork returns a program for another case.
	fork() program
	// shrink frees what restricted can compute again.
	shrink()
}

// A Search is a branch and cut that can be paused.
type Search struct {
	solver.Env
	tracker *incumbent.Tracker
	tree    *search.Tree
	unit    int          // the cost of a typical vertex
	steps   atomic.Int64 // left in this run
	rounded atomic.Int64 // the nodes that have come up for rounding
	spare   sync.Pool    // of the dense programs of closed nodes

	branched atomic.Bool
}

// New prepares a search of g. If that is large, it starts from the given program, or if that is nil from none.
func New(t *incumbent.Tracker, g *signed.Graph, start *relax.Program, env solver.Env) *Search {
	s := &Search{Env: env, tracker: t.Reduced(g.Costs, 0, slices.Clip)}
	s.unit = g.Costs.Select(t.Best()).Median()
	root := node{Search: s, reach: env.Cuts.FirstReach}
	if g.Proof != nil {
		root.lineage = cuts.NewLineage(g.N())
	}
	switch {
	case g.N() <= env.Cuts.DenseVertices:
		root.lp = newDense(s, g, t.Cutoff())
	case start == nil:
		root.lp = sparse{relax.NewProgram(g)}
	default:
		root.lp = sparse{start}
	}
	tableaus := 1 + env.Cuts.TableauBytes/(8*g.N()*g.N()+1)
	s.tree = search.New(s.tracker, root.on(reduce.Whole(g)), env, search.Config{Unit: s.unit, Fresh: tableaus})
	return s
}

// Run searches until the tracker stops, or for about the given steps on each thread.
// The next run is shorter by the excess.
func (s *Search) Run(steps int) {
	s.steps.Store(min(s.steps.Load(), 0) + int64(steps)*int64(s.Pool.Size()))
	s.tree.Run(func() bool { return s.steps.Load() <= 0 })
}

func (s *Search) spend(steps int) { s.steps.Add(-int64(steps)) }

// Bound returns the lower bound that this search has proved by itself.
func (s *Search) Bound() int { return s.tracker.Raised() }

// Branched reports whether the root has all its cuts.
func (s *Search) Branched() bool { return s.branched.Load() }
