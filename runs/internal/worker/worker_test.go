package worker

import (
	"bytes"
	"context"
	"encoding/json"
	"math/big"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// staged has a triangle x, y, z with a terminal on each corner, which
// preprocessing cannot reduce, and two terminals d and e that only w connects.
func staged(t *testing.T, posed, variant string) Request {
	t.Helper()
	in, err := instances.Read(strings.NewReader("x y\ny z\nz x\na x\nb y\nc z\nd w\nw e\n"), "g", instances.ReadOptions{Format: instances.Edges})
	require.NoError(t, err)
	if posed == "mwc" {
		in.Terminals, err = in.Vertices(strings.Fields("a b c d e"))
		require.NoError(t, err)
	}
	file := filepath.Join(t.TempDir(), "g.dimacs")
	require.NoError(t, Stage(file, in))
	about := runs.Instance{Name: "g", Problem: posed, Vertices: 9, Edges: 8, Terminals: len(in.Terminals)}
	return Request{File: file, Instance: about, Variant: variant, MemoryLimit: 1 << 30}
}

func serve(ctx context.Context, t *testing.T, request Request) (answer Answer, err error) {
	t.Helper()
	text, err := json.Marshal(request)
	require.NoError(t, err)
	var stdout bytes.Buffer
	if err := Serve(ctx, bytes.NewReader(text), &stdout); err != nil {
		return answer, err
	}
	return answer, json.Unmarshal(stdout.Bytes(), &answer)
}

// An error after the time limit would be logged as a failure, not a time-out.
func TestEveryVariantAnswersEvenIfInterrupted(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for _, p := range problem.All()[:2] {
		for variant := range tasks(p) {
			request := staged(t, p.Name, variant)
			answer, err := serve(t.Context(), t, request)
			require.NoError(t, err, variant)
			assert.False(t, answer.Interrupted, variant)
			assert.NotZero(t, answer.Statistics, variant)

			answer, err = serve(ended, t, request)
			require.NoError(t, err, variant)
			assert.NotZero(t, answer.Statistics, variant)
		}
	}
}

func TestSolutionHasTheInstancesNames(t *testing.T) {
	answer, err := serve(t.Context(), t, staged(t, "mwc", "csp-lb2+cc"))
	require.NoError(t, err)
	assert.Equal(t, 3, answer.Solve.Size)
	assert.Contains(t, answer.Solve.Solution, "w")
	assert.Subset(t, []string{"w", "x", "y", "z"}, answer.Solve.Solution)
}

func TestPreprocessingStatistics(t *testing.T) {
	answer, err := serve(t.Context(), t, staged(t, "mwc", runs.VariantPreprocess))
	require.NoError(t, err)
	answer.Preprocess.Seconds = 0
	assert.Equal(t, &runs.PreprocessStatistics{
		LP: 2.5, LB1: 3, LB2: 3, Deleted: 1, ResolvedTerminals: 2, LeftTerminals: 3, LeftNeighbors: 3, LeftVertices: 6, LeftEdges: 6,
	}, answer.Preprocess)
}

func TestExplicitKernelDeclinesWithItsNeed(t *testing.T) {
	entry, err := suites.Find("maxcut_p3")
	require.NoError(t, err)
	in, err := entry.Load(nil)
	require.NoError(t, err)
	request := Request{
		File: filepath.Join(t.TempDir(), "g.dimacs"), Variant: runs.VariantKernelSketch, MemoryLimit: 16 << 20,
		Instance: runs.Instance{Problem: "mwc", Vertices: entry.Vertices, Edges: entry.Edges, Terminals: 3, Optimum: &entry.Optimum},
	}
	require.NoError(t, Stage(request.File, in))
	sketch, err := serve(t.Context(), t, request)
	require.NoError(t, err)
	require.True(t, sketch.Kernel.Complete)
	assert.Equal(t, 54, sketch.Kernel.K)

	request.Variant = runs.VariantKernelExplicit
	explicit, err := serve(t.Context(), t, request)
	require.NoError(t, err)
	assert.True(t, explicit.Kernel.Declined)
	assert.Greater(t, explicit.Kernel.Log2NeedBytes, 24.0)
	assert.InDelta(t, sketch.Kernel.Log2NeedBytes, explicit.Kernel.Log2NeedBytes, 1e-9)
	assert.InDelta(t, 2001.584963, log2(new(big.Int).Lsh(big.NewInt(3), 2000)), 1e-9)
}

func TestBadRequests(t *testing.T) {
	_, err := serve(t.Context(), t, staged(t, "oct", "impseps"))
	require.ErrorContains(t, err, `oct has no variant "impseps"`)
	request := staged(t, "oct", "auto")
	request.Instance.Edges++
	_, err = serve(t.Context(), t, request)
	require.ErrorContains(t, err, "does not hold g")
}

func TestRepeatingTimesManyCallsOrNone(t *testing.T) {
	request := staged(t, "mwc", "csp-lb2+wf+cc")
	request.Repeat = true
	answer, err := serve(t.Context(), t, request)
	require.NoError(t, err)
	assert.GreaterOrEqual(t, answer.Repeats.Calls, leastCalls)

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	answer, err = serve(ended, t, request)
	require.NoError(t, err)
	assert.Nil(t, answer.Repeats, "an interrupted call has no time")
}

func TestKernelCountsTheComponentsThatItsSolutionLeavesAlone(t *testing.T) {
	answer, err := serve(t.Context(), t, staged(t, "oct", runs.VariantKernelStudyRanks))
	require.NoError(t, err)
	assert.Equal(t, 1, answer.Kernel.K)
	assert.Equal(t, new(1), answer.Kernel.Untouched)
}
