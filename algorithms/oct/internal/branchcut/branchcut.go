// Package branchcut finds a smallest transversal of a signed graph by branch and cut.
//
// A node deletes or bypasses one vertex and applies the reduction rules, so its
// graph is smaller than its parent's. To the linear program all of that is fixing
// variables, so it keeps its basis. Cuts are separated in the node's own graph,
// where bypassing has made new cliques, and hold in its subtree only.
package branchcut

import (
	"math"
	"sync"

	"github.com/graphsep/graphsep/algorithms/oct/internal/reduce"
	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
	"github.com/graphsep/graphsep/algorithms/oct/internal/simplex"
)

const (
	// MaxVertices is the size of the largest graph for which a dense tableau is of use.
	MaxVertices = 2500
	// tableauMemory is how many bytes of tableaus the waiting nodes may keep.
	tableauMemory = 64 << 20
)

// Config chooses the techniques of a search.
type Config struct {
	Rules reduce.Rules
	// Blocks, if not nil, solves the blocks that come off the largest one.
	Blocks reduce.Solver
	// ZeroHalf adds {0,1/2}-cuts to the cliques and odd cycles.
	ZeroHalf bool
	// Rounding looks for transversals near the fractional ones.
	Rounding bool
	Seed     uint64
}

// A node is a subproblem: the graph and program of its parent, and a decision about them.
type node struct {
	kernel        reduce.Kernel
	lp            *simplex.LP
	deleted, kept []int32
	bound         int // on a transversal of the whole graph
	depth         int
	rounds        rounds
}

// A Search is a depth-first search that can be paused.
type Search struct {
	goal     reduce.Goal
	config   Config
	tableaus int // how many waiting nodes keep theirs

	mu       sync.Mutex
	changed  sync.Cond
	waiting  []*node
	active   map[*node]int // with the bound of each when it was taken
	steps    int           // left in this run
	lower    int
	branched bool
}

// New prepares a search of g, which must have at most MaxVertices vertices.
func New(goal reduce.Goal, g *signed.Graph, config Config) *Search {
	s := &Search{
		goal: goal, config: config, tableaus: 1 + tableauMemory/(8*g.N()*g.N()+1),
		waiting: []*node{{kernel: reduce.Whole(g), lp: simplex.New(g.N())}},
		active:  map[*node]int{},
	}
	s.changed.L = &s.mu
	return s
}

// Run searches on some threads until the goal is met or its context ends, or until
// the end of the node that uses up the given steps of arithmetic. The next run
// is shorter by the excess.
func (s *Search) Run(threads, steps int) {
	s.steps = min(s.steps, 0) + steps
	var group sync.WaitGroup
	for range threads - 1 {
		group.Go(s.work)
	}
	s.work()
	group.Wait()
}

// Bound returns the lower bound that this search has proved by itself.
func (s *Search) Bound() int { return s.lower }

// Branched reports whether the root has all its cuts.
func (s *Search) Branched() bool { return s.branched }

func (s *Search) work() {
	w := worker{Search: s}
	for n := s.take(); n != nil; n = s.take() {
		w.steps = 0
		children := w.expand(n)
		s.finish(n, children, w.steps)
	}
}

func (s *Search) take() *node {
	s.mu.Lock()
	defer s.mu.Unlock()
	for len(s.waiting) == 0 && len(s.active) > 0 {
		s.changed.Wait()
	}
	if len(s.waiting) == 0 || s.steps <= 0 || s.goal.Context().Err() != nil {
		return nil
	}
	last := len(s.waiting) - 1
	n := s.waiting[last]
	s.waiting[last], s.waiting = nil, s.waiting[:last]
	s.active[n] = n.bound
	return n
}

// finish replaces a node by its children, and raises the bound to the least of all open nodes.
func (s *Search) finish(n *node, children []*node, steps int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	defer s.changed.Broadcast()
	s.steps -= steps
	delete(s.active, n)
	if s.goal.Context().Err() != nil {
		return // the node may have been cut short
	}
	s.waiting, s.branched = append(s.waiting, children...), s.branched || len(children) > 1
	if old := len(s.waiting) - 2 - s.tableaus; old >= 0 {
		s.waiting[old].lp.Shrink()
	}
	lower := math.MaxInt
	for _, open := range s.waiting {
		lower = min(lower, open.bound)
	}
	for _, bound := range s.active {
		lower = min(lower, bound)
	}
	s.lower = min(lower, s.goal.Cutoff())
	s.goal.Raise(s.lower)
}
