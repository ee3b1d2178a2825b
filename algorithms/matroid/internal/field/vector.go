package field

import (
	"math/bits"

	"github.com/graphsep/graphsep/algorithms/internal/vector"
)

const (
	// Lanes divides the length of every vector, so that no loop has a tail.
	Lanes = 8
	// Depth is the number of products that a lane can sum without overflow.
	Depth = 64
)

// A Unit does vector arithmetic with the instructions of one level. All give the same results.
type Unit vector.Level

// Combine adds weights[i] * rows[i*stride+j] to sum[j], for all i and j: one
// step of elimination, or len(sum) dot products. Lanes must divide len(sum).
func (u Unit) Combine(sum, weights, rows []Element, stride int) {
	if len(sum) == 0 || len(weights) == 0 {
		return
	}
	// The assembly checks no bounds.
	if len(sum)%Lanes != 0 || stride < 0 || (len(weights)-1)*stride+len(sum) > len(rows) {
		panic("field: vectors of the wrong length")
	}
	for i := 0; i < len(weights); i += Depth {
		u.combine(sum, weights[i:min(i+Depth, len(weights))], rows[i*stride:], stride)
	}
}

// Multiply multiplies product[j] by factor[j], for all j.
// Lanes must divide len(product).
func (u Unit) Multiply(product, factor []Element) {
	if len(product)%Lanes != 0 || len(factor) < len(product) {
		panic("field: vectors of the wrong length")
	}
	u.multiply(product, factor)
}

// combineGo delays reduction as the assembly does. Two columns at a time is as
// many 128-bit sums as the compiler keeps in registers.
func combineGo(sum, weights, rows []Element, stride int) {
	for j := 0; j+1 < len(sum); j += 2 {
		var hi0, hi1 uint64
		lo0, lo1 := sum[j], sum[j+1]
		at := j
		for _, w := range weights {
			var carry uint64
			hi, lo := bits.Mul64(w, rows[at])
			lo0, carry = bits.Add64(lo0, lo, 0)
			hi0, _ = bits.Add64(hi0, hi, carry)
			hi, lo = bits.Mul64(w, rows[at+1])
			lo1, carry = bits.Add64(lo1, lo, 0)
			hi1, _ = bits.Add64(hi1, hi, carry)
			at += stride
		}
		sum[j], sum[j+1] = reduce(hi0, lo0), reduce(hi1, lo1)
	}
}

func multiplyGo(product, factor []Element) {
	for j, x := range product {
		product[j] = Mul(x, factor[j])
	}
}
