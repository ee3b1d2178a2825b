package bound

import "math"

// coverGo partitions left into cliques, writes order, start and mass, and
// returns the number of cliques.
//
// A clique starts at the uncovered vertex of least degree, and grows by the
// candidate with most neighbours among the candidates, ties to the least degree.
// Further ties go to the least vertex. The vertices left to stand alone thus
// have a high degree, which makes them easy to refute and good to branch on.
func (b *Bounder) coverGo() int {
	uncovered, candidates := b.low[:len(b.left)], b.candidates[:len(b.left)]
	copy(uncovered, b.left)
	cliques, covered := 0, uint16(0)
	for _, first := range b.sortByDegree() {
		if !uncovered.Has(int(first)) {
			continue
		}
		copy(candidates, uncovered)
		b.mass[cliques] = 0
		for best := int64(first); best != math.MaxInt64; {
			v := int(uint16(best))
			b.order[covered] = uint16(v)
			covered++
			b.mass[cliques] += b.degree[v]
			uncovered.Remove(v)
			candidates.And(candidates, b.graph.Row(v))
			best = math.MaxInt64
			for u := range candidates.All {
				links := int64(candidates.Common(b.graph.Row(u)))
				best = min(best, -links<<32|int64(b.degree[u])<<16|int64(u))
			}
		}
		cliques++
		b.start[cliques] = covered
	}
	return cliques
}

// sortByDegree computes the degrees, and returns left in their stable order.
func (b *Bounder) sortByDegree() []uint16 {
	slot := b.slots[:b.n+1]
	clear(slot)
	for v := range b.left.All {
		b.degree[v] = int32(b.left.Common(b.graph.Row(v)))
		slot[b.degree[v]+1]++
	}
	for d := range b.n {
		slot[d+1] += slot[d]
	}
	for v := range b.left.All {
		b.sorted[slot[b.degree[v]]] = uint16(v)
		slot[b.degree[v]]++
	}
	return b.sorted[:slot[b.n]]
}
