package suites

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/generate"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/internal/recipe"
)

func TestInstancesHaveTheStudysFigures(t *testing.T) {
	for _, published := range []struct {
		name               string
		n, m, lb1, optimum int
	}{
		{"maxcut_bull", 273, 2008, 120, 136},
		{"maxcut_c4", 219, 1504, 96, 108},
		{"maxcut_c5", 273, 1880, 120, 136},
		{"maxcut_k2", 57, 312, 24, 27},
		{"maxcut_k3", 165, 1128, 72, 82},
		{"maxcut_k4", 327, 2640, 144, 164},
		{"maxcut_p3", 111, 688, 48, 54},
		{"maxcut_pan", 273, 1944, 120, 135},
		{"sparse_clh-10-1_3", 956, 2851, 15, 19},
		{"sparse_codeminer_4", 719, 1006, 10, 10},
		{"sparse_fvs056_4", 1714, 2384, 11, 11},
		{"sparse_fvs100_4", 158, 533, 22, 23},
		{"sparse_hex_3", 313, 877, 15, 19},
		{"sparse_planar400_0", 362, 826, 16, 16},
	} {
		t.Run(published.name, func(t *testing.T) {
			e, err := Find(published.name)
			require.NoError(t, err)
			assert.Equal(t, published.optimum, e.Optimum)
			in := load(t, e)
			assert.Equal(t, []int{published.n, published.m}, []int{in.Graph.N(), in.Graph.M()})

			preprocessed, err := mwc.Preprocess(t.Context(), in.Graph, in.Terminals)
			require.NoError(t, err)
			assert.Equal(t, published.lb1, preprocessed.LB1)

			result, err := mwc.Solve(t.Context(), in.Graph, in.Terminals, algorithms.Options{Threads: 1})
			require.NoError(t, err)
			assert.Equal(t, algorithms.Optimal, result.Status)
			assert.Len(t, result.Solution, published.optimum)
		})
	}
}

func largestCut(g *graph.Graph) (largest int) {
	edges := slices.Collect(g.Edges())
	for side := range 1 << (g.N() - 1) {
		cut := 0
		for _, e := range edges {
			cut += (side>>e.U ^ side>>e.V) & 1
		}
		largest = max(largest, cut)
	}
	return largest
}

// The reduction gives an optimum that owes nothing to the solver that wrote the record.
func TestRecordedGadgetsEncodeMaxCut(t *testing.T) {
	checked := 0
	for _, source := range []string{"c7", "k5", "petersen", "k8", "k12", "k16"} {
		e, err := Find("hard_maxcut_" + source)
		require.NoError(t, err)
		g, err := generate.Named(source)
		require.NoError(t, err)
		if e.Optimum != Unknown {
			assert.Equal(t, 28*g.M()-largestCut(g), e.Optimum, e.Name)
			checked++
		}
	}
	assert.Positive(t, checked)
}

func TestSurveyKeepsWhatApproxGetsWrong(t *testing.T) {
	filtered := definition{recipe.Suite{Name: "toy", Filtered: true}, problem.All()[1]}
	on := func(name string, terminals int) recipe.Recipe {
		return recipe.Draw(name, func(seed uint64) (*instances.Instance, error) {
			g, err := generate.Named(name)
			require.NoError(t, err)
			if terminals == 0 {
				return generate.MaxCut(g)
			}
			return generate.Scattered(g, terminals, seed)
		})
	}
	easy := on("c12", 2) // A cut between two terminals is what approx finds.
	for want, e := range map[Verdict]recipe.Recipe{Kept: on("k2", 0), ApproxOptimal: easy, NoTerminals: on("k4", 3)} {
		draw, err := filtered.survey(t.Context(), nil, e, Draw{}, SurveyOptions{})
		require.NoError(t, err)
		assert.Equal(t, want, draw.Verdict)
	}

	old, err := filtered.survey(t.Context(), nil, easy, Draw{}, SurveyOptions{})
	require.NoError(t, err)
	old.Optimum++
	_, err = filtered.survey(t.Context(), nil, easy, old, SurveyOptions{})
	assert.ErrorContains(t, err, "the record has the optimum 3")
}

func TestTheRecordKeepsEveryDrawThatApproxGetsWrong(t *testing.T) {
	draws, err := parseRecord(recordText)
	require.NoError(t, err)
	for _, d := range draws {
		if d.Optimum != Unknown && d.Approx > d.Optimum {
			assert.Equal(t, Kept, d.Verdict, d.Name)
		}
	}
	_, err = Find("scattered_hex_0")
	assert.NoError(t, err, "the study's solvers time out on it, which is no reason to drop it")
}
