package gonum_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/graph/multi"
	"gonum.org/v1/gonum/graph/simple"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph/gonum"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
)

// bowTie returns two triangles that share node 30.
func bowTie() *simple.UndirectedGraph {
	g := simple.NewUndirectedGraph()
	for _, e := range [][2]simple.Node{{10, 20}, {20, 30}, {30, 10}, {30, 40}, {40, 50}, {50, 30}} {
		g.SetEdge(g.NewEdge(e[0], e[1]))
	}
	return g
}

func ExampleAdapt() {
	adapter, err := gonum.Adapt(bowTie())
	if err != nil {
		log.Fatal(err)
	}
	result, err := oct.Solve(context.Background(), adapter.Graph, algorithms.Options{})
	if err != nil {
		log.Fatal(err)
	}
	ids, err := adapter.IDs(result.Solution)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, ids)
	// Output: optimal [30]
}

func TestLoopsParallelEdgesAndIsolatedNodes(t *testing.T) {
	g := multi.NewUndirectedGraph()
	g.AddNode(multi.Node(1 << 40))
	for _, e := range [][2]multi.Node{{-5, 7}, {7, -5}, {7, 7}} {
		g.SetLine(g.NewLine(e[0], e[1]))
	}
	adapter, err := gonum.Adapt(g)
	require.NoError(t, err)
	assert.Equal(t, []int{3, 1}, []int{adapter.Graph.N(), adapter.Graph.M()})
	loops, err := adapter.IDs(adapter.Graph.Loops())
	require.NoError(t, err)
	assert.Equal(t, []int64{7}, loops)

	_, err = adapter.Vertices(8)
	require.ErrorContains(t, err, "no node 8")
	_, err = adapter.IDs([]int32{3})
	require.ErrorContains(t, err, "no vertex 3")
	_, err = gonum.Adapt(nil)
	require.Error(t, err)
}

func TestGoroutinesShareAGraph(t *testing.T) {
	adapter, err := gonum.Adapt(bowTie())
	require.NoError(t, err)
	terminals, err := adapter.Vertices(10, 50)
	require.NoError(t, err)
	var solvers errgroup.Group
	for range 8 {
		solvers.Go(func() error {
			var last algorithms.Bounds
			options := algorithms.Options{Progress: func(b algorithms.Bounds) { last = b }}
			transversal, octErr := oct.Solve(t.Context(), adapter.Graph, options)
			assert.Equal(t, algorithms.Bounds{Lower: 1, Upper: 1}, last)
			cut, mwcErr := mwc.Solve(t.Context(), adapter.Graph, terminals, options)
			assert.Equal(t, [][]int32{{2}, {2}}, [][]int32{transversal.Solution, cut.Solution})
			return errors.Join(octErr, mwcErr)
		})
	}
	require.NoError(t, solvers.Wait())
}

func TestCostsAndWeightsGoByNodeID(t *testing.T) {
	adapter, err := gonum.Adapt(bowTie())
	require.NoError(t, err)
	result, err := oct.Solve(t.Context(), adapter.Graph, algorithms.Options{Costs: adapter.Costs(func(id int64) int {
		if id == 30 {
			return 100
		}
		return int(id)
	})})
	require.NoError(t, err)
	assert.Equal(t, 10+40, result.Cost)

	result, err = oct.SolveEdges(t.Context(), adapter.Weighted(func(u, v int64) int { return int(u + v) }), algorithms.Options{})
	require.NoError(t, err)
	assert.Equal(t, 10+20+30+40, result.Cost)
}
