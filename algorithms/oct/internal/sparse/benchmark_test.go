package sparse_test

import (
	"context"
	"math"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
	"github.com/graphsep/graphsep/algorithms/oct/internal/sparse"
	"github.com/graphsep/graphsep/instances/catalogue"
	"github.com/graphsep/graphsep/instances/suites"
)

// load returns the graph of a catalogue file from GRAPHSEP_MIRROR, or skips.
func load(tb testing.TB, entry suites.Entry) *signed.Graph {
	tb.Helper()
	store := &catalogue.Store{Mirror: os.Getenv("GRAPHSEP_MIRROR")}
	if file, needed := entry.File(); needed && !store.Has(file) {
		tb.Skipf("GRAPHSEP_MIRROR does not name a folder that holds %s", file.Name)
	}
	in, err := entry.Load(store)
	require.NoError(tb, err)
	return signed.From(in.Graph)
}

func TestEachEngineProvesThePublishedOptima(t *testing.T) {
	suite, err := suites.Get("wernicke")
	require.NoError(t, err)
	for _, entry := range suite.Entries {
		g := load(t, entry)
		for _, off := range []sparse.Techniques{0, sparse.Bitsets | sparse.Treewidth} {
			result, err := run(t.Context(), g, off, algorithms.Options{})
			require.NoError(t, err, entry.Name)
			require.Equal(t, algorithms.Optimal, result.Status, entry.Name)
			require.Len(t, result.Solution, entry.Optimum, entry.Name)
		}
	}
}

// BenchmarkWithout solves real graphs on one thread, with one technique after another
// switched off. It reports the geometric mean of the times, in which a time-out
// counts as its limit, and the number of time-outs.
func BenchmarkWithout(b *testing.B) {
	const limit = 2 * time.Second
	var graphs []*signed.Graph
	for _, name := range []string{
		"aa29", "aa32", "aa41", "aa42", "airlines", "as20000102", "clh-12-0", "cond-mat", "cpan-distributions", "football",
		"fvs008", "fvs022", "fvs051", "fvs052", "fvs080", "fvs100", "hep-th", "hex", "planar8500", "power", "sp_data_school_day_2",
	} {
		entry, err := suites.Find(name)
		require.NoError(b, err)
		graphs = append(graphs, load(b, entry))
	}
	for _, technique := range techniques {
		b.Run(technique.name, func(b *testing.B) {
			logs, timeOuts := 0.0, 0.0
			for b.Loop() {
				for _, g := range graphs {
					ctx, cancel := context.WithTimeout(b.Context(), limit)
					start := time.Now()
					result, err := run(ctx, g, technique.Techniques, algorithms.Options{})
					logs += math.Log(time.Since(start).Seconds() * 1000)
					cancel()
					require.NoError(b, err)
					if result.Interrupted {
						timeOuts++
					}
				}
			}
			b.ReportMetric(math.Exp(logs/float64(b.N*len(graphs))), "geomean-ms")
			b.ReportMetric(timeOuts/float64(b.N), "time-outs")
		})
	}
}
