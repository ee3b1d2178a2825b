package runs

import (
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
)

func sample(instance, variant string, second int64) Record {
	return Record{
		Experiment: OCTBranching, Instance: Instance{Name: instance, Suite: "suite", Problem: "oct", Checksum: "c0ffee"},
		Variant: variant, Limits: Limits{Seconds: 2}, Build: "b1", Host: Host{Name: "node1", CPU: "Z80", Cores: 4},
		Started: time.Unix(second, 0).UTC(), Outcome: Solved,
		Statistics: Statistics{Solve: &SolveStatistics{Status: algorithms.Optimal, Size: 2, LowerBound: 2, Solution: []string{"a\n", "é"}}},
	}
}

// writeLog logs the records in a new file, and returns its path.
func writeLog(t *testing.T, folder string, records ...Record) string {
	t.Helper()
	log := NewLog(folder)
	for i := range records {
		require.NoError(t, log.Append(&records[i]))
	}
	require.NoError(t, log.Close())
	return log.file.Name()
}

func TestCampaignKeepsTheNewestRecordOfEachSlot(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "trial")
	newest := sample("g1", "csp", 30)
	file := writeLog(t, folder, sample("g2", "auto", 5), newest, sample("g1", "csp", 10))
	writeLog(t, filepath.Join(folder, "copied"), sample("g1", "csp", 20), sample("g1", "auto", 1))

	c, err := ReadCampaign(folder)
	require.NoError(t, err)
	require.Len(t, c.Records, 3)
	newest.Version, newest.Source = FormatVersion, Source{filepath.Base(file), 2}
	assert.Equal(t, newest, c.Records[1])
	assert.Equal(t, "g2", c.Records[2].Instance.Name)
	assert.Equal(t, "trial", c.Name)
	assert.Equal(t, 2, c.Superseded)
	assert.Empty(t, c.Warnings)
}

func TestEveryTornRecordIsReported(t *testing.T) {
	folder := t.TempDir()
	file := writeLog(t, folder, sample("g1", "auto", 1), sample("g2", "auto", 2))
	whole, err := os.ReadFile(file)
	require.NoError(t, err)
	for size := len(whole)/2 + 1; size < len(whole)-1; size++ {
		require.NoError(t, os.WriteFile(file, whole[:size], 0o666))
		c, err := ReadCampaign(folder)
		require.NoError(t, err)
		require.Len(t, c.Records, 1)
		require.Len(t, c.Warnings, 1)
		require.Contains(t, c.Warnings[0], filepath.Base(file)+":2: torn log")
	}
}

func TestAnotherFormatVersionIsAnError(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "a.jsonl"), []byte("\n{\"version\":2,\"instance\":7}\n"), 0o666))
	_, err := ReadCampaign(folder)
	assert.ErrorContains(t, err, "a.jsonl:2: log format 2")
}

func TestMixturesAreReported(t *testing.T) {
	for want, change := range map[string]func(*Record){
		"mixes builds":      func(r *Record) { r.Build = "b2" },
		"mixes time limits": func(r *Record) { r.Limits.Seconds = 3 },
		"mixes hosts":       func(r *Record) { r.Host.CPU = "6502" },
		"":                  func(r *Record) { r.Host.Name, r.Variant, r.Build = "node2", "cbc", "b2" },
	} {
		other := sample("g2", "auto", 1)
		change(&other)
		warnings := mixtures([]Record{sample("g1", "auto", 1), other})
		if want == "" {
			assert.Empty(t, warnings, "equal nodes are one kind of host, and a peer has its own build")
			continue
		}
		require.Len(t, warnings, 1)
		assert.Contains(t, warnings[0], want)
	}
}

func TestCostsBeyond32BitsDoNotDisagree(t *testing.T) {
	const cost = math.MaxInt / 64
	assert.Empty(t, Disagreements([]Record{{Statistics: Statistics{Solve: &SolveStatistics{Status: algorithms.Optimal, Size: cost, LowerBound: cost}}}}))
}

func TestDisagreements(t *testing.T) {
	solve := func(variant string, status algorithms.Status, lower, size int) Record {
		r := sample("g", variant, 1)
		r.Solve = &SolveStatistics{Status: status, LowerBound: lower, Size: size}
		return r
	}
	five := solve("auto", algorithms.Optimal, 5, 5)
	catalogued, namesake, preprocess := five, solve("csp", algorithms.Optimal, 6, 6), five
	catalogued.Instance.Optimum = new(4)
	namesake.Instance.Checksum = "decaf"
	preprocess.Variant, preprocess.Statistics = VariantPreprocess, Statistics{Preprocess: &PreprocessStatistics{LB1: 5, LB2: 6}}

	for want, other := range map[string]Record{
		"g: csp says that the optimum is at least 6, but auto has a solution of size 5":           solve("csp", algorithms.Optimal, 6, 6),
		"g: auto says that the optimum is at least 5, but approx has a solution of size 4":        solve("approx", algorithms.Feasible, 0, 4),
		"g: csp says that the optimum is at least 7, but auto has a solution of size 5":           solve("csp", algorithms.Unknown, 7, -1),
		"g: csp says that there is no solution, but auto has a solution of size 5":                solve("csp", algorithms.Infeasible, 0, -1),
		"g: auto says that the optimum is at least 5, but the catalogue has a solution of size 4": catalogued,
		"g: preprocess says that the optimum is at least 6, but auto has a solution of size 5":    preprocess,
	} {
		assert.Equal(t, []string{want}, Disagreements([]Record{five, other}))
	}
	assert.Empty(t, Disagreements([]Record{five, namesake, solve("approx", algorithms.Feasible, 3, 8), solve("csp", algorithms.Unknown, 5, -1)}))
}

func TestABenchmarkMayGiveEachSuiteItsOwnLimit(t *testing.T) {
	records := []Record{
		{Experiment: "peers", Instance: Instance{Suite: "easy"}, Limits: Limits{Seconds: 1}},
		{Experiment: "peers", Instance: Instance{Suite: "hard"}, Limits: Limits{Seconds: 9}},
	}
	assert.Empty(t, mixtures(records))
	records[1].Instance.Suite = "easy"
	assert.Len(t, mixtures(records), 1)
}

func TestAPeerHasABuildForEachProblem(t *testing.T) {
	records := []Record{
		{Experiment: "peers", Variant: "cbc", Command: true, Build: "a", Instance: Instance{Problem: "oct"}},
		{Experiment: "peers", Variant: "cbc", Command: true, Build: "b", Instance: Instance{Problem: "mwc"}},
	}
	assert.Empty(t, mixtures(records))
	records[0].Variant, records[1].Variant = "auto", "auto"
	assert.Len(t, mixtures(records), 1)
}
