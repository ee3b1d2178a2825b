package dense

import (
	"fmt"
	"testing"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/oct/internal/dense/bound"
	"github.com/graphsep/graphsep/algorithms/oct/internal/signed"
)

// A family is a few random graphs of one size and density.
type family struct {
	n int
	p float64
}

func (f family) String() string { return fmt.Sprintf("G(%d,%g)", f.n, f.p) }

// measure times the solving of the whole family, and reports its nodes.
func (f family) measure(b *testing.B, o options) {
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
	techniques := []struct {
		name string
		off  func(*options)
	}{
		{"nothing", func(*options) {}},
		{"one-sided", func(o *options) { o.noOneSided = true }},
		{"two-sided", func(o *options) { o.noTwoSided = true }},
		{"propagation", func(o *options) { o.NoPropagation = true }},
		{"unlocking", func(o *options) { o.NoUnlocking = true }},
		{"peeling", func(o *options) { o.noPeeling = true }},
		{"forcing", func(o *options) { o.noForcing = true }},
		{"splitting", func(o *options) { o.noSplitting = true }},
		{"symmetry", func(o *options) { o.noSymmetry = true }},
		{"tabu", func(o *options) { o.noTabu = true }},
		{"avx512", func(o *options) { o.ISA = min(o.ISA, bound.AVX2) }},
		{"assembly", func(o *options) { o.ISA = bound.PureGo }},
	}
	for _, f := range []family{{100, 0.04}, {100, 0.1}, {120, 0.2}} {
		for _, technique := range techniques {
			o := fastest()
			technique.off(&o)
			b.Run(f.String()+"/"+technique.name, func(b *testing.B) { f.measure(b, o) })
		}
	}
}
