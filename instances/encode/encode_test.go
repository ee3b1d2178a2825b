package encode

import (
	"bytes"
	"fmt"
	"io"
	"math/bits"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/mwc"
	"github.com/graphsep/graphsep/algorithms/oct"
	"github.com/graphsep/graphsep/instances"
)

const infeasible = -1

func randomGraph(t *testing.T, rng *rand.Rand, n, m int) *graph.Graph {
	edges := make([]graph.Edge, m*min(n, 1))
	for i := range edges {
		edges[i] = graph.Edge{U: rng.Int32N(int32(n)), V: rng.Int32N(int32(n))}
	}
	g, err := graph.New(n, edges)
	require.NoError(t, err)
	return g
}

// smallest tries every set of the n vertices.
func smallest(n int, accepts func(set []int32) bool) int {
	best := infeasible
	for mask := range uint(1) << n {
		if best != infeasible && bits.OnesCount(mask) >= best {
			continue
		}
		var set []int32
		for rest := mask; rest != 0; rest &= rest - 1 {
			set = append(set, int32(bits.TrailingZeros(rest)))
		}
		if accepts(set) {
			best = len(set)
		}
	}
	return best
}

func smallestOCT(g *graph.Graph) int {
	return smallest(g.N(), func(set []int32) bool { _, err := oct.Verify(g, set); return err == nil })
}

// largestSet returns the size of a largest clique, or of a largest independent set.
func largestSet(g *graph.Graph, adjacent bool, chosen []int32, from int32) int {
	best := len(chosen)
next:
	for v := from; int(v) < g.N(); v++ {
		for _, u := range chosen {
			if g.HasEdge(u, v) != adjacent {
				continue next
			}
		}
		best = max(best, largestSet(g, adjacent, append(chosen, v), v+1))
	}
	return best
}

func TestVertexCoverAndCliqueKeepTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		g := randomGraph(t, rng, rng.IntN(7), rng.IntN(14))
		want := smallestOCT(g)

		product, err := VertexCover(g)
		require.NoError(t, err)
		require.Empty(t, product.Loops())
		require.Equal(t, g.N()+want, product.N()-largestSet(product, false, nil, 0))

		var file bytes.Buffer
		require.NoError(t, WriteClique(&file, g))
		header, _, _ := strings.Cut(file.String(), "\n")
		complement, err := instances.Read(&file, "clique", instances.ReadOptions{Format: instances.DIMACS})
		require.NoError(t, err)
		require.Equal(t, fmt.Sprintf("p edge %d %d", complement.Graph.N(), complement.Graph.M()), header)
		require.Equal(t, g.N()-want, largestSet(complement.Graph, true, nil, 0))
	}
}

func TestCoverHoldsEveryEdgeInMaximalCliques(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 100 {
		g := randomGraph(t, rng, 12, rng.IntN(90))
		covered := map[graph.Edge]bool{}
		coverByCliques(g, func(clique []int32) {
			for i, u := range clique {
				for _, v := range clique[:i] {
					require.True(t, g.HasEdge(u, v))
					covered[graph.Edge{U: min(u, v), V: max(u, v)}] = true
				}
			}
			require.Len(t, clique, largestSet(g, true, clique[:len(clique):len(clique)], 0))
		})
		require.Len(t, covered, g.M())
	}
}

// optimumOf solves a program with CBC.
func optimumOf(t *testing.T, write func(w io.Writer) error) int {
	if _, err := exec.LookPath("cbc"); err != nil {
		t.Skip("cbc is not in PATH")
	}
	var model bytes.Buffer
	require.NoError(t, write(&model))
	dir := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(dir, "model.lp"), model.Bytes(), 0o666))
	cbc := exec.CommandContext(t.Context(), "cbc", "model.lp", "solve", "solution", "solution.txt")
	cbc.Dir = dir
	log, err := cbc.CombinedOutput()
	require.NoError(t, err, "%s\n%s", log, &model)
	solution, err := os.ReadFile(filepath.Join(dir, "solution.txt"))
	require.NoError(t, err, "%s\n%s", log, &model)
	if bytes.Contains(solution, []byte("nfeasible")) {
		return infeasible
	}
	var optimum float64
	_, err = fmt.Sscanf(string(solution), "Optimal - objective value %f", &optimum)
	require.NoError(t, err, "%s", solution)
	return int(optimum + 0.5)
}

func TestOCTProgramKeepsTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for i := range 39 {
		g := randomGraph(t, rng, i%13, rng.IntN(30))
		require.Equal(t, smallestOCT(g), optimumOf(t, func(w io.Writer) error { return OCTProgram(w, g) }))
	}
}

func TestBothMWCProgramsKeepTheOptimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	seen := map[int]bool{}
	for i := range 70 {
		const inner = 9
		var edges []graph.Edge
		var terminals []int32
		for e := range randomGraph(t, rng, inner, 6+rng.IntN(20)).Edges() {
			edges = append(edges, e)
		}
		for terminal := int32(inner); terminal < inner+int32(i%7); terminal++ {
			terminals = append(terminals, terminal)
			for range 1 + rng.IntN(2) {
				edges = append(edges, graph.Edge{U: terminal, V: rng.Int32N(inner + int32(i%2))})
			}
		}
		g, err := graph.New(inner+6, edges)
		require.NoError(t, err)
		want := smallest(inner, func(set []int32) bool { _, err := mwc.Verify(g, terminals, set); return err == nil })
		seen[want] = true
		for name, write := range map[string]func(io.Writer, *graph.Graph, []int32) error{"labels": MWCProgram, "cuts": MWCCutProgram} {
			require.Equal(t, want, optimumOf(t, func(w io.Writer) error { return write(w, g, terminals) }), "case %d, %s", i, name)
		}
	}
	assert.True(t, seen[infeasible] && seen[0] && seen[4], "the cases are too tame: %v", seen)
}

func ExampleMWCProgram() {
	path, err := graph.New(4, []graph.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}})
	if err != nil {
		panic(err)
	}
	if err := MWCProgram(os.Stdout, path, []int32{0, 3}); err != nil {
		panic(err)
	}
	// Output:
	// \ Multiway Cut. xN = 1 deletes the Nth vertex.
	// Minimize
	//  size: + x1 + x2 + x3 + x4
	// Subject To
	//  + x1 = 0
	//  + x4 = 0
	//  + x2 + y2_1 = 1
	//  + x3 + y3_2 = 1
	//  + y2_1 - x3 <= 0
	// Binaries
	//  x1 x2 x3 x4 y2_1 y3_2
	// End
}

func TestMWCProgramRefusesAStrayTerminal(t *testing.T) {
	assert.ErrorContains(t, MWCProgram(io.Discard, &graph.Graph{}, []int32{3}), "terminal 3 is outside")
}
