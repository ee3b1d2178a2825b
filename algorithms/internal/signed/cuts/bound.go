package cuts

import (
	"math"

	"github.com/graphsep/graphsep/algorithms/graph"
)

// A Dual proves a lower bound by adding up cuts with multipliers. Any multipliers
// that are not negative give a true bound, so no error of the method that chose
// them can make it wrong.
type Dual struct {
	// Reduced is, for each variable, its cost less its weight in the sum. A solution
	// exceeds Value by that if it holds the variable, or by its negation if it does not.
	Reduced []float64
	need    float64
	// size is the sum of all that was added, and count the number of cuts. They bound the rounding error.
	size, count float64
}

// Reset makes d the empty sum, for variables of the given costs.
func (d *Dual) Reset(costs []float64) { *d = Dual{Reduced: append(d.Reduced[:0], costs...)} }

// Add adds a multiple of a cut, unless the multiplier is out of all proportion.
func (d *Dual) Add(cut Cut, multiplier float64) {
	if multiplier > 0 && multiplier < 1e30 {
		weights := max(cut.Need, -cut.Need)
		for _, t := range cut.Terms {
			d.Reduced[t.Vertex] -= multiplier * float64(t.Weight)
			weights += t.Weight
		}
		d.need, d.size, d.count = d.need+multiplier*float64(cut.Need), d.size+multiplier*float64(weights), d.count+1
	}
}

// Value returns the bound, less twice the most that rounding can have added to it.
func (d *Dual) Value() float64 {
	value := d.need
	for _, reduced := range d.Reduced {
		if reduced < 0 {
			value += reduced
		}
	}
	return value - 1e-6 - 0x1p-51*d.size*(d.count+float64(len(d.Reduced)))
}

// Forced returns the variables that are 1, and those that are 0, in every solution that costs less than room.
func (d *Dual) Forced(room int) (ones, zeros []int32) {
	gap := float64(room-1)*(1+0x1p-50) - d.Value()
	for v, reduced := range d.Reduced {
		if reduced*(1-1e-9) > gap {
			zeros = append(zeros, int32(v))
		} else if -reduced*(1-1e-9) > gap {
			ones = append(ones, int32(v))
		}
	}
	return ones, zeros
}

// Ceil rounds a bound up to a whole number.
func Ceil(value float64) int { return int(math.Ceil(max(value, 0))) }

// Floats returns the costs of n variables, none above most. A solution below most holds no such variable.
func Floats(costs graph.Costs, n, most int) []float64 {
	floats := make([]float64, n)
	for v := range int32(n) {
		floats[v] = float64(min(costs.Of(v), most))
	}
	return floats
}
