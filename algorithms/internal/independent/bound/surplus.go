package bound

import (
	"slices"
)

// unrefuted covers the subgraph by cliques. An independent set meets each at
// most once, so room of them need no branch. Each of the surplus cliques loses
// the vertices that unit propagation refutes, and the rest are returned.
func (b *Bounder) unrefuted(room int) []uint16 {
	rest := b.result[:0]
	b.count()
	cliques := b.cover()
	var explained []bool // by clique
	if b.Explain != nil {
		explained = make([]bool, cliques)
		defer b.explainRest(explained)
	}
	if cliques <= room {
		return rest
	}
	surplus := b.chooseSurplus(cliques, cliques-room)
	p := &b.prover
	p.reset(b.start[:cliques+1], b.graph.Words)
	for _, rank := range surplus {
		p.withhold(b.clique(rank))
	}
	b.gather(&p.graph, &b.graph, b.order[:b.start[cliques]])
	for i, rank := range surplus {
		from, end := b.clique(rank)
		before := len(rest)
		for v := from; v < end; v++ {
			if b.use.Propagation && b.refute(v) {
				p.refuted.Add(v)
			} else {
				rest = append(rest, b.order[v])
			}
		}
		if b.Explain != nil {
			b.explainCore(int(uint16(rank)), explained)
		}
		if len(rest)-before < end-from && i+1 < len(surplus) {
			p.admit(end-1, !b.use.CoreReuse)
		}
	}
	return rest
}

// chooseSurplus returns the ranks of the cliques that are cheapest to refute or to branch on: those with few
// vertices, of high degree. A rank is size · price - mass, where mass is the sum of the degrees, with the number of
// the clique in its low 16 bits. The least ranks are chosen.
func (b *Bounder) chooseSurplus(cliques, count int) []int64 {
	best := b.surplus[:0]
	var total int64
	for _, mass := range b.mass[:cliques] {
		total += int64(mass)
	}
	// A clique of one more vertex needs this much more mass to rank the same.
	price := 2*total/int64(b.start[cliques]) + 5
	for c := cliques - 1; c >= 0; c-- {
		size := int64(b.start[c+1] - b.start[c])
		rank := (size*price-int64(b.mass[c]))<<16 | int64(c)
		if len(best) < count {
			best = append(best, rank)
		} else if rank > best[count-1] {
			continue
		}
		i := len(best) - 1
		for ; i > 0 && best[i-1] > rank; i-- {
			best[i] = best[i-1]
		}
		best[i] = rank
	}
	// The hardest go first, while most cliques are still outside the cores.
	slices.Reverse(best)
	return best
}

// clique returns the positions in order of the clique with the given rank.
func (b *Bounder) clique(rank int64) (from, end int) {
	c := int(uint16(rank))
	return int(b.start[c]), int(b.start[c+1])
}
