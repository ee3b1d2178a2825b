package edges_test

import (
	"context"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/balance"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/edges"
	"github.com/graphsep/graphsep/algorithms/internal/edges/frustration"
	"github.com/graphsep/graphsep/algorithms/internal/edges/multiway"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/settings"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
	"github.com/graphsep/graphsep/algorithms/mwc"
)

type solve = func(algorithms.Options) (algorithms.Result, error)

// with returns a solver that has the given settings, and checks its solutions.
func with(ctx context.Context, g graph.Weighted, terminals []int32, table *settings.Table) solve {
	return func(options algorithms.Options) (algorithms.Result, error) {
		return solver.SolveEdges(ctx, g, options, func(t *incumbent.Tracker, env solver.Env) {
			env.Table = table
			if terminals == nil {
				frustration.Solve(t, g, env)
			} else {
				multiway.Solve(t, g, terminals, env)
			}
		}, solver.Task{Size: len(g.Edges), Verify: func(solution []int32) (_ []int32, err error) {
			if terminals == nil {
				_, err = balance.VerifyEdges(g, solution)
			} else {
				_, err = mwc.VerifyEdges(g, terminals, solution)
			}
			return nil, err
		}})
	}
}

func someOptions(rng *rand.Rand) algorithms.Options {
	return algorithms.Options{Threads: 1 + rng.IntN(2), Seed: rng.Uint64()}
}

func TestFrustrationAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 1))
	for trial := range 3000 {
		g, table := brute.Weighted(rng, 14, 7), settings.Random(rng)
		require.NoError(t, brute.Agrees(brute.Frustration(g), someOptions(rng), with(t.Context(), g, nil, table)), "trial %d", trial)
	}
}

// someTerminals returns up to five.
func someTerminals(rng *rand.Rand, n int) []int32 {
	terminals := []int32{}
	for _, v := range rng.Perm(n)[:min(n, max(rng.IntN(6), rng.IntN(6)))] {
		terminals = append(terminals, int32(v))
	}
	return terminals
}

func TestMultiwayCutAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 2))
	for trial := range 3000 {
		g, table := brute.Weighted(rng, 13, 6), settings.Random(rng)
		terminals := someTerminals(rng, g.N)
		require.NoError(t, brute.Agrees(brute.EdgeCut(g, terminals), someOptions(rng), with(t.Context(), g, terminals, table)), "trial %d", trial)
	}
}

var onlyTables = func() *settings.Table {
	table := settings.Without("Domination", "Fixing")
	table.Frustration.EasyEntriesPerVertex = 1 << 24
	return table
}()

// Beyond brute force, the tables alone check the relaxation and the search, which get no help from annealing.
func TestTheSearchAgreesWithTheTables(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 3))
	for range 300 {
		g := brute.Weighted(rng, 34, 7)
		want, err := with(t.Context(), g, nil, onlyTables)(algorithms.Options{})
		require.NoError(t, err)
		require.NoError(t, brute.Agrees(want.Cost, someOptions(rng), with(t.Context(), g, nil, settings.Without("Elimination", "Annealing"))), g)
	}
}

// gadgets returns Călinescu, Karloff and Rabani's example of a gap many times over: a vertex for each pair of terminals.
func gadgets(rng *rand.Rand, k, copies int32) graph.Weighted {
	g := graph.Weighted{N: int(k + copies*k*(k-1)/2)}
	scale, v := 1+rng.IntN(1000), k
	for range copies {
		first := v
		for a := range k {
			for b := range a {
				g.Edges = append(g.Edges, graph.WeightedEdge{U: a, V: v, Weight: 2*scale + rng.IntN(2)}, graph.WeightedEdge{U: b, V: v, Weight: 2*scale + rng.IntN(2)})
				for u := max(first-1, k); u < v; u++ {
					g.Edges = append(g.Edges, graph.WeightedEdge{U: u, V: v, Weight: max(3*scale/int(k)-rng.IntN(2), 1)})
				}
				v++
			}
		}
	}
	return g
}

func TestBranchingOnLabelsAgreesWithBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 4))
	nodes := int64(0)
	for range 100 {
		k := 3 + rng.Int32N(2)
		g, terminals := gadgets(rng, k, 1+rng.Int32N(5-k)), sets.All(int(k))
		solve := with(t.Context(), g, terminals, settings.Without("Expansion", "Rounding"))
		require.NoError(t, brute.Agrees(brute.EdgeCut(g, terminals), someOptions(rng), solve), g)
		result, _ := solve(algorithms.Options{})
		nodes += result.Nodes
	}
	require.Greater(t, nodes, int64(50))
}

func TestBoundsHoldWhereverASolveIsCutShort(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 5))
	for trial := range 400 {
		g := brute.Weighted(rng, 40, 6)
		var terminals []int32
		if trial%2 == 0 {
			terminals = someTerminals(rng, g.N)
		}
		want, err := with(t.Context(), g, terminals, settings.Default())(algorithms.Options{})
		require.NoError(t, err)
		ctx, cancel := context.WithTimeout(t.Context(), time.Duration(rng.IntN(1<<rng.IntN(10)))*time.Microsecond)
		got, err := with(ctx, g, terminals, settings.Without("Elimination"))(someOptions(rng))
		cancel()
		require.NoError(t, err)
		require.LessOrEqual(t, got.LowerBound, want.Cost)
		require.NotNil(t, got.Solution)
	}
}

func TestAContractionCostsWhatItsSidesDo(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 6))
	cost := func(g graph.Weighted, side func(v int32) int8) (sum int) {
		for _, e := range g.Edges {
			sum += e.Cost() * int(side(e.U)^side(e.V)^edges.Flip(e))
		}
		return sum
	}
	random := func(n int) sets.Forest {
		forest := sets.NewForest(n)
		for range rng.IntN(n) {
			forest.Join(rng.Int32N(int32(n)), rng.Int32N(int32(n)), int8(rng.IntN(2)))
		}
		return forest
	}
	for range 2000 {
		g, sides := brute.Weighted(rng, 12, 6), rng.Uint64()
		c := edges.Contract(g, random(g.N))
		c = c.Then(random(c.N))
		side := func(v int32) int8 { return int8(sides >> v & 1) }
		require.Equal(t, cost(g, func(v int32) int8 { return side(c.Vertex[v]) ^ c.Side[v] }), c.Paid+cost(c.Weighted, side))
	}
}
