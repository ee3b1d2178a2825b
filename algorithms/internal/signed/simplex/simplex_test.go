package simplex

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
)

func randomCut(rng *rand.Rand, n int) (cut cuts.Cut) {
	total := int32(0)
	for _, v := range rng.Perm(n)[:1+rng.IntN(min(n, 6))] {
		weight := 1 + rng.Int32N(2)
		cut.Terms, total = append(cut.Terms, cuts.Term{Vertex: int32(v), Weight: weight}), total+weight
	}
	cut.Need = 1 + rng.Int32N((total+1)/2)
	return cut
}

// A feasible point and a dual of the same value prove each other optimal.
func requireOptimal(t *testing.T, lp *LP, all []cuts.Cut) {
	t.Helper()
	lp.Solve(t.Context(), math.Inf(1), 10000)
	sum := 0.0
	for _, x := range lp.X() {
		require.InDelta(t, 0.5, x, 0.5+1e-5)
		sum += x
	}
	for _, cut := range all {
		require.Greater(t, cut.Slack(lp.X()), -1e-5)
	}
	var dual covering.Dual
	lp.Prove(&dual)
	require.InDelta(t, sum, dual.Value(), 0.01)
}

func TestSolveAndRestrictReachTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 400 {
		n := 2 + rng.IntN(40)
		lp := New(slices.Repeat([]int{1}, n))
		var all []cuts.Cut
		for range 3 * n {
			all = append(all, randomCut(rng, n))
			lp.Add(all[len(all)-1])
		}
		requireOptimal(t, lp, all)

		other := new(LP)
		lp.CopyTo(other)
		if rng.IntN(2) == 0 {
			other.Shrink()
		}
		// Fix variables, at 0 only while all ones still satisfies the cuts.
		x := make([]float64, n)
		for v := range x {
			x[v] = 1
		}
		var free, ones []int32
		for v := range int32(n) {
			switch rng.IntN(5) {
			case 0:
				x[v] = 0
				if !slices.ContainsFunc(all, func(c cuts.Cut) bool { return c.Slack(x) < 0 }) {
					break
				}
				x[v] = 1
				fallthrough
			case 1:
				ones = append(ones, v)
			default:
				free = append(free, v)
			}
		}
		other.Restrict(t.Context(), free, ones)
		requireOptimal(t, other, other.Cuts())
		for i, v := range free {
			x[v] = other.X()[i]
		}
		for _, cut := range all {
			require.Greater(t, cut.Slack(x), -1e-5)
		}
		requireOptimal(t, lp, all)
	}
}
