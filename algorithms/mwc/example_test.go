package mwc_test

import (
	"context"
	"fmt"
	"log"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/mwc"
)

// The terminals 0, 1 and 2 meet at vertex 4.
func ExampleSolve() {
	g, err := graph.New(5, []graph.Edge{{U: 0, V: 3}, {U: 3, V: 4}, {U: 1, V: 4}, {U: 2, V: 4}})
	if err != nil {
		log.Fatal(err)
	}
	result, err := mwc.Solve(context.Background(), g, []int32{0, 1, 2}, algorithms.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Solution)
	// Output: optimal [4]
}

// Each terminal sees one corner of a triangle. The relaxation deletes half of
// each corner, and the wheel that proves this costs 2.
func ExamplePreprocess() {
	g, err := graph.New(6, []graph.Edge{{U: 0, V: 3}, {U: 1, V: 4}, {U: 2, V: 5}, {U: 3, V: 4}, {U: 4, V: 5}, {U: 5, V: 3}})
	if err != nil {
		log.Fatal(err)
	}
	reduced, err := mwc.Preprocess(context.Background(), g, []int32{0, 1, 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(reduced.LP, reduced.LB2)
	// Output: 1.5 2
}
