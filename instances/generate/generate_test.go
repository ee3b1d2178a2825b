package generate_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances/generate"
)

func Example() {
	triangle, err := generate.Named("k3")
	if err != nil {
		panic(err)
	}
	in, err := generate.MaxCut(triangle)
	if err != nil {
		panic(err)
	}
	fmt.Println(in.Graph.N(), in.Graph.M(), in.Terminals)
	// Output: 165 1128 [0 1 2]
}

func TestNamed(t *testing.T) {
	for name, want := range map[string][2]int{
		"bull": {5, 5}, "pan": {5, 5}, "petersen": {10, 15}, "k1": {1, 0}, "k5": {5, 10}, "c3": {3, 3}, "p1": {1, 0}, "p4": {4, 3}, "w7": {7, 12},
	} {
		g, err := generate.Named(name)
		require.NoError(t, err, name)
		assert.Equal(t, want, [2]int{g.N(), g.M()}, name)
		assert.Empty(t, g.Loops(), name)
	}
}

func TestPlantedWithEveryEdge(t *testing.T) {
	const terminals, a, b = 3, 4, 5
	in, err := generate.Planted(terminals, a, b, 1, 0)
	require.NoError(t, err)
	require.Equal(t, a+terminals*b, in.Graph.N())
	assert.Equal(t, []int32{4, 9, 14}, in.Terminals)
	for u := range int32(in.Graph.N()) {
		for v := range u {
			assert.Equal(t, v < a || (u-a)/b == (v-a)/b, in.Graph.HasEdge(u, v), "%d-%d", u, v)
		}
	}
}

func TestPlantedHasTheStudysDensity(t *testing.T) {
	in, err := generate.Planted(4, 200, 200, 0.2, 1)
	require.NoError(t, err)
	assert.Equal(t, 1000, in.Graph.N())
	assert.InEpsilon(t, 52073, in.Graph.M(), 0.02, "the study's 200_004_200_20")
}

func distances(g *graph.Graph, source int32) map[int32]int {
	distance := map[int32]int{source: 0}
	for queue := []int32{source}; len(queue) > 0; queue = queue[1:] {
		for _, v := range g.Neighbors(queue[0]) {
			if _, seen := distance[v]; !seen {
				distance[v] = distance[queue[0]] + 1
				queue = append(queue, v)
			}
		}
	}
	return distance
}

// Contraction takes one from the distance to a terminal, and two from that between terminals.
func TestScattered(t *testing.T) {
	base, err := generate.Hexagonal(7)
	require.NoError(t, err)
	for seed := range uint64(20) {
		for _, count := range []int{0, 2, 5} {
			in, err := generate.Scattered(base, count, seed)
			require.NoError(t, err)
			near := map[int32]bool{}
			for _, s := range in.Terminals {
				for v, d := range distances(in.Graph, s) {
					near[v] = near[v] || d <= 3
					if v != s && slices.Contains(in.Terminals, v) {
						assert.GreaterOrEqual(t, d, 3)
					}
				}
			}
			absorbed := base.N() - in.Graph.N()
			assert.GreaterOrEqual(t, absorbed, 3*len(in.Terminals))
			assert.LessOrEqual(t, absorbed, 6*len(in.Terminals))
			if count > 0 {
				assert.Len(t, in.Terminals, count)
				continue
			}
			for v, isNear := range near {
				assert.True(t, isNear, "vertex %d could be a further terminal", v)
			}
		}
	}
}

func TestScatteredDrawsAgain(t *testing.T) {
	// Only the two ends are far enough apart.
	path, err := generate.Named("p6")
	require.NoError(t, err)
	for seed := range uint64(20) {
		in, err := generate.Scattered(path, 2, seed)
		require.NoError(t, err)
		assert.Equal(t, []int32{0, 3}, in.Terminals)
		assert.Equal(t, 3, in.Graph.M())
	}
	_, err = generate.Scattered(path, 3, 0)
	assert.ErrorIs(t, err, generate.ErrNotScattered)
}

func TestSizesAndSeeds(t *testing.T) {
	for name, build := range map[string]func(n, m int, seed uint64) (*graph.Graph, error){
		"random": generate.Random, "planar": generate.Planar, "power-law": generate.PowerLaw,
		"near-bipartite": func(n, m int, seed uint64) (*graph.Graph, error) { return generate.NearBipartite(n, m, 3, seed) },
	} {
		t.Run(name, func(t *testing.T) {
			edges := func(n, m int, seed uint64) []graph.Edge {
				g, err := build(n, m, seed)
				require.NoError(t, err)
				require.Equal(t, [2]int{n, m}, [2]int{g.N(), g.M()})
				require.Empty(t, g.Loops())
				return slices.Collect(g.Edges())
			}
			edges(3, 3, 0)
			edges(4, 6, 0)
			edges(100, 294, 0)
			first := edges(100, 200, 1)
			assert.Equal(t, first, edges(100, 200, 1))
			assert.NotEqual(t, first, edges(100, 200, 2))
		})
	}
}

func TestNearBipartiteWithNoHiddenVertexIsBipartite(t *testing.T) {
	g, err := generate.NearBipartite(21, 110, 0, 5)
	require.NoError(t, err)
	distance := distances(g, 0)
	for e := range g.Edges() {
		assert.NotEqual(t, distance[e.U], distance[e.V])
	}
}

func TestPowerLawIsConnectedAndHasHubs(t *testing.T) {
	g, err := generate.PowerLaw(2000, 3000, 1)
	require.NoError(t, err)
	assert.Len(t, g.Components(), 1)
	highest := 0
	for v := range int32(g.N()) {
		highest = max(highest, g.Degree(v))
	}
	assert.Greater(t, highest, 40)
}

func TestLattices(t *testing.T) {
	grid, err := generate.Grid(3, 4)
	require.NoError(t, err)
	assert.Equal(t, [2]int{12, 17}, [2]int{grid.N(), grid.M()})
	for rings := 1; rings <= 10; rings++ {
		g, err := generate.Hexagonal(rings)
		require.NoError(t, err)
		degrees := map[int]int{4: 0}
		for v := range int32(g.N()) {
			degrees[g.Degree(v)]++
		}
		assert.Equal(t, map[int]int{3: 6, 4: 6 * (rings - 1), 6: 3*rings*(rings-1) + 1}, degrees)
	}
}

func TestBadArguments(t *testing.T) {
	looped, err := graph.New(1, []graph.Edge{{}})
	require.NoError(t, err)
	k500, err := generate.Named("k500")
	require.NoError(t, err)
	for _, c := range []struct {
		err  error
		want string
	}{
		{errorOf(generate.Named("c2")), `no graph is called "c2"`},
		{errorOf(generate.Named("")), `no graph is called ""`},
		{errorOf(generate.MaxCut(looped)), "loops"},
		{errorOf(generate.MaxCut(k500)), "too many"},
		{errorOf(generate.Planted(1, 5, 5, 0.5, 0)), "2 or more terminals"},
		{errorOf(generate.Planted(3, 5, 5, math.NaN(), 0)), "not between 0 and 1"},
		{errorOf(generate.Planted(3, math.MaxInt, 5, 0, 0)), "too many"},
		{errorOf(generate.Scattered(looped, 1, 0)), "2 or more"},
		{errorOf(generate.Random(-1, 0, 0)), "cannot have"},
		{errorOf(generate.Random(4, 7, 0)), "at most 6"},
		{errorOf(generate.NearBipartite(4, 5, 0, 0)), "at most 4"},
		{errorOf(generate.NearBipartite(4, 0, 5, 0)), "cannot hide"},
		{errorOf(generate.Planar(5, 10, 0)), "at most 9"},
		{errorOf(generate.PowerLaw(5, 3, 0)), "cannot connect"},
		{errorOf(generate.Grid(0, 3)), "cannot be"},
		{errorOf(generate.Grid(math.MaxInt, 3)), "too many"},
		{errorOf(generate.Hexagonal(-1)), "cannot have"},
	} {
		assert.ErrorContains(t, c.err, c.want)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestDistantBallsDoNotTouch(t *testing.T) {
	grid, err := generate.Grid(20, 20)
	require.NoError(t, err)
	in, err := generate.DistantBalls(grid, 9, 12, 1)
	require.NoError(t, err)
	assert.Equal(t, 400-9*11, in.Graph.N())
	require.Len(t, in.Terminals, 9)
	for _, terminal := range in.Terminals {
		assert.GreaterOrEqual(t, in.Graph.Neighbors(terminal)[0], int32(9))
	}
	_, err = generate.DistantBalls(grid, 30, 12, 1)
	assert.ErrorIs(t, err, generate.ErrNotScattered)
}
