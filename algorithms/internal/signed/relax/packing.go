// Package relax bounds the transversals of a large signed graph from below, in
// linear memory, by packing cliques and odd cycles into it.
package relax

import (
	"context"
	"math"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
)

// edgesPerStep is how many edges a cycleFinder reads in the time of a step of the separator.
const edgesPerStep = 4

// Pack returns the value of a greedy packing of cliques and odd cycles, in which no vertex bears more than its cost.
// All of those meet the given transversal, so it searches from there alone: briefly
// at first, so that short cycles go in first, until cycles have had about the given steps.
// It also returns the program of those cuts, at the packing's prices.
func Pack(ctx context.Context, g *signed.Graph, transversal []int32, steps int) (int, *Program) {
	p, separator := NewProgram(g), cuts.NewSeparator(g)
	used, cycles := make([]float64, g.N()), newCycleFinder(g)
	residual, value := slices.Clone(p.costs), 0
	take := func(cut cuts.Cut, found bool) bool {
		if !found {
			return false
		}
		price := math.MaxInt
		for _, t := range cut.Terms {
			if used[t.Vertex] == 0 {
				price = min(price, residual[t.Vertex])
			}
		}
		value += price * fewest(cut, used)
		p.lp.Inherit(p.row(cut), int(cut.Need), float64(price))
		for _, t := range cut.Terms {
			if used[t.Vertex] > 0 {
				continue
			}
			if residual[t.Vertex] -= price; residual[t.Vertex] == 0 {
				used[t.Vertex], cycles.marks[t.Vertex] = 1, packed
				p.x[t.Vertex] = float64(cut.Need) / float64(len(cut.Terms))
				p.lp.Start(t.Vertex, p.x[t.Vertex])
			}
		}
		return true
	}
	const patience, stride = 256, 16 // after a long run of failures, cliques are only sampled
	for i, failures := 0, 0; i < len(transversal) && ctx.Err() == nil; i++ {
		if take(separator.Clique(used, transversal[i])) {
			for take(separator.Clique(used, transversal[i])) {
				continue
			}
			failures = 0
		} else if failures++; failures > patience {
			i += stride
		}
	}
	steps += separator.Steps
	for reach := 16; ; reach *= 4 {
		last := reach > 2*g.M()
		credit := 256 // a reach that mostly fails is given up
		for i := 0; i < len(transversal) && (credit >= 0 || last); i++ {
			for v := transversal[i]; used[v] == 0; credit += 8 {
				if separator.Steps > steps || ctx.Err() != nil {
					return value, p
				}
				cycle, read := cycles.find(v, reach)
				if separator.Steps += 1 + read/edgesPerStep; !take(cycle, cycle.Terms != nil) {
					credit--
					break
				}
				if g.Costs == nil { // The cycle need not pass through v, and others should have their turn.
					credit += 8
					break
				}
			}
		}
		if last {
			return value, p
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
