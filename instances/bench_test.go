package instances

import (
	"bytes"
	"math/rand/v2"
	"runtime"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

// BenchmarkReadEdges reads 10 million random edges on a million vertices, from
// detection to the finished graph. B/edge counts all that it allocates, freed or not.
func BenchmarkReadEdges(b *testing.B) {
	const vertices, edges = 1_000_000, 10_000_000
	for _, c := range []struct{ name, prefix, separator string }{{"numbers", "", " "}, {"names", "user_", ","}} {
		b.Run(c.name, func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 2))
			file := make([]byte, 0, 2*edges*(len(c.prefix)+len("999999\n")))
			for range edges {
				for _, end := range []string{c.separator, "\n"} {
					file = append(strconv.AppendInt(append(file, c.prefix...), random.Int64N(vertices), 10), end...)
				}
			}
			b.SetBytes(int64(len(file)))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			for b.Loop() {
				in, err := Read(bytes.NewReader(file), "edges.txt", ReadOptions{})
				require.NoError(b, err)
				require.InDelta(b, edges, in.Graph.M(), edges/1000)
			}
			runtime.ReadMemStats(&after)
			b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N)/edges, "B/edge")
		})
	}
}
