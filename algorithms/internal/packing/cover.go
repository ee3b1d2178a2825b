package packing

import "context"

// When a search stalls, weight 1/2 on the first unreached vertex from each root
// is a cover with the value of the packing, so both are optimal. By persistence
// some optimal solution then keeps every reached vertex, at the value found.

type cover struct {
	tight    []bool // roots that cannot be fixed without a gain in the packing
	tightSet []int32
}

// Relax makes the packing maximum and fixes all that persistence allows, in
// time O(m) for each 1/2 gained. It returns false, with a valid packing, as soon
// as the bound reaches the cutoff or ctx ends.
func (e *Engine) Relax(ctx context.Context, kind Bound, cutoff int) bool {
	for e.Bound(kind) < cutoff {
		for len(e.pending) > 0 {
			if v := e.pending[len(e.pending)-1]; e.Live(v) && e.nodes[v].assigned != none && !e.isRoot(v) {
				break
			}
			e.pending = e.pending[:len(e.pending)-1]
		}
		if len(e.pending) == 0 {
			return true
		}
		if ctx.Err() != nil {
			break
		}
		v := e.pending[len(e.pending)-1]
		e.restart()
		if e.arrive(none, fromSource(v), e.nodes[v].assigned) || e.spread() {
			e.augment()
		} else {
			e.settle()
		}
	}
	return false
}

// Try fixes v at the value x, with all that this reaches, if the packing gains
// nothing by it; some optimal solution then agrees. Otherwise it changes nothing
// and returns false. The packing must be maximum, and stays so. The vertex is
// a root with the value x, or lies in a component that has no root.
func (e *Engine) Try(v, x int32) bool {
	fixed := e.try(v, x)
	e.pending = e.pending[:0]
	return fixed
}

// try is Try, and leaves the new roots pending.
func (e *Engine) try(v, x int32) bool {
	if e.nodes[v].role == hub {
		return false
	}
	e.restart()
	e.reach(none, fromSource(v), x)
	if e.spread() {
		return false
	}
	e.settle()
	return true
}

// Farthest moves the cover outward until Try fails on every root, in time O(m)
// for each. A try ends early where it reaches a root that has failed, as it
// would go on to reach all that that one did. Farthest returns false if ctx ends first.
func (e *Engine) Farthest(ctx context.Context) bool {
	e.pending = append(e.pending[:0], e.assigned...)
	for len(e.pending) > 0 && ctx.Err() == nil {
		v := e.pending[len(e.pending)-1]
		e.pending = e.pending[:len(e.pending)-1]
		if e.Live(v) && !e.try(v, e.nodes[v].assigned) {
			e.tight[v], e.tightSet = true, append(e.tightSet, v)
		}
	}
	complete := len(e.pending) == 0
	for _, v := range e.tightSet {
		e.tight[v] = false
	}
	e.pending, e.tightSet = e.pending[:0], e.tightSet[:0]
	return complete
}

// settle fixes the reached vertices. The members lose their reached prefixes,
// and a vertex where two of those meet is deleted.
func (e *Engine) settle() {
	for _, visit := range e.visits {
		if visit.value == none {
			continue
		}
		if n := &e.nodes[visit.to]; n.role != free {
			for s, l := range n.side {
				if l.to != none && e.Live(l.to) && !e.isReached(l.to) {
					e.write(l.to).side[1-s] = link{to: none}
				}
			}
		}
		e.retire(visit.to, fixed).assigned = visit.value
	}
	for _, visit := range e.visits {
		if visit.value == none {
			continue
		}
		for i, w := range e.net.Neighbors(visit.to) {
			if !e.Live(w) {
				continue
			}
			if x := e.net.imply(e.net.rule(visit.to, i), visit.value); x != none {
				e.Assign(w, x)
			}
		}
	}
}
