// Package relax bounds the transversals of a large signed graph from below, in
// linear memory, by packing cliques and odd cycles into it.
package relax

import (
	"context"

	"github.com/graphsep/graphsep/algorithms/oct/internal/cuts"
)

// Pack returns the value of a greedy packing of disjoint cliques and odd cycles.
// All of those meet the given transversal, so it searches from there alone: briefly
// at first, so that short cycles go in first, until about the given steps are spent.
// Run then starts from that packing.
func (a *Ascent) Pack(ctx context.Context, transversal []int32, steps int) int {
	g, separator := a.g, a.separator
	steps += separator.Steps
	used := make([]float64, g.N())
	value := 0
	take := func(cut cuts.Cut, found bool) {
		if found {
			value += fewest(cut, used)
			a.pool = append(a.pool, priced{cut, 1})
			a.dual.Add(cut, 1)
			for _, t := range cut.Terms {
				used[t.Vertex] = 1
				a.x[t.Vertex] = float64(cut.Need) / float64(len(cut.Terms))
			}
		}
	}
	for _, v := range transversal {
		if ctx.Err() != nil {
			return value
		}
		take(separator.Clique(used, v))
	}
	for reach := 64; ; reach *= 4 {
		last := reach > 2*g.M()
		credit := 256 // a reach that mostly fails is given up
		for _, v := range transversal {
			if separator.Steps > steps || ctx.Err() != nil {
				return value
			}
			if used[v] == 1 {
				continue
			}
			if take(separator.Cycle(used, v, reach)); used[v] == 1 {
				credit += 8
			} else if credit--; credit < 0 && !last {
				break
			}
		}
		if last {
			return value
		}
	}
}

// fewest returns how many unused vertices it takes to meet a cut whose weights are 1 or 2.
func fewest(cut cuts.Cut, used []float64) int {
	lack, heavy := int(-cut.Slack(used)), 0
	for _, t := range cut.Terms {
		if t.Weight == 2 && used[t.Vertex] == 0 {
			heavy++
		}
	}
	return lack - min(heavy, lack/2)
}
