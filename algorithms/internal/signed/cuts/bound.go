package cuts

import "math"

// A Dual proves a lower bound by adding up cuts with multipliers. Any multipliers
// that are not negative give a true bound, so no error of the method that chose
// them can make it wrong.
type Dual struct {
	// Reduced is, for each vertex, one less its weight in the sum. A transversal
	// exceeds Value by that if it holds the vertex, or by its negation if it does not.
	Reduced []float64
	need    float64
}

// Reset makes d the empty sum on n vertices.
func (d *Dual) Reset(n int) {
	d.Reduced, d.need = d.Reduced[:0], 0
	for range n {
		d.Reduced = append(d.Reduced, 1)
	}
}

// Add adds a multiple of a cut, unless the multiplier is out of all proportion.
func (d *Dual) Add(cut Cut, multiplier float64) {
	if multiplier > 0 && multiplier < 1e3 {
		d.need += multiplier * float64(cut.Need)
		for _, t := range cut.Terms {
			d.Reduced[t.Vertex] -= multiplier * float64(t.Weight)
		}
	}
}

// Value returns the bound.
func (d *Dual) Value() float64 {
	value := d.need
	for _, reduced := range d.Reduced {
		value += min(reduced, 0)
	}
	return value
}

// Ceil rounds a bound up to a whole number, with a margin far above the rounding
// error of the sums in Value.
func Ceil(value float64) int { return int(math.Ceil(value - 1e-6 - 1e-8*math.Abs(value))) }
