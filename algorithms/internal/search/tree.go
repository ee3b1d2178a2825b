package search

import (
	"slices"
	"sync"

	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/parallel"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// Config holds what the search needs to know of a problem.
type Config struct {
	// Unit is the cost of a typical vertex or edge.
	Unit int
	// Levels makes the search go best first to the end, and put a node aside once its bound is a unit above the
	// least. That has the effect of iterative deepening without its repeats. It suits a relaxation that
	// gains by running for longer, and a first solution that is often not the best.
	Levels bool
	// Fresh is how many of the newest waiting cases are spared Decision.Shrink.
	Fresh int
	// RootOnly leaves a node open in place of branching.
	RootOnly bool
}

// A Tree is a search that can be paused. Its threads share one list of waiting tasks.
type Tree struct {
	root   *incumbent.Tracker
	env    solver.Env
	config Config
	pause  func() bool

	mu      sync.Mutex
	waiting []task // the newest last
	active  int    // the tasks that threads are at
}

// A task is a case that waits to be reduced, or a node that has paused.
type task struct {
	// parent is the node that has branched, or paused.
	parent *incumbent.Tracker
	open   func() *Node
	shrink func()
	// bound is about the least cost of a solution of the root that it can lead to. It only decides the order.
	bound int
	bytes int
	// goal is the bound, in the same terms, at which its node is put aside. It is set when the task is taken.
	goal int
}

// New starts the search of an instance, given what the rules left of it.
// It opens every piece, even if the tracker has stopped, and solves all but the largest.
func New(root *incumbent.Tracker, reduced *Reduction, env solver.Env, config Config) *Tree {
	vertices, edges := 0, 0
	for _, p := range reduced.Pieces {
		vertices, edges = vertices+p.Vertices, edges+p.Edges
	}
	root.Left(vertices, edges, len(reduced.Pieces))
	t := &Tree{root: root, env: env, config: config}
	if largest := t.split(root.Cases(1)[0], reduced, Node{}); largest != nil {
		t.waiting = []task{t.resume(largest)}
	}
	return t
}

func (t *Tree) newTask(parent *Node, open func() *Node) task {
	return task{
		parent: parent.Tracker,
		open:   open,
		bound:  t.root.Cutoff() - (parent.Cutoff() - parent.Lower()),
		bytes:  max(parent.bytes, t.env.Search.LeastBytes),
	}
}

// Run searches until the root is done, or until pause, unless nil, returns true. It can then be called again.
// Pause is asked between two runs of a relaxation, on any thread, and must stay true until Run returns.
func (t *Tree) Run(pause func() bool) {
	t.pause = pause
	pool := t.env.Pool
	pool.Team(pool.Size(), func(_ int, await parallel.Await) {
		for next, ok := t.take(await); ok; next, ok = t.take(await) {
			var left []task
			if !next.parent.Done() {
				left = t.advance(next.open(), next.goal)
			}
			t.put(left)
			pool.Signal()
		}
	})
}

func (t *Tree) paused() bool { return t.pause != nil && t.pause() }

// take waits for a task, unless the run is over.
func (t *Tree) take(await parallel.Await) (next task, ok bool) {
	await(func() bool {
		t.mu.Lock()
		defer t.mu.Unlock()
		if over := t.root.Stopped() || t.paused(); over || len(t.waiting) == 0 {
			return over || t.active == 0
		}
		i, bestFirst := t.choose()
		next, ok = t.waiting[i], true
		next.goal = incumbent.Unbounded
		if bestFirst && t.config.Levels {
			next.goal = max(next.bound, t.root.Lower()) + max(t.config.Unit, 1)
		}
		t.waiting = slices.Delete(t.waiting, i, i+1)
		t.active++
		return true
	})
	return next, ok
}

// choose returns the place of the task to take. A depth-first search raises no bound until it ends. So while
// the gap is wide, and the waiting tasks fit the memory, the newest of those with the least bound goes first.
func (t *Tree) choose() (place int, bestFirst bool) {
	cutoff, newest := t.root.Cutoff(), len(t.waiting)-1
	if !t.env.Use.BestFirst {
		return newest, false
	}
	best, bytes := newest, 0
	for i := newest; i >= 0; i-- {
		waiting := &t.waiting[i]
		if waiting.bound >= cutoff {
			return i, false // A better solution has probably closed it, so its memory is soon free.
		}
		if waiting.bound < t.waiting[best].bound {
			best = i
		}
		bytes += waiting.bytes
	}
	gap := float64(cutoff-t.waiting[best].bound) / float64(max(t.config.Unit, 1))
	if gap <= t.env.Search.WideGap && !t.config.Levels || bytes > t.env.Search.WaitingBytes {
		return newest, false
	}
	return best, true
}

// put ends a task, and adds those that are left of it.
func (t *Tree) put(left []task) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.active--
	for _, next := range left {
		t.waiting = append(t.waiting, next)
		if old := len(t.waiting) - 1 - t.config.Fresh; old >= 0 && t.waiting[old].shrink != nil {
			t.waiting[old].shrink()
		}
	}
}
