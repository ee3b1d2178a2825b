package maxflow

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

func TestCutsAgreeWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 1000 {
		g := brute.Weighted(rng, 10, 5)
		f := New(g.N, func(add Adder) {
			for _, e := range g.Edges {
				add(e.U, e.V, e.Cost(), max(e.Weight, 0))
			}
		})
		for range 3 { // The network is used again.
			sources := sets.Where(g.N, func(int32) bool { return rng.IntN(4) == 0 })
			sinks := sets.Where(g.N, func(v int32) bool { return !slices.Contains(sources, v) && rng.IntN(3) == 0 })
			copy(f.Sink, sets.Members(g.N, sinks))
			least, closest := math.MaxInt, uint64(0)
			for side := range uint64(1) << g.N {
				cost := 0
				for _, e := range g.Edges {
					cost += e.Cost()*int(side>>e.U&^(side>>e.V)&1) + max(e.Weight, 0)*int(side>>e.V&^(side>>e.U)&1)
				}
				if cost < least && side&brute.Mask(sinks) == 0 && brute.Mask(sources)&^side == 0 {
					least, closest = cost, side
				}
			}
			value, side, _ := f.Cut(t.Context(), sources)
			require.Equal(t, least, value)
			require.Equal(t, closest, brute.Mask(side))
		}
	}
}
