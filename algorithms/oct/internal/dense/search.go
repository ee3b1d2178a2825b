package dense

import (
	"math/bits"
	"slices"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
)

type set interface {
	[2]uint64 | [4]uint64 | [8]uint64 | [32]uint64
}

func has[S set](s *S, v int) bool { return (*s)[v>>6]>>(v&63)&1 != 0 }
func flip[S set](s *S, v int)     { (*s)[v>>6] ^= 1 << (v & 63) }

func and[S set](a, b S) S {
	for i := range len(a) {
		a[i] &= b[i]
	}
	return a
}

func minus[S set](a, b S) S {
	for i := range len(a) {
		a[i] &^= b[i]
	}
	return a
}

func common[S set](a, b *S) (n int) {
	for i := range len(*a) {
		n += bits.OnesCount64((*a)[i] & (*b)[i])
	}
	return n
}

// next returns the least member of s from v on, or -1.
func next[S set](s *S, v int) int {
	for i := v >> 6; i < len(*s); i, v = i+1, 0 {
		if w := (*s)[i] >> (v & 63) << (v & 63); w != 0 {
			return i<<6 + bits.TrailingZeros64(w)
		}
	}
	return -1
}

type search[S set] struct {
	t       *incumbent.Tracker
	n       int
	adj     []S
	chosen  []int
	cliques []S
	owner   []int
	reason  []int
}

func solve[S set](t *incumbent.Tracker, g *graph.Graph) {
	n := g.N()
	s := search[S]{t: t, n: n, adj: make([]S, 2*n), owner: make([]int, 2*n), reason: make([]int, 2*n)}
	var all S
	for v := range 2 * n {
		flip(&all, v)
		flip(&s.adj[v], v^1)
		for _, u := range g.Neighbors(int32(v / 2)) {
			flip(&s.adj[v], 2*int(u)+v&1)
		}
	}
	s.expand(all)
	if !t.Stopped() {
		t.Raise(t.Cutoff())
	}
}

func (s *search[S]) expand(free S) {
	s.t.Count(1)
	root, depth := len(s.chosen) == 0, len(s.chosen)
	defer func() { s.chosen = s.chosen[:depth] }()
	for again := !root; again; {
		again = false
		for v := next(&free, 0); v >= 0; v = next(&free, v+1) {
			around := and(s.adj[v], free)
			if d := common(&around, &around); d < 2 || d == 2 && common(&s.adj[next(&around, 0)], &around) == 1 {
				s.chosen, free, again = append(s.chosen, v), minus(free, around), true
				flip(&free, v)
			}
		}
	}
	if s.n-len(s.chosen) < s.t.Cutoff() {
		s.offer()
	}
	left := s.cover(free, s.n-s.t.Cutoff()-len(s.chosen))
	var branch []int
	var usable S
	usable = minus(free, left)
	for v := next(&left, 0); v >= 0; v = next(&left, v+1) {
		if !s.refute(v, &usable) {
			branch = append(branch, v)
		}
	}
	slices.SortStableFunc(branch, func(u, v int) int { return common(&s.adj[v], &free) - common(&s.adj[u], &free) })
	for _, v := range branch {
		if !has(&free, v) || s.t.Stopped() {
			continue
		}
		flip(&free, v)
		s.chosen = append(s.chosen, v)
		s.expand(minus(free, s.adj[v]))
		s.chosen = s.chosen[:len(s.chosen)-1]
		if root {
			flip(&free, v^1)
		}
	}
}

func (s *search[S]) offer() {
	kept := make([]bool, s.n)
	for _, v := range s.chosen {
		kept[v/2] = true
	}
	var deleted []int32
	for v, k := range kept {
		if !k {
			deleted = append(deleted, int32(v))
		}
	}
	s.t.Offer(deleted)
}

// cover builds up to room disjoint cliques and returns the vertices left over.
func (s *search[S]) cover(left S, room int) S {
	s.cliques = s.cliques[:0]
	for len(s.cliques) < room && next(&left, 0) >= 0 {
		var clique S
		for candidates := left; next(&candidates, 0) >= 0; {
			best, least := 0, 1<<30
			for v := next(&candidates, 0); v >= 0; v = next(&candidates, v+1) {
				key := common(&s.adj[v], &left)
				if next(&clique, 0) >= 0 {
					key -= common(&s.adj[v], &candidates) << 12
				}
				if key < least {
					best, least = v, key
				}
			}
			flip(&clique, best)
			flip(&left, best)
			s.owner[best] = len(s.cliques)
			candidates = and(candidates, s.adj[best])
		}
		s.cliques = append(s.cliques, clique)
	}
	return left
}

// refute reports whether taking v empties a usable clique by unit propagation,
// and then spends the cliques of that conflict.
func (s *search[S]) refute(v int, usable *S) bool {
	alive := *usable
	queue, from := []int{v}, []int{-1}
	for head := 0; head < len(queue); head++ {
		hit := and(alive, s.adj[queue[head]])
		for u := next(&hit, 0); u >= 0; u = next(&hit, u+1) {
			flip(&alive, u)
			s.reason[u] = from[head]
			c := s.owner[u]
			switch rest := and(alive, s.cliques[c]); common(&rest, &rest) {
			case 0:
				s.spend(c, &alive, usable)
				return true
			case 1:
				queue, from = append(queue, next(&rest, 0)), append(from, c)
			}
		}
	}
	return false
}

func (s *search[S]) spend(c int, alive, usable *S) {
	if c < 0 || common(&s.cliques[c], usable) == 0 {
		return
	}
	*usable = minus(*usable, s.cliques[c])
	dead := minus(s.cliques[c], *alive)
	for u := next(&dead, 0); u >= 0; u = next(&dead, u+1) {
		s.spend(s.reason[u], alive, usable)
	}
}
