package oct

import (
	"cmp"
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/blocks"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// noVertex stands in for a missing vertex of a separator.
const noVertex int32 = -1

// A simplifier applies Wernicke's rules 1 to 8.
//
// It writes a path of two edges as one even edge. Apart from the removal of
// bridges, the rules are then all one: see reduceSide. Rule 9, which shortens a
// ladder, is left out: in the form that Goodrich, Horton and Sullivan give it,
// it can lower the optimum.
type simplifier struct {
	links   [][]link // each by ascending neighbour
	gone    []bool
	deleted []int32
	// touched holds the vertices whose degree may have fallen to 2 or less.
	touched []int32
	changes int

	// visit holds the number of the last search that reached a vertex, and opposite the side that it gave it.
	visit    []int
	opposite []bool
	searches int
	queue    []int32
}

// A link is a signed edge. If it is even, via is one of the vertices that it replaced.
type link struct {
	to, via int32
	sign    signed.Sign
}

func newSimplifier(g *graph.Graph) *simplifier {
	n := g.N()
	s := &simplifier{links: make([][]link, n), gone: make([]bool, n), visit: make([]int, n), opposite: make([]bool, n)}
	for v := range int32(n) {
		for _, u := range g.Neighbors(v) {
			s.links[v] = append(s.links[v], link{to: u, sign: signed.Odd})
		}
		s.touched = append(s.touched, v)
	}
	for _, v := range g.Loops() {
		s.force(v)
	}
	return s
}

// find returns where the link from v to u is, or would be.
func (s *simplifier) find(v, u int32) int {
	at, _ := slices.BinarySearchFunc(s.links[v], u, func(l link, u int32) int { return cmp.Compare(l.to, u) })
	return at
}

func (s *simplifier) link(v int32, l link) {
	at := s.find(v, l.to)
	if at == len(s.links[v]) || s.links[v][at].to != l.to {
		s.links[v] = slices.Insert(s.links[v], at, l)
		return
	}
	if s.links[v][at].sign&signed.Even == 0 {
		s.links[v][at].via = l.via
	}
	s.links[v][at].sign |= l.sign
}

func (s *simplifier) unlink(v, u int32) {
	at := s.find(v, u)
	s.links[v] = slices.Delete(s.links[v], at, at+1)
	s.touched = append(s.touched, v)
	s.changes++
}

func (s *simplifier) remove(v int32) {
	for _, l := range s.links[v] {
		s.unlink(l.to, v)
	}
	s.links[v], s.gone[v] = nil, true
}

func (s *simplifier) force(v int32) {
	s.remove(v)
	s.deleted = append(s.deleted, v)
}

// applyWernicke applies the rules until none fits or ctx ends.
func (s *simplifier) applyWernicke(ctx context.Context) {
	for before := -1; before != s.changes; {
		before = s.changes
		for u := noVertex; int(u) < len(s.links) && ctx.Err() == nil; u++ {
			s.reduceLowDegrees()
			if u == noVertex || !s.gone[u] {
				s.reduceSeparators(u)
			}
		}
	}
}

func (s *simplifier) reduceLowDegrees() {
	for len(s.touched) > 0 {
		v := s.touched[len(s.touched)-1]
		if s.touched = s.touched[:len(s.touched)-1]; !s.gone[v] && len(s.links[v]) <= 2 {
			ends := [2]int32{noVertex, noVertex}
			for i, l := range s.links[v] {
				ends[i] = l.to
			}
			s.reduceSide(v, ends, s.searches+1)
		}
	}
}

// reduceSeparators tries the separators of at most two vertices that hold u.
func (s *simplifier) reduceSeparators(u int32) {
	cuts, bridges := s.cutsWithout(u)
	if u == noVertex {
		for _, e := range bridges {
			s.unlink(e.U, e.V)
			s.unlink(e.V, e.U)
		}
		first := s.searches + 1
		for v := range int32(len(s.links)) {
			s.reduceSide(v, [2]int32{noVertex, noVertex}, first)
		}
	} else {
		s.reduceSides(u, noVertex)
	}
	for _, v := range cuts {
		s.reduceSides(v, u)
	}
}

// reduceSides tries each component that v sees once v and u are taken out.
func (s *simplifier) reduceSides(v, u int32) {
	first := s.searches + 1
	for _, l := range slices.Clone(s.links[v]) {
		if l.to != u {
			s.reduceSide(l.to, [2]int32{v, u}, first)
		}
	}
}

// reduceSide removes the component C of start in the graph less the two ends, if
// C is bipartite and has an odd cycle through at most one end alone.
//
// If it has one, a solution holds that end or a vertex of C, and the end is
// never worse: it leaves C hanging harmlessly from the other. If it has none,
// all paths through C have one parity, and either end meets them all; so one
// edge of that parity can replace C.
//
// Searches from number first on have had the same ends.
func (s *simplifier) reduceSide(start int32, ends [2]int32, first int) {
	if s.gone[start] || s.visit[start] >= first {
		return
	}
	signs, bipartite := s.colourSide(start, ends, first)
	if !bipartite || signs[0] == signed.Double && signs[1] == signed.Double {
		return
	}
	for _, v := range s.queue {
		s.remove(v)
	}
	if i := slices.Index(signs[:], signed.Double); i >= 0 {
		s.force(ends[i])
	} else if signs[0] != 0 && signs[1] != 0 {
		sign := signs[0].Then(signs[1])
		s.link(ends[0], link{ends[1], start, sign})
		s.link(ends[1], link{ends[0], start, sign})
	}
}

// colourSide gathers the component in s.queue, and returns the signs of the
// paths from start to each end. It gives up at the first odd cycle, or where it
// meets a search with the same ends that gave up.
func (s *simplifier) colourSide(start int32, ends [2]int32, first int) (signs [2]signed.Sign, bipartite bool) {
	s.searches++
	s.visit[start], s.opposite[start], s.queue = s.searches, false, append(s.queue[:0], start)
	for head := 0; head < len(s.queue); head++ {
		v := s.queue[head]
		for _, l := range s.links[v] {
			sign := l.sign
			if s.opposite[v] {
				sign = sign.Switched()
			}
			switch end := slices.Index(ends[:], l.to); {
			case end >= 0:
				signs[end] |= sign
			case sign == signed.Double:
				return signs, false
			case s.visit[l.to] < first:
				s.visit[l.to], s.opposite[l.to], s.queue = s.searches, sign == signed.Odd, append(s.queue, l.to)
			case s.visit[l.to] != s.searches || s.opposite[l.to] != (sign == signed.Odd):
				return signs, false
			}
		}
	}
	return signs, true
}

// cutsWithout returns the cut vertices and the bridges of the graph less u.
// A double edge is a cycle, and so no bridge.
func (s *simplifier) cutsWithout(u int32) (cuts []int32, bridges []graph.Edge) {
	var root int32
	hanging := make([]int32, len(s.links)) // the blocks that have a vertex as their cut vertex
	search := blocks.Search{
		Neighbor: func(v int32, i int) int32 {
			switch {
			case i == len(s.links[v]):
				if hanging[v] > 1 || hanging[v] == 1 && v != root {
					cuts = append(cuts, v)
				}
				return blocks.End
			case s.links[v][i].to == u:
				return blocks.Skip
			}
			return s.links[v][i].to
		},
		Found: func(v int32, others []int32) {
			hanging[v]++
			if len(others) == 1 && s.links[v][s.find(v, others[0])].sign != signed.Double {
				bridges = append(bridges, graph.Edge{U: v, V: others[0]})
			}
		},
	}
	for root = range int32(len(s.links)) {
		if root != u {
			search.From(root, len(s.links))
		}
	}
	return cuts, bridges
}
