package search_test

import (
	"context"
	"flag"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/mwc/internal/search"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/suites"
)

var limit = flag.Duration("limit", 2*time.Second, "the time limit of one solve in a benchmark")

// One generated instance for each kind that a technique is there for.
var benchmarked = []string{
	"planted_200_004_200_20", "hard_maxcut_random-32-64", "hard_grid-24_0", "hard_hexagonal-24_0",
	"hard_random-400-600_0", "hard_random-1600-4800_0", "scattered_planar-3000-3900_0",
}

// BenchmarkWithout gives the worth of each technique, as the time without it
// over the time with all. A solve that reaches the limit counts as the limit;
// gap is then how far its bounds are apart.
func BenchmarkWithout(b *testing.B) {
	for _, name := range benchmarked {
		in, base := load(b, name), math.NaN()
		for _, variant := range []struct {
			name    string
			without search.Technique
		}{
			{"nothing", 0},
			{"reductions", search.Reductions},
			{"persistence", search.Persistence},
			{"recolouring", search.Recolouring},
			{"expansion", search.Expansion},
			{"annealing", search.Annealing},
			{"halves", search.Halves},
			{"labelling", search.Labelling},
			{"tables", search.Tables},
		} {
			b.Run(name+"/"+variant.name, func(b *testing.B) {
				seconds := measure(b, in, search.Options{Threads: 1, Without: variant.without})
				if variant.without == 0 {
					base = seconds
				}
				if !math.IsNaN(base) {
					b.ReportMetric(seconds/base, "x")
				}
			})
		}
	}
}

// BenchmarkThreads gives the speed-up of a second thread on a search tree.
func BenchmarkThreads(b *testing.B) {
	in, one := load(b, "hard_random-800-1200_0"), math.NaN()
	b.Run("1", func(b *testing.B) { one = measure(b, in, search.Options{Threads: 1}) })
	b.Run("2", func(b *testing.B) { b.ReportMetric(one/measure(b, in, search.Options{Threads: 2}), "speed-up") })
}

func load(b *testing.B, name string) *instances.Instance {
	entry, err := suites.Find(name)
	require.NoError(b, err)
	in, err := entry.Load(nil)
	require.NoError(b, err)
	return in
}

// measure returns the seconds of one solve.
func measure(b *testing.B, in *instances.Instance, options search.Options) float64 {
	var result algorithms.Result
	for b.Loop() {
		ctx, cancel := context.WithTimeout(b.Context(), *limit)
		result = run(b, incumbent.New(ctx, algorithms.Options{}), in.Graph, in.Terminals, options)
		cancel()
	}
	b.ReportMetric(float64(result.Nodes), "nodes")
	b.ReportMetric(float64(len(result.Solution)-result.LowerBound), "gap")
	return b.Elapsed().Seconds() / float64(b.N)
}
