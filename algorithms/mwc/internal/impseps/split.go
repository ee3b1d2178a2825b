package impseps

import "slices"

// A part is a component that two or more terminals touch.
type part struct {
	scope []int32
	bound int // the terminal's flow in it
}

// split solves the components of the scope one by one, the smallest first, or
// all together if the search does not use components. A maximum flow is one in
// each component too, so each inherits the terminal and its cut.
func (s *search) split(scope []int32, terminal int32, limit int) bool {
	base := len(s.parts)
	defer func() { s.parts = s.parts[:base] }()
	components := s.findParts(scope, terminal)
	top, later := len(s.parts), 0
	if top == base {
		return s.leaf(limit)
	}
	slices.SortFunc(s.parts[base:], func(a, b part) int { return len(a.scope) - len(b.scope) })
	for _, p := range s.parts[base:] {
		later += p.bound
	}
	if len(s.deleted)+later >= limit || s.tracker.Stopped() {
		return false
	}
	before, waiting, solved := s.mark(), s.waiting, true
	for i := base; i < top && solved; i++ {
		p, first := s.parts[i], len(s.found)
		later -= p.bound
		s.waiting = waiting + top - 1 - i
		whole := s.mark()
		if components > 1 && s.Refined {
			s.isolate(p.scope)
		}
		solved = s.keep(whole, s.branch(p.scope, terminal, limit-later))
		s.deleted, s.found = append(s.deleted, s.found[first:]...), s.found[:first]
	}
	s.waiting = waiting
	return s.keep(before, solved)
}

// findParts pushes the parts on s.parts, and gathers each in a slice of the scope.
// It returns the number of components, parts or not.
func (s *search) findParts(scope []int32, terminal int32) (components int) {
	queue, live := s.queue[:0], 0
	for _, v := range scope {
		if s.network.Has(v) {
			live++
		}
	}
	for _, root := range scope {
		if s.visited[root] || !s.network.Has(root) {
			continue
		}
		components++
		first := len(queue)
		s.visited[root], queue = true, append(queue, root)
		if s.Components {
			queue = s.spread(queue, scope, live)
		} else {
			for _, v := range scope {
				if v != root && s.network.Has(v) {
					s.visited[v], queue = true, append(queue, v)
				}
			}
		}
		flow, some, contested := 0, int32(none), false
		for _, v := range queue[first:] {
			if side := s.side[v]; side != none {
				contested = contested || some != none && some != side
				if some = side; side == terminal {
					flow++
				}
			}
		}
		if contested {
			s.parts = append(s.parts, part{scope[first:len(queue)], flow})
		}
	}
	for _, v := range scope {
		if !s.visited[v] {
			queue = append(queue, v)
		}
		s.visited[v] = false
	}
	copy(scope, queue)
	return components
}

// spread extends the queue to the component of its last vertex. It stops once the
// queue holds all live vertices. Where a few rows reach many of those, the graph
// is dense, and it is cheaper to let each of the others look for one neighbour
// in the queue (as in Beamer's bottom-up search) than to read every row.
func (s *search) spread(queue, scope []int32, live int) []int32 {
	const fewRows, manyShare = 3, 8
	first := len(queue) - 1
	for head := first; head < len(queue) && len(queue) < live; head++ {
		v := queue[head]
		for _, u := range s.g.Neighbors(v) {
			if !s.visited[u] && s.network.Has(u) && s.connects(v, u) {
				s.visited[u], queue = true, append(queue, u)
			}
		}
		if head-first == fewRows && (len(queue)-first)*manyShare > live {
			queue = s.join(queue, scope)
		}
	}
	return queue
}

// join adds to the queue the vertices of the scope that find a neighbour in it.
func (s *search) join(queue, scope []int32) []int32 {
	for _, v := range scope {
		if s.visited[v] || !s.network.Has(v) {
			continue
		}
		for _, u := range s.g.Neighbors(v) {
			if s.visited[u] && s.connects(v, u) {
				s.visited[v], queue = true, append(queue, v)
				break
			}
		}
	}
	return queue
}

// connects reports whether an edge holds a component together. One between two
// neighbours of a terminal constrains nothing, which a refined search knows.
func (s *search) connects(u, v int32) bool {
	return !s.Refined || s.side[u] == none || s.side[u] != s.side[v]
}

// isolate keeps the flow's searches from leaving a part by the edges that spread ignores.
func (s *search) isolate(scope []int32) {
	for _, v := range scope {
		s.visited[v] = true
	}
	for _, v := range scope {
		if s.side[v] == none {
			continue
		}
		for _, u := range s.g.Neighbors(v) {
			if !s.visited[u] && s.network.Has(u) {
				s.network.Remove(u)
			}
		}
	}
	for _, v := range scope {
		s.visited[v] = false
	}
}
