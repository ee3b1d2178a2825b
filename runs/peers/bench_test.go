package peers

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/suites"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

// TestMain lets the test's executable play graphsep, and peers that misbehave.
func TestMain(m *testing.M) {
	switch role := append(os.Args, "")[1]; role {
	case "oct", "mwc":
		if err := playAuto(role, os.Args[2]); err != nil {
			fmt.Println(err)
		}
	case "hang":
		time.Sleep(time.Minute)
	case "boast":
		fmt.Println("Max_CLQ 60")
	case "crash":
		fmt.Println("segmentation fault")
	default:
		m.Run()
	}
}

func playAuto(name, path string) error {
	in, err := instances.ReadFile(path, instances.ReadOptions{})
	if err != nil {
		return err
	}
	var result algorithms.Result
	if name == "oct" {
		result, err = oct.Solve(context.Background(), in.Graph, algorithms.Options{})
	} else {
		result, err = mwc.Solve(context.Background(), in.Graph, in.Terminals, algorithms.Options{})
	}
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(runs.SolveStatistics{Status: result.Status, Size: result.Cost, LowerBound: result.LowerBound, Solution: problem.Names(in, result.Solution)})
}

func benchmark(t *testing.T, peers ...Peer) Benchmark {
	b := Benchmark{Folder: t.TempDir(), Executable: self(t), Peers: peers, TimeLimit: time.Minute, Jobs: 2}
	for _, name := range []string{"nearbip_060_04", "maxcut_k2"} {
		e, err := suites.Find(name)
		require.NoError(t, err)
		b.Entries = append(b.Entries, e)
	}
	return b
}

func self(t *testing.T) string {
	path, err := os.Executable()
	require.NoError(t, err)
	return path
}

func impostor(t *testing.T, role string) Peer {
	return Peer{name: "momc", command: []string{self(t), role}}
}

// measure runs a benchmark, and also returns the outcome of each new run.
func measure(t *testing.T, b Benchmark) (records []runs.Record, fresh map[string]runs.Outcome) {
	fresh = map[string]runs.Outcome{}
	b.Progress = func(_, _ int, r *runs.Record) { fresh[r.Variant+" "+r.Instance.Problem] = r.Outcome }
	records, err := b.Run(t.Context())
	require.NoError(t, err)
	return records, fresh
}

func TestBenchmarkResumes(t *testing.T) {
	b := benchmark(t, impostor(t, "crash"))
	_, fresh := measure(t, b)
	assert.Equal(t, map[string]runs.Outcome{"auto oct": runs.Solved, "auto mwc": runs.Solved, "momc oct": runs.Failed}, fresh)

	records, fresh := measure(t, b)
	assert.Equal(t, map[string]runs.Outcome{"momc oct": runs.Failed}, fresh, "only a failure is tried again")
	assert.Len(t, records, 3)
	assert.Empty(t, runs.Disagreements(records))

	b.Peers, b.Threads = nil, 2
	_, fresh = measure(t, b)
	assert.Equal(t, map[string]runs.Outcome{"auto-2-threads oct": runs.Solved, "auto-2-threads mwc": runs.Solved}, fresh)

	b.TimeLimit *= 2
	_, fresh = measure(t, b)
	assert.Len(t, fresh, 4, "another limit is another run")
}

func TestBenchmarkExposesAWrongOptimum(t *testing.T) {
	records, _ := measure(t, benchmark(t, impostor(t, "boast")))
	disagreements := runs.Disagreements(records)
	require.Len(t, disagreements, 1)
	assert.Contains(t, disagreements[0], "momc has a solution of size 0")
}

func TestBenchmarkStopsAPeerAtTheLimit(t *testing.T) {
	b := benchmark(t, impostor(t, "hang"))
	b.TimeLimit = 50 * time.Millisecond
	_, fresh := measure(t, b)
	assert.Equal(t, runs.Timeout, fresh["momc oct"])
}

func TestInterruptedBenchmarkKeepsWhatWasFinished(t *testing.T) {
	b := benchmark(t, impostor(t, "hang"))
	ctx, cancel := context.WithCancel(t.Context())
	b.Jobs, b.Progress = 1, func(int, int, *runs.Record) { cancel() }
	_, err := b.Run(ctx)
	require.ErrorIs(t, err, context.Canceled)
	campaign, err := runs.ReadCampaign(b.Folder)
	require.NoError(t, err)
	require.Len(t, campaign.Records, 1)
	assert.Equal(t, runs.Solved, campaign.Records[0].Outcome)
}

func TestRealPeersAgreeWithAuto(t *testing.T) {
	present, absent, err := Find(os.Getenv("GRAPHSEP_PEERS"), nil)
	require.NoError(t, err)
	if len(present) == 0 {
		t.Skip(absent)
	}
	records, _ := measure(t, benchmark(t, present...))
	for _, r := range records {
		optimum, proven := r.Optimum()
		require.True(t, proven, "%s: %s", r.Variant, r.Error)
		assert.Equal(t, r.Instance.Optimum, &optimum, r.Variant)
	}
	for _, p := range present {
		ranCuts := slices.ContainsFunc(records, func(r runs.Record) bool { return r.Variant == p.name+runs.CutsSuffix })
		assert.Equal(t, p.name == "cbc" || p.name == "highs", ranCuts, p.name)
	}
}
