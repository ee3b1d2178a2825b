package matroid

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/matroid/internal/field"
)

// maxFlow counts disjoint paths from the sources to the targets, where target
// n+v is the sink-only copy of v. It works on the split digraph, in which
// 2v is the entrance of v and 2v+1 its exit.
func maxFlow(adjacent [][]int32, sources []int32, targets []int) (paths int) {
	n := len(adjacent)
	source, sink := 4*n, 4*n+1
	residual := make([][]int, 4*n+2)
	add := func(from, to int) { residual[from] = append(residual[from], to) }
	for v, neighbors := range adjacent {
		add(2*v, 2*v+1)
		add(2*(n+v), 2*(n+v)+1)
		for _, u := range neighbors {
			add(2*v+1, 2*int(u))
			add(2*v+1, 2*(n+int(u)))
		}
	}
	for _, v := range sources {
		add(source, 2*int(v))
	}
	for _, v := range targets {
		add(2*v+1, sink)
	}
	var augment func(v int, seen []bool) bool
	augment = func(v int, seen []bool) bool {
		seen[v] = true
		for i, u := range residual[v] {
			if u == sink || !seen[u] && augment(u, seen) {
				residual[v] = slices.Delete(residual[v], i, i+1)
				add(u, v)
				return true
			}
		}
		return false
	}
	for augment(source, make([]bool, len(residual))) {
		paths++
	}
	return paths
}

func randomSources(rng *rand.Rand, n int) []int32 {
	sources := make([]int32, 1+rng.IntN(n/2))
	for i := range sources {
		sources[i] = rng.Int32N(int32(n))
	}
	return sources
}

func TestGammoidRanksEqualMaximumFlows(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	bottlenecks := 0
	for seed := range uint64(300) {
		n := 2 + rng.IntN(70)
		g := brute.Random(rng, n, []float64{1.5, 3, 8}[seed%3]/float64(n))
		sources := randomSources(rng, n)
		m, err := Gammoid(t.Context(), g, sources, Options{Seed: seed})
		require.NoError(t, err)
		adjacent := newGammoid(nil, g, nil).adjacent
		for range 10 {
			// Leaving rows out is leaving sources out.
			used := 1 + rng.IntN(len(sources))
			targets := rng.Perm(2 * n)[:1+rng.IntN(used+1)]
			flow := maxFlow(adjacent, sources[:used], targets)
			require.Len(t, greedyBasis(m.slice(0, used), targets), flow)
			if flow < min(used, len(targets)) {
				bottlenecks++
			}
		}
	}
	require.Greater(t, bottlenecks, 500)
}

// A star shows a missing twin: once its hub is bypassed, half its leaves link to the other half.
func TestBypassRaisesTheRankThroughAHub(t *testing.T) {
	for side := int32(1); side <= 2*maxUpdates; side++ {
		var edges []graph.Edge
		var sources []int32
		for v := range side {
			edges, sources = append(edges, graph.Edge{U: v, V: 2 * side}, graph.Edge{U: side + v, V: 2 * side}), append(sources, v)
		}
		m := newGammoid(newEngine(t.Context(), Options{}), brute.Graph(int(2*side+1), edges), sources)
		require.NoError(t, m.draw())
		require.NoError(t, m.bypass(2*side))
		require.NoError(t, m.ensure())
		require.Len(t, greedyBasis(m.columns.slice(int(side), int(2*side)), upTo(int(side))), int(side))
	}
}

func TestUpdatedRanksEqualMaximumFlows(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	updated := 0
	for seed := range uint64(150) {
		n := 10 + rng.IntN(40)
		sources := randomSources(rng, n)
		m := newGammoid(newEngine(t.Context(), Options{Seed: seed}), brute.Random(rng, n, 3/float64(n)), sources)
		require.NoError(t, m.draw())
		for left := rng.Perm(n); len(left) > 3; {
			v := int32(left[0])
			if left = left[1:]; slices.Contains(sources, v) {
				continue
			}
			require.NoError(t, m.bypass(v))
			require.NoError(t, m.ensure())
			updated += min(len(m.updates), 1)

			var targets []int
			chosen, column := NewMatrix(len(sources), len(sources)), make([]field.Element, padded(len(sources)))
			for j, pick := range rng.Perm(2 * len(left))[:min(len(sources), len(left))] {
				u := left[pick/2]
				copy(column, m.columns.row(u))
				if pick%2 == 1 {
					m.sinkCopy(column, int32(u))
				}
				targets = append(targets, u+n*(pick%2))
				for i := range sources {
					chosen.Set(i, j, column[i])
				}
			}
			require.Len(t, greedyBasis(chosen, upTo(len(targets))), maxFlow(m.adjacent, sources, targets))
		}
	}
	require.Greater(t, updated, 1000)
}

func TestUniformRanks(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 100 {
		rank, size := rng.IntN(20), rng.IntN(30)
		require.Len(t, greedyBasis(Uniform(rank, 50), rng.Perm(50)[:size]), min(rank, size))
	}
}
