package packing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
)

// randomEngine draws an instance of Odd Cycle Transversal, Multiway Cut or
// mixed constraints. The graphs are sparse and have few assigned vertices, so
// that members are long and detours many.
func randomEngine(seed uint64) *Engine {
	rng := rand.New(rand.NewPCG(seed, 1))
	n := 4 + rng.IntN(70)
	g := brute.Random(rng, n, (1.5+2.5*rng.Float64())/float64(n))
	assigned := 1 + rng.IntN(n/2)
	if seed%4 == 0 {
		n *= 3
		g, assigned = band(rng, n), 3+rng.IntN(12)
	}
	domain := 2 + rng.Int32N(7)
	var e *Engine
	switch seed % 3 {
	case 0:
		e, domain = New(Uniform(g, Unequal)), 2
	case 1:
		e = New(Uniform(g, Equal))
	default:
		var b Builder
		domain = 2 + domain%3
		plain := rng.Float64()
		for edge := range g.Edges() {
			for range 1 + rng.IntN(12)/11 {
				switch {
				case rng.Float64() < plain:
					b.Add(edge.U, edge.V, Equal)
				case rng.IntN(2) == 0:
					b.TwoFan(edge.U, rng.Int32N(domain), edge.V, rng.Int32N(domain))
				default:
					var image []int32
					for _, x := range rng.Perm(int(domain)) {
						image = append(image, int32(x))
					}
					b.Permutation(edge.U, edge.V, image)
				}
			}
		}
		e = New(b.Network(n))
	}
	for range assigned {
		e.Assign(rng.Int32N(int32(n)), rng.Int32N(domain))
	}
	return e
}

// band returns a graph whose edges join vertices that are close in a cyclic
// order, so that a search meets the same path again and again.
func band(rng *rand.Rand, n int) *graph.Graph {
	var edges []graph.Edge
	width := 3 + rng.IntN(10)
	for range n + n/4 + rng.IntN(n) {
		u := rng.IntN(n)
		edges = append(edges, graph.Edge{U: int32(u), V: int32((u + 1 + rng.IntN(width)) % n)})
	}
	return brute.Graph(n, edges)
}

// maximise augments, and fixes nothing, until a search from all assigned
// vertices stalls. It checks each packing on the way, and the cover at the end.
func maximise(t *testing.T, e *Engine, rng *rand.Rand, spokes map[int]int) {
	t.Helper()
	for {
		before := e.halves
		roots := slices.Clone(e.assigned)
		rng.Shuffle(len(roots), func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
		e.restart()
		found := slices.ContainsFunc(roots, func(v int32) bool {
			if e.isReached(v) {
				return false
			}
			return e.arrive(none, fromSource(v), e.nodes[v].assigned) || rng.IntN(4) > 0 && e.spread()
		})
		if !found && !e.spread() {
			break
		}
		e.augment()
		wheels, err := checkPacking(e)
		require.NoError(t, err)
		require.Greater(t, e.halves, before)
		for _, d := range wheels {
			spokes[min(d, 7)]++
		}
	}
	weight, err := checkCover(e, stalledCover(e))
	require.NoError(t, err)
	require.Equal(t, e.halves, weight, "the cover's weight")
}

// requireRelaxed checks that the packing is valid and that its roots are a cover.
func requireRelaxed(t *testing.T, e *Engine) {
	t.Helper()
	_, err := checkPacking(e)
	require.NoError(t, err)
	weight := make([]int, len(e.nodes))
	for _, v := range e.Assigned() {
		weight[v]++
	}
	halves, err := checkCover(e, weight)
	require.NoError(t, err)
	require.Equal(t, e.Halves(), halves, "the cover's weight")
}

func relaxation(e *Engine) int { return 2*len(e.Deleted()) + e.Halves() }

const seeds = 4000

func TestPackingValueEqualsCoverWeight(t *testing.T) {
	spokes := map[int]int{}
	for seed := range uint64(seeds) {
		maximise(t, randomEngine(seed), rand.New(rand.NewPCG(seed, 2)), spokes)
	}
	for _, d := range []int{1, 3, 5, 7} {
		assert.Positive(t, spokes[d], "wheels of %d spokes", d)
	}
}

func TestPersistenceKeepsTheRelaxation(t *testing.T) {
	for seed := range uint64(seeds) {
		plain, e := randomEngine(seed), randomEngine(seed)
		maximise(t, plain, rand.New(rand.NewPCG(seed, 3)), map[int]int{})
		require.True(t, e.Relax(t.Context(), LB2, math.MaxInt))
		requireRelaxed(t, e)
		require.True(t, e.Farthest(t.Context()))
		requireRelaxed(t, e)
		require.Equal(t, relaxation(plain), relaxation(e), "seed %d", seed)
	}
}

func TestBothBranchesGainAndUndoRestores(t *testing.T) {
	for seed := range uint64(seeds) {
		e, rng := randomEngine(seed), rand.New(rand.NewPCG(seed, 4))
		e.Relax(t.Context(), LB2, math.MaxInt)
		for e.Farthest(t.Context()); len(e.Assigned()) > 0; e.Farthest(t.Context()) {
			v := e.Assigned()[rng.IntN(len(e.Assigned()))]
			nodes, degree, value := slices.Clone(e.nodes), slices.Clone(e.degree), relaxation(e)
			checkpoint := e.Checkpoint()
			branches := []func(int32){e.Fix, e.Delete}
			first := rng.IntN(2)
			for i := range branches {
				e.Undo(checkpoint)
				require.True(t, slices.Equal(nodes, e.nodes) && slices.Equal(degree, e.degree), "seed %d", seed)
				branches[first^i](v)
				e.Relax(t.Context(), LB2, math.MaxInt)
				requireRelaxed(t, e)
				require.Greater(t, relaxation(e), value, "seed %d", seed)
			}
		}
	}
}

func TestEpochsWrapAround(t *testing.T) {
	for seed := range uint64(200) {
		fresh, old := randomEngine(seed), randomEngine(seed)
		old.epoch = gone - gone%oneEpoch - 5*oneEpoch
		for _, e := range []*Engine{fresh, old} {
			e.Relax(t.Context(), LB2, math.MaxInt)
		}
		require.Equal(t, fresh.nodes, old.nodes)
	}
}
