package bound

import "math"

// coverGo partitions left into cliques, writes order, start and mass, and
// returns the number of cliques.
//
// A clique starts at the vertex of least key, and grows by the candidate with
// most neighbours among the candidates, ties to the least key and then the
// least vertex. The key counts uncovered neighbours, so that few vertices are
// stranded, plus half the degree, so that those stranded are good to branch on.
func (b *Bounder) coverGo() int {
	uncovered, candidates := b.low[:len(b.left)], b.candidates[:len(b.left)]
	copy(uncovered, b.left)
	for v := range uncovered.All {
		b.degree[v] = int32(uncovered.Common(b.graph.Row(v)))
		b.key[v] = b.degree[v] + (b.degree[v]+1)/2
	}
	cliques, covered := 0, uint16(0)
	for ; !uncovered.Empty(); cliques++ {
		best := int64(math.MaxInt64)
		for v := range uncovered.All {
			best = min(best, int64(b.key[v])<<16|int64(v))
		}
		copy(candidates, uncovered)
		b.mass[cliques] = 0
		for best != math.MaxInt64 {
			v := int(uint16(best))
			b.order[covered] = uint16(v)
			covered++
			b.mass[cliques] += b.degree[v]
			uncovered.Remove(v)
			for u := range uncovered.Shared(b.graph.Row(v)) {
				b.key[u]--
			}
			candidates.And(candidates, b.graph.Row(v))
			best = math.MaxInt64
			for u := range candidates.All {
				links := int64(candidates.Common(b.graph.Row(u)))
				best = min(best, -links<<32|int64(b.key[u])<<16|int64(u))
			}
		}
		b.start[cliques+1] = covered
	}
	return cliques
}
