// Package covering solves sparse covering linear programs in linear memory. Rows may come and go, and the variables
// may stand for edges or for vertices. With c(v) the cost of variable v, a(r,v) its weight in row r and b(r) the
// need of that row, the program is
//
//	minimise Σ c(v) x(v)  subject to  Σ a(r,v) x(v) ≥ b(r) for each row r,  0 ≤ x ≤ 1.
//
// It uses the proximal point method (Rockafellar, "Augmented Lagrangians and Applications of the Proximal Point
// Algorithm in Convex Programming", 1976). One step adds Σ (x(v) - z(v))² / 2t(v) to the objective, where the
// centre z is the last point and t(v) is a step size. If each row has a price (a dual variable) y(r) ≥ 0, the best
// x is
//
//	x(v) = z(v) + t(v) (Σ a(r,v) y(r) - c(v)),  clipped to [0, 1].
//
// The prices are found by coordinate ascent: each in turn is set so that its row is just met, or to 0 if the row is
// met anyway.
//
// The paper solves each step almost exactly. Here a step is one sweep over the rows, so convergence is not
// guaranteed. Nor is it needed: a Dual turns any prices into a valid bound, in integers.
package covering

import (
	"math"

	"github.com/graphsep/graphsep/algorithms/graph"
)

const (
	// maxIdle is how many calls of Forget in a row keep a row that has no price.
	maxIdle = 2
	// maxNewtonSteps bounds the corrections of one price in newtonStep.
	maxNewtonSteps = 8
	// maxDoublings bounds the trial steps of one price in secantStep.
	maxDoublings = 4
	// maxFlatness is the most by which secantStep lets clipping divide the slope of a row.
	maxFlatness = 8
	// smallViolation is the violation below which secantStep takes its first step unchecked.
	smallViolation = 0.02
)

type variable struct {
	// value is x(v) before it is clipped.
	value float64
	// stepSize is t(v): what a unit of price adds to the value.
	stepSize float64
}

type row struct {
	end   int32 // in members
	need  int16
	idle  int16 // calls of Forget since it last had a price
	price float64
}

// An LP is a program with prices. It is for one goroutine.
type LP struct {
	costs     graph.Costs
	variables []variable
	centre    []float64 // z
	rows      []row
	members   []int32             // the variables of all rows, one row after another
	known     map[uint64]struct{} // the fingerprints of the rows
	// capped says that some row has needed more than 1. Until then no variable gains by exceeding 1, and clipping
	// it there only slows the method. From then on the centre moves only half way to x, or else the values would
	// circle round their limit.
	capped bool
}

// New returns a program without rows, on variables of positive cost. Their step sizes are t(v) = scale / (c(v) +
// the median cost).
func New(costs graph.Costs, scale float64) *LP {
	lp := &LP{
		costs:     costs,
		variables: make([]variable, len(costs)),
		centre:    make([]float64, len(costs)),
		known:     map[uint64]struct{}{},
	}
	typical := float64(costs.Median())
	for v, cost := range costs {
		stepSize := scale / (float64(cost) + typical)
		lp.variables[v] = variable{-float64(cost) * stepSize, stepSize}
	}
	return lp
}

// X returns the value of a variable. While the prices are far from right, it may be above 1.
func (lp *LP) X(v int32) float64 { return positive(lp.variables[v].value) }

// Size returns the number of entries in all rows.
func (lp *LP) Size() int { return len(lp.members) }

// positive returns max(x, 0) without a branch.
func positive(x float64) float64 {
	bits := math.Float64bits(x)
	return math.Float64frombits(bits &^ uint64(int64(bits)>>63))
}

// Fingerprint returns a hash of a row that does not depend on the order of its variables.
func Fingerprint(members []int32) (sum uint64) {
	for _, v := range members {
		z := uint64(v+1) * 0x9e3779b97f4a7c15
		z = (z ^ z>>32) * 0xbf58476d1ce4e5b9
		sum += z ^ z>>29
	}
	return sum
}

// Add adds a row and sets its price, unless the program has the row already. It reports whether it did. A variable
// of weight k is listed k times running.
func (lp *LP) Add(members []int32, need int) bool {
	key := Fingerprint(members)
	if _, found := lp.known[key]; found {
		return false
	}
	lp.known[key] = struct{}{}
	lp.Inherit(members, need, 0)
	lp.updatePrice(&lp.rows[len(lp.rows)-1], members)
	return true
}

// Inherit adds a row at a price that it had in another program, as a warm start.
func (lp *LP) Inherit(members []int32, need int, price float64) {
	lp.members, lp.capped = append(lp.members, members...), lp.capped || need > 1
	// A row that needs less is true all the more.
	lp.rows = append(lp.rows, row{end: int32(len(lp.members)), need: int16(min(need, math.MaxInt16)), price: price})
	for _, v := range members {
		lp.variables[v].value += price * lp.variables[v].stepSize
	}
}

// Start moves the centre z(v) to x.
func (lp *LP) Start(v int32, x float64) {
	lp.variables[v].value, lp.centre[v] = lp.variables[v].value+x-lp.centre[v], x
}

// Rows calls visit for each row.
func (lp *LP) Rows(visit func(members []int32, need int, price float64)) {
	start := int32(0)
	for _, r := range lp.rows {
		visit(lp.members[start:r.end], int(r.need), r.price)
		start = r.end
	}
}

// Len returns the number of rows.
func (lp *LP) Len() int { return len(lp.rows) }

// Forget drops the rows that have had no price at several calls in a row.
func (lp *LP) Forget() {
	clear(lp.known)
	rows, members, start := lp.rows[:0], lp.members[:0], int32(0)
	for _, r := range lp.rows {
		own := lp.members[start:r.end]
		start = r.end
		r.idle++
		if r.price > 0 {
			r.idle = 0
		}
		if r.idle <= maxIdle {
			lp.known[Fingerprint(own)] = struct{}{}
			members = append(members, own...)
			r.end = int32(len(members))
			rows = append(rows, r)
		}
	}
	lp.rows, lp.members = rows, members
}

// Sweep makes one proximal step: it moves the centre to the present point, and sets each price in turn.
func (lp *LP) Sweep() {
	for v := range int32(len(lp.centre)) {
		x := lp.X(v)
		if lp.capped {
			x = (lp.centre[v] + x - positive(x-1)) / 2
		}
		lp.Start(v, x)
	}
	start := int32(0)
	for i := range lp.rows {
		r := &lp.rows[i]
		lp.updatePrice(r, lp.members[start:r.end])
		start = r.end
	}
}

// updatePrice sets the price of a row so that the row is about met, but not below 0.
func (lp *LP) updatePrice(r *row, members []int32) {
	var change float64
	if r.need == 1 {
		change = lp.newtonStep(r, members)
	} else {
		change = lp.secantStep(r, members)
	}
	if change != 0 {
		if !(change > -r.price) { // also if it is NaN
			change = -r.price
		}
		r.price += change
		for _, v := range members {
			lp.variables[v].value += change * lp.variables[v].stepSize
		}
	}
}

// newtonStep returns the change of price that meets a row of need 1, by Newton's method.
//
// No variable has to exceed 1 for such a row, so they are clipped at 0 alone and their sum is convex in the price.
// A step down then falls short, which is safe. A step up overshoots, and is corrected until the slope stays the
// same.
func (lp *LP) newtonStep(r *row, members []int32) (change float64) {
	violation, slope := lp.violation(r, members, 0)
	if violation <= 0 && r.price == 0 {
		return 0
	}
	change = violation / slope
	if slope == 0 { // All variables are at 0: start where the first alone meets the row.
		first := lp.variables[members[0]]
		change = (violation - first.value) / first.stepSize
	}
	for tries := 0; violation > 0 && tries < maxNewtonSteps; tries++ {
		excess, nextSlope := lp.violation(r, members, change)
		change += excess / nextSlope
		if nextSlope == slope {
			break
		}
		slope = nextSlope
	}
	return change
}

// secantStep returns the change of price that about meets a row of any need. Clipping at 1 makes the sum flat in
// places, so it starts with Newton's step and doubles it until half of the violation is gone. If a step overshoots,
// it goes back along the secant.
func (lp *LP) secantStep(r *row, members []int32) (change float64) {
	violation, slope, steepest := lp.clippedViolation(r, members, 0)
	if violation <= 0 && r.price == 0 {
		return 0
	}
	step := violation / max(slope, steepest/maxFlatness)
	if math.Abs(violation) < smallViolation {
		return step
	}
	for range maxDoublings {
		left, _, _ := lp.clippedViolation(r, members, change+step)
		if left*violation <= 0 {
			return change + step*violation/(violation-left)
		}
		change += step
		if math.Abs(left) < 0.5*math.Abs(violation) || change < -r.price {
			break
		}
		violation, step = left, 2*step
	}
	return change
}

// clippedViolation is violation with each variable clipped at 1 too. Steepest is the slope if none were clipped.
func (lp *LP) clippedViolation(r *row, members []int32, change float64) (violation, slope, steepest float64) {
	violation = float64(r.need)
	for i := 0; i < len(members); i++ {
		x, weight := &lp.variables[members[i]], 1.0
		for ; i+1 < len(members) && members[i+1] == members[i]; i++ {
			weight++
		}
		value, rate := x.value+change*weight*x.stepSize, weight*weight*x.stepSize
		// The signs of the value, and of its excess over 1, say without a jump whether it is clipped.
		above, beyond := math.Float64bits(value), math.Float64bits(value-1)
		free := uint64(int64(beyond&^above) >> 63)
		violation -= weight * (positive(value) - positive(value-1))
		slope += math.Float64frombits(math.Float64bits(rate) & free)
		steepest += rate
	}
	return violation, slope, steepest
}

// violation returns b(r) - Σ x(v) as it would be after a change of the price, and how fast that falls as the price
// rises. A mask made from the sign bit skips the variables that are clipped at 0.
func (lp *LP) violation(r *row, members []int32, change float64) (violation, slope float64) {
	violation = float64(r.need)
	for _, v := range members {
		x := &lp.variables[v]
		bits := math.Float64bits(x.value + change*x.stepSize)
		mask := ^uint64(int64(bits) >> 63)
		violation -= math.Float64frombits(bits & mask)
		slope += math.Float64frombits(math.Float64bits(x.stepSize) & mask)
	}
	return violation, slope
}
