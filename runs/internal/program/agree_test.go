package program

import (
	"flag"
	"math/rand/v2"
	"os/exec"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/graphsep/graphsep/algorithms"
	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/instances"
	"github.com/graphsep/graphsep/instances/generate"
	"github.com/graphsep/graphsep/internal/problem"
	"github.com/graphsep/graphsep/runs"
)

var trials = flag.Int("instances", 4, "how many instances of each problem to give each peer")

// draw returns an instance that is too large for brute force, with costs and kept vertices or with weights.
func draw(t *testing.T, rng *rand.Rand, p *problem.Problem) *instances.Instance {
	n, seed := 28+rng.IntN(12), rng.Uint64()
	g, err := generate.Random(n, n+rng.IntN(3*n/2), seed)
	in := &instances.Instance{Graph: g}
	switch {
	case p.Constraints && rng.IntN(2) == 0:
		in, err = generate.TwoSAT(n, 2*n+rng.IntN(2*n), seed)
	case p.Constraints:
		in, err = generate.LabelCover(n, n+rng.IntN(n), 3, 0.4, seed)
	}
	require.NoError(t, err)
	for _, v := range rng.Perm(n)[:8] {
		if p.Terminals && (p.DeletesEdges() || !slices.ContainsFunc(in.Terminals, func(u int32) bool { return g.HasEdge(u, int32(v)) })) {
			in.Terminals = append(in.Terminals, int32(v))
		}
	}
	if p.Values != instances.NoValues {
		in.Edges = g.Weighted(0).Edges
		in.Edges = append(in.Edges, in.Edges[:3]...)
		for i, most := 0, 1+rng.IntN(2)*99; i < len(in.Edges); i++ {
			in.Edges[i].Weight = (1 + rng.IntN(most)) * (2*rng.IntN(2) - 1)
		}
	}
	if !p.DeletesEdges() {
		in.Costs = []graph.Costs{nil, generate.UniformCosts(n, seed), generate.DegreeCosts(in.Graph), generate.FewHugeCosts(n, seed)}[rng.IntN(4)]
		for range rng.IntN(4) {
			in.Keep = append(in.Keep, rng.Int32N(int32(n)))
		}
	}
	return in
}

// This holds the solvers, the encodings and the reading of the peers' answers to each other.
func TestPeersFindOurOptimum(t *testing.T) {
	for _, peer := range []string{"cbc", "toulbar2"} {
		t.Run(peer, func(t *testing.T) {
			if _, err := exec.LookPath(peer); err != nil {
				t.Skip(peer + " is not in PATH")
			}
			rng := rand.New(rand.NewPCG(14, uint64(len(peer))))
			for _, p := range problem.All() {
				programs, err := OfPeer(peer, nil, p)
				require.NoError(t, err)
				for trial := range *trials {
					in := draw(t, rng, p)
					want, err := p.Solve(t.Context(), in, algorithms.Options{})
					require.NoError(t, err)
					r := runs.Record{Limits: runs.Limits{Seconds: 600}}
					require.NoError(t, programs[trial%len(programs)].Run(t.Context(), &r, p, in))
					require.Equal(t, runs.Solved, r.Outcome, "%s %d: %s", p.Name, trial, r.Error)
					require.Equal(t, want.Status, r.Solve.Status, "%s %d", p.Name, trial)
					require.Equal(t, want.Cost, max(r.Solve.Size, 0), "%s %d", p.Name, trial)
				}
			}
		})
	}
}
