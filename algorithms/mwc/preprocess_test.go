package mwc_test

import (
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/mwc"
)

// withSparseTerminals adds five terminals of five neighbours each. Whatever the
// size of a well-connected graph, that makes the packing worth 12.5.
func withSparseTerminals(n int32, edges []graph.Edge) (*graph.Graph, []int32) {
	terminals := []int32{n, n + 1, n + 2, n + 3, n + 4}
	for i, v := range rand.New(rand.NewPCG(1, 1)).Perm(int(n))[:25] {
		edges = append(edges, graph.Edge{U: int32(v), V: terminals[i%5]})
	}
	return brute.Graph(int(n)+5, edges), terminals
}

func torus(m int) (*graph.Graph, []int32) {
	side := int32(1)
	for 2*int(side*side) < m {
		side++
	}
	var edges []graph.Edge
	for v := range side * side {
		edges = append(edges, graph.Edge{U: v, V: v/side*side + (v+1)%side}, graph.Edge{U: v, V: (v + side) % (side * side)})
	}
	return withSparseTerminals(side*side, edges)
}

func expander(m int) (*graph.Graph, []int32) {
	rng, n := rand.New(rand.NewPCG(2, 2)), int32(m/5)
	edges := make([]graph.Edge, m)
	for i := range edges {
		edges[i] = graph.Edge{U: int32(i) % n, V: rng.Int32N(n)}
	}
	return withSparseTerminals(n, edges)
}

// BenchmarkPreprocessScaling reports what ten times the edges cost at one packing value.
// Each call starts from an empty heap, as in a process: otherwise only the large graph pays for fresh pages.
func BenchmarkPreprocessScaling(b *testing.B) {
	for name, generate := range map[string]func(int) (*graph.Graph, []int32){"torus": torus, "expander": expander} {
		b.Run(name, func(b *testing.B) {
			var graphs [3]*graph.Graph
			var terminals [3][]int32
			for i, m := range []int{10_000, 100_000, 1_000_000} {
				graphs[i], terminals[i] = generate(m)
			}
			var seconds, bytes [3]float64
			var before, after runtime.MemStats
			for b.Loop() {
				for i, g := range graphs {
					debug.FreeOSMemory()
					runtime.ReadMemStats(&before)
					start := time.Now()
					result, err := mwc.Preprocess(b.Context(), g, terminals[i])
					seconds[i] += time.Since(start).Seconds()
					runtime.ReadMemStats(&after)
					bytes[i] += float64(after.TotalAlloc - before.TotalAlloc)
					require.NoError(b, err)
					require.InDelta(b, 12.5, result.LP, 0)
				}
			}
			for i, step := range []string{"100k/10k", "1M/100k"} {
				b.ReportMetric(seconds[i+1]/seconds[i], "time-"+step)
				b.ReportMetric(bytes[i+1]/bytes[i], "memory-"+step)
			}
		})
	}
}
