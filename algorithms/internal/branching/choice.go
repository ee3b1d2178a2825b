package branching

// activity remembers where keeping a vertex has lately ended a branch at once.
// To branch there first keeps the search on the part of the graph that is hard.
type activity struct {
	failures []float32 // in units that grow, so that old ones fade
	unit     float32
}

func (a *activity) bump(v int32) {
	const perUnit, growth, ceiling = 128, 1 + 1.0/1024, 1e25
	a.failures[v] += a.unit / perUnit
	if a.unit *= growth; a.unit > ceiling {
		for u := range a.failures {
			a.failures[u] /= a.unit
		}
		a.unit = 1
	}
}

// choose returns a vertex to branch on, or -1 if the scope has no conflict, and
// the scope less a prefix that is gone. It takes a root among the candidates if
// there is one. The cover moves outward until that root is on the farthest one.
func (s *search) choose(scope []int32, candidates func() []int32) (int32, []int32) {
	e := s.engine
	for {
		var best int32
		if s.WheelsFirst {
			best = s.firstRoot(candidates())
		} else {
			best = s.busiestRoot(candidates())
		}
		if best < 0 {
			break
		}
		if !e.Try(best, e.Value(best)) {
			return best, scope
		}
	}
	for ; len(scope) > 0 && s.Values > 0; scope = scope[1:] {
		v := scope[0]
		for x := int32(0); x < s.Values && e.Live(v); x++ {
			e.Try(v, x)
		}
		if e.Live(v) {
			return v, scope
		}
	}
	return -1, nil
}

// busiestRoot returns the root with most live neighbours, weighted by its activity, or -1.
func (s *search) busiestRoot(candidates []int32) int32 {
	e := s.engine
	best, most := int32(-1), float32(-1)
	for _, v := range candidates {
		if score := float32(e.Degree(v)) * (s.unit + s.failures[v]); score > most && e.Live(v) && e.Value(v) >= 0 {
			best, most = v, score
		}
	}
	return best
}

// firstRoot returns the lowest-numbered root of a wheel, or else of a path, or -1.
// A branch on a wheel breaks it, so few are left for LB2 to gain by.
func (s *search) firstRoot(candidates []int32) int32 {
	e := s.engine
	best, onWheel := int32(-1), false
	for _, v := range candidates {
		if !e.Live(v) || e.Value(v) < 0 {
			continue
		}
		if wheel := e.OnWheel(v); best < 0 || wheel && !onWheel || wheel == onWheel && v < best {
			best, onWheel = v, wheel
		}
	}
	return best
}
