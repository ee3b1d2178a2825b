package results_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/report/fixture"
	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/runs"
)

func TestInstancesAreInNaturalOrder(t *testing.T) {
	c := &runs.Campaign{}
	want := []string{"a", "a02", "a2", "a2b", "a10", "b1_9", "b1_10"}
	for _, i := range []int{6, 2, 4, 0, 5, 1, 3} {
		c.Records = append(c.Records, runs.Record{Instance: runs.Instance{Name: want[i]}})
	}
	var names []string
	for _, in := range results.Index(c).Instances {
		names = append(names, in.Name)
	}
	assert.Equal(t, want, names)
}

func TestOneNameForTwoInputsMakesNoPair(t *testing.T) {
	c := fixture.Campaign(2)
	fixture.Find(t, c, "gka_1", "csp").Instance.Checksum = "other"
	e := results.Index(c).Experiment(runs.OCTBranching)
	pairs, _ := e.Pairs(e.Family("gka"), "csp", "auto")
	require.Len(t, pairs, 1)
	assert.Equal(t, "gka_2", pairs[0].Instance.Name)
}

func TestPairsNeedOneKindOfHost(t *testing.T) {
	c := fixture.Campaign(3)
	fixture.Find(t, c, "gka_1", "csp").Host.Name = "an equal node"
	fixture.Find(t, c, "gka_2", "csp").Host = fixture.Host("Other CPU")
	fixture.Find(t, c, "gka_3", "csp").Outcome = runs.Failed
	e := results.Index(c).Experiment(runs.OCTBranching)
	pairs, apart := e.Pairs(e.Family("gka"), "csp", "auto")
	require.Len(t, pairs, 1)
	assert.Equal(t, "gka_1", pairs[0].Instance.Name)
	assert.Equal(t, 1, apart)
}

func TestATimeOutIsABound(t *testing.T) {
	run := func(seconds float64) *runs.Record {
		r := &runs.Record{Outcome: runs.Solved, Usage: runs.Usage{WallSeconds: seconds}, Limits: runs.Limits{Seconds: fixture.Limit}}
		if seconds > fixture.Limit {
			fixture.TimeOut(r)
		}
		return r
	}
	exact, slow, quick := results.Pair{A: run(6), B: run(2)}, results.Pair{A: run(99), B: run(2)}, results.Pair{A: run(2), B: run(99)}
	assert.Equal(t, "3.00", exact.Ratio().String())
	assert.Equal(t, "≥10.0", slow.Ratio().String())
	assert.Equal(t, "≤0.10", quick.Ratio().String())
	assert.Equal(t, "unknown", results.Pair{A: run(99), B: run(99)}.Ratio().String())

	assert.Equal(t, results.Span{Low: 3, High: 3}, results.MedianRatio([]results.Pair{slow, quick, exact}, results.Time))
	assert.Equal(t, results.Span{Low: 10, High: math.Inf(1)}, results.MedianRatio([]results.Pair{slow, slow, exact}, results.Time))
}

func TestContradictionsDisputeAnOptimum(t *testing.T) {
	for name, alter := range map[string]func(*runs.SolveStatistics){
		"another optimum":   func(s *runs.SolveStatistics) { s.Size++ },
		"a higher bound":    func(s *runs.SolveStatistics) { s.Status, s.Size, s.LowerBound = "unknown", -1, 12 },
		"a better solution": func(s *runs.SolveStatistics) { s.Status, s.Size, s.LowerBound = "feasible", 10, 0 },
	} {
		c := fixture.Campaign(1)
		alter(fixture.Find(t, c, "gka_1", "auto").Solve)
		for _, in := range results.Index(c).Instances {
			_, disputed := in.Proof()
			assert.Equal(t, in.Name == "gka_1", disputed, name)
		}
	}
}

func TestBytes(t *testing.T) {
	for log2, want := range map[float64]string{0: "1.0 B", 20.585: "1.5 MiB", 35: "32 GiB", 59: "512 PiB", 64: "2e19 B", 2000: "1e602 B", 63.1: "1e19 B"} {
		assert.Equal(t, want, results.Bytes(log2))
	}
}

func TestTheStudysNeedIsABinomial(t *testing.T) {
	// These are the sizes that preprocessing leaves of sparse_fvs100_4: 125 vectors of C(16 + 4 * 29, 5) words.
	c := fixture.Campaign(6)
	fixture.Find(t, c, "sparse_6", "preprocess").Preprocess = &runs.PreprocessStatistics{LeftTerminals: 4, LeftNeighbors: 29, LeftVertices: 125}
	for _, in := range results.Index(c).Instances {
		if need, known := in.StudyNeed(); in.Name == "sparse_6" {
			require.True(t, known)
			assert.InDelta(t, math.Log2(125*309_319_296*8), need, 1e-9)
		}
	}
}
