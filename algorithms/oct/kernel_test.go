package oct_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/matroid"
	"github.com/graphsep/graphsep/algorithms/oct"
)

// nearlyBipartite returns a chain of bipartite layers of random widths, whose
// narrow places make tensors dependent, with a few edges that close odd cycles.
func nearlyBipartite(rng *rand.Rand, n, odd int) *graph.Graph {
	var edges []graph.Edge
	widest, density := 2+rng.IntN(4), 0.5+rng.Float64()/2
	for before, first := 0, 0; first < n; {
		next := min(n, first+1+rng.IntN(widest))
		for v := first; v < next; v++ {
			for u := before; u < first; u++ {
				if rng.Float64() < density {
					edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
				}
			}
		}
		before, first = first, next
	}
	for range odd {
		edges = append(edges, graph.Edge{U: rng.Int32N(int32(n)), V: rng.Int32N(int32(n))})
	}
	return brute.Graph(n, edges)
}

// requireEquivalent checks all that a Reduction promises, with g's optimum found by brute force.
func requireEquivalent(t *testing.T, rng *rand.Rand, g *graph.Graph, r *algorithms.Reduction) {
	t.Helper()
	input := fmt.Sprint(g.N(), slices.Collect(g.Edges()), g.Loops())
	optimum := brute.OCT(g)
	require.True(t, slices.IsSorted(r.Deleted) && slices.IsSorted(r.Undeletable), input)
	require.Equal(t, optimum, brute.OCTWith(g, r.Deleted, r.Undeletable), input)
	require.Len(t, r.Origin, r.Graph.N())
	best, err := oct.Solve(t.Context(), r.Graph, algorithms.Options{Threads: 1})
	require.NoError(t, err)
	require.Equal(t, optimum, len(r.Deleted)+len(best.Solution), input)

	// A random minimal solution also holds the vertices that gadgets added.
	var minimal []int32
	for _, v := range rng.Perm(r.Graph.N()) {
		minimal = append(minimal, int32(v))
	}
	for i := len(minimal) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(minimal), i, i+1)
		if _, err := oct.Verify(r.Graph, fewer); err == nil {
			minimal = fewer
		}
	}
	for _, solution := range [][]int32{best.Solution, minimal} {
		lifted, err := r.Lift(solution)
		require.NoError(t, err)
		_, err = oct.Verify(g, lifted)
		require.NoError(t, err, input)
	}
}

func TestKernelKeepsTheOptimumAtTheStudysRanks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 7))
	for seed := range uint64(300) {
		g := nearlyBipartite(rng, 6+rng.IntN(30), 1+rng.IntN(4))
		k, err := oct.Kernel(t.Context(), g, oct.KernelOptions{Seed: seed, StudyRanks: true})
		require.NoError(t, err)
		y := len(k.Greedy)
		require.EqualValues(t, 8*y*y*y, k.Dimension.Int64())
		requireEquivalent(t, rng, g, &k.Reduction)
	}
}

func TestKernelKeepsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	reachable, tested := 0, 0
	for seed := range uint64(1200) {
		g := nearlyBipartite(rng, 6+rng.IntN(30), 1+rng.IntN(4))
		if seed%4 == 0 {
			g = brute.Random(rng, rng.IntN(14), rng.Float64()/2)
		}
		k, err := oct.Kernel(t.Context(), g, oct.KernelOptions{Seed: seed})
		require.NoError(t, err)
		require.True(t, k.Complete)
		requireEquivalent(t, rng, g, &k.Reduction)

		y, left := len(k.Greedy), k.Candidates-k.Marked
		require.Len(t, k.Undeletable, k.Marked)
		require.LessOrEqual(t, left, 4*y*y*y)
		require.LessOrEqual(t, k.Graph.N(), (left+y)*(left+y+1)/2)
		require.Less(t, k.ErrorBound, 1e-9)
		if y > 0 && k.Marked > 0 && len(g.Components()) == 1 {
			reachable++
		}
		if k.ErrorBound > 0 {
			tested++
		}

		explicit, err := oct.Kernel(t.Context(), g, oct.KernelOptions{Seed: seed, Method: matroid.Explicit})
		require.NoError(t, err)
		require.Equal(t, k.Reduction, explicit.Reduction)
	}
	require.Greater(t, reachable, 200, "too few connected graphs lost a vertex")
	require.Greater(t, tested, 200, "too few runs confirmed a circuit")
}

// hingedBlocks returns a ring of complete bipartite blocks, joined through one
// or two hinges of degree 4. The optimum cuts the ring at hinges, which a greedy
// solution avoids for their low degree: so a wrong mark has a price.
func hingedBlocks(rng *rand.Rand) *graph.Graph {
	const side = 5
	var edges []graph.Edge
	blocks := 1 + rng.Int32N(4)
	for first := int32(0); first < 2*side*blocks; first += 2 * side {
		for i := range int32(side * side) {
			edges = append(edges, graph.Edge{U: first + i/side, V: first + side + i%side})
		}
	}
	n := 2 * side * blocks
	for block := range blocks {
		// The last joint gives the ring an odd length.
		ends := []int32{2 * side * block, 2 * side * (block + 1)}
		if block == blocks-1 {
			ends[1] = side
		}
		for range 1 + rng.IntN(2) {
			for _, first := range ends {
				for _, i := range rng.Perm(side)[:2] {
					edges = append(edges, graph.Edge{U: n, V: first + int32(i)})
				}
			}
			n++
		}
	}
	return brute.Graph(int(n), edges)
}

func TestKernelSparesTheLastOptimalCut(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	tight := 0
	for seed := range uint64(300) {
		g := hingedBlocks(rng)
		k, err := oct.Kernel(t.Context(), g, oct.KernelOptions{Seed: seed})
		require.NoError(t, err)
		requireEquivalent(t, rng, g, &k.Reduction)
		if k.Marked > 0 && len(k.Greedy) > brute.OCT(g) {
			tight++
		}
	}
	require.Greater(t, tight, 100, "too few runs marked vertices where Y alone was not optimal")
}

// A strip two vertices wide that closes at an odd length has optimum 2, and is
// long enough to need several windows.
func TestKernelShrinksALongStrip(t *testing.T) {
	const rungs = 401
	var edges []graph.Edge
	for v := range int32(2 * rungs) {
		next := (v/2 + 1) % rungs
		edges = append(edges, graph.Edge{U: v, V: 2 * next}, graph.Edge{U: v, V: 2*next + 1})
	}
	g := brute.Graph(2*rungs, edges)
	k, err := oct.Kernel(t.Context(), g, oct.KernelOptions{})
	require.NoError(t, err)
	require.Len(t, k.Greedy, 2)
	require.LessOrEqual(t, k.Candidates-k.Marked, 32)
	best, err := oct.Solve(t.Context(), k.Graph, algorithms.Options{})
	require.NoError(t, err)
	lifted, err := k.Lift(best.Solution)
	require.NoError(t, err)
	require.Len(t, lifted, 2)
	_, err = oct.Verify(g, lifted)
	require.NoError(t, err)
}

// countdown is a context that ends after it has been asked a number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	if c.left--; c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestKernelMayStopAtAnyTime(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	partial := 0
	for range 300 {
		g := nearlyBipartite(rng, 30, 2)
		k, err := oct.Kernel(&countdown{t.Context(), rng.IntN(200)}, g, oct.KernelOptions{Threads: 1})
		require.NoError(t, err)
		requireEquivalent(t, rng, g, &k.Reduction)
		if !k.Complete && k.Marked > 0 {
			partial++
		}
	}
	require.Greater(t, partial, 30)
}

func TestKernelRefusals(t *testing.T) {
	g := brute.Random(rand.New(rand.NewPCG(3, 3)), 300, 0.1)
	_, err := oct.Kernel(t.Context(), g, oct.KernelOptions{Method: matroid.Explicit})
	var declined *matroid.MemoryError
	require.ErrorAs(t, err, &declined)
	k, err := oct.Kernel(t.Context(), g, oct.KernelOptions{})
	require.NoError(t, err)
	require.Equal(t, declined.Need, k.ExplicitBytes)

	_, err = oct.Kernel(t.Context(), g, oct.KernelOptions{Method: "guess"})
	require.ErrorContains(t, err, `unknown method "guess"`)
	_, err = oct.Kernel(t.Context(), nil, oct.KernelOptions{})
	require.Error(t, err)
}

func ExampleKernel() {
	// An odd cycle needs one deletion, and any of its vertices will do.
	var edges []graph.Edge
	for v := range int32(101) {
		edges = append(edges, graph.Edge{U: v, V: (v + 1) % 101})
	}
	g, _ := graph.New(101, edges)
	k, _ := oct.Kernel(context.Background(), g, oct.KernelOptions{})
	reduced, _ := oct.Solve(context.Background(), k.Graph, algorithms.Options{})
	solution, _ := k.Lift(reduced.Solution)
	fmt.Println(len(k.Undeletable), "undeletable; optimum", len(solution))
	// Output: 97 undeletable; optimum 1
}
