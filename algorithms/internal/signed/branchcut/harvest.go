package branchcut

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
)

// A share is every so many items of a list, from the first on.
type share struct{ first, every int }

// A harvest is the cuts that one thread finds for a sparse program in one round.
type harvest struct {
	cuts []cuts.Cut
	// cycles counts the roots from which a search for one succeeded.
	cycles, steps int
}

// gather searches from its share of the roots. They are a transversal, so every violated cycle or clique meets them.
// It raises its own copy of x to meet each cut, and so goes on to find others.
func (h *harvest) gather(ctx context.Context, g *signed.Graph, x []float64, own share, roots []int32, reach, round int) {
	const kept, scatter = 0.01, 7919
	x = slices.Clone(x)
	separator, centres := cuts.NewSeparator(g), sets.Where(g.N(), func(v int32) bool { return x[v] < kept })
	take := func(cut cuts.Cut) {
		h.cuts = append(h.cuts, cut)
		rise := -cut.Slack(x) / float64(len(cut.Terms))
		for _, t := range cut.Terms {
			x[t.Vertex] = min(x[t.Vertex]+rise, 1)
		}
	}
	for i := own.first; i < len(roots) && ctx.Err() == nil; i += own.every {
		if clique, found := separator.Clique(x, roots[i]); found {
			take(clique)
		}
	}
	for i := own.first; i < min(trees, len(centres)) && ctx.Err() == nil; i += own.every {
		before, steps := len(h.cuts), separator.Steps
		separator.Cycles(ctx, x, centres[(round%scatter*trees+i)*scatter%len(centres)], take)
		if (len(h.cuts)-before+1)*mostTreeSteps < separator.Steps-steps {
			break
		}
	}
	for i := own.first; i < len(roots) && ctx.Err() == nil; i += own.every {
		if cycle, found := separator.Cycle(x, roots[i], reach); found {
			take(cycle)
			h.cycles++
		}
	}
	h.steps = separator.Steps
}
