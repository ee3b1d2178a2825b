package branchcut

import (
	"math"
	"math/rand/v2"

	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/signed/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
	"github.com/graphsep/graphsep/algorithms/internal/signed/reduce"
	"github.com/graphsep/graphsep/algorithms/internal/signed/relax"
)

// A sparse program is solved roughly, in linear memory.
type sparse struct{ *relax.Program }

func (s sparse) solve(n *node) (dual *covering.Dual) {
	var trend search.Trend
	for range n.Cuts.Runs {
		dual = s.Improve(n.Context(), n.Cuts.Sweeps)
		value := dual.Value()
		if trend.Stalls(value, n.gap(value), n.Cuts.SweepHorizon) || dual.Bound() >= n.Cutoff() || n.Stopped() {
			break
		}
	}
	n.spend(entrySteps * s.Steps)
	s.Steps = 0
	return dual
}

// stalls counts only rounds in a row, since the bound of a sparse program wavers.
func (s sparse) stalls(n *node, value float64) bool {
	horizon, patience := n.Cuts.SparseNodeHorizon, 0
	if n.Depth == 0 {
		horizon, patience = n.Cuts.SparseRootHorizon, n.Cuts.SparsePatience
	}
	vertex := horizon * float64(n.unit) // the gap for which a gain of one vertex is just enough
	gap := max(min(n.gap(value), n.Cuts.AmpleGain*vertex), n.Cuts.LeastGain*vertex, n.gap(value)/n.Cuts.WidestGap)
	n.stalls++
	if !n.trend.Stalls(value, gap, horizon) {
		n.stalls = 0
	}
	return n.stalls > patience
}

// separate adds the cuts that the idle threads find together.
func (s sparse) separate(n *node) bool {
	s.Forget()
	g, reach := n.g, n.reach
	if n.Depth > 0 {
		reach = max(n.Cuts.FirstReach, g.M()/n.Cuts.BranchReach)
	}
	roots := s.roots(n, reach)
	shards := n.Pool.Shards(g.M(), n.Cuts.ShardEdges, n.Cuts.Trees)
	found := make([]findings, shards+1)
	n.Pool.Each(shards+1, func(task int) {
		if task > 0 {
			found[task-1] = n.findCuts(shard{task - 1, shards}, roots, reach)
		} else if n.Depth == 0 && n.rounds >= n.Cuts.PlainRounds {
			found[shards].cuts = n.zeroHalf(s.Cuts(n.Cuts.ZeroHalfRows))
		}
	})
	cycles := 0
	for _, f := range found {
		cycles += f.cycles
		for i := 0; i < len(f.cuts) && s.Size() < n.Cuts.Entries*(g.N()+g.M()); i++ {
			s.Add(f.cuts[i])
		}
	}
	if n.Depth == 0 && cycles*n.Cuts.FewCycles <= len(roots) && n.reach < 2*g.M() {
		n.reach, n.stalls = 2*n.reach, 0
	}
	return true
}

// roots returns the vertices to search from: a transversal, which every violated cycle or clique
// meets, or a random part of one if the round would be too long.
func (s sparse) roots(n *node, reach int) []int32 {
	rounding := anneal.New(n.g, 0)
	rounding.Round(s.X())
	roots := rounding.Best()
	most := 1 + max(n.Cuts.RoundArcsPerEdge*n.g.M(), n.Cuts.RoundArcs)/reach
	if len(roots) <= most {
		return roots
	}
	rng := rand.New(rand.NewPCG(n.Seed, uint64(n.rounds)))
	rng.Shuffle(len(roots), func(i, j int) { roots[i], roots[j] = roots[j], roots[i] })
	return roots[:most]
}

func (s sparse) restricted(_ *node, next reduce.Reduced) program {
	return sparse{s.Restricted(next.Part, next.Deleted)}
}

// fork shares the program, which restricted only reads.
func (s sparse) fork() program { return s }

func (s sparse) cuts() []cuts.Cut { return s.Cuts(math.MaxInt) }

func (sparse) shrink() {}
