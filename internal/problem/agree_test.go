package problem

import (
	"context"
	"flag"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/generate"
)

var draws = flag.Int("draws", 60, "how many large instances to solve in several ways")

// drawLarge returns an instance beyond brute force, of the kind that the relaxations and their searches decide.
func drawLarge(t *testing.T, rng *rand.Rand, p *Problem) *instances.Instance {
	n, terminals := 80+rng.IntN(300), 0
	var edges []graph.WeightedEdge
	switch {
	case p.Terminals: // overlapping cliques
		terminals = 4 + rng.IntN(20)
		for range n/2 + rng.IntN(n/2) {
			team := rng.Perm(n - terminals)[:2+rng.IntN(1+rng.IntN(6))]
			for i, u := range team {
				for _, v := range team[:i] {
					edges = append(edges, graph.WeightedEdge{U: int32(terminals + u), V: int32(terminals + v), Weight: 1})
				}
			}
		}
		for _, v := range rng.Perm(n - terminals)[:n/2] {
			edges = append(edges, graph.WeightedEdge{U: rng.Int32N(int32(terminals)), V: int32(terminals + v), Weight: 1 + rng.IntN(4)})
		}
	default: // two camps, with noise; half are too large for the dense program
		n *= 1 + 3*rng.IntN(2)
		g, err := generate.Random(n, 3*n, rng.Uint64())
		require.NoError(t, err)
		for e := range g.Edges() {
			edge := graph.WeightedEdge{U: e.U, V: e.V, Weight: 1}
			if rng.IntN(n) < 11+n/100 {
				edge.Weight = -1
			} else if p.Values != instances.Signs && e.U%2 == e.V%2 {
				edge.V = (edge.V + 1) % int32(n)
			}
			edges = append(edges, edge)
		}
	}
	in := &instances.Instance{Edges: edges}
	for v := range int32(terminals) {
		in.Terminals = append(in.Terminals, v)
	}
	if !p.DeletesEdges() && rng.IntN(3) == 0 {
		in.Costs = generate.UniformCosts(n, rng.Uint64())
	}
	return relabel(t, rng, in, n)
}

func relabel(t *testing.T, rng *rand.Rand, in *instances.Instance, n int) *instances.Instance {
	name, other := rng.Perm(n), new(instances.Instance)
	var plain []graph.Edge
	for _, e := range in.Edges {
		if e.U, e.V = int32(name[e.U]), int32(name[e.V]); e.U != e.V {
			other.Edges, plain = append(other.Edges, e), append(plain, graph.Edge{U: e.U, V: e.V})
		}
	}
	for _, v := range in.Terminals {
		other.Terminals = append(other.Terminals, int32(name[v]))
	}
	other.Costs = append(other.Costs, in.Costs...)
	for v, cost := range in.Costs {
		other.Costs[name[v]] = cost
	}
	var err error
	other.Graph, err = graph.New(n, plain)
	require.NoError(t, err)
	return other
}

func TestRelabellingsSeedsAndThreadsNeverContradictEachOther(t *testing.T) {
	const limit = 150 * time.Millisecond
	for i, p := range All() {
		if p.Constraints {
			continue
		}
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			proved, count := 0, *draws/(len(All())-1)
			for draw := range count {
				rng := rand.New(rand.NewPCG(uint64(i), uint64(draw)))
				in, lower, upper := drawLarge(t, rng, p), 0, graph.MaxTotal
				for threads := range 3 {
					ctx, cancel := context.WithTimeout(t.Context(), limit)
					result, err := p.Solve(ctx, relabel(t, rng, in, in.Graph.N()), algorithms.Options{Seed: rng.Uint64(), Threads: max(threads, 1)})
					cancel()
					require.NoError(t, err, "draw %d", draw)
					lower, upper = max(lower, result.LowerBound), min(upper, result.Cost)
				}
				require.LessOrEqual(t, lower, upper, "draw %d", draw)
				if lower == upper {
					proved++
				}
			}
			t.Logf("%d of %d proved", proved, count)
		})
	}
}
