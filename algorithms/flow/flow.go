// Package flow finds vertex-disjoint paths and minimum vertex cuts.
package flow

import "github.com/graphsep/graphsep/algorithms/graph"

// MinCut returns a smallest set of vertices that meets every path from a source
// to a sink. Sources and sinks may be cut too, and a vertex that is both must
// be. By Menger's theorem, its size is the greatest number of vertex-disjoint
// paths from sources to sinks. Of all minimum cuts it is the one closest to the
// sources. A cut of k vertices takes time O(k(n + m)).
func MinCut(g *graph.Graph, sources, sinks []int32) []int32 {
	f := NewNetwork(g)
	for _, v := range sinks {
		f.SetSink(v, true)
	}
	for f.Augment(sources) > 0 {
		continue
	}
	return f.ClosestCut(nil)
}
