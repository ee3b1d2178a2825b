package packing

// The search spreads implied values from a root. A vertex is reached if some
// packing of the same value leaves free a path to it from a root. On a member,
// the reached vertices are therefore prefixes: to arrive further in, with a
// value that can stand in for theirs, sets them free.

// A mark is what the current search knows of a vertex: its epoch, the value
// that last arrived, and in the lowest bit whether that made it reached.
type mark uint64

const (
	reached  mark = 1
	oneEpoch mark = 1 << 32
	gone          = ^mark(0)
)

// A visit is a node of the search tree. With the value none it does not reach
// its vertex: it is the entry into a member, or the arc that closes a conflict.
type visit struct {
	arc
	value  int32
	parent int32 // an index into visits, or none
}

type search struct {
	marks  []mark
	epoch  mark
	visits []visit
}

// restart begins an empty search.
func (s *search) restart() {
	s.visits = s.visits[:0]
	if s.epoch += oneEpoch; s.epoch > gone-2*oneEpoch {
		for v, m := range s.marks {
			if m != gone {
				s.marks[v] = 0
			}
		}
		s.epoch = oneEpoch
	}
}

func (s *search) isReached(v int32) bool {
	return s.marks[v]&^(oneEpoch-2) == s.epoch|reached
}

// record adds a visit that reaches nothing, and returns its index.
func (s *search) record(parent int32, a arc) int32 {
	s.visits = append(s.visits, visit{a, none, parent})
	return int32(len(s.visits) - 1)
}

func (s *search) reach(parent int32, a arc, x int32) int32 {
	s.marks[a.to] = s.epoch | mark(x)<<1 | reached
	s.visits = append(s.visits, visit{a, x, parent})
	return int32(len(s.visits) - 1)
}

// spread runs the search in time O(m). It returns false if that stalls, and
// true if the packing can grow. The last visit is then the arc that shows it:
// it ends on a wheel, or at a reached vertex with another value.
func (e *Engine) spread() bool {
	net, marks := e.net, e.marks
	for i := int32(0); int(i) < len(e.visits); i++ {
		u, x := e.visits[i].to, e.visits[i].value
		if x == none {
			continue
		}
		if net.rules == nil {
			y := x ^ int32(net.uniform)
			known := e.epoch | mark(y)<<1 | reached
			for _, w := range net.Neighbors(u) {
				if m := marks[w] | reached; m != known && m != gone && e.arrive(i, arc{u, w, net.uniform}, y) {
					return true
				}
			}
			continue
		}
		rules := net.rules[net.start[u]:]
		for j, w := range net.Neighbors(u) {
			y := net.imply(rules[j], x)
			m := marks[w] | reached
			if y != none && m != e.epoch|mark(y)<<1|reached && m != gone && e.arrive(i, arc{u, w, rules[j]}, y) {
				return true
			}
		}
	}
	return false
}

// arrive takes the value x along an arc, and reports whether the packing can
// grow. If the head is reached, its value is not x.
func (e *Engine) arrive(parent int32, a arc, x int32) bool {
	n := &e.nodes[a.to]
	switch {
	case e.isReached(a.to):
	case n.role == free && n.assigned == none:
		e.reach(parent, a, x)
		return false
	case n.role == free:
		e.reach(none, fromSource(a.to), n.assigned)
		if x == n.assigned {
			return false
		}
	case n.role == onPath || n.role != onRim && x == n.value[0]:
		return e.enter(parent, a, x)
	}
	e.record(parent, a)
	return true
}

// enter arrives on a path, or on a spoke with the spoke's own value. The
// search could take over one side of that vertex, so it reaches the other.
func (e *Engine) enter(parent int32, a arc, x int32) bool {
	e.marks[a.to] = e.epoch | mark(x)<<1
	n, entry := &e.nodes[a.to], int32(none)
	for s := range 2 {
		if n.role == onPath && x == n.value[1-s] || n.role != onPath && s == 1 {
			continue
		}
		last := entry
		for next := e.out(a.to, s); next.to != none && !e.isReached(next.to); next = e.out(next.to, s) {
			if entry == none {
				entry = e.record(parent, a)
				last = entry
			}
			w := &e.nodes[next.to]
			last = e.reach(last, next, w.value[s])
			if w.assigned != none && (w.assigned != w.value[s] || e.tight[next.to]) {
				e.record(none, fromSource(next.to))
				return true
			}
		}
	}
	return false
}

// out returns the arc on side s of the packed vertex v.
func (e *Engine) out(v int32, s int) arc {
	l := e.nodes[v].side[s]
	return arc{v, l.to, l.rule}
}
