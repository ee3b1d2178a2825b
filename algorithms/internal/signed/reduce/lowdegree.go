package reduce

import "github.com/graphsep/graphsep/algorithms/internal/signed"

// lowDegree reports whether a vertex costs at least its repair, so that a transversal can
// hold some of its neighbours instead, and whether bypassing it adds few edges.
// Without costs, that is a vertex of at most three edges, counting a double edge twice.
func (r *reducer) lowDegree(v int32, arcs []signed.Arc) bool {
	if r.costs == nil {
		return edgeCount(arcs) <= 3
	}
	return r.repair(arcs) <= r.costs[v] && r.fill(arcs) <= len(arcs)
}

// repair returns the most that it can cost to free a side for a vertex. A double edge bars it from
// both. Any other bars it from one, so some side is barred by half of those, and some not by the dearest.
func (r *reducer) repair(arcs []signed.Arc) int {
	double, single, dearest := 0, 0, 0
	for _, a := range arcs {
		if cost := r.costs.Of(a.To); a.Sign == signed.Double {
			double += cost
		} else {
			single, dearest = single+cost, max(dearest, cost)
		}
	}
	return double + min(single/2, single-dearest)
}

func edgeCount(arcs []signed.Arc) int {
	count := len(arcs)
	for _, a := range arcs {
		if a.Sign == signed.Double {
			count++
		}
	}
	return count
}
