// Package branchcut finds a cheapest transversal of a signed graph by branch and cut.
//
// A node deletes or bypasses one vertex and applies the reduction rules, so its
// graph is smaller than its parent's. To the linear program all of that is fixing
// variables, so it keeps its basis. Cuts are separated in the node's own graph,
// where bypassing has made new cliques, and hold in its subtree only.
package branchcut

import (
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/parallel"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/signed/relax"
	"github.com/graphsep/graphsep/algorithms/internal/signed/simplex"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// Config configures a search.
type Config struct {
	solver.Settings
	// Blocks, if not nil, solves the blocks that come off the largest one.
	Blocks reduce.Solver
}

// A node is a subproblem: the graph and program of its parent, and a decision about them.
type node struct {
	reduced       reduce.Reduced
	lp            program
	deleted, kept []int32
	bound         int // on a transversal of the whole graph
	depth         int
	size, held    int // of its parent's graph, in vertices and edges, and of all those above it
	rounds        rounds
}

// A Search is a tree of nodes that can be paused.
type Search struct {
	tracker  *incumbent.Tracker
	config   Config
	tableaus int          // how many waiting nodes keep theirs
	unit     int          // the cost of a typical vertex
	rounded  atomic.Int64 // nodes that have come up for rounding

	mu       sync.Mutex
	changed  parallel.Condition
	waiting  []*node
	active   map[*node]int // with the bound of each when it was taken
	steps    int           // left in this run
	lower    int
	branched bool
}

// New prepares a search of g. If that is large, it starts from the given program, or if that is nil from none.
func New(tracker *incumbent.Tracker, g *signed.Graph, start *relax.Program, config Config) *Search {
	root := &node{reduced: reduce.Whole(g)}
	switch {
	case g.N() <= denseVertices && config.Uses(solver.Tableau):
		root.lp = &dense{LP: simplex.New(cuts.Floats(g.Costs, g.N(), max(tracker.Cutoff(), 1)))}
	case start == nil:
		root.lp = sparse{relax.NewProgram(g)}
	default:
		root.lp = sparse{start}
	}
	return &Search{
		tracker: tracker, config: config, tableaus: 1 + tableauMemory/(8*g.N()*g.N()+1), unit: g.Costs.Select(tracker.Best()).Median(),
		waiting: []*node{root}, active: map[*node]int{},
	}
}

// Run searches until the tracker stops, or until the end of the node that uses up
// the given steps of arithmetic on each thread. The next run is shorter by the excess.
func (s *Search) Run(steps int) {
	pool := s.config.Pool
	s.steps = min(s.steps, 0) + steps*pool.Size()
	pool.Each(pool.Size(), func(int) { s.serve() })
}

// Bound returns the lower bound that this search has proved by itself.
func (s *Search) Bound() int { return s.lower }

// Branched reports whether the root has all its cuts.
func (s *Search) Branched() bool { return s.branched }

func (s *Search) serve() {
	w := worker{Search: s}
	for n := s.take(); n != nil; n = s.take() {
		w.steps = 0
		children := w.expand(n)
		s.finish(n, children, w.steps)
	}
}

// take waits for a node, unless the run is over.
func (s *Search) take() (n *node) {
	s.changed.Await(func() bool {
		s.mu.Lock()
		defer s.mu.Unlock()
		if over := s.steps <= 0 || s.tracker.Stopped(); over || len(s.waiting) == 0 {
			return over || len(s.active) == 0
		}
		i := s.next()
		n = s.waiting[i]
		s.waiting = slices.Delete(s.waiting, i, i+1)
		s.active[n] = n.bound
		return true
	})
	return n
}

// next returns the place of the waiting node to take. A depth-first search raises no bound until it ends.
// So while the gap is wide, and the waiting nodes fit the memory, that of least bound goes first.
func (s *Search) next() int {
	last := len(s.waiting) - 1
	best, held := last, 0
	for i, n := range slices.Backward(s.waiting) {
		if held += max(n.size, leastSize); n.bound < s.waiting[best].bound {
			best = i
		}
	}
	if held > maxWaiting || (s.tracker.Cutoff()-s.waiting[best].bound)/s.unit <= wideGap {
		return last
	}
	return best
}

// finish replaces a node by its children, and raises the bound to the least of all open nodes.
func (s *Search) finish(n *node, children []*node, steps int) {
	defer s.changed.Signal()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.steps -= steps
	delete(s.active, n)
	if s.tracker.Stopped() {
		return // the node may have been cut short
	}
	s.waiting, s.branched = append(s.waiting, children...), s.branched || len(children) > 1
	if old := len(s.waiting) - 1 - s.tableaus; old > 0 {
		for _, open := range s.waiting[max(old-len(children), 0):old] {
			if d, ok := open.lp.(*dense); ok {
				d.Shrink()
			}
		}
	}
	lower := math.MaxInt
	for _, open := range s.waiting {
		lower = min(lower, open.bound)
	}
	for _, bound := range s.active {
		lower = min(lower, bound)
	}
	s.lower = max(s.lower, min(lower, s.tracker.Cutoff()))
	s.tracker.Raise(s.lower)
}
