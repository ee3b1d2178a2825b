package reduce

import (
	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// lowDegree reports whether a vertex costs at least its repairCost, and bypassing it adds few edges. A transversal
// that holds the vertex can then hold some of its neighbours instead, at no more cost, so some optimum keeps it.
// Without costs, that is a vertex of at most three edges, counting a double edge twice.
func (r *reducer) lowDegree(v int32, arcs []signed.Arc) bool {
	if r.costs == nil {
		return edgeCount(arcs) <= 3
	}
	return r.repairCost(arcs) <= r.costs[v] && r.fill(arcs) <= len(arcs)
}

// repairCost returns the most that it can cost to free a side for a vertex, by deleting neighbours:
//
//	D + min(S/2, S - M).
//
// D is the cost of the neighbours across double edges, which rule out both sides. S is that of the others, and M
// the greatest among them. Each of these rules out one side, so the cheaper side costs at most S/2, and the side
// that the most expensive one leaves open costs at most S - M.
func (r *reducer) repairCost(arcs []signed.Arc) int {
	double, single, greatest := 0, 0, 0
	for _, a := range arcs {
		cost := r.costs.Of(a.To)
		if a.Sign == signed.Double {
			double += cost
		} else {
			single, greatest = single+cost, max(greatest, cost)
		}
	}
	return double + min(single/2, single-greatest)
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
