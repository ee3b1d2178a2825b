package relax

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/labellingtest"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/parallel"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
)

func start(in *labelling.Instance) *Relaxation {
	_, labels := in.Complete(nil)
	return New(in, labels, &settings.Default().Labelling)
}

func TestBoundIsValidAtEveryStepAndMostlyTight(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 1))
	pieces, tight, c := 0, 0, parallel.New(2, nil)
	defer c.Close()
	for range 2000 {
		whole, _ := labellingtest.Anchored(rng, 14)
		for _, in := range reduce.New(whole).Pieces() {
			r, optimum := start(in), labellingtest.Optimum(in, nil)
			for steps := range 15 {
				r.run(t.Context(), c, steps+1, 1+rng.IntN(maxShards))
			}
			require.LessOrEqual(t, r.Bound(), optimum)
			if pieces++; r.Bound() == optimum {
				tight++
			}
			rounded := r.Round(rng)
			require.Len(t, rounded, labellingtest.Optimum(in, rounded))

			branch := reduce.New(in)
			branch.Keep(rng.Int32N(int32(in.N())))
			for _, smaller := range branch.Pieces() {
				derived := r.Derive(smaller)
				derived.Run(t.Context(), nil, 1+rng.IntN(50))
				require.LessOrEqual(t, derived.Bound(), labellingtest.Optimum(smaller, nil))
			}
		}
	}
	require.Greater(t, tight, pieces*95/100)
}

func TestShardsTakeTheSameStepsAsTheWhole(t *testing.T) {
	c := parallel.New(2, nil)
	defer c.Close()
	for _, in := range mesh(labellingtest.Mesh(rand.New(rand.NewPCG(7, 3)), 20, 12)).Pieces() {
		whole, sharded := start(in), start(in)
		for shards := 2; shards <= maxShards; shards++ {
			whole.Run(t.Context(), nil, 2)
			sharded.run(t.Context(), c, 2, shards)
		}
		require.InDeltaSlice(t, whole.x, sharded.x, tolerance)
		require.InDeltaSlice(t, whole.price, sharded.price, 3*tolerance*float64(whole.priceScale()))
		require.InDelta(t, whole.Value(), sharded.Value(), tolerance)
	}
}

func TestVectorStepsMatchPortableOnes(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 2))
	for i := range 30 {
		for _, in := range mesh(labellingtest.Mesh(rng, 12, 3+i)).Pieces() {
			r := start(in)
			r.Run(t.Context(), nil, 1+i)
			clear(r.price)
			r.Separate(t.Context(), nil, rng, 100)
			r.whole(r.pull)[rng.IntN(in.N())] = rng.Float32() - 0.5
			x, pull, price, free := slices.Clone(r.x), slices.Clone(r.pull), slices.Clone(r.price), slices.Clone(r.free)
			for _, c := range r.cliques[:anchorEdges] {
				twin := cliques{c.size, c.members, slices.Clone(c.multiplier), slices.Clone(c.state)}
				c.step(r.x, r.pull, r.price, r.stride, r.priceScale())
				twin.stepPortable(x, pull, price, r.stride, r.priceScale())
				// A tie in Newton's method may fall either way, within its tolerance.
				require.InDeltaSlice(t, twin.multiplier, c.multiplier, 3*tolerance)
				require.InDeltaSlice(t, twin.state, c.state, 3*tolerance)
			}
			require.InDeltaSlice(t, price, r.price, 3*tolerance*float64(r.priceScale()))
			require.InDeltaSlice(t, pull, r.pull, 3*tolerance)
			copy(pull, r.pull)
			stepFree(r.free, r.x, r.pull, r.gain, r.whole(r.x), r.supportSize, r.whole(r.pull))
			stepFreePortable(free, x, pull, r.gain, r.whole(x), make([]float32, in.N()), r.whole(pull))
			require.InDeltaSlice(t, x, r.x, tolerance)
			require.InDeltaSlice(t, pull, r.pull, 3*tolerance)
		}
	}
}

func mesh(g *graph.Graph, terminals []int32) *reduce.Reducer {
	return reduce.FromTerminals(g, terminals, nil, nil)
}
