package tables_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/mwc/internal/sample"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/tables"
)

type record struct {
	best  []int32
	limit int
	lower int
}

func (r *record) Limit() int             { return r.limit }
func (r *record) Offer(solution []int32) { r.best, r.limit = solution, len(solution) }
func (r *record) Raise(lower int)        { r.lower = lower }

func TestAgreesWithBruteForceAtAnyTableSize(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 1))
	contracted, loose := 0, 0
	for i := range 5000 {
		in, optimum := sample.Anchored(rng, 13)
		model := tables.Contract(t.Context(), in)
		contracted += in.N() - model.Groups()
		goal := &record{limit: math.MaxInt32}
		_, complete := model.Plan(t.Context(), 1e30).Solve(t.Context(), goal, 1<<(i%11))
		require.True(t, complete)
		require.Len(t, goal.best, optimum)
		require.Equal(t, optimum, sample.Optimum(in, goal.best))
		require.LessOrEqual(t, goal.lower, optimum)
		loose += optimum - goal.lower
	}
	require.Greater(t, contracted, 3000)
	require.Greater(t, loose, 100)
}
