package reduce

import (
	"cmp"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/signed"
)

// bypassTwins bypasses classes of vertices with the same arcs, up to an exchange of
// sides. Where one twin stays all can, so a minimal transversal holds all or none.
// If the class costs at least the repair of one twin, deleting neighbours instead is no worse.
func (r *reducer) bypassTwins() {
	type entry struct {
		hash   uint64
		vertex int32
	}
	var entries []entry
	for v, list := range r.neighbors {
		if r.removed[v] || r.degree[v] > maxLocalDegree {
			continue
		}
		var hash uint64
		for _, u := range list {
			if !r.removed[u] {
				x := uint64(u+1) * 0x9e3779b97f4a7c15
				hash += (x ^ x>>29) * 0xbf58476d1ce4e5b9
			}
		}
		entries = append(entries, entry{hash, int32(v)})
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.hash != b.hash {
			return cmp.Compare(a.hash, b.hash)
		}
		return cmp.Compare(a.vertex, b.vertex)
	})
	var class []int32
	for i, e := range entries {
		class = append(class, e.vertex)
		if i+1 == len(entries) || entries[i+1].hash != e.hash {
			r.bypassClass(class)
			class = class[:0]
		}
	}
}

// bypassClass applies the rule to the twins of the first candidate.
func (r *reducer) bypassClass(candidates []int32) {
	if len(candidates) < 2 || r.removed[candidates[0]] {
		return
	}
	arcs := r.around(candidates[0])
	class := slices.DeleteFunc(candidates, func(v int32) bool { return !r.hasArcs(v, arcs) })
	if r.costs.Sum(class) < r.repair(arcs) {
		return
	}
	r.bypass(class[0], arcs)
	for _, v := range class[1:] {
		r.remove(v)
	}
}

func (r *reducer) hasArcs(v int32, arcs []signed.Arc) bool {
	if r.removed[v] || int(r.degree[v]) != len(arcs) {
		return false
	}
	same, switched := true, true
	for _, a := range arcs {
		sign := r.edges.Get(v, a.To)
		same = same && sign == a.Sign
		switched = switched && sign == a.Sign.Switched()
	}
	return same || switched
}
