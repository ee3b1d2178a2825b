package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/runs"
)

// completeCampaign logs, as if this build had run them, so many experiments of
// auto and csp on the Max Cut suite. It returns the flags that select them. Since
// no run is left to do, the test's own process can be the runner.
func completeCampaign(t testing.TB, experiments int, alter func(*runs.Record)) (flags []string) {
	t.Helper()
	t.Setenv("GRAPHSEP_MIRROR", t.TempDir())
	_, build, err := runs.ThisBuild()
	require.NoError(t, err)
	suite, err := suites.Get("maxcut")
	require.NoError(t, err)
	root, host := t.TempDir(), runs.ThisHost()
	config, log := bytes.NewBufferString("[profile.any]\n"), new(bytes.Buffer)
	for e := range experiments {
		fmt.Fprintf(config, "[experiment.e%d]\nprofile = 'any'\nsuites = ['maxcut']\nvariants = ['auto', 'csp']\ntime_limit = '1s'\nmemory_limit = '64MiB'\n", e)
		for _, entry := range suite.Entries {
			for _, variant := range []string{"auto", "csp"} {
				r := runs.Record{
					Version: runs.FormatVersion, Experiment: fmt.Sprint("e", e), Variant: variant, Build: build, Host: host,
					Instance: runs.Instance{Name: entry.Name, Suite: entry.Suite, Problem: "mwc", Checksum: entry.Checksum},
					Limits:   runs.Limits{Seconds: 1, MemoryBytes: 64 << 20}, Outcome: runs.Solved,
				}
				r.Solve = &runs.SolveStatistics{Status: algorithms.Optimal, Size: entry.Optimum, LowerBound: entry.Optimum}
				alter(&r)
				require.NoError(t, json.NewEncoder(log).Encode(r))
			}
		}
	}
	require.NoError(t, os.MkdirAll(runs.Folder(root, "quick"), 0o777))
	require.NoError(t, os.WriteFile(filepath.Join(runs.Folder(root, "quick"), "all.jsonl"), log.Bytes(), 0o666))
	require.NoError(t, os.WriteFile(filepath.Join(root, userConfig), config.Bytes(), 0o666))
	return []string{"--out", root, "--profile", "any"}
}

func TestDisagreementFailsTheCampaign(t *testing.T) {
	flags := completeCampaign(t, 1, func(r *runs.Record) {
		if r.Instance.Name == "maxcut_k2" && r.Variant == "csp" {
			r.Solve.Size--
		}
	})
	o := graphsep(t, "", append([]string{"reproduce"}, flags...)...)
	assert.Equal(t, 1, o.code)
	assert.Contains(t, o.stderr, "maxcut_k2: auto says that the optimum is at least 27, but csp has a solution of size 26")
	assert.NoDirExists(t, filepath.Join(flags[1], "tables"))
}

func TestLoggedErrorFailsTheCampaign(t *testing.T) {
	flags := completeCampaign(t, 1, func(r *runs.Record) {
		if r.Instance.Name == "maxcut_bull" && r.Variant == "csp" {
			r.Outcome, r.Solve, r.Error = runs.Failed, nil, "exit status 2: panic\ngoroutine 1"
		}
	})
	o := graphsep(t, "", append([]string{"run"}, flags...)...)
	assert.Equal(t, 1, o.code)
	assert.Contains(t, o.stdout, "15 solved, 0 timed out, 0 out of memory, 1 errors")
	assert.Contains(t, o.stderr, "all.jsonl:2: csp on maxcut_bull: exit status 2: panic\n")

	assert.Regexp(t, `e0 +│ 16 +│ 15 +│ 0 +│ 0 +│ 1 +│ 0 `, graphsep(t, "", append([]string{"status"}, flags...)...).stdout)
	assert.Contains(t, graphsep(t, "", append([]string{"plan", "--retry-errors"}, flags...)...).stdout, "Worst case: 1s")
}

func TestCampaignCommandsWithoutSlurmOrData(t *testing.T) {
	withoutDataSets(t)
	t.Setenv("PATH", "")
	for line, want := range map[string]outcome{
		"plan --scale full --profile i7":         {0, "5h", "the generated suite sparse-generated stands in"},
		"status":                                 {0, "oct-kernel", "0 done"},
		"cancel":                                 {0, "Cancelled 0 Slurm tasks of campaign quick", ""},
		"doctor":                                 {0, "not installed, and not needed", ""},
		"doctor --executor slurm":                {1, "without Slurm, use --executor local", "would not run"},
		"run --instance nothing":                 {1, "", "no run matches"},
		"run --config absent.toml":               {1, "", "absent.toml"},
		"run --scale huge":                       {2, "", "choose from full, quick, smoke"},
		"run --profile i9":                       {2, "", "choose from cluster, i7, xeon-gold"},
		"run --variant fast":                     {2, "", `unknown variant "fast"`},
		"run --executor pbs":                     {2, "", "use one of local, slurm"},
		"run --campaign ../up":                   {2, "", "cannot name a folder"},
		"run --memory-limit 12":                  {2, "", "not an amount of memory"},
		"reproduce --jobs -1 --instance nothing": {2, "", "negative"},
	} {
		o := graphsep(t, "", append(strings.Fields(line), "--out", t.TempDir())...)
		assert.Equal(t, want.code, o.code, line)
		assert.Contains(t, o.stdout, want.stdout, line)
		assert.Contains(t, o.stderr, want.stderr, line)
	}
}

// largeCampaigns returns a command of each kind that reads a campaign of about so many runs.
func largeCampaigns(t testing.TB, size int) map[string][]string {
	t.Helper()
	// Tables show the study's experiments, with a row for each instance.
	asRows := func(r *runs.Record) {
		r.Experiment, r.Instance.Name = runs.MWCBranching, r.Instance.Name+"_"+r.Experiment
	}
	return map[string][]string{
		"resume": append([]string{"run"}, completeCampaign(t, size/16, func(*runs.Record) {})...),
		"tables": append([]string{"table"}, completeCampaign(t, size/16, asRows)[:2]...),
	}
}

func TestMemoryGrowsWithTheLogs(t *testing.T) {
	if testing.Short() {
		t.Skip("reads 100,000 records")
	}
	allocated := func(args []string) float64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		o := graphsep(t, "", args...)
		runtime.ReadMemStats(&after)
		require.Zero(t, o.code, o.stderr)
		return float64(after.TotalAlloc - before.TotalAlloc)
	}
	small, large := largeCampaigns(t, 10_000), largeCampaigns(t, 100_000)
	for kind := range small {
		assert.Less(t, allocated(large[kind])/allocated(small[kind]), 15.0, kind)
	}
}

// BenchmarkLargeCampaign should show about the same time for a logged run at each size.
func BenchmarkLargeCampaign(b *testing.B) {
	for _, size := range []int{10_000, 100_000} {
		for kind, args := range largeCampaigns(b, size) {
			b.Run(fmt.Sprint(kind, "/", size), func(b *testing.B) {
				for b.Loop() {
					o := graphsepUntil(b.Context(), "", args...)
					require.Zero(b, o.code, o.stderr)
				}
				b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(b.N*size), "µs/run")
			})
		}
	}
}
