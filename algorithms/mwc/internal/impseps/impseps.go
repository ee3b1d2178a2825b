// Package impseps solves Multiway Cut by branching on important separators
// (Marx; Chen, Liu and Lu), in time O(4^k k (n + m)).
//
// Some optimal solution holds an important separator between any one terminal
// and the others, and each of those lies on or beyond the farthest minimum cut.
// So the search hands the terminal all that lies before that cut, and branches
// on a vertex of it: deleting it lowers the budget and the flow by one, and
// handing it to the terminal raises the flow. When the terminal is cut off, the
// next one takes its turn. The only lower bound is the flow.
package impseps

import (
	"slices"

	"github.com/graphsep/graphsep/algorithms/flow"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

// A Variant configures the search. The zero value is the textbook's algorithm.
type Variant struct {
	// Components solves apart the components into which a branch splits the graph.
	Components bool
	// Refined adds two things that the study does not mention: deleting a vertex
	// deletes its dominators too, and an edge between two neighbours of one
	// terminal does not hold a component together.
	Refined bool
}

// A search works on scopes: slices of one array of all vertices, each a union
// of components of what is left. A call may reorder its scope.
type search struct {
	state
	Variant
	tracker *incumbent.Tracker

	found   []int32 // a stack of the solutions that calls have returned
	parts   []part  // a stack of the components that wait for their turn
	waiting int     // how many those are
	nodes   int64

	sources, sinks, cut, queue []int32
	degree                     []int32 // by terminal; zero between uses
	visited                    []bool  // false between uses
}

// Solve offers t a smallest multiway cut below its cutoff, or proves that there
// is none. The terminals must be distinct and not adjacent.
func Solve(t *incumbent.Tracker, g *graph.Graph, terminals []int32, variant Variant) {
	n := g.N()
	s := &search{
		state:   state{g: g, network: flow.NewNetwork(g), side: slices.Repeat([]int32{none}, n)},
		Variant: variant, tracker: t,
		queue: make([]int32, 0, n), degree: make([]int32, len(terminals)), visited: make([]bool, n),
	}
	for i, terminal := range terminals {
		s.absorb(terminal, int32(i))
	}
	scope := make([]int32, n)
	for v := range scope {
		scope[v] = int32(v)
	}
	s.settle(scope, none, t.Cutoff())
	t.Count(s.nodes)
	if !t.Stopped() {
		t.Raise(t.Cutoff())
	}
}

// The three steps below call each other. Each looks for the best way to finish
// its scope so that s.deleted has fewer than limit vertices. If there is one,
// it pushes the further deletions on s.found and returns true. The caller undoes
// changes to the state, by way of keep.

// settle advances the terminal to its farthest minimum cut.
func (s *search) settle(scope []int32, terminal int32, limit int) bool {
	s.nodes++
	sides := s.collect(scope, terminal)
	if sides < 2 {
		return s.leaf(limit)
	}
	if len(s.sources) == 0 {
		terminal = s.nextTerminal(scope)
		s.collect(scope, terminal)
	}
	bound := len(s.deleted)
	for _, v := range s.sources {
		if s.network.Starts(v) {
			bound++
		}
	}
	for added := 1; added > 0; bound += added {
		if bound >= limit || s.tracker.Stopped() {
			return false
		}
		added = s.network.Augment(s.sources)
	}
	if s.nodes == 1 {
		s.tracker.Raise(bound)
	}
	s.cut = s.network.FarthestCut(s.cut[:0], s.sinks)
	for _, v := range scope {
		if s.network.Has(v) && !s.network.Beyond(v) {
			s.network.Absorb(v)
		}
	}
	before := s.mark()
	for _, v := range s.cut {
		if sides == 2 {
			s.delete(v)
		} else {
			s.attach(v, terminal)
		}
	}
	return s.keep(before, s.split(scope, terminal, limit))
}

// branch needs the terminal's neighbours to be its farthest minimum cut.
func (s *search) branch(scope []int32, terminal int32, limit int) bool {
	v := s.pivot(scope, terminal)
	if v == none {
		return s.settle(scope, none, limit)
	}
	before, base := s.mark(), len(s.found)
	s.absorb(v, terminal)
	solved := s.keep(before, s.settle(scope, terminal, limit))
	if solved {
		limit = len(s.deleted) + len(s.found) - base
	}
	// The rest of the cut stays farthest, so this branch needs no search.
	s.nodes++
	first := len(s.found)
	s.delete(v)
	if s.Refined {
		s.deleteDominators(v)
	}
	if !s.keep(before, s.split(scope, terminal, limit)) {
		return solved
	}
	s.found = append(s.found[:base], s.found[first:]...)
	return true
}

func (s *search) leaf(limit int) bool {
	if len(s.deleted) >= limit {
		return false
	}
	if s.waiting == 0 {
		s.tracker.Offer(s.deleted)
	}
	return true
}

// keep undoes all since a mark. If solved, it adds the deletions to s.found.
func (s *search) keep(m mark, solved bool) bool {
	if solved {
		s.found = append(s.found, s.deleted[m.deleted:]...)
	}
	s.undo(m)
	return solved
}

// collect lists the sources and sinks, and counts terminals, up to three.
func (s *search) collect(scope []int32, terminal int32) (sides int) {
	s.sources, s.sinks = s.sources[:0], s.sinks[:0]
	seen := [3]int32{none, none, none}
	for _, v := range scope {
		if !s.network.Has(v) {
			continue
		}
		side := s.side[v]
		s.network.SetSink(v, side != none && side != terminal)
		switch side {
		case none:
			continue
		case terminal:
			s.sources = append(s.sources, v)
		default:
			s.sinks = append(s.sinks, v)
		}
		if sides < 3 && side != seen[0] && side != seen[1] {
			seen[sides] = side
			sides++
		}
	}
	return sides
}

// nextTerminal returns the terminal with most neighbours, whose flow bounds best.
func (s *search) nextTerminal(scope []int32) int32 {
	best, most := int32(none), int32(0)
	for _, v := range scope {
		if side := s.side[v]; side != none && s.network.Has(v) {
			if s.degree[side]++; s.degree[side] > most {
				best, most = side, s.degree[side]
			}
		}
	}
	for _, v := range scope {
		if side := s.side[v]; side != none {
			s.degree[side] = 0
		}
	}
	return best
}

// pivot returns the terminal's neighbour that would bring it most new ones, or none.
func (s *search) pivot(scope []int32, terminal int32) int32 {
	best, most := int32(none), -1
	for _, v := range scope {
		if s.side[v] != terminal || !s.network.Has(v) || s.g.Degree(v) <= most {
			continue
		}
		gain := 0
		for _, u := range s.g.Neighbors(v) {
			if s.side[u] != terminal && s.network.Has(u) {
				gain++
			}
		}
		if gain > most {
			best, most = v, gain
		}
	}
	return best
}
