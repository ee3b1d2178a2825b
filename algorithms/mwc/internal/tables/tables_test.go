package tables_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/internal/crew"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/anchored"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/sample"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/tables"
)

type record struct {
	best  []int32
	limit int
	lower int
}

func (r *record) Limit() int { return r.limit }
func (r *record) Offer(solution []int32) {
	if len(solution) < r.limit {
		r.best, r.limit = solution, len(solution)
	}
}

func (r *record) Raise(lower int) { r.lower = lower }

func TestAgreesWithBruteForceAtAnyTableSize(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 1))
	contracted, loose := 0, 0
	for i := range 5000 {
		in, optimum := sample.Anchored(rng, 13)
		model := tables.Contract(t.Context(), in)
		contracted += in.N() - model.Groups()
		var prices tables.Prices
		if i%2 == 0 {
			prices = randomPrices(rng, in)
		}
		goal, c := &record{limit: math.MaxInt32}, crew.New(1+i%3/2)
		_, complete := model.Plan(t.Context(), c, 1e30, rng).Solve(t.Context(), c, goal, prices, 1<<(i%5))
		c.Close()
		require.True(t, complete)
		require.Len(t, goal.best, optimum)
		require.Equal(t, optimum, sample.Optimum(in, goal.best))
		require.LessOrEqual(t, goal.lower, optimum)
		loose += optimum - goal.lower
	}
	require.Greater(t, contracted, 3000)
	require.Greater(t, loose, 100)
}

// randomPrices make the bounds poor, so that the search has work to do.
func randomPrices(rng *rand.Rand, in *anchored.Instance) tables.Prices {
	return func(yield func([]int32, [][]float32) bool) {
		for e := range in.Graph.Edges() {
			members := []int32{e.U, e.V}
			if w := rng.Int32N(int32(in.N())); in.Graph.HasEdge(e.U, w) && in.Graph.HasEdge(e.V, w) {
				members = append(members, w)
			}
			rows := make([][]float32, len(members))
			for j := range rows {
				for range in.Labels() {
					rows[j] = append(rows[j], rng.Float32())
				}
			}
			if !yield(members, rows) {
				return
			}
		}
	}
}
