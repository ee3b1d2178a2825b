package solver

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/proof"
)

// twoPasses solves two vertices without an edge, by one function for each pass.
func twoPasses(ctx context.Context, first, second func(*incumbent.Tracker)) (algorithms.Result, string, error) {
	table := Table[int](Entry(algorithms.Auto, func(t *incumbent.Tracker, _ int, _ algorithms.Options) {
		if proof.From(t.Context()) == nil {
			first(t)
		} else {
			second(t)
		}
	}))
	var steps strings.Builder
	result, err := table.Solve(ctx, 0, algorithms.Options{Proof: &algorithms.Proof{Model: io.Discard, Steps: &steps}}, Task{
		Size:  2,
		Model: func() *proof.Model { return proof.Balance(graph.Weighted{N: 2}, nil, nil) },
		Verify: func(solution []int32) ([]int32, error) {
			if len(solution) == 2 {
				return nil, errors.New("nothing is left")
			}
			return []int32{0, 0}, nil
		},
	})
	return result, steps.String(), err
}

func claimsOne(t *incumbent.Tracker) { t.OfferOptimum([]int32{1}) }

func TestASecondPassThatBeatsTheFirstSaysSo(t *testing.T) {
	result, steps, err := twoPasses(t.Context(), claimsOne, func(t *incumbent.Tracker) { t.Offer(nil) })
	require.NoError(t, err)
	require.Equal(t, algorithms.Optimal, result.Status)
	require.Zero(t, result.Cost)
	require.True(t, result.Proof.Corrected)
	require.True(t, result.Proof.Complete)
	require.Regexp(t, `conclusion BOUNDS 0 : \d+ 0 :`, steps)
}

func TestABoundThatTheProofLacksIsAFault(t *testing.T) {
	_, steps, err := twoPasses(t.Context(), claimsOne, claimsOne)
	require.ErrorIs(t, err, algorithms.ErrInternal)
	require.Contains(t, steps, "conclusion BOUNDS 0 :")

	// Once time has ended, a piece may be left without its proof.
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, _, err := twoPasses(ctx, claimsOne, func(t *incumbent.Tracker) {
		cancel()
		claimsOne(t)
	})
	require.NoError(t, err)
	require.Equal(t, algorithms.Optimal, result.Status)
	require.True(t, result.Interrupted)
	require.False(t, result.Proof.Complete)
	require.Zero(t, result.Proof.LowerBound)
}

func TestAnInvalidSolutionOfEitherPassGivesNoAnswer(t *testing.T) {
	invalid := func(t *incumbent.Tracker) { t.Offer([]int32{0, 1}) }
	_, _, err := twoPasses(t.Context(), invalid, claimsOne)
	require.ErrorIs(t, err, algorithms.ErrInternal)
	_, _, err = twoPasses(t.Context(), claimsOne, func(t *incumbent.Tracker) { t.Raise(2) })
	require.ErrorIs(t, err, algorithms.ErrInternal)
}

func TestWriteModelChecksItsArguments(t *testing.T) {
	task := Task{Size: 1, Model: func() *proof.Model { return proof.Balance(graph.Weighted{N: 1}, nil, nil) }}
	require.ErrorContains(t, WriteModel(nil, algorithms.Options{}, task), "nil")
	require.ErrorContains(t, WriteModel(io.Discard, algorithms.Options{Keep: []int32{1}}, task), "kept vertex 1")
	var model strings.Builder
	require.NoError(t, WriteModel(&model, algorithms.Options{}, task))
	require.Equal(t, "min: 1 d1 ;\n1 d1 1 x1_1 1 x1_2 = 1 ;\n", model.String())
}
