package portfolio_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/instances/generate"
)

// heldOut returns graphs that are in no suite. Tune nothing on them: change the seed if you have.
func heldOut(b *testing.B) (graphs []*signed.Graph) {
	const seed = 902
	must := func(g *graph.Graph, err error) *graph.Graph {
		require.NoError(b, err)
		return g
	}
	for _, g := range []*graph.Graph{
		must(generate.Planar(1000, 2700, seed)), must(generate.Planar(5000, 9000, seed)),
		must(generate.Planar(20000, 45000, seed)), must(generate.Planar(20000, 59000, seed)),
		must(generate.PowerLaw(150, 600, seed)), must(generate.PowerLaw(400, 780, seed)), must(generate.PowerLaw(1500, 1800, seed)),
		must(generate.Random(110, 550, seed)), must(generate.Random(150, 2000, seed)), must(generate.Random(200, 330, seed)),
		must(generate.NearBipartite(400, 1400, 30, seed)), must(generate.NearBipartite(1000, 2000, 30, seed)),
		must(generate.NearBipartite(5000, 15000, 40, seed)),
		must(generate.Hexagonal(9)),
		must(linked(must(generate.Random(70, 280, seed)), 8)),
		must(band(3000, 9, seed)),
		must(generate.NearBipartite(3000, 7000, 150, seed)),
	} {
		graphs = append(graphs, signed.From(g))
	}
	return graphs
}

// linked joins copies of g, each to the next at one vertex.
func linked(g *graph.Graph, copies int) (*graph.Graph, error) {
	var edges []graph.Edge
	for i := range copies {
		shift := int32(i * (g.N() - 1))
		for e := range g.Edges() {
			edges = append(edges, graph.Edge{U: e.U + shift, V: e.V + shift})
		}
	}
	return graph.New(copies*(g.N()-1)+1, edges)
}

// band has a third of the edges between vertices that are at most width apart.
func band(n, width int32, seed uint64) (*graph.Graph, error) {
	rng := rand.New(rand.NewPCG(seed, 0))
	var edges []graph.Edge
	for v := range n {
		for u := max(v-width, 0); u < v; u++ {
			if rng.IntN(3) == 0 {
				edges = append(edges, graph.Edge{U: u, V: v})
			}
		}
	}
	return graph.New(int(n), edges)
}
