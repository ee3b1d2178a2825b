// Package instances reads, writes and generates problem instances, and fetches
// the third-party data sets of the benchmark.
package instances

import (
	"strconv"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// An Instance is a graph with the names and terminals that its source gave it.
type Instance struct {
	Graph *graph.Graph
	// Terminals is empty unless the source poses a Multiway Cut problem.
	Terminals []int32
	// Names holds the name of each vertex. If it is nil, they count from 1.
	Names []string
}

// Name returns what the source calls vertex v.
func (in *Instance) Name(v int32) string {
	if in.Names == nil {
		return strconv.Itoa(int(v) + 1)
	}
	return in.Names[v]
}
