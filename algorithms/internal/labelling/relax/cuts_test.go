package relax

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/brute"
	"github.com/graphsep/graphsep/algorithms/internal/labelling"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/labellingtest"
	"github.com/graphsep/graphsep/algorithms/internal/labelling/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
)

// overlapping returns overlapping cliques of four or five, in which most vertices are anchored.
func overlapping(rng *rand.Rand) *labelling.Instance {
	n, labels := 8+rng.IntN(7), 3+rng.IntN(4)
	in := &labelling.Instance{Origin: sets.All(n), Terminals: sets.All(labels)}
	var edges []graph.Edge
	for v := range int32(n) {
		edges = append(edges, graph.Edge{U: v, V: (v + 1) % int32(n)})
		if in.Anchor = append(in.Anchor, rng.Int32N(int32(labels))); v > 0 && rng.IntN(3) == 0 {
			in.Anchor[v] = labelling.Free
		}
	}
	for range 2 + rng.IntN(3) {
		members := rng.Perm(n)[:4+rng.IntN(2)]
		for i, u := range members {
			for _, v := range members[:i] {
				edges = append(edges, graph.Edge{U: int32(u), V: int32(v)})
			}
		}
	}
	in.Graph = brute.Graph(n, edges)
	return in
}

func TestCliquesRaiseTheBoundAndKeepItTrue(t *testing.T) {
	rng := rand.New(rand.NewPCG(16, 1))
	raised := 0
	for trial := range 300 {
		in := overlapping(rng)
		_, labels := in.Complete(nil)
		r := New(in, labels)
		r.Run(t.Context(), nil, 200)
		before := r.Bound
		for range 3 {
			r.Separate(t.Context())
			r.Run(t.Context(), nil, 100)
		}
		require.LessOrEqual(t, r.Bound, float64(labellingtest.Optimum(in, nil)), "trial %d", trial)
		if r.Bound > before+0.1 {
			raised++
		}
		branch := reduce.New(in)
		branch.Keep(rng.Int32N(int32(in.N())))
		for _, piece := range branch.Pieces() {
			heir := r.Derive(piece)
			heir.Run(t.Context(), nil, 50)
			require.LessOrEqual(t, heir.Bound, float64(labellingtest.Optimum(piece, nil)), "trial %d", trial)
		}
	}
	require.Greater(t, raised, 10)
}
