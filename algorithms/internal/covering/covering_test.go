package covering

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// The bound of any prices is true, and that of converged ones is the value of a feasible point.
func TestTheProofIsTrueAndInTheEndTight(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for trial := range 300 {
		n := 2 + rng.IntN(10)
		costs, rows, needs := make(graph.Costs, n), []uint64{}, []int{}
		for v := range costs {
			costs[v] = 1 + rng.IntN(50)
		}
		lp, dual := New(costs, 4), new(Dual)
		for range 1 + rng.IntN(3*n) {
			members := sets.Where(n, func(int32) bool { return rng.IntN(3) == 0 })
			if len(members) > 0 {
				need := 1 + rng.IntN(len(members))*(trial%2)
				lp.Inherit(members, need, 40*rng.Float64())
				rows, needs = append(rows, brute.Mask(members)), append(needs, need)
			}
		}
		covers := func(set uint64) bool {
			return len(sets.Where(len(rows), func(i int32) bool { return bits.OnesCount64(rows[i]&set) < needs[i] })) == 0
		}
		lp.Prove(dual)
		require.LessOrEqual(t, dual.Bound(), brute.Cheapest(costs, 1<<n-1, 0, covers), "trial %d", trial)
		for range 3000 {
			lp.Sweep()
		}
		lp.Prove(dual)
		value := 0.0
		for v := range int32(n) {
			value += float64(costs[v]) * min(lp.X(v), 1)
			require.LessOrEqual(t, dual.BoundWith(v), brute.Cheapest(costs, 1<<n-1, 1<<v, covers), "trial %d", trial)
			if without := brute.Cheapest(costs, (1<<n-1)&^(1<<v), 0, covers); without >= 0 {
				require.LessOrEqual(t, dual.BoundWithout(v), without, "trial %d", trial)
			}
		}
		require.InDelta(t, value, dual.Value(), 0.05, "trial %d", trial)
	}
}

func TestPricesThatWouldOverflowProveNothing(t *testing.T) {
	const n = 64
	costs := slices.Repeat(graph.Costs{graph.MaxTotal / n}, n)
	var dual Dual
	dual.Reset(costs)
	for v := range int32(n) {
		dual.Add([]int32{v}, 1, math.Inf(1))
	}
	dual.Close()
	require.Zero(t, dual.Bound())
	require.Zero(t, dual.BoundWith(0))
	require.Zero(t, dual.BoundWithout(0))
}
