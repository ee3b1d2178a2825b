package independent

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// A family is a few random graphs of one size and density.
type family struct {
	n int
	p float64
}

func (f family) String() string { return fmt.Sprintf("G(%d,%g)", f.n, f.p) }

// measure times the solving of the whole family, and reports its nodes.
func (f family) measure(b *testing.B, o solver.Technique) {
	var graphs []*signed.Graph
	for seed := range uint64(5) {
		graphs = append(graphs, random(seed, f.n, f.p))
	}
	var nodes int64
	for b.Loop() {
		for _, g := range graphs {
			nodes += run(b, g, algorithms.Options{Threads: 1}, o).Nodes
		}
	}
	b.ReportMetric(float64(nodes)/float64(b.N), "nodes/op")
}

// BenchmarkWithout switches off one technique at a time.
func BenchmarkWithout(b *testing.B) {
	techniques := map[string]solver.Technique{
		"nothing": 0, "one-sided": solver.OneSided, "two-sided": solver.TwoSided, "propagation": solver.Propagation,
		"core-reuse": solver.CoreReuse, "peeling": solver.Peeling, "forcing": solver.Forcing, "splitting": solver.Splitting,
		"symmetry": solver.Symmetry, "tabu": solver.Tabu, "avx512": solver.AVX512, "assembly": solver.Assembly,
	}
	for _, f := range []family{{100, 0.04}, {100, 0.1}, {120, 0.2}} {
		for _, name := range slices.Sorted(maps.Keys(techniques)) {
			b.Run(f.String()+"/"+name, func(b *testing.B) { f.measure(b, techniques[name]) })
		}
	}
}
