package oct_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/oct"
)

// Two triangles share vertex 0.
func ExampleSolve() {
	g, err := graph.New(5, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}, {U: 0, V: 3}, {U: 3, V: 4}, {U: 4, V: 0}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := oct.Solve(context.Background(), g, algorithms.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Solution)
	// Output: optimal [0]
}

func ExampleVerify() {
	triangle, err := graph.New(3, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 0}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(oct.Verify(triangle, []int32{1}))
	fmt.Println(oct.Verify(triangle, nil))
	// Output:
	// [0 -1 1] <nil>
	// [] the odd cycle [2 0 1] survives
}
