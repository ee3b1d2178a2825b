package cuts

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/signed/signedtest"
)

func point(mask uint64, n int) []float64 {
	x := make([]float64, n)
	for v := range x {
		x[v] = float64(mask >> v & 1)
	}
	return x
}

func TestCutsAreViolatedAndHoldForEveryTransversal(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	found := map[string]int{}
	for trial := range 600 {
		g := signedtest.Random(rng, 9)
		var solutions [][]float64
		for _, mask := range signedtest.Transversals(g) {
			solutions = append(solutions, point(mask, g.N()))
		}
		s := NewSeparator(g)
		var known []Cut
		for range 12 {
			x := make([]float64, g.N())
			for v := range x {
				x[v] = []float64{0, 0.2, 1. / 3, 0.5, 0.5, 2. / 3, 1}[rng.IntN(7)]
			}
			check := func(kind string, cut Cut) {
				found[kind]++
				require.Negative(t, cut.Slack(x), "%s, trial %d", kind, trial)
				least := math.Inf(1)
				for _, solution := range solutions {
					least = min(least, cut.Slack(solution))
				}
				require.GreaterOrEqual(t, least, 0.0, "%s, trial %d", kind, trial)
				known = append(known, cut)
			}
			for _, cut := range ZeroHalf(known, x, 5, nil) {
				check("zero-half", cut)
			}
			for v := range int32(g.N()) {
				if cut, ok := s.Cycle(x, v, 1000); ok {
					check("cycle", cut)
				}
				if cut, ok := s.Clique(x, v); ok {
					check("clique", cut)
				}
			}
		}
	}
	for _, kind := range []string{"cycle", "clique", "zero-half"} {
		require.Greater(t, found[kind], 200, kind)
	}
}

func TestEverySetThatIsNoTransversalIsCutOff(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for trial := range 3000 {
		g := signedtest.Random(rng, 14)
		mask := rng.Uint64N(1 << g.N())
		s, x, cutOff := NewSeparator(g), point(mask, g.N()), false
		for v := range int32(g.N()) {
			_, cycle := s.Cycle(x, v, 1000)
			_, clique := s.Clique(x, v)
			cutOff = cutOff || cycle || clique
		}
		require.Equal(t, !signedtest.Solves(g)(mask), cutOff, "trial %d", trial)
	}
}

func TestAnyMultipliersGiveATrueBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	for trial := range 1000 {
		g := signedtest.Priced(rng, signedtest.Random(rng, 9))
		costs := slices.Repeat([]int{1}, g.N())
		copy(costs, g.Costs)
		var dual covering.Dual
		dual.Reset(costs)
		for v := range int32(g.N()) {
			if cut, ok := NewSeparator(g).Clique(make([]float64, g.N()), v); ok {
				price := []float64{rng.Float64(), rng.NormFloat64(), math.NaN(), math.Inf(1)}[rng.IntN(4)]
				dual.Add(cut.Members(nil), int(cut.Need), price)
			}
		}
		dual.Close()
		require.LessOrEqual(t, dual.Bound(), signedtest.Optimum(g), "trial %d", trial)
	}
}
