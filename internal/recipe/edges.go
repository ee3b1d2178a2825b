package recipe

import (
	"fmt"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/generate"
)

func signedEdges() []Recipe { return again("%s_edges", catalogued("signed")) }

// balls gives the base graphs 4, 8 and 16 terminals in turn, which together hold a quarter of the vertices.
func balls() (draws []Recipe) {
	for i, base := range catalogued("sparse-base-small", "sparse-base-medium", "sparse-base-big") {
		t := 4 << (i % 3)
		draws = append(draws, derive(fmt.Sprintf("balls_%s_%d", base.Name, t), base, func(g *graph.Graph, seed uint64) (*instances.Instance, error) {
			return generate.Balls(g, t, max(g.N()/(4*t), 1), seed)
		}))
	}
	return draws
}

func segmentation() (draws []Recipe) {
	for _, side := range []int{24, 48, 96, 192} {
		for _, t := range []int{3, 5, 8} {
			draws = append(draws, Draw(fmt.Sprintf("image_%d_%d", side, t), func(seed uint64) (*instances.Instance, error) {
				return generate.Segmentation(side, t, seed)
			}))
		}
	}
	return draws
}
