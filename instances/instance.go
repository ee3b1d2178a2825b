// Package instances reads, writes and generates problem instances, and fetches
// the third-party data sets of the benchmark.
package instances

import (
	"errors"
	"fmt"
	"io"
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
	// Constraints is nil unless the source poses a 0/1/all problem. Graph then joins the variables that share one.
	Constraints *CSP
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
	find := in.vocabulary().finder()
	vertices := make([]int32, len(names))
	for i, name := range names {
		var err error
		if vertices[i], err = find(name); err != nil {
			return nil, err
		}
	}
	return vertices, nil
}

// ReadSet reads a set of vertices, such as a solution or the terminals: names
// between blanks, commas, semicolons or line ends, a JSON array, or what a solver
// of the graphsep command printed. Of the options it heeds Limits and Warn.
func (in *Instance) ReadSet(r io.Reader, name string, options ReadOptions) ([]int32, error) {
	return in.vocabulary().readSet(newSource(r, name, options))
}

func (in *Instance) vocabulary() vocabulary {
	if in.Constraints != nil {
		return vocabulary{"variable", in.Graph.N(), in.Names}
	}
	return vocabulary{"vertex", in.Graph.N(), in.Names}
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
