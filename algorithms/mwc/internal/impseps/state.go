package impseps

import (
	"github.com/graphsep/graphsep/algorithms/flow"
	"github.com/graphsep/graphsep/algorithms/graph"
)

const none = -1

// A state is what is left of the graph, with the flow of one terminal in each component.
type state struct {
	g        *graph.Graph
	network  *flow.Network
	side     []int32 // the terminal that a vertex is adjacent to, or none
	attached []int32 // the vertices that have a side, in the order they got it
	deleted  []int32
}

type mark struct{ network, attached, deleted int }

func (s *state) mark() mark { return mark{s.network.Mark(), len(s.attached), len(s.deleted)} }

func (s *state) undo(m mark) {
	s.network.Undo(m.network)
	for _, v := range s.attached[m.attached:] {
		s.side[v] = none
	}
	s.attached, s.deleted = s.attached[:m.attached], s.deleted[:m.deleted]
}

func (s *state) delete(v int32) {
	s.network.Remove(v)
	s.deleted = append(s.deleted, v)
}

// attach makes v adjacent to the terminal. A neighbour of two must be deleted.
func (s *state) attach(v, terminal int32) {
	switch s.side[v] {
	case terminal:
	case none:
		s.side[v], s.attached = terminal, append(s.attached, v)
	default:
		s.delete(v)
	}
}

// absorb contracts v into the terminal.
func (s *state) absorb(v, terminal int32) {
	s.network.Absorb(v)
	for _, u := range s.g.Neighbors(v) {
		if s.network.Has(u) {
			s.attach(u, terminal)
		}
	}
}

// deleteDominators follows the deletion of v with that of each adjacent vertex
// on its side that sees all it sees beyond that side. A separator with v but not
// that vertex would not be minimal, hence not important.
func (s *state) deleteDominators(v int32) {
	side := s.side[v]
next:
	for _, u := range s.g.Neighbors(v) {
		if s.side[u] != side || !s.network.Has(u) {
			continue
		}
		for _, w := range s.g.Neighbors(v) {
			if s.side[w] != side && s.network.Has(w) && !s.g.HasEdge(u, w) {
				continue next
			}
		}
		s.delete(u)
	}
}
