package runner

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/runs"
)

func TestRecordDescribesItsRun(t *testing.T) {
	options := testOptions(t.TempDir(), "maxcut_k2")
	options.Config.Profiles["any"] = runs.Profile{CPU: "Z80"}
	options.MemoryLimit = 1 << 50
	campaign, notes := mustRun(t, options)
	assert.Contains(t, notes, "This host is not profile any")
	assert.Contains(t, notes, "[3/3] trial maxcut_k2")
	require.Len(t, campaign.Records, 3)

	r := campaign.Records[1]
	require.Equal(t, runs.Solved, r.Outcome, r.Error)
	entry, err := suites.Find("maxcut_k2")
	require.NoError(t, err)
	assert.Equal(t, runs.Slot{Experiment: "trial", Suite: "maxcut", Instance: "maxcut_k2", Variant: "auto"}, r.Slot())
	assert.Equal(t, entry.Checksum, r.Instance.Checksum)
	assert.Equal(t, runs.ThisHost(), r.Host)
	assert.Equal(t, []string{"CPU is not Z80"}, r.Mismatches)
	assert.Less(t, r.Limits.MemoryBytes, r.Host.MemoryBytes, "the limit is lowered to fit")
	assert.Greater(t, r.WallSeconds, r.Solve.Seconds)
	assert.Greater(t, r.PeakBytes, int64(1<<20))

	in, err := entry.Load(nil)
	require.NoError(t, err)
	solution, err := in.Vertices(r.Solve.Solution)
	require.NoError(t, err)
	_, err = mwc.Verify(in.Graph, in.Terminals, solution)
	require.NoError(t, err)
	assert.Len(t, solution, 27)
}

func TestOnlyTheSameRunIsReused(t *testing.T) {
	journal := acting(t, nil)
	options := testOptions(t.TempDir(), "maxcut_k2")
	options.Variants = []string{"auto"}
	mustRun(t, options)
	campaign, notes := mustRun(t, options)
	assert.Contains(t, notes, "1 runs, 1 done, 0 to do")
	require.Len(t, journal.starts(t), 1)

	for reason, change := range map[string]func(*runs.Record){
		"are of another build":    func(r *runs.Record) { r.Build = "older" },
		"are of another instance": func(r *runs.Record) { r.Instance.Checksum = "0" },
		"are of other limits":     func(r *runs.Record) { r.Limits.Seconds++ },
		"are of another seed":     func(r *runs.Record) { r.Seed++ },
	} {
		stale := campaign.Records[0]
		stale.Started = stale.Started.Add(time.Hour) // From a host whose clock is ahead.
		change(&stale)
		log := runs.NewLog(runs.Folder(options.Root, "test"))
		require.NoError(t, log.Append(&stale))
		require.NoError(t, log.Close())

		campaign, notes = mustRun(t, options)
		assert.Contains(t, notes, "1 logged runs "+reason)
		assert.True(t, campaign.Records[0].Started.After(stale.Started), reason)
	}
	assert.Len(t, journal.starts(t), 5)
}

func TestTornLogIsReportedAndItsRunRepeated(t *testing.T) {
	journal := acting(t, nil)
	options := testOptions(t.TempDir(), "maxcut_k2")
	campaign, _ := mustRun(t, options)
	file := filepath.Join(runs.Folder(options.Root, "test"), campaign.Records[0].Source.File)
	info, err := os.Stat(file)
	require.NoError(t, err)
	require.NoError(t, os.Truncate(file, info.Size()-20))

	campaign, notes := mustRun(t, options)
	assert.Contains(t, notes, filepath.Base(file)+":3: torn log")
	assert.Len(t, campaign.Records, 3)
	assert.Len(t, journal.starts(t), 4)
}

func TestMemoryBoundsTheRunsAtOneTime(t *testing.T) {
	journal := acting(t, map[string]string{"*": "linger"})
	options := testOptions(t.TempDir(), "maxcut_k[23]")
	options.Jobs, options.MemoryLimit = 6, runs.Bytes(runs.ThisHost().MemoryBytes/3)
	mustRun(t, options)
	starts, mostAtOnce := journal.read(t)
	assert.Len(t, starts, 6)
	assert.LessOrEqual(t, mostAtOnce, 2)
}

func TestStrictRefusesAMismatch(t *testing.T) {
	journal := acting(t, nil)
	options := testOptions(t.TempDir(), "maxcut_k2")
	options.Config.Profiles["any"] = runs.Profile{Cores: 1 << 20}
	options.Strict = true
	_, err := runCampaign(t.Context(), options)
	require.ErrorContains(t, err, "does not match profile any")
	assert.Empty(t, journal.starts(t))

	options.Strict = false
	mustRun(t, options)
	options.Strict = true
	_, err = runCampaign(t.Context(), options)
	require.ErrorContains(t, err, "does not match profile any", "nor are mismatched logs accepted")
}

func TestLogsOfTwoMachinesMergeByCopying(t *testing.T) {
	journal := acting(t, nil)
	on := func(root string, profiles ...string) Options {
		options := testOptions(root, "maxcut_k2")
		second := options.Config.Experiments["trial"]
		second.Profile = "other"
		options.Config.Experiments["second"], options.Config.Profiles["other"] = second, runs.Profile{}
		options.Profiles = profiles
		return options
	}
	here, there := t.TempDir(), t.TempDir()
	campaign, _ := mustRun(t, on(here, "any"))
	require.Len(t, campaign.Records, 3)
	mustRun(t, on(there, "other"))
	require.NoError(t, os.CopyFS(runs.Folder(here, "test"), os.DirFS(runs.Folder(there, "test"))))

	campaign, _ = mustRun(t, on(here))
	assert.Len(t, campaign.Records, 6)
	assert.Len(t, journal.starts(t), 6)
}

func TestStatusAndWorstCase(t *testing.T) {
	acting(t, nil)
	options := testOptions(t.TempDir(), "maxcut_k2")
	mustRun(t, options)
	options.Instances = []string{"maxcut_k[23]"}
	plan, err := NewPlan(t.Context(), options)
	require.NoError(t, err)
	standings, err := plan.Status(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []Standing{{
		Experiment: "trial", Profile: "any", Executor: runs.Local, Limits: runs.Limits{Seconds: 60, MemoryBytes: 128 << 20},
		Runs: 6, Done: map[runs.Outcome]int{runs.Solved: 3}, Left: 3, Queued: map[string]int{},
		WorstCPU: 3 * time.Minute, WorstWall: 2 * time.Minute, Parallel: 2,
	}}, standings)
}

// Without data sets, each built-in experiment still has runs at each scale.
func TestBuiltInExperimentsFallBackOnGeneratedSuites(t *testing.T) {
	options := testOptions(t.TempDir(), "*")
	var err error
	options.Config, err = runs.LoadConfig()
	require.NoError(t, err)
	options.Notes = new(bytes.Buffer)
	for options.Scale = range options.Config.Scales {
		plan, err := NewPlan(t.Context(), options)
		require.NoError(t, err)
		assert.Contains(t, plan.Lacking, "the generated suite near-bipartite stands in")
		assert.Contains(t, plan.Lacking, "GRAPHSEP_MIRROR")
		standings, err := plan.Status(t.Context())
		require.NoError(t, err)
		assert.Len(t, standings, len(options.Config.Experiments), options.Scale)
	}
}

func TestEachSmokePatternMatchesAnInstance(t *testing.T) {
	config, err := runs.LoadConfig()
	require.NoError(t, err)
	all := suites.All()
	for _, pattern := range config.Scales["smoke"].Instances {
		found := false
		for _, suite := range all {
			for _, entry := range suite.Entries {
				found = found || matches([]string{pattern}, entry.Name)
			}
		}
		assert.True(t, found, pattern)
	}
}

// BenchmarkRunner times a whole run whose worker does nothing: its process, its
// supervision and its log. That bounds what the runner adds to a run.
func BenchmarkRunner(b *testing.B) {
	acting(b, nil)
	options := testOptions(b.TempDir(), "*")
	options.Config.Experiments["trial"], options.Jobs = wideExperiment(), 1
	total := 0
	for b.Loop() {
		options.TimeLimit += time.Minute // A new limit repeats every run.
		campaign, _ := mustRun(b, options)
		total += len(campaign.Records)
	}
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(total), "ms/run")
}
