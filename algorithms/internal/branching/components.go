package branching

// A splitter holds the buffers for solving components apart.
type splitter struct {
	seen        []bool
	order       []int32
	ends        []int         // a stack of where the components of the open scopes end
	subproblems []*subproblem // the first depth are open
	depth       int
}

func (s *splitter) openSubproblem(cutoff, first int) *subproblem {
	if s.depth == len(s.subproblems) {
		s.subproblems = append(s.subproblems, &subproblem{})
	}
	g := s.subproblems[s.depth]
	s.depth++
	g.cutoff, g.first, g.found = cutoff, first, false
	return g
}

func (s *splitter) closeSubproblem() { s.depth-- }

// solveSmallComponents deletes an optimal solution of each component of the
// scope but the largest, and returns that one. It returns false if the subproblem is
// out of reach. While one component is searched, the packing in the others
// stays as it is and counts towards the bound.
func (s *search) solveSmallComponents(scope []int32, g *subproblem) (largest []int32, solvable bool) {
	base := len(s.ends)
	s.split(scope)
	defer func() { s.ends = s.ends[:base] }()
	for i, start := base, 0; i < len(s.ends); i, start = i+1, s.ends[i] {
		component := scope[start:s.ends[i]]
		if len(component) > len(largest) {
			component, largest = largest, component
		}
		if len(component) > 0 && !s.solveComponent(component, g.cutoff) {
			return nil, false
		}
	}
	return largest, true
}

func (s *search) solveComponent(component []int32, cutoff int) bool {
	e := s.engine
	part := s.openSubproblem(cutoff, len(e.Deleted()))
	defer s.closeSubproblem()
	checkpoint := e.Checkpoint()
	s.node(component, part)
	e.Undo(checkpoint)
	if !part.found {
		return false
	}
	for _, v := range part.best {
		e.Delete(v)
	}
	return e.Relax(s.ctx, s.Bound, cutoff)
}

// split reorders the scope so that the components that may hold a conflict
// come first, each from its vertex of highest degree, and pushes their ends.
func (s *search) split(scope []int32) {
	e := s.engine
	if s.seen == nil {
		s.seen, s.order = make([]bool, e.Network().N()), make([]int32, 0, e.Network().N())
	}
	order, live := s.order[:0], 0
	for _, v := range scope {
		if e.Live(v) {
			live++
		}
	}
	for _, start := range scope {
		if s.seen[start] || !e.Live(start) || s.Values == 0 && e.Value(start) < 0 {
			continue
		}
		first, top := len(order), len(order)
		s.seen[start], order = true, append(order, start)
		for i := first; i < len(order); i++ {
			if e.Degree(order[i]) > e.Degree(order[top]) {
				top = i
			}
			if len(order) == live {
				continue // In a dense graph, a few rows have reached every vertex.
			}
			for _, w := range e.Network().Neighbors(order[i]) {
				if !s.seen[w] && e.Live(w) {
					s.seen[w], order = true, append(order, w)
				}
			}
		}
		order[first], order[top] = order[top], order[first]
		s.ends = append(s.ends, len(order))
	}
	for _, v := range scope {
		if !s.seen[v] {
			order = append(order, v)
		}
		s.seen[v] = false
	}
	copy(scope, order)
	s.order = order
}
