package published_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/internal/report/results"
	"github.com/graphsep/graphsep/paper/internal/published"
	"github.com/graphsep/graphsep/runs"
)

func ours(suite, name string) *results.Instance {
	return &results.Instance{Instance: runs.Instance{Suite: suite, Name: name}}
}

func TestTablesAreWhole(t *testing.T) {
	study := published.Load()
	for experiment, rows := range map[string]int{runs.OCTBranching: 24, runs.MWCBranching: 43, runs.MWCPreprocess: 8 + 21 + 22, runs.OCTKernel: 11} {
		assert.Len(t, study.Experiment(experiment).Instances, rows, experiment)
	}
	assert.Len(t, study.Experiment(runs.MWCPreprocess).Family(results.Planted), published.PlantedInstances-published.PlantedSettled)
	assert.Len(t, study.Experiment(runs.MWCPreprocess).Family(results.Sparse), published.SparseInstances-published.SparseSettled)

	c5 := study.Same(ours("maxcut", "maxcut_c5"))
	require.NotNil(t, c5)
	assert.Equal(t, 136, *c5.Optimum)
	assert.InDelta(t, 45*60+0.27, c5.Run(runs.MWCBranching, "csp-lb1").WallSeconds, 1e-9)
	assert.InDelta(t, 3600+2*60+26, c5.Run(runs.MWCBranching, "csp-lb1+cc").WallSeconds, 1e-9)
	assert.Equal(t, runs.Timeout, c5.Run(runs.MWCBranching, "csp").Outcome)
}

func TestOurDrawsMatchNoPublishedRow(t *testing.T) {
	study := published.Load()
	assert.NotNil(t, study.Same(ours("sparse-original", "sparse_hex_3")))
	assert.Nil(t, study.Same(ours("sparse", "sparse_hex_3")))
	assert.Nil(t, study.Same(ours("planted", "planted_050_003_050_30")))
	assert.Nil(t, study.Same(ours("random-gka", "gka_20")))
}
