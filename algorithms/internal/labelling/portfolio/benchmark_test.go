package portfolio_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/generate"
)

// A drawer makes instances that are in no suite. Tune nothing on them: change the seed if you have.
type drawer struct{ *testing.B }

const heldOutSeed = 902

func (d drawer) must(in *instances.Instance, err error) *instances.Instance {
	require.NoError(d, err)
	return in
}

func (d drawer) scattered(base *graph.Graph, err error) *instances.Instance {
	require.NoError(d, err)
	return d.must(generate.Scattered(base, 0, heldOutSeed))
}

func (d drawer) maxCut(n, m int) *instances.Instance {
	source, err := generate.Random(n, m, heldOutSeed)
	require.NoError(d, err)
	return d.must(generate.MaxCut(source))
}

// papers returns a collaboration network: each paper is a clique of two to six authors, of whom some write many.
func (d drawer) papers(authors, count int) *graph.Graph {
	rng := rand.New(rand.NewPCG(heldOutSeed, 0))
	var edges []graph.Edge
	for range count {
		var team []int32
		for range 2 + rng.IntN(1+rng.IntN(5)) {
			v := rng.Int32N(1 + rng.Int32N(int32(authors)))
			for _, u := range team {
				if u != v {
					edges = append(edges, graph.Edge{U: u, V: v})
				}
			}
			team = append(team, v)
		}
	}
	g, err := graph.New(authors, edges)
	require.NoError(d, err)
	return g
}

// seconds times one solve, and reports whether it ended within the limit.
func seconds(b *testing.B, in *instances.Instance, options setup, limit time.Duration) (float64, bool) {
	ctx, cancel := context.WithTimeout(b.Context(), limit)
	defer cancel()
	start := time.Now()
	result := run(b, incumbent.New(ctx, algorithms.Options{}), in.Graph, in.Terminals, options)
	return time.Since(start).Seconds(), !result.Interrupted
}

// BenchmarkWithout solves instances on one thread, with all techniques and then with one
// switched off. It reports the geometric mean and the greatest of the ratios of the
// times, in which a time-out counts as its limit, and the number of time-outs.
func BenchmarkWithout(b *testing.B) {
	const limit, seed = time.Second, heldOutSeed
	d := drawer{b}
	cases := []*instances.Instance{
		d.must(generate.Planted(4, 200, 200, 0.2, seed)), d.must(generate.Planted(7, 100, 100, 0.3, seed)),
		d.maxCut(20, 40), d.maxCut(36, 80),
		d.scattered(generate.Grid(18, 18)), d.scattered(generate.Grid(14, 40)),
		d.scattered(generate.Hexagonal(14)), d.scattered(generate.Hexagonal(22)),
		d.scattered(generate.Random(300, 450, seed)), d.scattered(generate.Random(500, 1000, seed)),
		d.scattered(generate.Random(2000, 6000, seed)), d.scattered(generate.PowerLaw(2000, 3000, seed)),
		d.scattered(generate.Planar(3000, 4500, seed)), d.scattered(generate.Planar(10000, 20000, seed)),
		d.must(generate.DistantBalls(d.papers(5000, 2500), 24, 12, seed)), d.must(generate.DistantBalls(d.papers(2500, 1200), 20, 8, seed)),
	}
	for _, name := range []string{
		"LowDegree", "Persistence", "Recolouring", "Expansion", "Annealing",
		"HalfIntegral", "Cliques", "OddCycles", "Elimination",
	} {
		b.Run(name, func(b *testing.B) {
			var ratios []float64
			timeOuts := 0.0
			for b.Loop() {
				for _, in := range cases {
					with, _ := seconds(b, in, setup{Threads: 1}, limit)
					without, solved := seconds(b, in, setup{Threads: 1, Settings: settings.Without(name)}, limit)
					if ratios = append(ratios, without/with); !solved {
						timeOuts++
					}
				}
			}
			b.ReportMetric(stat.GeometricMean(ratios, nil), "x")
			b.ReportMetric(slices.Max(ratios), "most")
			b.ReportMetric(timeOuts/float64(b.N), "time-outs")
		})
	}
}

// BenchmarkAnnealing gives the solution that one second leaves of an instance out of reach.
func BenchmarkAnnealing(b *testing.B) {
	in := drawer{b}.scattered(generate.Random(3000, 4500, heldOutSeed))
	size := func(without *settings.Table) float64 {
		ctx, cancel := context.WithTimeout(b.Context(), time.Second)
		defer cancel()
		options := setup{Threads: 1, Settings: without}
		return float64(len(run(b, incumbent.New(ctx, algorithms.Options{}), in.Graph, in.Terminals, options).Solution))
	}
	var with, without float64
	for b.Loop() {
		with, without = size(nil), size(settings.Without("Annealing"))
	}
	b.ReportMetric(with, "with")
	b.ReportMetric(without, "without")
}
