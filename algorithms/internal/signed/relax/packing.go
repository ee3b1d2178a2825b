// Package relax bounds the transversals of a large signed graph from below, in
// linear memory, by packing cliques and odd cycles into it.
package relax

import (
	"context"

	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
)

// edgesPerStep is how many edges a cycleFinder reads in the time of a step of the separator.
const edgesPerStep = 4

// Pack returns the value of a greedy packing of disjoint cliques and odd cycles.
// All of those meet the given transversal, so it searches from there alone: briefly
// at first, so that short cycles go in first, until cycles have had about the given steps.
// Run then starts from that packing.
func (a *Ascent) Pack(ctx context.Context, transversal []int32, steps int) int {
	g, separator := a.g, a.separator
	used, cycles := make([]float64, g.N()), newCycleFinder(g)
	value := 0
	take := func(cut cuts.Cut, found bool) {
		if found {
			value += fewest(cut, used)
			a.pool = append(a.pool, priced{cut, 1})
			a.dual.Add(cut, 1)
			for _, t := range cut.Terms {
				used[t.Vertex], cycles.marks[t.Vertex] = 1, packed
				a.x[t.Vertex] = float64(cut.Need) / float64(len(cut.Terms))
			}
		}
	}
	const patience, stride = 256, 16 // after a long run of failures, cliques are only sampled
	for i, failures := 0, 0; i < len(transversal) && ctx.Err() == nil; i++ {
		clique, found := separator.Clique(used, transversal[i])
		take(clique, found)
		if found {
			failures = 0
		} else if failures++; failures > patience {
			i += stride
		}
	}
	steps += separator.Steps
	for reach := 16; ; reach *= 4 {
		last := reach > 2*g.M()
		credit := 256 // a reach that mostly fails is given up
		for _, v := range transversal {
			if separator.Steps > steps || ctx.Err() != nil {
				return value
			}
			if used[v] == 1 {
				continue
			}
			cycle, read := cycles.find(v, reach)
			separator.Steps += 1 + read/edgesPerStep
			take(cycle, cycle.Terms != nil)
			if cycle.Terms != nil {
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
