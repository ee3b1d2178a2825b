// Package instances reads, writes and generates problem instances, and fetches
// the third-party data sets of the benchmark.
package instances

import (
	"errors"
	"fmt"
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

// Vertices returns the vertices with the given names, in their order.
// A name that no vertex has is an error.
func (in *Instance) Vertices(names []string) ([]int32, error) {
	return lookUp(names, in.Names, in.Graph.N(), "vertex")
}

// lookUp finds names among all n, which count from 1 if all is nil.
func lookUp(names, all []string, n int, noun string) ([]int32, error) {
	place := make(map[string]int, len(names)) // from 1
	for _, name := range names {
		place[name] = 0
		if id, err := strconv.Atoi(name); all == nil && err == nil && id > 0 && id <= n {
			place[name] = id
		}
	}
	for v, name := range all {
		if _, wanted := place[name]; wanted {
			place[name] = v + 1
		}
	}
	found := make([]int32, len(names))
	for i, name := range names {
		if place[name] == 0 {
			return nil, fmt.Errorf("no %s is named %q", noun, name)
		}
		found[i] = int32(place[name] - 1)
	}
	return found, nil
}

func (in *Instance) validate() error {
	if in == nil || in.Graph == nil {
		return errors.New("the instance has no graph")
	}
	n := in.Graph.N()
	if in.Names != nil && len(in.Names) != n {
		return fmt.Errorf("the instance has %d names for %d vertices", len(in.Names), n)
	}
	for _, t := range in.Terminals {
		if t < 0 || int(t) >= n {
			return fmt.Errorf("terminal %d is not among the %d vertices", t, n)
		}
	}
	return nil
}
