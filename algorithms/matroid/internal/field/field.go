// Package field is arithmetic modulo the prime 2^52 - 47, on single elements
// and on vectors.
//
// The prime is the largest that the 52-bit multiplier of AVX-512 IFMA takes.
// It also splits into two 26-bit limbs for the 32-bit multipliers of AVX2 and
// AVX-512F. Either way a 64-bit lane has room to sum many products before one
// reduction.
package field

import (
	"math/bits"
	"math/rand/v2"
)

// An Element is a residue in [0, Order).
type Element = uint64

const (
	width = 52
	mask  = 1<<width - 1
	// excess is 2^width modulo Order.
	excess = 47
	// Order is the number of elements.
	Order = 1<<width - excess
)

// Add returns a + b.
func Add(a, b Element) Element { return canonical(a + b) }

// Neg returns -a.
func Neg(a Element) Element { return canonical(Order - a) }

// Mul returns a * b.
func Mul(a, b Element) Element { return reduce(bits.Mul64(a, b)) }

// Inv returns 1/a, or 0 for 0, by Fermat's little theorem.
func Inv(a Element) Element {
	inverse := Element(1)
	for exponent := uint64(Order - 2); exponent != 0; exponent >>= 1 {
		if exponent&1 != 0 {
			inverse = Mul(inverse, a)
		}
		a = Mul(a, a)
	}
	return inverse
}

// Random returns a uniformly random element.
func Random(source *rand.PCG) Element {
	for {
		if x := source.Uint64() & mask; x < Order {
			return x
		}
	}
}

// reduce takes a sum of at most Depth products and one element.
func reduce(hi, lo uint64) Element {
	x := lo&mask + excess*(hi<<(64-width)|lo>>width)
	return canonical(x&mask + excess*(x>>width))
}

// canonical takes x < 2*Order.
func canonical(x uint64) Element { return min(x, x-Order) }
