package csp_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/csp"
)

// Three clocks claim offsets from each other, modulo 3, that do not add up,
// and two of them claim a time. Deleting one clock resolves it.
func ExampleSolve() {
	in, err := csp.New(3, 3)
	if err != nil {
		log.Fatal(err)
	}
	later := []int32{1, 2, 0}
	err = errors.Join(in.Permutation(0, 1, later), in.Permutation(1, 2, later), in.Equal(2, 0), in.Assign(0, 0), in.Assign(1, 1))
	if err != nil {
		log.Fatal(err)
	}
	result, err := csp.Solve(context.Background(), in, algorithms.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, len(result.Solution))
	// Output: optimal 1
}
