package constraints

import (
	"math/rand/v2"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/anneal"
	"github.com/graphsep/graphsep/algorithms/internal/elimination"
	"github.com/graphsep/graphsep/algorithms/internal/incumbent"
	"github.com/graphsep/graphsep/algorithms/internal/independent"
	"github.com/graphsep/graphsep/algorithms/internal/search"
	"github.com/graphsep/graphsep/algorithms/internal/sets"
	"github.com/graphsep/graphsep/algorithms/internal/solver"
)

// arcBytes is about what a piece holds for each variable and each end of a constraint.
const arcBytes = 64

// Solve reports ever better solutions and bounds to the tracker, until that stops. With rootOnly,
// it returns early in place of branching on a piece that is too large for its other engines.
func Solve(t *incumbent.Tracker, g *Network, env solver.Env, rootOnly bool) {
	config := search.Config{Unit: g.Costs.Median(), RootOnly: rootOnly}
	search.New(t, reduction(t, newReducer(g, g.Proof.Reduce()), env), env, config).Run(nil)
}

// reduction applies the rules, and poses the pieces that they leave to the search.
func reduction(t *incumbent.Tracker, r *reducer, env solver.Env) *search.Reduction {
	defer t.Time(incumbent.Rules)()
	r.exhaust(t.Context(), env.Table)
	deleted, pieces := r.deleted, r.pieces()
	reduced, origins := &search.Reduction{Paid: r.Costs.Sum(deleted)}, make([][]int32, len(pieces))
	for i, p := range pieces {
		arcs := 0
		for _, list := range p.Arcs {
			arcs += len(list)
		}
		origins[i] = p.origin
		reduced.Pieces = append(reduced.Pieces, search.Piece{
			Piece:    incumbent.Piece{Size: p.n(), Costs: p.Costs},
			Vertices: p.n(),
			Edges:    arcs / 2,
			Bytes:    arcBytes * (p.n() + arcs),
			Open:     (&node{Env: env, g: p.Network}).open,
		})
	}
	reduced.Combine = search.Union(deleted, origins)
	return reduced
}

// A node is a piece, and its engines between their turns. It has no relaxation: a packing is its bound.
type node struct {
	solver.Env
	*search.Node
	g       *Network
	rounds  int
	random  []*rand.Rand // for each thread of annealing
	plan    *elimination.Plan
	bitsets *independent.Search
}

func (n *node) open(place *search.Node) search.Subproblem {
	n.Node = place
	n.Tracker, n.g.Costs = n.InLowestTerms()
	n.g.Proof = n.g.Proof.InLowestTerms(n.g.Costs)
	n.random = []*rand.Rand{rand.New(rand.NewPCG(n.Seed, 0))}
	solution, _ := n.g.grow(n.random[0])
	n.By(incumbent.LocalSearch).Offer(solution)
	return n
}

// Tighten gives each engine a turn, four times as long as its last.
func (n *node) Tighten() (more bool) {
	s := &n.Constraints
	moves := s.FirstMoves * n.g.n() << min(2*n.rounds, 16)
	n.rounds++
	if n.Use.Annealing {
		n.anneal(moves)
	}
	if n.Use.Packing && n.rounds <= s.StallRounds && !n.Done() {
		end := n.Time(incumbent.Packing)
		roots := slices.Concat(n.Best(), sets.All(n.g.n()))
		n.By(incumbent.Packing).Raise(pack(n.Context(), n.g, roots, moves*s.MoveArcs))
		end()
	}
	if n.Use.Elimination && !n.Done() {
		n.eliminate(float64(moves * s.MoveEntries))
	}
	choices := n.g.choiceCount()
	if n.Done() || !n.Use.Bitsets || choices > n.Bitsets.Choices {
		return n.rounds <= s.StallRounds && n.Use.Annealing
	}
	if n.bitsets == nil {
		n.bitsets = independent.NewChoiceSearch(n.Tracker, n.g.choices(), n.Env)
	}
	n.bitsets.Run(int64(1 + moves*s.MoveChoices/choices*n.Pool.Size()))
	return true
}

// anneal makes a hot run and a warm one, from the third round on each thread.
func (n *node) anneal(moves int) {
	for n.rounds > 2 && len(n.random) < n.Pool.Size() {
		n.random = append(n.random, rand.New(rand.NewPCG(n.Seed, uint64(len(n.random)))))
	}
	growths := 1 + min(moves/(n.Constraints.GrowthMoves*n.g.n()), n.Constraints.Growths)
	n.Pool.Each(len(n.random), func(thread int) {
		defer n.Time(incumbent.LocalSearch)()
		for _, temperature := range []float64{hot, warm} {
			if rng := n.random[thread]; !n.Done() {
				solution, values := n.g.bestGrowth(growths, rng)
				run := anneal.Run{Hot: temperature, Cold: cold, Moves: moves / 2, Enough: n.Lower()}
				n.By(incumbent.LocalSearch).Offer(run.Improve(n.Context(), n.g, n.g.Costs, solution, values, rng))
			}
		}
	})
}

// eliminate solves the piece if it has an order of at most so much work.
func (n *node) eliminate(work float64) {
	defer n.Time(incumbent.Elimination)()
	if n.rounds == 1 {
		n.plan = n.g.plan(n.Context(), n.Table)
	}
	if n.plan != nil && n.plan.Work <= work {
		if solution, ok := n.plan.CheapestDeletion(n.Context(), n.g.Costs, n.g.conflict); ok {
			n.By(incumbent.Elimination).OfferOptimum(solution)
		}
		n.plan = nil // A second try would end alike.
	}
}

// Fix fixes nothing, since a packing gives no reduced costs that are worth it.
func (n *node) Fix() *search.Reduction { return nil }

// Branch deletes a variable of the best solution, or gives it each value in turn.
func (n *node) Branch() (decisions []search.Decision) {
	g := n.g
	v := slices.MaxFunc(n.Best(), func(u, v int32) int { return len(g.Arcs[u]) - len(g.Arcs[v]) })
	open := g.Proof.BranchOn(v, 1+len(g.Allowed[v]))
	for _, x := range append([]int32{deleted}, g.Allowed[v]...) {
		decisions = append(decisions, search.Decision{Apply: func() *search.Reduction {
			r := newReducer(g, open(x))
			if x == deleted {
				r.delete(v)
			} else {
				r.Allowed[v] = []int32{x}
				r.bypass(v)
			}
			return reduction(n.Tracker, r, n.Env)
		}})
	}
	return decisions
}
