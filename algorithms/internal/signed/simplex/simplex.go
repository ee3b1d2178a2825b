// Package simplex minimises the cost of variables in [0, 1] subject to cuts, by the
// dual simplex method on a dense tableau.
//
// With n variables, n tight constraints (cuts or bounds) fix the point x, and the
// tableau says how x moves as each of them gains slack. Its size does not depend on
// the number of cuts, so cuts come and go freely, and it shrinks as a search fixes
// variables. Only covering.Dual turns its results into bounds, so rounding errors here
// cost time and never correctness.
package simplex

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/graphsep/graphsep/algorithms/graph"
	"github.com/graphsep/graphsep/algorithms/internal/covering"
	"github.com/graphsep/graphsep/algorithms/internal/signed/cuts"
)

const (
	// feasibility is the violation below which a constraint counts as met.
	feasibility = 1e-6
	// priceTolerance is how far below zero the ratio test lets a price fall.
	priceTolerance = 1e-9
	// minPivot is the least entry of the tableau to pivot on.
	minPivot = 1e-6
	// negligible is the size below which an entry of the tableau counts as zero.
	negligible = 1e-11
	// maxIdle is the number of calls of Forget in a row that drops a cut with slack.
	maxIdle = 3
	// perturbation lowers each cost by up to this much, against stalling on ties.
	perturbation = 2e-5
	// shortlist is how many of the most violated constraints have their steepness computed.
	shortlist = 6
	// scanInterval is the most pivots between two checks of all cuts.
	scanInterval = 10
)

// A constraint is a cut, or a bound written as one: x >= 0 or -x >= -1.
type constraint struct {
	cuts.Cut
	bound bool
	idle  int8 // calls of Forget since it was last tight
}

// An LP is a linear program with a dual feasible basis.
type LP struct {
	x       []float64
	exact   graph.Costs // the costs as given
	cost    []float64   // perturbed
	tight   []constraint
	price   []float64 // the multiplier of each tight constraint
	tableau []float64 // row v, column j: the change in x[v] for a unit of slack in tight[j]
	loose   []constraint
	age     int // pivots since the tableau was built

	violated     int // how many of the first loose cuts were violated when last checked
	sinceScan    int // calls of choose since it checked all cuts
	row, bestRow []float64
	members      []int32 // for Prove
	// Steps counts arithmetic, as a measure of effort that is the same on every machine.
	Steps int
}

// New returns the program without cuts, on variables that cost at least 1.
func New(costs graph.Costs) *LP {
	lp := &LP{x: make([]float64, len(costs)), exact: slices.Clone(costs), cost: make([]float64, len(costs))}
	for v, cost := range costs {
		_, fraction := math.Modf(float64(v*v%8191+v) * math.Phi)
		lp.cost[v] = float64(cost) - fraction*max(perturbation, 1e-11*float64(cost))
	}
	lp.reset()
	return lp
}

// reset returns to the basis of all lower bounds, and keeps the cuts.
func (lp *LP) reset() {
	n := len(lp.x)
	for _, c := range lp.tight {
		lp.loosen(c)
	}
	clear(lp.x)
	lp.tight, lp.price, lp.age = make([]constraint, n), slices.Clone(lp.cost), 0
	lp.tableau = slices.Grow(lp.tableau[:0], n*n)[:n*n]
	clear(lp.tableau)
	for v := range n {
		lp.tight[v] = bound(int32(v), 1, 0)
		lp.tableau[v*n+v] = 1
	}
}

// bound returns the constraint weight · x[v] ≥ need.
func bound(v, weight, need int32) constraint {
	return constraint{Cut: cuts.Cut{Terms: []cuts.Term{{Vertex: v, Weight: weight}}, Need: need}, bound: true}
}

// loosen keeps a constraint that leaves the basis, unless it is a bound.
func (lp *LP) loosen(c constraint) {
	if !c.bound {
		lp.loose = append(lp.loose, constraint{Cut: c.Cut})
	}
}

// X returns the current point. The caller must not change it.
func (lp *LP) X() []float64 { return lp.x }

// Add adds a cut.
func (lp *LP) Add(cut cuts.Cut) { lp.loose = append(lp.loose, constraint{Cut: cut}) }

// Cuts returns the cuts of the program.
func (lp *LP) Cuts() []cuts.Cut {
	all := make([]cuts.Cut, 0, len(lp.tight)+len(lp.loose))
	for _, list := range [][]constraint{lp.tight, lp.loose} {
		for _, c := range list {
			if !c.bound {
				all = append(all, c.Cut)
			}
		}
	}
	return all
}

// Forget drops the cuts that have had slack at several calls in a row.
func (lp *LP) Forget() {
	kept := lp.loose[:0]
	for _, c := range lp.loose {
		c.idle++
		if c.Slack(lp.x) < 0.01 {
			c.idle = 0
		}
		if c.idle < maxIdle {
			kept = append(kept, c)
		}
	}
	lp.loose = kept
}

// Prove makes dual the sum of the tight cuts at their prices.
func (lp *LP) Prove(dual *covering.Dual) {
	dual.Reset(lp.exact)
	for j, c := range lp.tight {
		if !c.bound && c.Need > 0 {
			lp.members = c.Members(lp.members[:0])
			dual.Add(lp.members, int(c.Need), lp.price[j])
		}
	}
	dual.Close()
}

// Value returns the objective at the current point. It estimates what Prove proves.
func (lp *LP) Value() float64 { return floats.Dot(lp.cost, lp.x) }

// Solve pivots until the point is optimal, its value exceeds enough, the given
// number of pivots is spent or ctx ends.
func (lp *LP) Solve(ctx context.Context, enough float64, pivots int) {
	lp.sinceScan = scanInterval
	for ; pivots > 0 && ctx.Err() == nil && lp.Value() <= enough; pivots-- {
		if lp.age > 2000+10*len(lp.x) {
			lp.rebuild(ctx) // Untested: it takes thousands of pivots on one tableau. Restrict makes the same call.
		}
		c, at, found := lp.choose()
		if !found {
			return
		}
		column := lp.ratioTest(lp.bestRow)
		if column < 0 {
			// Deleting everything satisfies all cuts, so this is rounding error.
			lp.reset() // Untested: no input is known to get here.
			continue
		}
		if at >= 0 {
			last := len(lp.loose) - 1
			lp.violated--
			lp.loose[at] = lp.loose[lp.violated]
			lp.loose[lp.violated] = lp.loose[last]
			lp.loose = lp.loose[:last]
		}
		lp.pivot(c, lp.bestRow, column)
	}
}
