package relax

import (
	"context"
	"slices"

	"github.com/graphsep/graphsep/algorithms/internal/signed"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
)

// sweeps is the number of sweeps between two searches for cuts.
const sweeps = 20

type priced struct {
	cuts.Cut
	price float64
}

// An Ascent approaches the best fractional packing, which is the dual of the linear
// program over cliques and odd cycles, by the proximal point method.
//
// Each variable is its last value, less its reduced cost as a share of its cost, clipped to [0, 1].
// A sweep moves the price of each cut in turn so as to make that cut tight
// (Hildreth's method). The variables show where to look for more cuts.
type Ascent struct {
	g           *signed.Graph
	separator   *cuts.Separator
	pool        []priced
	x           []float64
	unclipped   []float64
	costs, ease []float64 // the second is one over the first
	dual        cuts.Dual
	next        int // the root to search from next
	best        float64
}

// NewAscent starts from the empty packing. It need not prove more than most.
func NewAscent(g *signed.Graph, most int) *Ascent {
	a := &Ascent{g: g, separator: cuts.NewSeparator(g), x: make([]float64, g.N()), unclipped: make([]float64, g.N()), costs: cuts.Floats(g.Costs, g.N(), max(most, 1))}
	for _, cost := range a.costs {
		a.ease = append(a.ease, 1/cost)
	}
	a.dual.Reset(a.costs)
	return a
}

// Dual returns the packing as it stands.
func (a *Ascent) Dual() *cuts.Dual { return &a.dual }

// X returns the fractional transversal that goes with it.
func (a *Ascent) X() []float64 { return a.x }

// Run improves the packing for about the given steps, or until its bound is the
// cost of the transversal, from which it searches for cuts. It returns the bound.
func (a *Ascent) Run(ctx context.Context, transversal []int32, steps int) int {
	limit := a.separator.Steps + steps
	for a.separator.Steps < limit && cuts.Ceil(a.best) < a.g.Costs.Sum(transversal) && ctx.Err() == nil {
		a.separate(ctx, transversal, limit)
		for i := 0; i < sweeps && ctx.Err() == nil; i++ {
			a.sweep()
		}
	}
	return cuts.Ceil(a.best)
}

// separate replaces the cuts that have no price by violated ones.
func (a *Ascent) separate(ctx context.Context, roots []int32, limit int) {
	room := 4 * (a.g.N() + a.g.M()) // in terms
	seen := make(map[uint64]bool, len(a.pool))
	a.pool = slices.DeleteFunc(a.pool, func(c priced) bool { return c.price == 0 })
	for _, c := range a.pool {
		seen[c.Hash()] = true
		room -= len(c.Terms)
	}
	x := slices.Clone(a.x)
	add := func(cut cuts.Cut, found bool) {
		if found && !seen[cut.Hash()] {
			a.pool, seen[cut.Hash()] = append(a.pool, priced{Cut: cut}), true
			room -= len(cut.Terms)
			// Later searches of this round should look elsewhere.
			share := -cut.Slack(x) / float64(len(cut.Terms))
			for _, t := range cut.Terms {
				x[t.Vertex] = min(x[t.Vertex]+share/2, 1)
			}
		}
	}
	reach := max(4096, (limit-a.separator.Steps)/len(roots))
	for range roots {
		if room < 0 || a.separator.Steps > limit || ctx.Err() != nil {
			break
		}
		a.next = (a.next + 1) % len(roots)
		add(a.separator.Clique(x, roots[a.next]))
		add(a.separator.Cycle(x, roots[a.next], reach))
	}
}

func (a *Ascent) sweep() {
	for v, x := range a.x {
		a.unclipped[v] = x - a.dual.Reduced[v]*a.ease[v]
	}
	a.dual.Reset(a.costs)
	for i := range a.pool {
		c := &a.pool[i]
		lack, norm := float64(c.Need), 0.0
		for _, t := range c.Terms {
			weight := float64(t.Weight)
			lack -= weight * clip(a.unclipped[t.Vertex])
			norm += weight * weight * a.ease[t.Vertex]
		}
		price := max(c.price+lack/norm, 0)
		if move := price - c.price; move != 0 {
			for _, t := range c.Terms {
				a.unclipped[t.Vertex] += move * float64(t.Weight) * a.ease[t.Vertex]
			}
		}
		c.price = price
		a.dual.Add(c.Cut, price)
		a.separator.Steps += len(c.Terms)
	}
	for v, value := range a.unclipped {
		a.x[v] = clip(value)
	}
	a.separator.Steps += a.g.N()
	a.best = max(a.best, a.dual.Value())
}

func clip(value float64) float64 { return min(max(value, 0), 1) }
