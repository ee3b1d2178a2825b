package instances_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/instances"
)

func ExampleRead() {
	roads := strings.NewReader("from,to\nOslo,Berlin\nRome,Berlin\nRiga,Berlin\nBerlin,Riga\n")
	in, err := instances.Read(roads, "roads.csv", instances.ReadOptions{Warn: func(message string) { fmt.Println(message) }})
	if err != nil {
		log.Fatal(err)
	}
	terminals, err := in.Vertices([]string{"Oslo", "Rome", "Riga"})
	if err != nil {
		log.Fatal(err)
	}
	result, err := mwc.Solve(context.Background(), in.Graph, terminals, algorithms.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, in.Name(result.Solution[0]))
	// Output:
	// roads.csv: merged 1 duplicate edge
	// optimal Berlin
}
